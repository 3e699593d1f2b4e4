package org.mindose.options;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that fix the observation models or their parameters. Without any, the data choose the models. */
public final class NoiseOptions {
    @Option(
            names = "--observations",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            order = OptionSection.MODELS,
            description =
                    "The observation models, such as vaf-logit; 'mindose plugins' lists them. Default: chosen from the data.")
    public List<String> observations = new ArrayList<>();

    @Option(
            names = "--sigma-m",
            paramLabel = "NUMBER",
            order = OptionSection.MODELS,
            description = "Fixes the scale of the VAF's noise. Default: estimated.")
    public @Nullable Double sigmaM;

    @Option(
            names = "--noise",
            paramLabel = "NAME=VALUE",
            split = ",",
            order = OptionSection.MODELS,
            description = "Fixes noise parameters, such as vaf_freedom=4.")
    public Map<String, Double> otherParameters = new LinkedHashMap<>();

    /** Returns the values of the noise parameters that the user has fixed, by name. */
    public Map<String, Double> fixed() {
        Map<String, Double> fixed = new TreeMap<>(otherParameters);
        if (sigmaM != null) {
            fixed.put("sigma_m", sigmaM);
        }
        return fixed;
    }
}

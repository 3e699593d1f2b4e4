package org.mindose.options;

import java.util.ArrayList;
import java.util.List;
import org.mindose.fit.FitMethod;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that every step of an analysis takes. A command that needs only some of them mixes in those groups. */
public final class AnalysisOptions {
    @Mixin
    public SeedOption seed = new SeedOption();

    @Mixin
    public ThreadsOption threads = new ThreadsOption();

    @Mixin
    public PluginsOption plugins = new PluginsOption();

    @Mixin
    public MethodOption method = new MethodOption();

    @Mixin
    public BiologyOptions biology = new BiologyOptions();

    @Mixin
    public NoiseOptions noise = new NoiseOptions();

    @Option(
            names = "--covariates",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            order = OptionSection.MODELS,
            description =
                    "Columns, such as type,age, to use as covariates of the minimal dose in the general and drift models.")
    public List<String> covariates = new ArrayList<>();

    /**
     * Returns whether the observation models are chosen from the data. They are, unless the user names them, fixes one
     * of their parameters, or asks for the paper's method.
     */
    public boolean choosesNoiseFromData() {
        return noise.observations.isEmpty() && noise.fixed().isEmpty() && method.method() == FitMethod.FAST;
    }
}

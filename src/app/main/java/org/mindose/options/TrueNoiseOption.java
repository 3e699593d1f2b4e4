package org.mindose.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that names the observation models from which synthetic measurements are drawn. */
public final class TrueNoiseOption {
    @Option(
            names = "--true-observations",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            order = OptionSection.SYNTHETIC,
            description = "The observation models to simulate from. Default: --observations, or the paper's.")
    public List<String> names = new ArrayList<>();
}

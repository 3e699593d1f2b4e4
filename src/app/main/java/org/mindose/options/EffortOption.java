package org.mindose.options;

import picocli.CommandLine.Option;

/** The option that sets how long each shortlisted model is sampled. */
public final class EffortOption {
    /** Whether to sample in proportion to a model's weight in the average, or until every variable converges. */
    public enum EffortLevel {
        WEIGHTED,
        FULL
    }

    @Option(
            names = "--effort",
            paramLabel = "NAME",
            order = OptionSection.EFFORT,
            description =
                    "weighted (default) samples each model as long as the model average needs; full, until every variable converges.")
    public EffortLevel level = EffortLevel.WEIGHTED;
}

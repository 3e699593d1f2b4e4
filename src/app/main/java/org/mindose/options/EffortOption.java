package org.mindose.options;

import picocli.CommandLine.Option;

/** How much the shortlist asks of each fit. */
public final class EffortOption {
    /** The two levels of effort. */
    public enum Level {
        WEIGHTED,
        FULL
    }

    @Option(
            names = "--effort",
            paramLabel = "NAME",
            order = Section.EFFORT,
            description =
                    "weighted (default) samples each model as long as the model average needs; full, until every variable converges.")
    public Level level = Level.WEIGHTED;
}

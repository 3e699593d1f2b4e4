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
                    "weighted fits each model for as long as the averaged answer needs, and full until every variable has converged. Default: weighted.")
    public Level level = Level.WEIGHTED;
}

package org.mindose.options;

import picocli.CommandLine.Option;

/** The option that sets the number of threads. */
public final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "NUMBER",
            order = OptionSection.EFFORT,
            description = "The number of threads, which never changes a result. Default: one per core.")
    @Range(min = 1, max = 1024)
    public int count = Runtime.getRuntime().availableProcessors();
}

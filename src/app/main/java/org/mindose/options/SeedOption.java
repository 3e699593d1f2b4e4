package org.mindose.options;

import picocli.CommandLine.Option;

/** The option that sets the random seed. */
public final class SeedOption {
    @Option(
            names = "--seed",
            paramLabel = "NUMBER",
            order = OptionSection.EFFORT,
            description = "The random seed. Default: ${DEFAULT-VALUE}.")
    public long value = 1;
}

package org.mindose.cli;

import picocli.CommandLine.Option;

/** Which models to take. */
final class ModelsOption {
    @Option(
            names = "--models",
            description = "Numbers, ranges, names and conditions, such as 1,199-217 or delta=emax+same.")
    String choice = "all";
}

package org.mindose.cli;

import org.mindose.notice.Flags;
import picocli.CommandLine.Option;

/** Which models to take. */
final class ModelsOption {
    @Option(
            names = Flags.MODELS,
            paramLabel = "LIST",
            order = Help.USUAL,
            description =
                    "Numbers, ranges, names and conditions, such as 1,199-217 or delta=emax+same. Default: ${DEFAULT-VALUE}.")
    String choice = "all";
}

package org.mindose.options;

import org.mindose.model.ModelChoice;
import picocli.CommandLine.Option;

/** Which models to take. */
public final class ModelsOption {
    @Option(
            names = "--models",
            paramLabel = "LIST",
            order = Section.USUAL,
            description =
                    "Numbers, ranges, names and conditions, such as 1,199-217 or delta=emax+same. Default: ${DEFAULT-VALUE}.")
    public String choice = ModelChoice.ALL;
}

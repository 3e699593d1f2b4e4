package org.mindose.options;

import org.mindose.model.ModelChoice;
import picocli.CommandLine.Option;

/** The option that chooses the models; {@link ModelChoice} defines its syntax. */
public final class ModelsOption {
    @Option(
            names = "--models",
            paramLabel = "LIST",
            order = Section.USUAL,
            description =
                    "The models, by number, name or shape, such as 1,199-217,drift or delta=sigmoid. Default: ${DEFAULT-VALUE}.")
    public String choice = ModelChoice.ALL;
}

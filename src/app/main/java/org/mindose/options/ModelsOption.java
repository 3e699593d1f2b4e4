package org.mindose.options;

import org.mindose.model.ModelChoiceParser;
import picocli.CommandLine.Option;

/** The option that chooses the models; {@link ModelChoiceParser} defines its syntax. */
public final class ModelsOption {
    @Option(
            names = "--models",
            paramLabel = "LIST",
            order = OptionSection.USUAL,
            description =
                    "The models, by number, name or shape, such as 1,199-217,drift or delta=sigmoid. Default: ${DEFAULT-VALUE}.")
    public String choice = ModelChoiceParser.ALL;
}

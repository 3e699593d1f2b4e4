package org.mindose.options;

import org.mindose.simulate.DesignVariant;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of one synthetic cohort: its true model, its design and its parameters' distributions. */
public final class SimulationOptions {
    /** The true model of the bundled example. */
    public static final String EXAMPLE_MODEL = "217";

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            order = OptionSection.USUAL,
            description = "The model to simulate from. Default: ${DEFAULT-VALUE}.")
    public String model = EXAMPLE_MODEL;

    @Option(
            names = "--variant",
            paramLabel = "NAME",
            order = OptionSection.SYNTHETIC,
            description =
                    "A variant of the design: given (default), vaf-alone, half-the-visits, no-day-0, constant-dose or identifiability.")
    public DesignVariant variant = DesignVariant.GIVEN;

    @Mixin
    public DesignOptions designFiles = new DesignOptions();
}

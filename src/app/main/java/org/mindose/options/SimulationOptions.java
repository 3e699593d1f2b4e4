package org.mindose.options;

import org.mindose.simulate.DesignVariant;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What one synthetic cohort is drawn from. */
public final class SimulationOptions {
    /** The true model of the bundled example. */
    public static final String EXAMPLE = "217";

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            order = Section.USUAL,
            description = "The true model. Default: ${DEFAULT-VALUE}.")
    public String model = EXAMPLE;

    @Option(
            names = "--variant",
            paramLabel = "NAME",
            order = Section.SYNTHETIC,
            description =
                    "Changes the design: given, vaf-alone, half-the-visits, no-day-0, constant-dose or identifiability. Default: given.")
    public DesignVariant variant = DesignVariant.GIVEN;

    @Mixin
    public DesignOptions sources = new DesignOptions();
}

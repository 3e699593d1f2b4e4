package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.OptionValues;
import org.mindose.steps.Simulation;
import picocli.CommandLine.Option;

/** What synthetic cohorts are drawn from. */
final class SimulationOptions {
    @Option(
            names = Flags.MODEL,
            paramLabel = "MODEL",
            order = Help.USUAL,
            description = "The true model, or a synthetic world such as world-kink. Default: ${DEFAULT-VALUE}.")
    String model = Simulation.EXAMPLE;

    @Option(
            names = Flags.DESIGN,
            paramLabel = "FILE",
            order = Help.SYNTHETIC,
            description = "The doses and visits. Default: the bundled synthetic design.")
    @Nullable
    Path design;

    @Option(
            names = Flags.VARIANT,
            paramLabel = "NAME",
            order = Help.SYNTHETIC,
            description =
                    "Changes the design: given, vaf-alone, half-the-visits, no-day-0, constant-dose or identifiability. Default: ${DEFAULT-VALUE}.")
    String variant = DesignVariant.GIVEN.label();

    @Option(
            names = Flags.LAWS,
            paramLabel = "FILE",
            order = Help.SYNTHETIC,
            description = "Laws that replace or add to the paper's.")
    @Nullable
    Path laws;

    Simulation simulation() {
        return new Simulation(
                model,
                design,
                OptionValues.choice(Flags.VARIANT, variant, DesignVariant.values(), DesignVariant::label),
                laws);
    }
}

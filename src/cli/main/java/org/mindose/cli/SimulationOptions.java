package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.OptionValues;
import org.mindose.steps.Simulation;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What synthetic cohorts are drawn from. */
final class SimulationOptions {
    @Option(names = "--model", description = "The true model, or a synthetic world such as world-kink.")
    String model = Simulation.EXAMPLE;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "The doses and visits. Default: the bundled synthetic design.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path design;

    @Option(
            names = "--variant",
            description =
                    "Changes the design: given, vaf-alone, half-the-visits, no-day-0, constant-dose or identifiability.")
    String variant = DesignVariant.GIVEN.label();

    @Option(
            names = "--laws",
            paramLabel = "FILE",
            description = "Laws that replace or add to the paper's.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path laws;

    Simulation simulation() {
        return new Simulation(
                model,
                design,
                OptionValues.choice("--variant", variant, DesignVariant.values(), DesignVariant::label),
                laws);
    }
}

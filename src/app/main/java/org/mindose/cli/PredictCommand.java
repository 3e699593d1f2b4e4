package org.mindose.cli;

import java.nio.file.Path;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.InputOptions;
import org.mindose.options.NoiseOptions;
import org.mindose.options.OptionSection;
import org.mindose.options.PluginsOption;
import org.mindose.options.TableOptions;
import org.mindose.options.ThreadsOption;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.PredictStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link PredictStep} on a cohort and a table of parameter values. */
@Command(
        name = "predict",
        description =
                "Computes the cell fractions, likelihood, minimal dose and response factors for given parameter values.")
final class PredictCommand extends Subcommand {
    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    ThreadsOption threads = analysis.threads;

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    BiologyOptions biology = analysis.biology;

    @Mixin
    NoiseOptions noise = analysis.noise;

    @Option(
            names = "--parameters",
            paramLabel = "FILE",
            required = true,
            order = OptionSection.USUAL,
            description = "A table with the columns model, patient, parameter and value.")
    Path parameters = Path.of("");

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    TableOptions table = new TableOptions();

    @Override
    public void run() {
        PredictStep.run(
                AnalysisSetup.of(analysis, table.readingOptions(), log()),
                table.readingOptions(),
                input.required(),
                parameters,
                out.folder);
    }
}

package org.mindose.cli;

import java.util.List;
import org.mindose.options.AdviceOptions;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.InputOptions;
import org.mindose.options.PluginsOption;
import org.mindose.options.PopulationOption;
import org.mindose.options.SeedOption;
import org.mindose.options.TableOptions;
import org.mindose.options.ThreadsOption;
import org.mindose.steps.ForecastStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link ForecastStep} on a table of new patients. */
@Command(
        name = "forecast",
        description =
                "Forecasts and advises new patients, using the reference population or a fitted cohort's, and compares or finds dosing plans.")
final class ForecastCommand extends Subcommand {
    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    SeedOption seed = analysis.seed;

    @Mixin
    ThreadsOption threads = analysis.threads;

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    PopulationOption population = new PopulationOption();

    @Mixin
    TableOptions table = new TableOptions();

    @Mixin
    AdviceOptions adviceOptions = new AdviceOptions();

    @Override
    public void run() {
        List<String> summary = runWithProgress(
                out.folder,
                log -> ForecastStep.run(
                        analysis,
                        log,
                        population.file,
                        input.required(),
                        table.readingOptions(),
                        adviceOptions,
                        out.folder));
        summary.forEach(log()::line);
    }
}

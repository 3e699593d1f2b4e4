package org.mindose.cli;

import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.MethodOption;
import org.mindose.options.NoiseOptions;
import org.mindose.options.PluginsOption;
import org.mindose.options.Range;
import org.mindose.options.SamplingOptions;
import org.mindose.options.SeedOption;
import org.mindose.options.SimulationOptions;
import org.mindose.options.TableOptions;
import org.mindose.options.ThreadsOption;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.CalibrateStep;
import org.mindose.steps.CohortSimulator;
import org.mindose.store.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs {@link CalibrateStep} for one batch of a calibration study. */
@Command(
        name = "calibrate",
        description =
                "Runs simulation-based calibration: fits cohorts drawn from the priors, and ranks each true value among its posterior draws.")
final class CalibrateCommand extends Subcommand {
    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    SeedOption seed = analysis.seed;

    @Mixin
    ThreadsOption threads = analysis.threads;

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    MethodOption method = analysis.method;

    @Mixin
    BiologyOptions biology = analysis.biology;

    @Mixin
    NoiseOptions noise = analysis.noise;

    @Range(min = 1, max = 10_000)
    @Option(
            names = "--replicates",
            paramLabel = "NUMBER",
            description = "The number of cohorts, with seeds from --seed up. Default: ${DEFAULT-VALUE}.")
    int replicates = 1;

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    SamplingOptions sampling = new SamplingOptions();

    @Mixin
    TableOptions table = new TableOptions();

    @Override
    public void run() {
        Output.requireUsable(out.folder);
        CohortSimulator simulator = new CohortSimulator(
                AnalysisSetup.of(analysis, table.readingOptions(), log()), table.readingOptions(), simulation);
        Output.into(out.folder, CalibrateStep.compute(simulator, sampling, replicates)::write);
    }
}

package org.mindose.cli;

import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.NoiseOptions;
import org.mindose.options.PluginsOption;
import org.mindose.options.SeedOption;
import org.mindose.options.SimulationOptions;
import org.mindose.options.TableOptions;
import org.mindose.options.ThreadsOption;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.CohortSimulator;
import org.mindose.store.CohortTable;
import org.mindose.store.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Writes one synthetic cohort, through {@link CohortSimulator}. */
@Command(name = "simulate", description = "Writes a synthetic cohort and its true parameters.")
final class SimulateCommand extends Subcommand {
    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    SeedOption seed = analysis.seed;

    @Mixin
    ThreadsOption threads = analysis.threads;

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    BiologyOptions biology = analysis.biology;

    @Mixin
    NoiseOptions noise = analysis.noise;

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    TableOptions table = new TableOptions();

    @Override
    public void run() {
        Output.requireNotAnInput(out.folder.resolve(CohortTable.NAME), simulation.designFiles.files());
        Output.into(
                out.folder,
                new CohortSimulator(
                                AnalysisSetup.of(analysis, table.readingOptions(), log()),
                                table.readingOptions(),
                                simulation)::write);
    }
}

package org.mindose.cli;

import java.util.List;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.PluginsOption;
import org.mindose.options.PopulationOption;
import org.mindose.options.SeedOption;
import org.mindose.options.TableOptions;
import org.mindose.options.TargetOption;
import org.mindose.options.ThreadsOption;
import org.mindose.options.TrialOptions;
import org.mindose.options.UnitOptions;
import org.mindose.steps.TrialStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link TrialStep} on a file of arms. */
@Command(
        name = "trial",
        description = "Simulates a clinical trial, using the reference population or a fitted cohort's.")
final class TrialCommand extends Subcommand {
    private final TableOptions table = new TableOptions();
    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    SeedOption seed = analysis.seed;

    @Mixin
    ThreadsOption threads = analysis.threads;

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    UnitOptions units = table.units;

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    PopulationOption population = new PopulationOption();

    @Mixin
    TrialOptions trial = new TrialOptions();

    @Mixin
    TargetOption target = new TargetOption();

    @Override
    public void run() {
        List<String> summary = runWithProgress(
                out.folder,
                log -> TrialStep.run(
                        analysis, log, population.file, trial, target.vaf, table.readingOptions(), out.folder));
        summary.forEach(log()::line);
    }
}

package org.mindose.steps;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.fit.FitSettings;
import org.mindose.options.RunOptions;
import org.mindose.report.BacktestSection;
import org.mindose.report.BacktestText;
import org.mindose.report.Html;
import org.mindose.store.HindcastFile;
import org.mindose.store.IntakeFile;
import org.mindose.store.Output;
import org.mindose.store.SummaryFile;

/** Writes the table, report and summary of a backtest that was run without the analysis of the whole cohort. */
record BacktestReportStep(InferenceProblem problem, IntakeFile intake, List<Hindcast> cuts, RunOptions options)
        implements AnalysisStep<SummaryFile> {
    @Override
    public String name() {
        return "backtest-report";
    }

    @Override
    public List<?> arguments() {
        return List.of(
                problem.table().toString(),
                intake,
                cuts,
                settings(),
                options.simulates(),
                AnalysisSetup.stamps(problem.setup().plugins().all()));
    }

    private Map<String, Object> settings() {
        FitSettings fit = options.sampling.settings(
                options.analysis.method.method(), problem.setup().seed());
        Map<String, Object> settings = problem.settings();
        settings.putAll(Map.of(
                "models",
                options.models.choice,
                "method",
                fit.method().label(),
                "draws",
                fit.draws(),
                "max_sweeps",
                fit.maxSweeps(),
                "observations",
                options.analysis.noise.observations));
        return settings;
    }

    @Override
    public SummaryFile compute() {
        Backtest backtest = Backtest.of(cuts).orElseThrow();
        return new SummaryFile(
                SummaryFile.Command.BACKTEST,
                "",
                Map.of(),
                new BacktestText(backtest).lines(),
                backtest.converged(),
                options.simulates() || problem.isBundledExample(),
                backtest,
                Stream.concat(backtest.warnings().stream(), intake.warnings().stream())
                        .toList(),
                intake.assumptions(),
                settings(),
                intake.files(),
                AnalysisSetup.mindoseStamp(),
                AnalysisSetup.stamps(problem.setup().plugins().all()));
    }

    @Override
    public void write(SummaryFile summary, Output out) {
        HindcastFile.writeTable(out, cuts);
        Html.write(out, new BacktestSection(cuts, problem.cohort(), problem.noise()).page(summary));
        summary.write(out);
    }
}

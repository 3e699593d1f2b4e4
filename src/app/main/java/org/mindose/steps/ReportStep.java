package org.mindose.steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.advice.AdviceChange;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.dose.CohortDoses;
import org.mindose.evaluation.Evaluation;
import org.mindose.fit.FitSettings;
import org.mindose.model.Model;
import org.mindose.notice.Warning;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.report.AdviceText;
import org.mindose.report.BacktestText;
import org.mindose.report.ChangeText;
import org.mindose.report.CohortReport;
import org.mindose.report.CohortSummaryText;
import org.mindose.report.EvaluationText;
import org.mindose.report.Html;
import org.mindose.store.AdviceFile;
import org.mindose.store.EvaluationTables;
import org.mindose.store.HindcastFile;
import org.mindose.store.IntakeFile;
import org.mindose.store.NoiseFile;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;

/**
 * Writes {@code report.html}, the data of its figures and {@code summary.json}. It also writes the tables of the model
 * evaluation, of any backtest, and of the changes since an earlier run.
 *
 * @param advice the step that computed the advice, whose arguments the report also shows
 * @param advised the result of that step
 * @param noise the choice of observation models, if that step was run
 * @param previous the advice of an earlier run to compare with
 */
public record ReportStep(
        AdviceStep advice,
        AdviceStep.CohortAdvice advised,
        ScreenFile screen,
        Optional<NoiseFile> noise,
        List<Hindcast> hindcasts,
        Optional<AdviceFile> previous)
        implements AnalysisStep<ReportStep.ReportContent> {
    /** The parts of the report that no earlier step has computed. */
    public record ReportContent(SummaryFile summary, Evaluation evaluation) {}

    @Override
    public String name() {
        return "report";
    }

    @Override
    public List<?> arguments() {
        return List.of(
                advice.fingerprint(),
                screen,
                noise.stream().toList(),
                hindcasts,
                previous.stream().toList(),
                AnalysisSetup.stamps(advice.fits().problem().setup().plugins().all()));
    }

    @Override
    public ReportContent compute() {
        AnalysisSetup setup = advice.fits().problem().setup();
        Ranking ranking = advice.fits().ranking();
        Model selected = advice.fits().models().get(0);
        IntakeFile intake = advice.intake();
        CohortDoses doses = advice.doseResult().doses();
        List<Warning> warnings = advice.warnings(advised);
        Optional<Backtest> backtest = Backtest.of(hindcasts);
        double fittedWeight = screen.weightShare(
                ranking.rows().stream().map(Ranking.RankedModel::model).toList());
        Evaluation evaluation = Evaluation.of(
                ranking,
                screen.models(),
                screen.families(),
                setup.plugins()::isAdded,
                advice.fits()::posterior,
                setup.space(),
                setup.seed(),
                setup.workers());
        List<String> answer = Stream.of(
                        AdviceText.lines(advised.patients(), intake, warnings),
                        ChangeText.lines(changes()),
                        CohortSummaryText.lines(ranking, doses, fittedWeight),
                        EvaluationText.lines(evaluation),
                        backtest.map(checked -> new BacktestText(checked).lines())
                                .orElse(List.of()))
                .flatMap(List::stream)
                .toList();
        List<Warning> all = Stream.of(
                        warnings,
                        RankingWarnings.onSelection(ranking, screen.models()),
                        RankingWarnings.onWeightShare(fittedWeight))
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<String> assumptions = Stream.concat(intake.assumptions().stream(), advice.adviceOptions().notes().stream())
                .toList();
        SummaryFile summary = new SummaryFile(
                SummaryFile.Command.RUN,
                selected.name(),
                SummaryFile.shapesOf(selected),
                answer,
                doses.converged(),
                advice.doseResult().origin().synthetic(),
                backtest.orElse(null),
                all,
                assumptions,
                settings(fittedWeight),
                intake.files(),
                AnalysisSetup.mindoseStamp(),
                AnalysisSetup.stamps(setup.plugins().all()));
        return new ReportContent(summary, evaluation);
    }

    private List<AdviceChange> changes() {
        return previous.map(earlier -> AdviceChange.of(earlier.patients(), advised.patients()))
                .orElse(List.of());
    }

    private Map<String, Object> settings(double fittedWeight) {
        FitSettings fit = advice.fits().settings();
        Map<String, Object> settings = advice.fits().problem().settings();
        settings.put("seed", fit.seed());
        settings.put("method", fit.method().label());
        settings.put("criterion", advice.fits().ranking().criterion().label());
        settings.put("models_screened", screen.models().size());
        settings.put("shortlist", screen.shortlist());
        settings.put("chains", fit.chains());
        settings.put("draws", fit.draws());
        settings.put("max_sweeps", fit.maxSweeps());
        settings.put("weight_covered", fittedWeight);
        settings.putAll(advice.adviceOptions().settings());
        return settings;
    }

    @Override
    public void write(ReportContent reported, Output out) {
        SummaryFile summary = reported.summary;
        RankedFits fits = advice.fits();
        AnalysisSetup setup = fits.problem().setup();
        List<String> noiseChoice = noise
                .filter(file ->
                        file.observations().equals(fits.problem().provenance().observations()))
                .map(NoiseFile::sentence)
                .stream()
                .toList();
        CohortReport report = new CohortReport(
                summary,
                advice.intake(),
                noiseChoice,
                screen.models(),
                screen.families(),
                fits.ranking(),
                fits.posteriors(),
                advice.doseResult().doses(),
                advised.patients(),
                advised.starting(),
                changes(),
                hindcasts,
                reported.evaluation,
                setup.seed(),
                setup.workers());
        Html.write(out, report.page());
        if (previous.isPresent()) {
            AdviceFile.write(out, changes());
        }
        HindcastFile.writeTable(out, hindcasts);
        new EvaluationTables(reported.evaluation).write(out);
        summary.write(out);
    }
}

package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.Change;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.dose.Doses;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.notice.Warning;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.report.AdviceWords;
import org.mindose.report.Answer;
import org.mindose.report.BacktestWords;
import org.mindose.report.ChangeWords;
import org.mindose.report.CohortReport;
import org.mindose.report.Html;
import org.mindose.store.AdviceFile;
import org.mindose.store.FitFile;
import org.mindose.store.HindcastFile;
import org.mindose.store.Intake;
import org.mindose.store.NoiseFile;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;

/** Writes {@code report.html}, the numbers of its figures and {@code summary.json}, and the table of a backtest. If the run's folder holds no advice for this
 * question, it also does that step. */
public final class ReportStep {
    private ReportStep() {}

    public static SummaryFile run(
            Setup setup, List<Path> input, Question question, @Nullable AdviceFile previous, Path from, Path out) {
        AdviceStep step = AdviceStep.read(setup, input, question, from, out);
        Analysis analysis = step.analysis();
        Intake intake = step.intake();
        Ranking ranking = step.ranking();
        ScreenFile screen = ScreenFile.read(from);
        analysis.provenance().requireOf(from.resolve(ScreenFile.NAME), screen.provenance());

        List<Posterior> fits = step.fits();
        Doses doses = step.doses();
        List<Hindcast> hindcasts = analysis.hindcasts(from);
        Optional<Backtest> backtest = Backtest.of(hindcasts);

        Optional<AdviceStep.Result> kept = step.cache().read(from);
        AdviceStep.Result advice = kept.orElseGet(step::advise);
        List<Warning> warnings = step.warnings(advice);
        List<Change> changes = previous == null ? List.of() : Change.of(previous.patients(), advice.patients());
        double covered =
                screen.covered(ranking.rows().stream().map(Ranking.Row::model).toList());
        Map<String, Object> settings = settings(analysis, screen, ranking, from);
        settings.put("weight_covered", covered);
        settings.putAll(question.settings());
        SummaryFile summary = new SummaryFile(
                SummaryFile.Command.RUN,
                fits.get(0).model().name(),
                SummaryFile.shapesOf(fits.get(0).model()),
                Stream.of(
                                AdviceWords.lines(advice.patients(), intake, warnings),
                                ChangeWords.lines(changes),
                                Answer.lines(ranking, doses, covered),
                                backtest.map(checked -> new BacktestWords(checked).lines())
                                        .orElse(List.of()))
                        .flatMap(List::stream)
                        .toList(),
                doses.converged(),
                step.origin().synthetic(),
                backtest.orElse(null),
                Stream.of(
                                warnings,
                                RankingWarnings.onSelection(ranking, screen.models()),
                                RankingWarnings.onCover(covered))
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                Stream.concat(intake.assumptions().stream(), question.notes()).toList(),
                settings,
                intake.files(),
                Setup.product(),
                Setup.stamps(setup.plugins().all()));
        List<String> noise = analysis
                .noiseFile(from)
                .filter(file -> file.observations().equals(analysis.provenance().observations()))
                .map(NoiseFile::sentence)
                .stream()
                .toList();
        Output.into(out, output -> {
            Html.write(
                    output,
                    new CohortReport(
                                    summary,
                                    intake,
                                    noise,
                                    screen.models(),
                                    screen.families(),
                                    ranking,
                                    fits,
                                    doses,
                                    advice.patients(),
                                    advice.starting(),
                                    changes,
                                    hindcasts,
                                    setup.seed(),
                                    setup.workers())
                            .page());
            if (kept.isEmpty()) {
                step.write(advice, output);
            }
            if (previous != null) {
                AdviceFile.write(output, changes);
            }
            HindcastFile.writeTable(output, hindcasts);
            summary.write(output);
        });
        return summary;
    }

    private static Map<String, Object> settings(Analysis analysis, ScreenFile screen, Ranking ranking, Path from) {
        FitSettings fit = FitFile.folders(from).stream()
                .map(FitFile::read)
                .filter(file -> file.score().equals(ranking.heaviest().fit()))
                .findFirst()
                .orElseThrow()
                .settings();
        Map<String, Object> settings = analysis.settings();
        settings.put("seed", fit.seed());
        settings.put("method", fit.method().label());
        settings.put("criterion", ranking.criterion().label());
        settings.put("models_screened", screen.models().size());
        settings.put("shortlist", screen.shortlist());
        settings.put("chains", fit.chains());
        settings.put("draws", fit.draws());
        settings.put("max_sweeps", fit.maxSweeps());
        return settings;
    }
}

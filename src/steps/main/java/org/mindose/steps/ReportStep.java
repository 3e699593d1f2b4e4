package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.cohort.Cohort;
import org.mindose.dose.Doses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.report.Answer;
import org.mindose.report.BacktestWords;
import org.mindose.report.CohortReport;
import org.mindose.report.Html;
import org.mindose.screen.Shortlist;
import org.mindose.store.FitFile;
import org.mindose.store.HindcastFile;
import org.mindose.store.Intake;
import org.mindose.store.NoiseFile;
import org.mindose.store.OutlookTables;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;
import org.mindose.store.TruthFile;

/** Writes {@code report.html}, the numbers of its figures and {@code summary.json}, and the tables of any plans and of a backtest. */
public final class ReportStep {
    /** The draws behind a patient's page where no plan was asked about. */
    private static final int USUAL_DRAWS = 1000;

    private ReportStep() {}

    public static SummaryFile run(Setup setup, List<Path> input, Question question, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Intake intake = question.ask(setup, analysis.cohort(), analysis.intake(from), name -> name);
        boolean asked = !intake.plans().isEmpty() || !question.equals(Question.USUAL);
        if (asked) {
            OutlookTables.requireSpared(out, Stream.ofNullable(question.plan()).toList(), question.search() != null);
        }
        Ranking ranking = analysis.ranking(from);
        ScreenFile screen = ScreenFile.read(from);
        analysis.provenance().requireOf(from.resolve(ScreenFile.NAME), screen.provenance());

        List<Posterior> fits = analysis.posteriors(from, Doses.needed(ranking));
        Doses doses = analysis.doses(from, ranking, fits);
        List<Hindcast> hindcasts = analysis.hindcasts(from);
        Optional<Backtest> backtest = Backtest.of(hindcasts);
        Cohort cohort = analysis.cohort();
        double maxDose = setup.biology().maxDose();
        List<Outlook> outlooks = outlooks(
                analysis, question, intake, ranking, fits, doses, asked ? PatientDraws.FOR_PLANS : USUAL_DRAWS);
        double covered = Shortlist.covered(
                screen.models(),
                cohort.clones(),
                ranking.rows().stream().map(Ranking.Row::model).toList());
        Map<String, Object> settings = settings(analysis, screen, ranking, from);
        settings.put("weight_covered", covered);
        settings.putAll(question.settings());
        SummaryFile summary = new SummaryFile(
                SummaryFile.Command.RUN,
                fits.get(0).model().name(),
                SummaryFile.shapesOf(fits.get(0).model()),
                Stream.concat(
                                Answer.lines(ranking, doses, covered).stream(),
                                backtest.stream().flatMap(own -> new BacktestWords(own).lines().stream()))
                        .toList(),
                doses.converged(),
                Files.exists(from.resolve(TruthFile.NAME)),
                backtest.orElse(null),
                Stream.of(
                                doses.warnings(),
                                intake.warnings(),
                                asked ? Outlook.warnings(outlooks, cohort.doseRange()) : List.<Warning>of(),
                                RankingWarnings.onSelection(ranking, screen.models()),
                                RankingWarnings.onCover(covered))
                        .flatMap(List::stream)
                        .distinct()
                        .toList(),
                Stream.concat(intake.assumptions().stream(), question.notes(maxDose))
                        .toList(),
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
                                    ranking,
                                    fits,
                                    doses,
                                    outlooks,
                                    hindcasts,
                                    setup.seed(),
                                    setup.workers())
                            .page());
            if (asked) {
                new OutlookTables(outlooks, cohort.doseRange(), summary.warnings()).write(output);
            }
            HindcastFile.writeTable(output, hindcasts);
            summary.write(output);
        });
        return summary;
    }

    private static List<Outlook> outlooks(
            Analysis analysis,
            Question question,
            Intake intake,
            Ranking ranking,
            List<Posterior> fits,
            Doses doses,
            int draws) {
        Setup setup = analysis.setup();
        Cohort cohort = analysis.cohort();
        double[] weights = Doses.weights(ranking);
        List<PopulationPosterior> populations =
                fits.stream().map(PopulationPosterior::of).toList();
        BiFunction<PatientDraws, Double, Outlook> answer =
                question.answering(cohort, intake.plans(), setup.biology().maxDose());
        return setup.counting(
                cohort.size(),
                question.search() == null ? "" : "Searched the plans of",
                "patient",
                i -> answer.apply(
                                PatientDraws.of(fits, weights, i, draws),
                                doses.precisions().get(i).ess())
                        .with(FollowUp.of(
                                populations, weights, cohort.patients().get(i), analysis.noise(), setup.seed())));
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

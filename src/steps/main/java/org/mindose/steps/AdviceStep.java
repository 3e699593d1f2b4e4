package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.advice.Adviser;
import org.mindose.advice.Consultation;
import org.mindose.advice.Request;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Origin;
import org.mindose.cohort.Patient;
import org.mindose.dose.Doses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.fit.Posterior;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.rank.Ranking;
import org.mindose.store.AdviceTables;
import org.mindose.store.Cache;
import org.mindose.store.Intake;
import org.mindose.store.OutlookTables;
import org.mindose.store.Output;
import org.mindose.store.TrialTables;
import org.mindose.trial.StartingResponse;

/** Forecasts each patient of a cohort from the ranked fits, and advises them. */
public record AdviceStep(
        Analysis analysis,
        Question question,
        Intake intake,
        Ranking ranking,
        List<Posterior> fits,
        Doses doses,
        Origin origin) {
    /** What the step leaves for the report. */
    record Result(List<Consultation> patients, List<StartingResponse> starting) {}

    public static void run(Setup setup, List<Path> input, Question question, Path from, Path out) {
        AdviceStep step = read(setup, input, question, from, out);
        Result result = step.advise();
        Output.into(out, output -> step.write(result, output));
    }

    /** Reads a run's folder, and refuses an output folder in which a table would overwrite one of the user's files. */
    static AdviceStep read(Setup setup, List<Path> input, Question question, Path from, Path out) {
        Analysis analysis = Analysis.read(setup, input, from);
        Intake intake = question.ask(setup, analysis.cohort(), analysis.intake(from), name -> name);
        List<Path> given = Stream.concat(input.stream(), Stream.ofNullable(question.plan()))
                .toList();
        AdviceTables.NAMES.forEach(name -> Output.requireSpared(out.resolve(name), given));
        if (question.isAsked(intake)) {
            OutlookTables.requireSpared(out, given, question.search() != null);
        }
        Ranking ranking = analysis.ranking(from);
        List<Posterior> fits = analysis.posteriors(from, Doses.needed(ranking));
        return new AdviceStep(
                analysis,
                question,
                intake,
                ranking,
                fits,
                analysis.doses(from, ranking, fits),
                Origin.of(analysis.cohort(), intake.gene(), analysis.isSynthetic(from)));
    }

    Result advise() {
        Setup setup = analysis.setup();
        Cohort cohort = analysis.cohort();
        double[] weights = Doses.weights(ranking);
        List<PopulationPosterior> populations =
                fits.stream().map(PopulationPosterior::of).toList();
        List<Request> requests = question.requests(
                cohort, analysis.noise(), intake, setup.biology().maxDose());
        List<Consultation> consultations = setup.counting(
                cohort.size(), question.search() == null ? "" : "Searched the plans of", "patient", i -> {
                    Patient patient = cohort.patients().get(i);
                    return new Adviser(
                                    PatientDraws.of(fits, weights, i, PatientDraws.FOR_PLANS),
                                    FollowUp.of(populations, weights, patient, analysis.noise(), setup.seed()),
                                    requests.get(i),
                                    Warning.reliable(doses.warnings(), patient.id()))
                            .consultation(
                                    doses.precisions().get(i).enough().value(),
                                    doses.precisions().get(i).ess(),
                                    Adviser.scenarioDraws(cohort.size()),
                                    origin);
                });
        return new Result(
                consultations,
                StartingResponse.of(
                        populations, weights, analysis.noise(), question.targetVaf(), setup.seed(), setup.workers()));
    }

    /** Returns the warnings on the doses, the table and any plans. */
    List<Warning> warnings(Result result) {
        return Stream.of(
                        doses.warnings(),
                        intake.warnings(),
                        question.isAsked(intake)
                                ? Outlook.warnings(
                                        outlooks(result), analysis.cohort().doseRange())
                                : List.<Warning>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    void write(Result result, Output out) {
        List<Warning> warnings = warnings(result);
        new AdviceTables(result.patients, warnings).write(out);
        if (question.isAsked(intake)) {
            new OutlookTables(outlooks(result), analysis.cohort().doseRange(), warnings).write(out);
        }
        TrialTables.write(out, result.starting, doses.converged());
        cache().write(out, result);
    }

    Cache<Result> cache() {
        return Cache.of(
                "advice",
                Result.class,
                analysis.dosesCache(ranking, fits).key(),
                analysis.table().toString(),
                question.settings(),
                intake.plans(),
                intake.starts(),
                doses.warnings().stream()
                        .filter(warning -> warning.code().isGrave())
                        .toList());
    }

    private static List<Outlook> outlooks(Result result) {
        return result.patients.stream().map(Consultation::outlook).toList();
    }
}

package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.advice.Adviser;
import org.mindose.advice.Consultation;
import org.mindose.advice.Request;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.Doses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.dose.Precision;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.options.QuestionOptions;
import org.mindose.store.AdviceTables;
import org.mindose.store.Cache;
import org.mindose.store.Intake;
import org.mindose.store.OutlookTables;
import org.mindose.store.Output;
import org.mindose.store.TrialTables;
import org.mindose.trial.StartingResponse;

/** Forecasts and advises each patient of a cohort, from the ranked fits. */
public record AdviceStep(RankedFits fits, DoseStep.Derived derived, Intake intake, QuestionOptions question)
        implements Step<AdviceStep.Advised> {
    /** Each patient's consultation, and the predicted response of new patients to some starting doses. */
    public record Advised(List<Consultation> patients, List<StartingResponse> starting) {
        List<Outlook> outlooks() {
            return patients.stream().map(Consultation::outlook).toList();
        }
    }

    @Override
    public String name() {
        return "advise";
    }

    @Override
    public List<?> arguments() {
        return List.of(fits.dependencies(), derived.doses().warnings(), derived.origin(), intake, question.settings());
    }

    Cache<Advised> cache() {
        return new Cache<>("advice", Advised.class, fingerprint());
    }

    /** Refuses an output folder in which a table would overwrite one of the user's files. */
    public void refuseOverwritingInputs(Path out, List<Path> given) {
        AdviceTables.NAMES.forEach(name -> Output.requireSpared(out.resolve(name), given));
        if (wantsPlans()) {
            OutlookTables.requireSpared(out, given, question.optimise);
        }
    }

    private boolean wantsPlans() {
        return new Question(question, fits.problem()).wantsPlans(intake);
    }

    @Override
    public Advised compute() {
        Problem problem = fits.problem();
        Setup setup = problem.setup();
        Cohort cohort = problem.cohort();
        Doses doses = derived.doses();
        double[] weights = Doses.weights(fits.ranking());
        List<PopulationPosterior> populations =
                fits.posteriors().stream().map(PopulationPosterior::of).toList();
        List<Request> requests = new Question(question, problem).requests(intake);
        List<Consultation> consultations =
                setup.mapWithProgress(cohort.size(), question.optimise ? "Searched the plans of" : "", "patient", i -> {
                    Patient patient = cohort.patients().get(i);
                    Precision precision = doses.precisions().get(i);
                    Adviser adviser = new Adviser(
                            PatientDraws.of(fits.posteriors(), weights, i, PatientDraws.FOR_PLANS),
                            FollowUp.of(populations, weights, patient, problem.noise(), setup.seed()),
                            requests.get(i),
                            Warning.reliable(doses.warnings(), patient.id()));
                    return adviser.consultation(
                            precision.enough().value(),
                            precision.ess(),
                            Adviser.scenarioDraws(cohort.size()),
                            derived.origin());
                });
        return new Advised(
                consultations,
                StartingResponse.of(
                        populations, weights, problem.noise(), question.target.vaf, setup.seed(), setup.workers()));
    }

    /** Returns the warnings about the doses, the table and any plans. */
    List<Warning> warnings(Advised advised) {
        List<Warning> planWarnings = wantsPlans()
                ? Outlook.warnings(advised.outlooks(), fits.problem().cohort().doseRange())
                : List.of();
        return Stream.of(derived.doses().warnings(), intake.warnings(), planWarnings)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    @Override
    public void write(Advised advised, Output out) {
        List<Warning> warnings = warnings(advised);
        new AdviceTables(advised.patients, warnings).write(out);
        if (wantsPlans()) {
            new OutlookTables(advised.outlooks(), fits.problem().cohort().doseRange(), warnings).write(out);
        }
        TrialTables.write(out, advised.starting, derived.doses().converged());
        cache().write(out, advised);
    }
}

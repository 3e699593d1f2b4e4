package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.advice.AdviceRequest;
import org.mindose.advice.Adviser;
import org.mindose.advice.Consultation;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.dose.AnswerPrecision;
import org.mindose.dose.CohortDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.options.AdviceOptions;
import org.mindose.store.AdviceTables;
import org.mindose.store.Cache;
import org.mindose.store.IntakeFile;
import org.mindose.store.OutlookTables;
import org.mindose.store.Output;
import org.mindose.store.TrialTables;
import org.mindose.trial.StartingResponse;

/** Forecasts and advises each patient of a cohort, from the ranked fits. */
public record AdviceStep(
        RankedFits fits, DoseStep.DoseStepResult doseResult, IntakeFile intake, AdviceOptions adviceOptions)
        implements AnalysisStep<AdviceStep.CohortAdvice> {
    /** Each patient's consultation, and the predicted response of new patients to some starting doses. */
    public record CohortAdvice(List<Consultation> patients, List<StartingResponse> starting) {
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
        return List.of(
                fits.dependencies(),
                doseResult.doses().warnings(),
                doseResult.origin(),
                intake,
                adviceOptions.settings());
    }

    Cache<CohortAdvice> cache() {
        return new Cache<>("advice", CohortAdvice.class, fingerprint());
    }

    /** Refuses an output folder in which a table would overwrite one of the user's files. */
    public void refuseOverwritingInputs(Path out, List<Path> given) {
        AdviceTables.NAMES.forEach(name -> Output.requireNotAnInput(out.resolve(name), given));
        if (wantsPlans()) {
            OutlookTables.requireNotAnInput(out, given, adviceOptions.optimise);
        }
    }

    private boolean wantsPlans() {
        return new AdviceRequests(adviceOptions, fits.problem()).wantsPlans(intake);
    }

    @Override
    public CohortAdvice compute() {
        InferenceProblem problem = fits.problem();
        AnalysisSetup setup = problem.setup();
        Cohort cohort = problem.cohort();
        CohortDoses doses = doseResult.doses();
        double[] weights = CohortDoses.weights(fits.ranking());
        List<PopulationPosterior> populations =
                fits.posteriors().stream().map(PopulationPosterior::of).toList();
        List<AdviceRequest> requests = new AdviceRequests(adviceOptions, problem).requests(intake);
        List<Consultation> consultations = setup.mapWithProgress(
                cohort.size(), adviceOptions.optimise ? "Searched the plans of" : "", "patient", i -> {
                    Patient patient = cohort.patients().get(i);
                    AnswerPrecision precision = doses.precisions().get(i);
                    Adviser adviser = new Adviser(
                            PatientDraws.of(fits.posteriors(), weights, i, PatientDraws.DRAWS_FOR_PLANS),
                            FollowUp.of(populations, weights, patient, problem.noise(), setup.seed()),
                            requests.get(i),
                            Warning.reliable(doses.warnings(), patient.id()));
                    return adviser.consultation(
                            precision.enough().value(),
                            precision.ess(),
                            Adviser.scenarioDraws(cohort.size()),
                            doseResult.origin());
                });
        return new CohortAdvice(
                consultations,
                StartingResponse.of(
                        populations,
                        weights,
                        problem.noise(),
                        adviceOptions.target.vaf,
                        setup.seed(),
                        setup.workers()));
    }

    /** Returns the warnings about the doses, the table and any plans. */
    List<Warning> warnings(CohortAdvice advised) {
        List<Warning> planWarnings = wantsPlans()
                ? Outlook.warnings(advised.outlooks(), fits.problem().cohort().doseRange())
                : List.of();
        return Stream.of(doseResult.doses().warnings(), intake.warnings(), planWarnings)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    @Override
    public void write(CohortAdvice advised, Output out) {
        List<Warning> warnings = warnings(advised);
        new AdviceTables(advised.patients, warnings).write(out);
        if (wantsPlans()) {
            new OutlookTables(advised.outlooks(), fits.problem().cohort().doseRange(), warnings).write(out);
        }
        TrialTables.write(out, advised.starting, doseResult.doses().converged());
        cache().write(out, advised);
    }
}

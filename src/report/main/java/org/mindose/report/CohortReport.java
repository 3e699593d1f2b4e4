package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.advice.AdviceChange;
import org.mindose.advice.Adviser;
import org.mindose.advice.Consultation;
import org.mindose.backtest.Hindcast;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.PopulationOrigin;
import org.mindose.dose.CohortDoses;
import org.mindose.evaluation.Evaluation;
import org.mindose.fit.Posterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;
import org.mindose.store.IntakeFile;
import org.mindose.store.SummaryFile;
import org.mindose.trial.StartingResponse;

/**
 * Assembles the report of a cohort's analysis. Its sections read the results from this record.
 *
 * @param noiseChoice the sentence that says which observation model was chosen and why; empty if the run made no choice
 * @param screen the score of every screened model
 * @param heldOut the cross-validation score of each family of models
 * @param fits the posteriors of the models in {@link CohortDoses#neededRows}, in that order, so the selected model's is first
 * @param consultations each patient's advice and forecasts, in the cohort's order
 * @param changes the changes since an earlier run; empty without one
 * @param hindcasts the backtest's forecasts at each cut-off day; empty without a backtest
 */
public record CohortReport(
        SummaryFile summary,
        IntakeFile intake,
        List<String> noiseChoice,
        List<ModelScore> screen,
        List<FamilyScore> heldOut,
        Ranking ranking,
        List<Posterior> fits,
        CohortDoses doses,
        List<Consultation> consultations,
        List<StartingResponse> startingResponses,
        List<AdviceChange> changes,
        List<Hindcast> hindcasts,
        Evaluation evaluation,
        long seed,
        Workers workers) {
    /** The number of posterior draws from which the selected model's figures are made. */
    static final int DRAWS = 400;

    public Page page() {
        List<ReportedPatient> patients = workers.map(cohort().size(), this::patient);
        Overview overview = new Overview(
                patients, warnings(), maxDose(), PopulationOrigin.of(cohort(), intake.gene(), summary.synthetic()));
        AnswerSection answer = new AnswerSection(this, overview);
        List<Page.ReportSection> sections = new ArrayList<>(List.of(answer.section()));
        if (isTreated()) {
            Figure posteriors =
                    DoseFigures.posteriors("dose-posteriors", patients).converged(doses.converged());
            sections.add(overview.patientsSection(
                    minimalDoses -> answer.withNewPatientResponse(minimalDoses).exportOnly(posteriors)));
        }
        sections.add(new PatientSection(this, patients).section());
        if (!hindcasts.isEmpty()) {
            sections.add(new BacktestSection(hindcasts, cohort(), noise()).section());
        }
        if (isTreated()) {
            sections.add(new NewPatientSection(this).section());
            if (!doses.covariates().effects().isEmpty()) {
                sections.add(new CovariateSection(doses.covariates(), doses.converged()).section());
            }
        }
        sections.addAll(List.of(
                new MechanismSection(this).section(),
                new EvaluationSection(evaluation).section(),
                new ChecksSection(this).section(),
                new ProvenanceSection(this).section()));
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: advice and minimal doses"
                        + (summary.synthetic() ? " in a synthetic cohort" : ""),
                sections);
    }

    private ReportedPatient patient(int i) {
        String id = cohort().patients().get(i).id();
        return new ReportedPatient(
                i,
                doses.patients().get(i).overall(),
                doses.precisions().get(i).enough().value(),
                consultations.get(i),
                PatientDraws.of(fits, CohortDoses.weights(ranking), i, Adviser.scenarioDraws(cohort().size())),
                warnings().forPatient(id),
                new PatientCalendar(intake.start(id)));
    }

    ReportWarnings warnings() {
        return new ReportWarnings(summary.warnings().stream()
                .filter(warning -> isTreated() || !isOnDoses(warning.code()))
                .toList());
    }

    /** Says whether any patient was measured under treatment. If none was, the report shows no dose. */
    boolean isTreated() {
        return !new ReportWarnings(doses.warnings()).has(WarningCode.UNTREATED);
    }

    /** Returns the posterior of the model with the most weight, to which the technical checks apply. */
    Posterior topWeighted() {
        return fits.get(CohortDoses.neededRows(ranking).indexOf(ranking.heaviest()));
    }

    boolean topWeightedConverged() {
        return ranking.heaviest().fit().converged();
    }

    Posterior selected() {
        return fits.get(0);
    }

    Cohort cohort() {
        return selected().cohort();
    }

    Model model() {
        return selected().model();
    }

    NoiseModel noise() {
        return selected().variables().noise();
    }

    double maxDose() {
        return model().biology().maxDose();
    }

    List<String> ids() {
        return cohort().ids(patient -> true);
    }

    /** Returns one patient's parameter values in evenly spaced draws of the selected model. */
    List<double[]> parameterValues(int patient) {
        return selected().values(selected().thinned(DRAWS), patient);
    }

    /** Pairs each vector of a patient's parameter values with the selected model and the typical noise. */
    List<PatientDraws.Draw> asDraws(List<double[]> parameterValues) {
        return parameterValues.stream()
                .map(values -> new PatientDraws.Draw(model(), values, noise().typical()))
                .toList();
    }

    boolean selectedConverged() {
        return ranking.selected().fit().converged();
    }

    ModelScore score(String model) {
        return screen.stream()
                .filter(score -> score.model().equals(model))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the fitted models' share of the total weight of all screened models. */
    double fittedWeightShare() {
        return Shortlist.weightShare(
                screen,
                heldOut,
                cohort().clones(),
                ranking.rows().stream().map(Ranking.RankedModel::model).toList());
    }

    private static boolean isOnDoses(WarningCode code) {
        return code.scope() == WarningCode.WarningScope.MINIMAL_DOSE
                || code == WarningCode.UNTREATED
                || code == WarningCode.NO_THRESHOLD;
    }
}

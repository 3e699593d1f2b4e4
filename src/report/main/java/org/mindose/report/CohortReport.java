package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.advice.Adviser;
import org.mindose.advice.Change;
import org.mindose.advice.Consultation;
import org.mindose.backtest.Hindcast;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Origin;
import org.mindose.dose.Doses;
import org.mindose.evaluation.Evaluation;
import org.mindose.fit.Posterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;
import org.mindose.store.Intake;
import org.mindose.store.SummaryFile;
import org.mindose.trial.StartingResponse;

/**
 * The report of one cohort. Its sections read the results from here.
 *
 * @param noiseChoice what was chosen and why, if the run made that choice
 * @param fits those of {@link Doses#needed}, in its order
 * @param consultations each patient's
 * @param changes since an earlier run; empty without one
 * @param hindcasts empty without a backtest
 */
public record CohortReport(
        SummaryFile summary,
        Intake intake,
        List<String> noiseChoice,
        List<ModelScore> screen,
        List<FamilyScore> heldOut,
        Ranking ranking,
        List<Posterior> fits,
        Doses doses,
        List<Consultation> consultations,
        List<StartingResponse> startingResponses,
        List<Change> changes,
        List<Hindcast> hindcasts,
        Evaluation evaluation,
        long seed,
        Workers workers) {
    /** The draws behind each band of the selected model. */
    static final int DRAWS = 400;

    public Page page() {
        List<Case> cases = workers.map(cohort().size(), this::patient);
        Overview overview =
                new Overview(cases, cautions(), maxDose(), Origin.of(cohort(), intake.gene(), summary.synthetic()));
        List<Page.Section> sections = new ArrayList<>(List.of(new AnswerSection(this, overview).section()));
        if (isTreated()) {
            sections.add(overview.patients(block -> new AnswerSection(this, overview)
                    .withStartingDose(block)
                    .tabulate(DoseFigures.posteriors("dose-posteriors", cases).converged(doses.converged()))));
        }
        sections.add(new PatientSection(this, cases).section());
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

    private Case patient(int i) {
        String id = cohort().patients().get(i).id();
        return new Case(
                i,
                doses.patients().get(i).overall(),
                doses.precisions().get(i).enough().value(),
                consultations.get(i),
                PatientDraws.of(fits, Doses.weights(ranking), i, Adviser.scenarioDraws(cohort().size())),
                cautions().of(id),
                new Calendar(intake.start(id)));
    }

    Cautions cautions() {
        return new Cautions(summary.warnings().stream()
                .filter(warning -> isTreated() || !isOnDoses(warning.code()))
                .toList());
    }

    /** Says whether the data can inform any dose; if not, the report shows none. */
    boolean isTreated() {
        return doses.warnings().stream().noneMatch(warning -> warning.code() == WarningCode.UNTREATED);
    }

    /** Returns the fit with the most weight, on which the checks are made. */
    Posterior heaviest() {
        return fits.get(Doses.needed(ranking).indexOf(ranking.heaviest()));
    }

    boolean heaviestConverged() {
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

    Noise noise() {
        return selected().variables().noise();
    }

    double maxDose() {
        return model().biology().maxDose();
    }

    List<String> ids() {
        return cohort().ids(patient -> true);
    }

    /** Returns one patient's values in an evenly spaced sample of the selected model's draws. */
    List<double[]> values(int patient) {
        return selected().values(selected().thinned(DRAWS), patient);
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

    double covered() {
        return Shortlist.covered(
                screen,
                heldOut,
                cohort().clones(),
                ranking.rows().stream().map(Ranking.Row::model).toList());
    }

    private static boolean isOnDoses(WarningCode code) {
        return code.scope() == WarningCode.Scope.MINIMAL_DOSE
                || code == WarningCode.UNTREATED
                || code == WarningCode.NO_THRESHOLD;
    }
}

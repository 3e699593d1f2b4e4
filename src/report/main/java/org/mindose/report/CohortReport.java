package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.cohort.Cohort;
import org.mindose.dose.Doses;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Workers;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.store.SummaryFile;

/** The report of one cohort. Its sections read the results from here. */
public record CohortReport(
        SummaryFile summary,
        List<ModelScore> screen,
        Ranking ranking,
        Posterior selected,
        Doses doses,
        long seed,
        Workers workers) {
    /** The draws behind each band. */
    static final int DRAWS = 400;

    public Page page() {
        List<Page.Section> sections = new ArrayList<>(List.of(
                new AnswerSection(this).section(),
                new SelectionSection(this).section(),
                new CohortSection(this).section()));
        if (isTreated()) {
            sections.add(new NewPatientSection(this).section());
        }
        sections.addAll(List.of(
                new PatientSection(this).section(),
                new ChecksSection(this).section(),
                new ProvenanceSection(this).section()));
        return new Page("Minimal interferon doses" + (summary.synthetic() ? " in a synthetic cohort" : ""), sections);
    }

    /** Says whether the data can inform any dose; if not, the report shows none. */
    boolean isTreated() {
        return doses.warnings().stream().noneMatch(warning -> warning.code() == WarningCode.UNTREATED);
    }

    Cohort cohort() {
        return selected.cohort();
    }

    Model model() {
        return selected.model();
    }

    double maxDose() {
        return model().biology().maxDose();
    }

    List<String> ids() {
        return cohort().ids(patient -> true);
    }

    /** Returns one patient's values in an evenly spaced sample of the draws. */
    List<double[]> values(int patient) {
        return selected.values(selected.thinned(DRAWS), patient);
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
}

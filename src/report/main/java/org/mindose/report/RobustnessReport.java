package org.mindose.report;

import java.util.List;
import org.mindose.study.DesignResult;
import org.mindose.study.Recovery;
import org.mindose.study.Robustness;

/** The report of the study of robustness. No model is true there, so it says nothing of selection. */
public record RobustnessReport(List<Robustness> results, DesignResult design) {
    public Page page() {
        Grid table = Grid.of(
                "Errors and scores are means, in µg/week; an unreachable dose counts as the greatest. The error is that of the model average's median, and the guess gives every patient their cohort's true median. Too low: the patient needs more than the 95% interval's upper end. The interval score is the width plus 40 times any miss, so less is better. Brackets hold Wilson's 95% limits, which ignore that a cohort's patients share its errors.",
                "World", "Cohorts", "Error", "Error of the guess", "Covered", "Too low", "Interval score");
        results.forEach(result -> table.row(
                result.world(),
                result.cohorts().size(),
                Words.fixed(result.error(), 1),
                Words.fixed(result.guessError(), 1),
                Words.rate(result.covered()),
                Words.rate(result.tooLow()),
                Words.fixed(result.intervalScore(), 0)));
        Block lead = new Block("")
                .text(
                        "Each synthetic cohort was analysed as a real one would be, and its minimal doses were set beside the truth. The analysis did not have the worlds' shapes.")
                .warn(StudyAnswer.doubtsOfDoses(design))
                .table(table)
                .figure(new StudyRecovery(design).figure(Recovery.AVERAGED_DOSE))
                .converged(StudyReport.enough(design.converged()));
        return new Page(
                "Study: robustness",
                List.of(new Page.Section("answer", "Are the doses right when no model is?", List.of(lead))));
    }
}

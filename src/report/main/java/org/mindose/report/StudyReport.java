package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.store.BundledResources;
import org.mindose.study.DesignResult;
import org.mindose.study.Proportion;

/**
 * Assembles the report of a simulation study, which compares the results for synthetic cohorts with their true values.
 */
public record StudyReport(String study, List<DesignResult> designs) {
    /** If a smaller share of the fits converged, sampling error may have distorted the study's results. */
    private static final double MIN_CONVERGED_SHARE = 0.98;

    static boolean enoughConverged(Proportion converged) {
        return converged.interval().median() >= MIN_CONVERGED_SHARE;
    }

    public Page page() {
        List<Page.ReportSection> sections = new ArrayList<>(List.of(new StudyAnswer(designs).section()));
        for (DesignResult result : designs) {
            List<ReportBlock> blocks = new ArrayList<>(new StudySelection(result).blocks());
            blocks.addAll(new StudyRecovery(result).blocks());
            blocks.forEach(block -> block.converged(enoughConverged(result.converged())));
            if (designs.size() > 1) {
                blocks.forEach(block -> block.fold(true));
            }
            sections.add(new Page.ReportSection("design-" + sections.size(), "Design: " + result.design(), blocks));
        }
        return new Page("Study: " + study, sections);
    }

    /** Returns a study's report, followed by what is needed to run it again. */
    public static Page withProvenance(Page page, String command) {
        ReportBlock block = new ReportBlock("")
                .text("Made with mindose " + BundledResources.version()
                        + (command.isEmpty() ? "." : ", by the command: " + command));
        List<Page.ReportSection> sections = new ArrayList<>(page.sections());
        sections.add(new Page.ReportSection("provenance", "Provenance", List.of(block)));
        return new Page(page.title(), sections);
    }
}

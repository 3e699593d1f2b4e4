package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.store.Bundled;
import org.mindose.study.DesignResult;
import org.mindose.study.Rate;

/** The report of a study that scores synthetic cohorts against their truth. */
public record StudyReport(String study, List<DesignResult> designs) {
    /** Below this share of converged fits, the sampler may have shaped a study's figures. */
    private static final double LEAST_CONVERGED = 0.98;

    static boolean enough(Rate converged) {
        return converged.interval().median() >= LEAST_CONVERGED;
    }

    public Page page() {
        List<Page.Section> sections = new ArrayList<>(List.of(new StudyAnswer(designs).section()));
        for (DesignResult result : designs) {
            List<Block> blocks = new ArrayList<>(new StudySelection(result).blocks());
            blocks.addAll(new StudyRecovery(result).blocks());
            blocks.forEach(block -> block.converged(enough(result.converged())));
            if (designs.size() > 1) {
                blocks.forEach(block -> block.fold(true));
            }
            sections.add(new Page.Section("design-" + sections.size(), "Design: " + result.design(), blocks));
        }
        return new Page("Study: " + study, sections);
    }

    /** Returns a study's report, followed by what is needed to run it again. */
    public static Page withProvenance(Page page, String command) {
        Block block = new Block("")
                .text("Made with mindose " + Bundled.version() + (command.isEmpty() ? "." : ", by: " + command));
        return new Page(
                page.title(),
                Stream.concat(
                                page.sections().stream(),
                                Stream.of(new Page.Section("provenance", "Provenance", List.of(block))))
                        .toList());
    }
}

package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import org.mindose.notice.Names;
import org.mindose.report.CalibrationReport;
import org.mindose.report.Html;
import org.mindose.report.Page;
import org.mindose.report.StudyPlans;
import org.mindose.report.StudyReport;
import org.mindose.store.Output;
import org.mindose.store.PlanStudyTables;
import org.mindose.store.ScoreFile;
import org.mindose.store.StudyTables;
import org.mindose.study.DesignResult;

/** Summarises a study's scores in tables and a report. */
public final class TabulateStep {
    private TabulateStep() {}

    /**
     * Reads the scores, and writes the tables and the report.
     *
     * @param command the command that ran the study, which is saved as {@code command.txt} unless it is empty
     */
    public static void run(Log log, String title, String command, Path from, Path out) {
        ScoreFile scores = ScoreFile.readAll(from);
        Output.into(out, output -> {
            Page page;
            if (scores.replicates().isEmpty()) {
                List<DesignResult> designs = DesignResult.of(scores.cohorts());
                new StudyTables(designs).write(output);
                page = new StudyReport(title, designs).page();

            } else {
                page = new CalibrationReport(scores.replicates()).write(output);
            }
            if (!scores.plans().isEmpty()) {
                new PlanStudyTables(scores.plans()).write(output);
                page = new StudyPlans(scores.plans()).before(page);
            }
            Html.write(output, StudyReport.withProvenance(page, command));
            if (!command.isEmpty()) {
                output.write("command.txt", command + "\n");
            }
        });
        log.line("Tabulated "
                + Names.count(scores.replicates().size() + scores.cohorts().size(), "synthetic cohort") + ".");
    }
}

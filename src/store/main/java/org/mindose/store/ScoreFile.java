package org.mindose.store;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.mindose.migration.Migrations;
import org.mindose.model.ModelSpace;
import org.mindose.study.CalibrationReplicate;
import org.mindose.study.CohortScore;
import org.mindose.study.PlanScore;

/**
 * The file {@code score.json}, which holds one task's part of a simulation study. Each kind of study fills its own
 * list.
 */
public record ScoreFile(List<CohortScore> cohorts, List<CalibrationReplicate> replicates, List<PlanScore> plans) {
    private static final String NAME = "score.json";

    /** The subcommand that writes the file, which error messages name. */
    private static final String WRITER = "study score";

    /** Reads and joins the scores under a study's folder, in an order that does not depend on the folders' names. */
    public static ScoreFile readAll(Path study) {
        List<ScoreFile> parts = Folders.containing(study.resolve("scores"), NAME, WRITER).stream()
                .map(folder -> Json.read(folder.resolve(NAME), ScoreFile.class, WRITER, Migrations.STUDY))
                .toList();
        return new ScoreFile(
                parts.stream()
                        .flatMap(part -> part.cohorts.stream())
                        .sorted(Comparator.comparing(CohortScore::design)
                                .thenComparing(CohortScore::trueModel, ModelSpace.ORDER)
                                .thenComparing(CohortScore::seed))
                        .toList(),
                parts.stream()
                        .flatMap(part -> part.replicates.stream())
                        .sorted(Comparator.comparing(CalibrationReplicate::model, ModelSpace.ORDER)
                                .thenComparing(CalibrationReplicate::seed))
                        .toList(),
                parts.stream()
                        .flatMap(part -> part.plans.stream())
                        .sorted(Comparator.comparing(PlanScore::trueModel, ModelSpace.ORDER)
                                .thenComparing(PlanScore::seed))
                        .toList());
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.STUDY));
    }
}

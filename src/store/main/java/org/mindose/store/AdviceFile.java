package org.mindose.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.AdviceChange;
import org.mindose.advice.AdviceSnapshot;
import org.mindose.notice.BadInputException;

/** The file {@code advice.json}, which holds each patient's advice so that a later run can report what has changed. */
public record AdviceFile(List<AdviceSnapshot> patients) {
    public static final String NAME = "advice.json";

    /** The number of columns that {@link #cells} fills. */
    private static final int ADVICE_COLUMNS = 7;

    /**
     * Finds the file of an earlier run, given either the file or its folder. It also looks in {@code previous-run},
     * where the file lies while a rerun into the same folder is unfinished.
     */
    public static Path find(Path earlier) {
        return Stream.of(
                        earlier,
                        earlier.resolve(NAME),
                        earlier.resolve(ResultPublisher.PREVIOUS).resolve(NAME))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "--previous: " + earlier + " holds no " + NAME
                                        + ". Give the folder of a finished run or forecast. If that is of a release without advice, run its table again first."));
    }

    public static AdviceFile read(Path earlier) {
        return Json.read(find(earlier), AdviceFile.class, "run");
    }

    void write(Output out) {
        out.write(NAME, Json.file(this));
    }

    /** Writes {@code changes.csv}. */
    public static void write(Output out, List<AdviceChange> changes) {
        Csv table = ResultTable.CHANGES.newCsv();
        for (AdviceChange change : changes) {
            table.row(
                    change.patient(),
                    change.status().label(),
                    cells(change.before()),
                    cells(change.now()),
                    change.newVafs(),
                    change.judged(),
                    change.above(),
                    change.below());
        }
        out.write(ResultTable.CHANGES, table);
    }

    /** Returns the cells of one run's advice, which are empty if the patient was not in that run. */
    private static List<?> cells(@Nullable AdviceSnapshot snapshot) {
        return snapshot == null
                ? Collections.nCopies(ADVICE_COLUMNS, "")
                : List.of(
                        snapshot.action().label(),
                        snapshot.dose(),
                        snapshot.pGoal(),
                        snapshot.targetDay(),
                        snapshot.vaf().median(),
                        snapshot.vaf().lower(),
                        snapshot.vaf().upper());
    }
}

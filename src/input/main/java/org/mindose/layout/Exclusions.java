package org.mindose.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Columns that take a row out: NONMEM's C, Monolix's IGNORE, "exclude", "include", "QC", and CDISC's like. */
final class Exclusions {
    /** CDISC's mark of a dose that was not taken. */
    static final String OCCURRED = "occurred";

    private Exclusions() {}

    static Table apply(Table given, List<String> measured, Findings findings) {
        Table table = !given.has(OCCURRED)
                ? given
                : given.edit((row, cells) -> {
                    if (Answers.isNo(given.cell(row, OCCURRED))) {
                        cells.put(Headings.DOSE, Cell.of("0"));
                    }
                });
        for (String column : Headings.all(table, Headings.EXCLUDE)) {
            table = without(table, column, measured, findings);
        }
        return table;
    }

    private static Table without(Table table, String column, List<String> measured, Findings findings) {
        String heading = Header.key(table.heading(column));
        boolean wholeRow = heading.matches("c|ignored?(line)?|deleted?.*|ecmood");
        boolean marksKept = heading.matches("(is|to)?(includ|use|keep|valid).*")
                && table.filled(column).noneMatch(Answers::isNo);
        List<Integer> rows = new ArrayList<>();
        Table kept = table.edit((row, cells) -> {
            Cell cell = table.cell(row, column);
            boolean hasValue =
                    measured.stream().anyMatch(name -> !table.cell(row, name).isMissing());
            Optional<Boolean> out = !cell.isMissing()
                    ? excludes(heading, cell)
                    : marksKept && hasValue ? Optional.empty() : Optional.of(false);
            if (out.isEmpty()) {
                findings.fault(table.fault(
                        row,
                        column,
                        "does not say whether the row counts. Write yes or no, or set the column aside with "
                                + table.setAside(column)));
            } else if (out.get()) {
                rows.add(row.number());
                drop(table, row, column, cells, wholeRow || !hasValue ? List.of() : measured, findings);
            }
        });
        if (!rows.isEmpty()) {
            findings.assume(
                    table.name() + ", " + Findings.rows(rows) + ": left out, as " + table.heading(column) + " says."
                            + (wholeRow || !table.has(Headings.DOSE)
                                    ? ""
                                    : " A dose beside a measurement that is left out still counts."));
        }
        return kept;
    }

    /** Drops a row's measurements, or all of it if none are named. */
    private static void drop(
            Table table, Row row, String column, Map<String, Cell> cells, List<String> measured, Findings findings) {
        if (!measured.isEmpty()) {
            measured.forEach(cells::remove);
            Headings.all(table, Headings.BELOW).forEach(cells::remove);
            cells.remove(Headings.TEXT);
            return;
        }
        if (List.of(Headings.DAY, Headings.DATE, Headings.DOSE).stream()
                        .allMatch(name -> table.cell(row, name).isMissing())
                && !column.contains("#status")
                && !Header.key(table.heading(column)).equals("c")) {
            findings.fault(table.fault(
                    row,
                    column,
                    "seems to exclude a whole patient. Remove their rows, or set the column aside with "
                            + table.setAside(column)));
        }
        cells.clear();
    }

    private static Optional<Boolean> excludes(String heading, Cell cell) {
        String word = cell.key();
        if (heading.equals("dtype")
                || word.matches("c|exclu.*|ignored?|omit|drop|fail(ed)?|invalid|rejected|outlier|notdone|scheduled")) {
            return Optional.of(true);
        }
        if (word.matches("included?|ok|pass(ed)?|valid|good|keep|done|performed")) {
            return Optional.of(false);
        }
        boolean keeps = heading.matches("(is|to)?(includ|use|keep|valid).*|.*qcpass.*");
        boolean eitherWay = heading.matches(".*qc(status|result|flag|fl)?");
        return eitherWay || !(Answers.isYes(cell) || Answers.isNo(cell))
                ? Optional.empty()
                : Optional.of(Answers.isYes(cell) != keeps);
    }
}

package org.mindose.cells;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.mindose.notice.WarningCode;

/** Gathers a workbook's sheets, and says what their reader cannot see in them. */
final class SheetCollector {
    private final String file;
    private final Findings findings;
    private final RowCollector rows = new RowCollector();
    private final List<Sheet> sheets = new ArrayList<>();
    private final Set<Integer> hidden = new TreeSet<>();
    private final Set<Integer> struck = new TreeSet<>();
    private String tab = "";
    private String name = "";

    SheetCollector(String file, Findings findings) {
        this.file = file;
        this.findings = findings;
    }

    /** Starts a sheet, and says whether it is to be read. */
    boolean start(String title, boolean visible) {
        tab = title.strip();
        name = file + ", sheet " + Findings.quote(title);
        if (!visible) {
            findings.assume(name + " is hidden, and was skipped.");
        }
        return visible;
    }

    void add(int row, int column, Cell cell, boolean struckOut) {
        rows.add(name, row, column, cell.text(), cell.typed());
        if (struckOut && !cell.text().isBlank()) {
            struck.add(row);
        }
    }

    void endRow(int row, boolean isHidden) {
        int before = rows.rowCount();
        rows.endRow(name, row);
        if (isHidden && rows.rowCount() > before) {
            hidden.add(row);
        }
    }

    void merge(int firstRow, int lastRow, int column) {
        rows.merge(name, firstRow, lastRow, column);
    }

    void end(LocalDate epoch) {
        warn(hidden, "hidden or filtered out");
        warn(struck, "struck through");
        sheets.add(rows.endSheet(name, tab, new Sheet.Format('\0', epoch)));
    }

    private void warn(Set<Integer> numbers, String how) {
        if (!numbers.isEmpty()) {
            findings.warn(
                    WarningCode.HIDDEN_ROWS,
                    name + ", " + Findings.rows(numbers) + ": " + how
                            + ", but read like any other. Delete what should not count.");
        }
        numbers.clear();
    }

    List<Sheet> all() {
        return sheets;
    }
}

package org.mindose.cells;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;

/** Collects the sheets of a workbook, whatever its format, and reports hidden sheets and rows. */
final class SheetCollector {
    private static final String TIME = "d|days?|w|wks?|weeks?|m|mo|months?|mois|monate?|wochen?|y|years?";
    /** Matches the displayed prefixes that are kept with a number: the sign of a limit, or a unit of time. */
    private static final Pattern BEFORE = Pattern.compile("(?i)[<>≤≥]=?|" + TIME);
    /** Matches the displayed suffixes that are kept with a number: a percent sign, a unit or a frequency. */
    private static final Pattern AFTER = Pattern.compile("(?iu)%|‰|([µμum]g|mcg|ml|m?iu|mu|q\\d|/|every\\b).*|" + TIME);
    /** Splits a displayed number into its prefix, its digits and its suffix. */
    private static final Pattern SHOWN = Pattern.compile("(\\D*?)\\s*-?([.,]?\\d[\\d.,]*(?:E[+-]?\\d+)?)\\s*(.*)");

    /**
     * A displayed limit replaces the stored value if it is over this many times as large, which rounding cannot
     * explain.
     */
    private static final double LIMIT_FACTOR = 1.5;

    private final String file;
    private final Findings findings;
    private final RowCollector rows = new RowCollector();
    private final List<Sheet> sheets = new ArrayList<>();
    private final Set<Integer> hidden = new TreeSet<>();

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
            findings.note(name + " is hidden, and was skipped.");
        }
        return visible;
    }

    /** Returns a number with all of its digits, and with the sign or unit that the sheet shows around it. */
    static Cell number(double value, boolean percent, String shown) {
        // A workbook stores 0.607 as 0.60699999999999998, and shows 15 digits.
        String digits = percent ? Numbers.format(100 * value, 14) : Numbers.format(value, 15);
        Matcher parts = SHOWN.matcher(shown.strip());
        if (!parts.matches()) {
            return new Cell(digits + (percent ? "%" : ""), true);
        }
        String before = BEFORE.matcher(parts.group(1)).matches() ? parts.group(1) : "";
        String suffix = AFTER.matcher(parts.group(3)).matches() ? parts.group(3) : "";
        String after = percent ? "%" : suffix;
        // A format may pad an id with zeros, or show one limit for every value under it.
        boolean padded = parts.group(2).startsWith("0")
                && parts.group(2).replaceFirst("^0+", "").equals(digits);
        boolean limit = before.matches("[<≤]=?")
                && parts.group(2).matches("\\d+([.,]\\d+)?")
                && Double.parseDouble(parts.group(2).replace(',', '.')) > LIMIT_FACTOR * Double.parseDouble(digits);
        return new Cell(
                before + (padded || limit ? parts.group(2) : digits) + (after.matches("%?") ? "" : " ") + after, true);
    }

    /**
     * Returns a cell without its struck-out words, which are taken as corrections. If no word is left, the whole cell
     * is marked as struck out, which later raises a question.
     */
    static Cell text(String whole, String unstruck) {
        return unstruck.isBlank() ? Cell.of(whole.strip()).struckOut() : Cell.of(unstruck.strip());
    }

    void add(int row, int column, Cell cell) {
        rows.add(name, row, column, cell.text(), cell.storedAsNumberOrDate());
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
        if (!hidden.isEmpty()) {
            findings.warn(
                    WarningCode.CHECK_ROWS,
                    name + ", " + Findings.rows(hidden)
                            + ": hidden or filtered out, but read like any other. Delete what should not count.");
        }
        hidden.clear();
        sheets.add(rows.endSheet(name, tab, new Sheet.SheetFormat('\0', epoch)));
    }

    List<Sheet> all() {
        return sheets;
    }
}

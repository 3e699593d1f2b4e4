package org.mindose.table;

import java.util.Locale;
import java.util.Set;

/**
 * A cell's trimmed text.
 *
 * @param typed whether a workbook stored it as a number or date, so that its text has a decimal dot or is an ISO date
 */
public record Cell(String text, boolean typed) {
    public static final Cell EMPTY = new Cell("", false);

    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", ".", "-", "--", "–", "—", "\\n");

    /** Says whether the cell is empty or holds a usual spelling of "missing". */
    public boolean isMissing() {
        return text.length() < 8 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }
}

package org.mindose.cells;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A cell's trimmed text.
 *
 * @param typed whether a workbook stored it as a number or date, so that its text has a decimal dot or is an ISO date
 * @param copied whether it only repeats the cell above, with which it is merged
 */
public record Cell(String text, boolean typed, boolean copied) {
    public static final Cell EMPTY = new Cell("", false);

    private static final Pattern ZERO = Pattern.compile("0+([.,]0*)?");
    private static final Pattern BARE = Pattern.compile("[<≤]?=?\\s*[-+−.,]?\\d[\\d.,\\s]*([eE][-+]?\\d+)?");
    private static final Set<String> MISSING = Set.of(
            "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", ".", "-", "--", "–", "—", "\\n");

    /** Stands for a formula whose value the workbook does not hold. */
    public static final Cell UNCOMPUTED = Cell.of("(uncomputed formula)");

    /** Stands on both sides of a text that is struck out. */
    private static final String STRIKE = "~~";

    public Cell(String text, boolean typed) {
        this(text, typed, false);
    }

    public static Cell of(String text) {
        return new Cell(text, false);
    }

    /** Returns the cell with a sign or a unit around its text. */
    public Cell between(String before, String after) {
        return new Cell(before + text + after, typed, copied);
    }

    Cell struckOut() {
        return isMissing() ? this : between(STRIKE, STRIKE);
    }

    public boolean isStruckOut() {
        return text.startsWith(STRIKE);
    }

    /** Says whether the cell holds the number 0. */
    public boolean isZero() {
        return text.startsWith("0") && ZERO.matcher(text).matches();
    }

    /** Says whether the cell holds a number, perhaps as a limit, and no unit. */
    public boolean isBare() {
        return isDigits() || BARE.matcher(text).matches();
    }

    /** Says whether the cell holds digits alone, with at most one dot between them. Most cells do, and need no pattern. */
    boolean isDigits() {
        int dot = text.indexOf('.');
        for (int i = 0; i < text.length(); i++) {
            if (i != dot && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        return dot != 0 && dot < text.length() - 1;
    }

    /** Says whether the cell is empty or holds a usual spelling of "missing". */
    public boolean isMissing() {
        return text.isEmpty()
                || (text.length() < 8
                        && !Character.isDigit(text.charAt(text.length() - 1))
                        && MISSING.contains(text.toLowerCase(Locale.ROOT)));
    }
}

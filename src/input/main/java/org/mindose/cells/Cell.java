package org.mindose.cells;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One cell of a table, as trimmed text.
 *
 * @param storedAsNumberOrDate whether a workbook stored the cell as a number or a date, so that its text has a decimal dot or is an
 *     ISO date
 * @param copied whether the cell only repeats the one above, with which it is merged
 */
public record Cell(String text, boolean storedAsNumberOrDate, boolean copied) {
    public static final Cell EMPTY = new Cell("", false);

    private static final Pattern ZERO = Pattern.compile("0+([.,]0*)?");
    private static final Pattern UNITLESS_NUMBER = Pattern.compile("[<≤]?=?\\s*[-+−.,]?\\d[\\d.,\\s]*([eE][-+]?\\d+)?");
    private static final Set<String> MISSING = Set.of(
            "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", ".", "-", "--", "–", "—", "\\n");

    /** No text in {@link #MISSING} is longer than this, which spares most cells the look-up. */
    private static final int MAX_MISSING_LENGTH = 7;

    /** Represents a formula whose value the workbook does not store. */
    public static final Cell UNCOMPUTED = Cell.of("(uncomputed formula)");

    /** This marker is put on both sides of a text that is struck out. */
    private static final String STRIKE = "~~";

    public Cell(String text, boolean typed) {
        this(text, typed, false);
    }

    public static Cell of(String text) {
        return new Cell(text, false);
    }

    /** Returns this cell with a prefix and a suffix, such as a limit's sign and a unit. */
    public Cell withAffixes(String before, String after) {
        return new Cell(before + text + after, storedAsNumberOrDate, copied);
    }

    Cell struckOut() {
        return isMissing() ? this : withAffixes(STRIKE, STRIKE);
    }

    public boolean isStruckOut() {
        return text.startsWith(STRIKE);
    }

    /** Says whether the cell holds the number 0. */
    public boolean isZero() {
        return text.startsWith("0") && ZERO.matcher(text).matches();
    }

    /** Says whether the cell holds a number without a unit. It may have the sign of an upper limit. */
    public boolean isUnitlessNumber() {
        return isDigits() || UNITLESS_NUMBER.matcher(text).matches();
    }

    /**
     * Says whether the cell holds only digits, with at most one dot between them. Most cells do, and this test is
     * faster than a regular expression.
     */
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
                || (text.length() <= MAX_MISSING_LENGTH
                        && !Character.isDigit(text.charAt(text.length() - 1))
                        && MISSING.contains(text.toLowerCase(Locale.ROOT)));
    }
}

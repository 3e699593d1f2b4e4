package org.mindose.cells;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the numbers of one table, which may have decimal commas, thousands separators, a percent sign or the sign of an
 * upper limit. Most cells show their decimal mark. An ambiguous one such as {@code 1,234} is read with the mark that
 * the table's other numbers use; if they show none, the user is asked.
 */
public final class NumberReader {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    /** Matches a number whose one mark could be a decimal mark or a thousands separator. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    /** Matches a number with thousands separators. Group 1 is the separator. */
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([ '’.,])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d+)?");
    /** Splits a cell into the sign of an upper limit, the number, and a suffix. */
    private static final Pattern DECORATED =
            Pattern.compile("(<=?|≤)?\\s*(.*?)\\s*(%|fraction)?", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    /** Matches a percent sign before the number, as is usual in Turkish. */
    private static final Pattern SIGN_FIRST = Pattern.compile("^([<≤]? ?)%(.+)");

    private static final Pattern UNIT = Pattern.compile("(?<=\\d)\\s*(?![eE][+-]?\\d)\\p{L}.*");

    /** The decimal mark. {@code AUTO} means that it is not decided. */
    public enum DecimalMark {
        AUTO,
        DOT,
        COMMA
    }

    /**
     * A number with the signs that were written around it.
     *
     * @param suffix a percent sign, the word {@code fraction}, or an empty text
     */
    public record WrittenNumber(BigDecimal value, boolean upperLimit, String suffix) {}

    private final Table table;
    private final Findings findings;
    private final DecimalMark decimal;

    /**
     * Creates a reader with the given decimal mark. If that is {@code AUTO}, the mark is inferred from the columns with
     * the given roles.
     */
    public NumberReader(Table table, Collection<String> roles, DecimalMark given, Findings findings) {
        this(table, given == DecimalMark.AUTO ? inferDecimalMark(table, roles) : given, findings);
        if (decimal == DecimalMark.COMMA) {
            findings.note(table.name() + ": a comma is the decimal mark.");
        }
    }

    private NumberReader(Table table, DecimalMark decimal, Findings findings) {
        this.table = table;
        this.decimal = decimal;
        this.findings = findings;
    }

    /** Returns a reader with the same decimal mark for a selection of the table's columns. */
    public NumberReader forColumns(Table part) {
        return new NumberReader(part, decimal, findings);
    }

    /** Returns the decimal mark that the unambiguous numbers use, or {@code AUTO} if they use both or none. */
    private static DecimalMark inferDecimalMark(Table table, Collection<String> roles) {
        Set<DecimalMark> seen = table.fieldsWithRole(roles.toArray(String[]::new)).stream()
                .flatMap(table::filledCells)
                .filter(cell -> !cell.storedAsNumberOrDate()
                        && (cell.text().indexOf('.') >= 0 || cell.text().indexOf(',') >= 0))
                .distinct()
                .map(cell -> decimalMarkOf(UNIT.matcher(numberText(cell)).replaceFirst("")))
                .filter(mark -> mark != DecimalMark.AUTO)
                .collect(Collectors.toSet());
        return seen.size() == 1 ? seen.iterator().next() : DecimalMark.AUTO;
    }

    private static Matcher parts(Cell cell) {
        return DECORATED.matcher(SIGN_FIRST.matcher(cell.text()).replaceFirst("$1$2%"));
    }

    /** Returns a cell's text without the sign of an upper limit and without its suffix. */
    private static String numberText(Cell cell) {
        Matcher parts = parts(cell);
        return parts.matches() ? parts.group(2).replace('−', '-') : cell.text();
    }

    private static DecimalMark decimalMarkOf(String body) {
        String digits = AMBIGUOUS.matcher(body).matches() ? "" : withoutThousandsSeparators(body);
        if (!PLAIN.matcher(digits.replace(',', '.')).matches()) {
            return DecimalMark.AUTO;
        }
        if (digits.contains(",")) {
            return DecimalMark.COMMA;
        }
        return digits.contains(".") ? DecimalMark.DOT : DecimalMark.AUTO;
    }

    private static String withoutThousandsSeparators(String body) {
        Matcher grouped = GROUPED.matcher(body);
        return grouped.matches() ? body.replace(grouped.group(1), "") : body;
    }

    /** Parses digits that were taken from a row's cell, such as the amount in "135 µg q2w". */
    public Optional<BigDecimal> parseDigits(Row row, String column, String digits) {
        return parse(row, column, new Cell(digits, table.cell(row, column).storedAsNumberOrDate()))
                .map(WrittenNumber::value);
    }

    /**
     * Parses a cell, which is the row's cell in that column or was derived from it. Returns empty if the cell is
     * missing, or if it cannot be read, in which case a question is recorded.
     */
    public Optional<WrittenNumber> parse(Row row, String column, Cell cell) {
        if (cell.isMissing()) {
            return Optional.empty();
        }
        // Most cells take this fast path. A dot can be a thousands separator only if three digits follow it.
        if (cell.isDigits()
                && cell.text().length() < 20
                && cell.text().indexOf('.') != Math.max(0, cell.text().length() - 4)) {
            return Optional.of(new WrittenNumber(new BigDecimal(cell.text()), false, ""));
        }
        Matcher parts = parts(cell);
        String body = numberText(cell);
        if (!cell.storedAsNumberOrDate() && AMBIGUOUS.matcher(body).matches()) {
            DecimalMark markInCell = body.contains(",") ? DecimalMark.COMMA : DecimalMark.DOT;
            // Where commas separate the cells, a dot is the decimal mark unless the table shows otherwise.
            DecimalMark mark = decimal == DecimalMark.AUTO
                            && markInCell == DecimalMark.DOT
                            && table.format().delimiter() == ','
                    ? markInCell
                    : decimal;
            if (mark == DecimalMark.AUTO) {
                findings.ask(
                        QuestionSubject.setting("decimal"),
                        table.cellMessage(
                                row,
                                column,
                                "could hold a decimal mark or a thousands separator. Say which mark the file uses with --decimal dot or --decimal comma"),
                        markInCell.name().toLowerCase(Locale.ROOT));
                return Optional.empty();
            }
            body = mark == markInCell ? body : withoutThousandsSeparators(body);
        } else if (!cell.storedAsNumberOrDate()) {
            body = withoutThousandsSeparators(body);
        }
        body = body.replace(',', '.');
        if (!parts.matches() || !PLAIN.matcher(body).matches() || !Double.isFinite(Double.parseDouble(body))) {
            return reject(
                    row,
                    column,
                    Lexicon.matches("undetected", table.rawCell(row, column).text())
                            ? "can mean not done or not detected. Leave the cell empty if it was not done; if nothing was detected, write the limit of detection, such as <0.01, or 0"
                            : "is not a number. Write one number, or leave the cell empty if there is none");
        }
        return Optional.of(
                new WrittenNumber(new BigDecimal(body), parts.group(1) != null, Objects.toString(parts.group(3), "")));
    }

    /** Returns a cell's number. The sign of an upper limit or a suffix is not allowed. */
    public Optional<BigDecimal> plainNumber(Row row, String column) {
        return parse(row, column, table.cell(row, column))
                .flatMap(number -> number.upperLimit || !number.suffix.isEmpty()
                        ? reject(row, column, "must be a plain number")
                        : Optional.of(number.value));
    }

    /** Returns a cell's number or ratio, such as {@code 1/30}. */
    public Optional<Double> ratio(Row row, String column) {
        String[] sides = table.cell(row, column).text().replace(',', '.').split("\\s*/\\s*", -1);
        if (sides.length == 2
                && PLAIN.matcher(sides[0]).matches()
                && PLAIN.matcher(sides[1]).matches()) {
            double ratio = Double.parseDouble(sides[0]) / Double.parseDouble(sides[1]);
            return Double.isFinite(ratio) ? Optional.of(ratio) : reject(row, column, "divides by zero");
        }
        return plainNumber(row, column).map(BigDecimal::doubleValue);
    }

    /** Records a question about a cell that cannot be read, and returns empty. */
    public <T> Optional<T> reject(Row row, String column, String cause) {
        findings.ask(table, row, table.column(column), cause);
        return Optional.empty();
    }
}

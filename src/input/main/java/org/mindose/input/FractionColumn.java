package org.mindose.input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mindose.layout.Headings;
import org.mindose.notice.SpreadsheetText;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.NumberReader;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Reads a column of fractions, whose unit is decided once for the whole column. */
final class FractionColumn {
    /** "ND" is not here, since it may as well mean that nothing was detected. */
    private static final Pattern NOT_DONE = Pattern.compile(
            "not(done|tested|measured|available|performed)|pending|awaited|failed|qns|nf|nonfait|enattente|nb|nichtbestimmt|pendiente|norealizado|noneseguito");

    private final Table table;
    private final NumberReader numbers;
    private final String name;
    private final boolean percent;

    FractionColumn(Table table, String name, NumberReader numbers, Hints.FractionUnit given, Findings findings) {
        this.table = table;
        this.numbers = numbers;
        this.name = name;
        List<Row> large = new ArrayList<>();
        List<Row> small = new ArrayList<>();
        int signed = 0;
        for (Row row : table.rows()) {
            Optional<NumberReader.Written> written = written(row);
            if (isNotDone(row)) {
                findings.assume(table.name() + ": "
                        + Findings.quote(table.cell(row, name).text()) + " under " + table.heading(name)
                        + " means not measured.");
            }
            if (written.isPresent() && written.get().suffix().equals("%")) {
                signed++;
            } else if (written.isPresent()
                    && written.get().suffix().isEmpty()
                    && written.get().value().signum() > 0
                    && !isOnePercent(written.get())) {
                (written.get().value().compareTo(BigDecimal.ONE) > 0 ? large : small).add(row);
            }
        }
        Hints.FractionUnit stated = given != Hints.FractionUnit.AUTO ? given : stated();
        percent = stated == Hints.FractionUnit.AUTO
                ? signed > 0 || !large.isEmpty()
                : stated == Hints.FractionUnit.PERCENT;
        String remedy =
                " Correct the cells that are wrong, or say what the column holds with --vaf-unit fraction or --vaf-unit percent.";
        if (given == Hints.FractionUnit.AUTO && percent && large.isEmpty() && !small.isEmpty()) {
            findings.fault(table.place(small.get(0)) + ": " + table.heading(name) + " is marked as a percentage, but "
                    + Findings.quote(table.cell(small.get(0), name).text())
                    + " and every other value without a % sign could be a fraction." + remedy);
        } else if (stated == Hints.FractionUnit.AUTO && !large.isEmpty() && large.size() + signed <= small.size()) {
            findings.fault(table.place(large.get(0)) + ": "
                    + Findings.quote(table.cell(large.get(0), name).text()) + " under " + table.heading(name)
                    + " is above 1, but most of the column looks like fractions." + remedy);
        } else if (percent || stated == Hints.FractionUnit.AUTO) {
            findings.assume(table.name() + ": " + table.heading(name)
                    + (percent ? " holds percentages." : " holds fractions: 0.5 means 50%."));
        }
        if (percent && !large.isEmpty()) {
            Set<String> withLarge = large.stream()
                    .map(row -> table.cell(row, Headings.PATIENT).text())
                    .collect(Collectors.toSet());
            findings.warn(Warning.about(
                    small.stream()
                            .map(row -> SpreadsheetText.unguard(
                                    table.cell(row, Headings.PATIENT).text()))
                            .filter(id -> !withLarge.contains(id))
                            .distinct()
                            .sorted()
                            .toList(),
                    WarningCode.SMALL_PERCENTAGES,
                    "Every value of " + name
                            + " is 1% or less, in a column of percentages. Check that they are not fractions."));
        }
    }

    private boolean isNotDone(Row row) {
        String text = table.cell(row, name).text();
        return !text.isEmpty()
                && Character.isLetter(text.charAt(0))
                && NOT_DONE.matcher(Header.key(text)).matches();
    }

    private Optional<NumberReader.Written> written(Row row) {
        return isNotDone(row) ? Optional.empty() : numbers.written(row, name);
    }

    /** A limit of "&lt;1" does not look like a fraction, of which it would say nothing. */
    private static boolean isOnePercent(NumberReader.Written written) {
        return written.upperLimit() && written.value().compareTo(BigDecimal.ONE) == 0;
    }

    private Hints.FractionUnit stated() {
        String unit = table.unit(name);
        if (unit.contains("%") || Header.key(unit).matches("pct|percent(age)?|pourcent(age)?|prozent|0100")) {
            return Hints.FractionUnit.PERCENT;
        }
        return Header.key(unit).matches("fraction|proportion|ratio|01")
                ? Hints.FractionUnit.FRACTION
                : Hints.FractionUnit.AUTO;
    }

    Optional<Reading> read(Row row) {
        return written(row).flatMap(written -> {
            double value = Units.exact(
                    (written.suffix().isEmpty() ? percent : written.suffix().equals("%"))
                            ? written.value().movePointLeft(2)
                            : written.value());
            if (value < 0 || value > 1) {
                return numbers.fault(
                        row,
                        name,
                        "is out of range: it must lie between 0 and " + (percent ? "100%" : "1") + ". Correct it");
            }
            return Optional.of(new Reading(value, written.upperLimit()));
        });
    }
}

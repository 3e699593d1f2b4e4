package org.mindose.mapping;

import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.VAF;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.roles.ColumnView;
import org.mindose.roles.ResultExtractor;

/**
 * Guesses whether the columns of one quantity hold fractions or percentages. They hold percentages if a heading or a
 * cell says so, or if most values are above 1.
 */
final class PercentageDetector {
    /** At most this many values of each column are counted. */
    private static final int MAX_COUNTED_VALUES = 5000;

    private final Findings findings;
    /** The units that the headings state. */
    private final Set<String> stated = new TreeSet<>();

    private int aboveOne;
    private int atMostOne;
    private int withPercentSign;

    PercentageDetector(Findings findings) {
        this.findings = findings;
    }

    /** Counts a column's values of one quantity. */
    void add(ResultExtractor results, Column quantity) {
        ColumnView view = results.view();
        stated(view.valueField()).ifPresent(stated::add);
        int counted = 0;
        for (Row row : view.table().rows()) {
            String id = view.table().cell(row, PATIENT).text();
            if (id.equals(SKIP) || id.equals(Field.OPEN)) {
                continue;
            }
            Optional<NumberReader.WrittenNumber> number = results.of(row)
                    .filter(result -> result.column().equals(Optional.of(quantity))
                            && !result.cell().text().equals(Field.OPEN))
                    .flatMap(result ->
                            view.numbers().parse(row, view.valueField().role(), result.cell()));
            number.ifPresent(this::count);
            if (number.isPresent() && ++counted == MAX_COUNTED_VALUES) {
                return;
            }
        }
    }

    /**
     * Counts one value. A 0 fits either unit and is not counted; nor is "&lt;1", which would say nothing as a fraction.
     */
    private void count(NumberReader.WrittenNumber written) {
        int side = written.value().compareTo(BigDecimal.ONE);
        if (written.suffix().equals("%")) {
            withPercentSign++;
        } else if (written.suffix().isEmpty() && written.value().signum() > 0 && !(written.upperLimit() && side == 0)) {
            aboveOne += side > 0 ? 1 : 0;
            atMostOne += side > 0 ? 0 : 1;
        }
    }

    private static Optional<String> stated(Field field) {
        return Lexicon.meaning(UNIT, UnitGuesser.statedUnit(field.withRole(VAF)))
                .filter(unit -> unit.matches("%|fraction"));
    }

    /**
     * Returns a column's unit, or an empty text if nothing shows it. A value that does not fit the unit raises a
     * question later, when it is read.
     */
    String unit(Table table, Field field) {
        String unit = stated(field).orElseGet(this::commonUnit);
        if (unit.equals("%") && aboveOne == 0 && atMostOne > 0) {
            findings.ask(
                    QuestionSubject.unit(table, field),
                    table.name() + ": " + field.heading()
                            + " is marked as a percentage, but every value without a % sign could be a fraction. Say what it holds with --vaf-unit fraction or --vaf-unit percent.",
                    "fraction");
        }
        return unit;
    }

    /** Returns the unit on which the other headings agree, or else the one that the values suggest. */
    private String commonUnit() {
        if (stated.size() == 1) {
            return stated.iterator().next();
        }
        if (withPercentSign > 0 || aboveOne > atMostOne) {
            return "%";
        }
        return atMostOne == 0 ? "" : "fraction";
    }
}

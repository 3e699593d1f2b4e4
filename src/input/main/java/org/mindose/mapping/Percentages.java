package org.mindose.mapping;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.notice.Flags;
import org.mindose.notice.SpreadsheetText;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Events;
import org.mindose.roles.Results;
import org.mindose.roles.Roles;
import org.mindose.roles.View;

/** Guesses whether some columns hold fractions or percentages, from their headings and all of their values. */
final class Percentages {
    private static final String REMEDY = ". Correct the cells that are wrong, or say what the column holds with "
            + Flags.VAF_UNIT + " fraction or " + Flags.VAF_UNIT + " percent";

    private final Table table;
    private final NumberReader.Decimal decimal;
    private final Findings findings;
    private final List<Value> large = new ArrayList<>();
    private final List<Value> small = new ArrayList<>();
    private final Set<String> stated = new TreeSet<>();
    private int signed;

    private record Value(Field field, Row row) {}

    Percentages(Table table, NumberReader.Decimal decimal, Findings findings) {
        this.table = table;
        this.decimal = decimal;
        this.findings = findings;
    }

    /** Looks at a column's values of one kind. Their faults are left to the reading. */
    void add(Field field, Column kind, List<Column> measured, String gene) {
        Findings quiet = new Findings(fault -> {});
        View view = new View(
                table,
                field,
                new Events(table, measured),
                new NumberReader(table, List.of(field.role()), decimal, quiet),
                quiet);
        Results results = new Results(view, measured, gene);
        stated(field).ifPresent(stated::add);
        for (Row row : table.rows()) {
            results.of(row)
                    .filter(result -> result.column().equals(Optional.of(kind)))
                    .flatMap(result -> view.numbers().written(row, field.role(), result.cell()))
                    .ifPresent(written -> count(written, new Value(field, row)));
        }
    }

    /** A limit of "&lt;1" does not look like a fraction, of which it would say nothing. */
    private void count(NumberReader.Written written, Value value) {
        int side = written.value().compareTo(BigDecimal.ONE);
        if (written.suffix().equals("%")) {
            signed++;
        } else if (written.suffix().isEmpty() && written.value().signum() > 0 && !(written.upperLimit() && side == 0)) {
            (side > 0 ? large : small).add(value);
        }
    }

    private static Optional<String> stated(Field field) {
        return Lexicon.meaning(Roles.UNIT, Units.stated(field.withRole(Roles.VAF)))
                .filter(unit -> unit.matches("%|fraction"));
    }

    /** Returns a column's unit, which is open if the values speak against the heading or against each other, and empty if nothing tells. */
    String unit(Field field) {
        Optional<String> said = stated(field)
                .or(() -> stated.stream().filter(unused -> stated.size() == 1).findAny());
        boolean percent = said.map("%"::equals).orElse(signed > 0 || !large.isEmpty());
        if (percent && large.isEmpty() && !small.isEmpty()) {
            return ask(
                    small.get(0),
                    "could be a fraction, as could every other value without a % sign, but the column is marked as a percentage");
        }
        if (said.isEmpty() && !large.isEmpty() && large.size() + signed <= small.size()) {
            return ask(large.get(0), "is above 1, but most of the column looks like fractions");
        }
        if (percent) {
            Set<String> doubtful = small.stream().map(this::id).collect(Collectors.toCollection(TreeSet::new));
            large.stream().map(this::id).forEach(doubtful::remove);
            findings.warn(Warning.about(
                    List.copyOf(doubtful),
                    WarningCode.SMALL_PERCENTAGES,
                    "Every value is 1% or less, in a column of percentages. Check that they are not fractions."));
        }
        return percent ? "%" : said.orElse(small.isEmpty() ? "" : "fraction");
    }

    private String id(Value value) {
        return SpreadsheetText.unguard(table.cell(value.row, Roles.PATIENT).text());
    }

    private String ask(Value value, String cause) {
        findings.ask(table.fault(value.row, value.field, cause + REMEDY));
        return Field.OPEN;
    }
}

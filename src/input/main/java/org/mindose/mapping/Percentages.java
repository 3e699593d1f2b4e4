package org.mindose.mapping;

import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.VAF;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.roles.Results;
import org.mindose.roles.View;

/** Guesses whether some columns hold fractions or percentages, from their headings and their values. */
final class Percentages {
    /** So many values tell a column's unit. */
    private static final int ENOUGH = 5000;

    private final Findings findings;
    private final Set<String> stated = new TreeSet<>();
    private int large;
    private int small;
    private int signed;

    Percentages(Findings findings) {
        this.findings = findings;
    }

    /** Looks at a column's values of one kind. */
    void add(Results results, Column kind) {
        View view = results.view();
        stated(view.own()).ifPresent(stated::add);
        view.table().rows().stream()
                .filter(row -> !List.of(SKIP, Field.OPEN)
                        .contains(view.table().cell(row, PATIENT).text()))
                .flatMap(row -> results
                        .of(row)
                        .filter(result -> result.column().equals(Optional.of(kind))
                                && !result.cell().text().equals(Field.OPEN))
                        .flatMap(
                                result -> view.numbers().written(row, view.own().role(), result.cell()))
                        .stream())
                .limit(ENOUGH)
                .forEach(this::count);
    }

    /** A limit of "&lt;1" does not look like a fraction, of which it would say nothing. */
    private void count(NumberReader.Written written) {
        int side = written.value().compareTo(BigDecimal.ONE);
        if (written.suffix().equals("%")) {
            signed++;
        } else if (written.suffix().isEmpty() && written.value().signum() > 0 && !(written.upperLimit() && side == 0)) {
            large += side > 0 ? 1 : 0;
            small += side > 0 ? 0 : 1;
        }
    }

    private static Optional<String> stated(Field field) {
        return Lexicon.meaning(UNIT, Units.stated(field.withRole(VAF))).filter(unit -> unit.matches("%|fraction"));
    }

    /** Returns a column's unit, which is empty if nothing tells. A value that does not fit it is asked about when it is read. */
    String unit(Table table, Field field) {
        String unit = stated(field)
                .or(() -> stated.stream().filter(unused -> stated.size() == 1).findAny())
                .orElse(signed > 0 || large > small ? "%" : small == 0 ? "" : "fraction");
        if (unit.equals("%") && large == 0 && small > 0) {
            findings.ask(
                    Subject.unit(table, field),
                    table.name() + ": " + field.heading()
                            + " is marked as a percentage, but every value without a % sign could be a fraction. Say what it holds with --vaf-unit fraction or --vaf-unit percent.",
                    "fraction");
        }
        return unit;
    }
}

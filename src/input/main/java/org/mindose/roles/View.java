package org.mindose.roles;

import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DATES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE_UNIT;
import static org.mindose.roles.Roles.DURATION;
import static org.mindose.roles.Roles.EXCLUDE;
import static org.mindose.roles.Roles.IGNORE;
import static org.mindose.roles.Roles.LABELS;
import static org.mindose.roles.Roles.MEANINGS;
import static org.mindose.roles.Roles.OTHER;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.TEST;
import static org.mindose.roles.Roles.TIME_UNIT;
import static org.mindose.roles.Roles.UNIT;
import static org.mindose.roles.Roles.VALUE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.DailyDose;

/** One column of doses or measurements, with the columns that say when its values hold and what they mean. Every layout comes to some of these.
 *
 * @param whole the table with all of its columns
 * @param table the same with those columns alone
 */
public record View(Table whole, Table table, Field own, Events events, NumberReader numbers, Findings findings) {
    public static View of(Table whole, Field own, Events events, NumberReader numbers, Findings findings) {
        List<Field> fields = new ArrayList<>(List.of(own));
        whole.fields().stream()
                .filter(field -> bearsOn(own, field))
                .sorted(Comparator.comparing((Field field) -> field.visit().isEmpty())
                        .thenComparing(field -> field.of().isEmpty()))
                .forEach(fields::add);
        if (fields.stream().noneMatch(View::isClock)) {
            clock(whole, own).ifPresent(fields::add);
        }
        Table table = whole.withFields(fields);
        return new View(whole, table, own, events, numbers.of(table), findings);
    }

    /** Columns of the whole row do not say when a visit was, and those that name no drug are about interferon. */
    private static boolean bearsOn(Field own, Field field) {
        boolean ofOtherDrug = DailyDose.DRUGS.contains(own.role());
        boolean ofVisit = field.visit().equalsIgnoreCase(own.visit())
                || (field.visit().isEmpty() && !isClock(field) && !field.is(DURATION));
        boolean ofSubject = field.of().isEmpty()
                ? !ofOtherDrug || isClock(field) || field.is(PATIENT, TIME_UNIT, EXCLUDE)
                : field.of().equals(ofOtherDrug ? own.role() : own.of());
        return ofVisit && ofSubject && !field.is(own.role(), IGNORE, "");
    }

    private static boolean isClock(Field field) {
        return field.is(DAY, DATE, SAMPLED, START);
    }

    /** A visit's label gives its time. Beside visits, a column of the whole row holds from the first of them, or from day 0. */
    private static Optional<Field> clock(Table whole, Field own) {
        List<Field> ofVisits = whole.fields().stream()
                .filter(field -> !field.visit().isEmpty())
                .toList();
        if (own.visit().isEmpty() && !ofVisits.isEmpty()) {
            String first = ofVisits.get(0).visit();
            return ofVisits.stream()
                    .filter(field -> field.is(DATE))
                    .findFirst()
                    .or(() -> labelled(DateReader.looksLikeDate(first) ? first : "day 0"));
        }
        return labelled(own.visit());
    }

    private static Optional<Field> labelled(String visit) {
        boolean dated = Spelling.visit(visit).isEmpty();
        return Optional.of(Field.of(Header.of(-1, visit), dated ? DATE : DAY)
                        .withUnit(dated ? DATES : LABELS)
                        .withWords(Map.of("", visit)))
                .filter(unused -> !dated || DateReader.looksLikeDate(visit));
    }

    /** Says whether this is a column of the whole row, in a table with columns for each visit. */
    public boolean isBesideVisits() {
        return own.visit().isEmpty()
                && whole.fields().stream().anyMatch(field -> !field.visit().isEmpty());
    }

    /** Returns what a row's cells under some roles stand for, and asks about none. */
    public List<String> peek(Row row, String... roles) {
        List<String> meanings = new ArrayList<>();
        for (Field field : table.all(roles)) {
            Cell cell = field.cell(row);
            if (!cell.isMissing()) {
                meanings.add(cell.text());
            }
        }
        return meanings;
    }

    /** Returns the meanings of a row's words under some roles. One that is open is asked about. */
    public List<String> words(Row row, String... roles) {
        List<String> meanings = new ArrayList<>();
        for (Field field : table.all(roles)) {
            Cell cell = field.written(row);
            String meaning = field.meaning(cell).orElse(cell.isMissing() ? "" : Field.OPEN);
            if (meaning.equals(Field.OPEN)) {
                ask(row, field);
            }
            if (!meaning.isEmpty()) {
                meanings.add(meaning);
            }
        }
        return meanings;
    }

    private void ask(Row row, Field field) {
        String choices = MEANINGS.containsKey(field.role())
                ? "It could mean " + String.join(", ", MEANINGS.get(field.role()))
                : "Write a unit such as µg, mg/week, %, fraction or weeks; MIU and µg/kg cannot be converted";
        findings.ask(
                table,
                row,
                field,
                "has no certain meaning as the '" + field.role() + "'. " + choices
                        + ". Correct it, or set the column aside with " + setAside(field));
    }

    /** Returns the option that sets a column aside. */
    public static String setAside(Field field) {
        return "--columns "
                + Findings.quote(IGNORE + "=" + field.header().name().replace("'", ""));
    }

    /** Says whether a column leaves out all of a row, or else its measurement, which is all that one without a value can lose. */
    public boolean omits(Row row, boolean measurement) {
        List<String> words = words(row, EXCLUDE);
        boolean omitted =
                words.contains("omit row") || (words.contains("omit") && (measurement || !events.isFilled(row)));
        if (omitted) {
            findings.assume(
                    table.name() + ": left out what " + table.heading(EXCLUDE)
                            + " marks. A dose beside a measurement that is left out still counts, unless the mark is for the whole row.");
        }
        return omitted;
    }

    /** Returns a number with the unit that a column gives it on this row; nothing if that is open. Any other cell stays as it is. */
    public Optional<Cell> inUnit(Row row, Cell cell, String role, Predicate<String> suitsShared) {
        if (!(table.has(role) || table.has(UNIT)) || !cell.isBare() || cell.isZero()) {
            return Optional.of(cell);
        }
        List<String> units = table.has(role)
                ? words(row, role)
                : Stream.of(table.cell(row, UNIT))
                        .filter(unit -> !unit.isMissing())
                        .map(Cell::text)
                        .filter(suitsShared)
                        .toList();
        if (!table.has(role) && units.stream().anyMatch(unit -> unit.equals(OTHER) || unit.equals(Field.OPEN))) {
            ask(row, table.column(UNIT));
            return Optional.empty();
        }
        return units.contains(Field.OPEN)
                ? Optional.empty()
                : Optional.of(units.isEmpty() ? cell : cell.between("", " " + units.get(0)));
    }

    /** Returns the unit in the brackets of a row's test, as in "Dose (mg)", or nothing. */
    public String unitOfTest(Row row) {
        return table.has(TEST) ? Header.of(0, table.written(row, TEST).text()).unit() : "";
    }

    /** Returns a row's dose with the unit that other columns give it; nothing if it is missing, or its unit is open. */
    public Optional<Cell> amount(Row row) {
        return Optional.of(own.cell(row))
                .filter(cell -> !cell.isMissing())
                .flatMap(cell -> inUnit(
                        row,
                        cell,
                        DOSE_UNIT,
                        unit -> !unit.matches("%|fraction")
                                && (own.is(VALUE) || !unit.equals(OTHER) || !events.isFilled(row))))
                .map(cell -> own.is(VALUE) && cell.isBare() ? cell.between("", " " + unitOfTest(row)) : cell);
    }
}

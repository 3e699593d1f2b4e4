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
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.DailyDose;

/**
 * One column of doses or measurements, with the columns that give the time, the unit and the meaning of its values.
 * Every layout is read as a set of such views.
 *
 * @param wholeTable the table with all of its columns
 * @param table the table with only the column of values and the columns that apply to it
 * @param valueField the column of values
 */
public record ColumnView(
        Table wholeTable, Table table, Field valueField, EventRecords events, NumberReader numbers, Findings findings) {
    /** Returns the view of a column. Columns of the same visit, product or gene take precedence over general ones. */
    public static ColumnView of(
            Table wholeTable, Field valueField, EventRecords events, NumberReader numbers, Findings findings) {
        List<Field> fields = new ArrayList<>(List.of(valueField));
        wholeTable.fields().stream()
                .filter(field -> appliesTo(valueField, field))
                .sorted(Comparator.comparing((Field field) -> field.visit().isEmpty())
                        .thenComparing(field -> field.productOrGene().isEmpty()))
                .forEach(fields::add);
        if (fields.stream().noneMatch(ColumnView::isTimeColumn)) {
            impliedTimeColumn(wholeTable, valueField).ifPresent(fields::add);
        }
        Table table = wholeTable.withFields(fields);
        return new ColumnView(wholeTable, table, valueField, events, numbers.forColumns(table), findings);
    }

    /**
     * Says whether a column applies to a column of values. A time or duration that belongs to no visit does not apply
     * to a visit's values. A column that names no drug is about interferon, so it applies to another drug only if it
     * gives the patient, the time or an exclusion.
     */
    private static boolean appliesTo(Field valueField, Field field) {
        boolean ofOtherDrug = DailyDose.DRUGS.contains(valueField.role());
        boolean ofVisit = field.visit().equalsIgnoreCase(valueField.visit())
                || (field.visit().isEmpty() && !isTimeColumn(field) && !field.hasRole(DURATION));
        boolean ofSubject = field.productOrGene().isEmpty()
                ? !ofOtherDrug || isTimeColumn(field) || field.hasRole(PATIENT, TIME_UNIT, EXCLUDE)
                : field.productOrGene().equals(ofOtherDrug ? valueField.role() : valueField.productOrGene());
        return ofVisit && ofSubject && !field.hasRole(valueField.role(), IGNORE, "");
    }

    private static boolean isTimeColumn(Field field) {
        return field.hasRole(DAY, DATE, SAMPLED, START);
    }

    /**
     * Returns the time for a column of values that has no time column. A visit's column takes the time of the visit's
     * label. A column that belongs to no visit takes the first visit's date, or else day 0.
     */
    private static Optional<Field> impliedTimeColumn(Table wholeTable, Field valueField) {
        List<Field> ofVisits = wholeTable.fields().stream()
                .filter(field -> !field.visit().isEmpty())
                .toList();
        if (valueField.visit().isEmpty() && !ofVisits.isEmpty()) {
            String first = ofVisits.get(0).visit();
            return ofVisits.stream()
                    .filter(field -> field.hasRole(DATE))
                    .findFirst()
                    .or(() -> timeColumnFromLabel(DateReader.looksLikeDate(first) ? first : "day 0"));
        }
        return timeColumnFromLabel(valueField.visit());
    }

    /** Returns a virtual time column whose every cell is a visit's label, or empty if the label gives no time. */
    private static Optional<Field> timeColumnFromLabel(String visit) {
        boolean isDate = TimeExpressions.visitDay(visit).isEmpty();
        if (isDate && !DateReader.looksLikeDate(visit)) {
            return Optional.empty();
        }
        return Optional.of(Field.of(Header.of(-1, visit), isDate ? DATE : DAY)
                .withUnit(isDate ? DATES : LABELS)
                .withWords(Map.of("", visit)));
    }

    /** Says whether the column of values belongs to no visit, in a table that has columns for each visit. */
    public boolean isBesideVisits() {
        return valueField.visit().isEmpty()
                && wholeTable.fields().stream().anyMatch(field -> !field.visit().isEmpty());
    }

    /** Returns the meanings of a row's filled cells under the given roles, without raising any question. */
    public List<String> meaningsWithoutAsking(Row row, String... roles) {
        List<String> meanings = new ArrayList<>();
        for (Field field : table.fieldsWithRole(roles)) {
            Cell cell = field.cell(row);
            if (!cell.isMissing()) {
                meanings.add(cell.text());
            }
        }
        return meanings;
    }

    /** Returns the meanings of a row's words under the given roles, and records a question for each unknown word. */
    public List<String> meanings(Row row, String... roles) {
        List<String> meanings = new ArrayList<>();
        for (Field field : table.fieldsWithRole(roles)) {
            Cell cell = field.rawCell(row);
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
                        + ". Correct it, or set the column aside with " + ignoreOption(field));
    }

    /** Returns the command-line option that makes mindose ignore a column. */
    public static String ignoreOption(Field field) {
        return "--columns "
                + Findings.quote(IGNORE + "=" + field.header().name().replace("'", ""));
    }

    /**
     * Says whether a column of exclusions leaves out a row's value. "omit row" leaves out everything. "omit" leaves out
     * only the measurement, or the whole row if it has no measurement.
     *
     * @param measurement whether the value in question is a measurement
     */
    public boolean excludes(Row row, boolean measurement) {
        List<String> words = meanings(row, EXCLUDE);
        boolean omitted = words.contains("omit row")
                || (words.contains("omit") && (measurement || !events.hasMeasurementCell(row)));
        if (omitted) {
            findings.note(
                    table.name() + ": left out what " + table.heading(EXCLUDE)
                            + " marks. A dose beside a measurement that is left out still counts, unless the mark is for the whole row.");
        }
        return omitted;
    }

    /**
     * Appends to a number the unit that a column of units gives on this row. Returns empty if that unit is an open
     * question. A 0, and any cell that is not a number without a unit, is returned unchanged.
     *
     * @param role the role of the column of units that is specific to this value
     * @param acceptsGeneralUnit says whether a unit in the general column of units can belong to this value
     */
    public Optional<Cell> withUnit(Row row, Cell cell, String role, Predicate<String> acceptsGeneralUnit) {
        if (!(table.has(role) || table.has(UNIT)) || !cell.isUnitlessNumber() || cell.isZero()) {
            return Optional.of(cell);
        }
        List<String> units;
        if (table.has(role)) {
            units = meanings(row, role);
        } else {
            Cell unit = table.cell(row, UNIT);
            units = !unit.isMissing() && acceptsGeneralUnit.test(unit.text()) ? List.of(unit.text()) : List.of();
            if (units.contains(OTHER) || units.contains(Field.OPEN)) {
                ask(row, table.column(UNIT));
                return Optional.empty();
            }
        }
        if (units.contains(Field.OPEN)) {
            return Optional.empty();
        }
        return Optional.of(units.isEmpty() ? cell : cell.withAffixes("", " " + units.get(0)));
    }

    /** Returns the unit in the brackets of a row's test, as in "Dose (mg)", or an empty text. */
    public String unitOfTest(Row row) {
        return table.has(TEST) ? Header.of(0, table.rawCell(row, TEST).text()).unit() : "";
    }

    /**
     * Returns a row's dose with the unit that other columns give it. Returns empty if the dose is missing, or if its
     * unit is an open question.
     */
    public Optional<Cell> amount(Row row) {
        Cell dose = valueField.cell(row);
        if (dose.isMissing()) {
            return Optional.empty();
        }
        // An unknown unit on a row that also has a measurement is taken to be the measurement's.
        Predicate<String> canBeDoseUnit = unit -> !unit.matches("%|fraction")
                && (valueField.hasRole(VALUE) || !unit.equals(OTHER) || !events.hasMeasurementCell(row));
        return withUnit(row, dose, DOSE_UNIT, canBeDoseUnit)
                .map(cell -> valueField.hasRole(VALUE) && cell.isUnitlessNumber()
                        ? cell.withAffixes("", " " + unitOfTest(row))
                        : cell);
    }
}

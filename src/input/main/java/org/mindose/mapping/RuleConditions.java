package org.mindose.mapping;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.Dose;
import org.mindose.roles.Roles;
import org.mindose.roles.TimeExpressions;

/** Evaluates the conditions of a rule of {@code words.txt} on one column. That file describes each condition. */
record RuleConditions(Table table, Field field, List<Column> measured) {
    /** Most conditions examine only this many of a column's distinct cells. */
    private static final int MAX_EXAMINED_CELLS = 2000;

    /** Says whether all conditions hold. A condition that starts with "where~" selects the rows for those after it. */
    boolean holds(List<String> conditions) {
        if (conditions.isEmpty()) {
            return true;
        }
        String first = conditions.get(0);
        List<String> rest = conditions.subList(1, conditions.size());
        if (!first.startsWith("where~")) {
            return holds(first) && holds(rest);
        }
        Table selected = where(rowFilter(first.substring("where~".length())));
        return selected.filledCells(field).findAny().isPresent()
                && new RuleConditions(selected, field, measured).holds(rest);
    }

    private Table where(Predicate<Row> filter) {
        return table.withRows(table.rows().stream().filter(filter).toList());
    }

    /** Returns the filter that the argument of a "where~" condition describes. */
    private Predicate<Row> rowFilter(String argument) {
        if (argument.equals("unstopped")) {
            return this::hasNoStop;
        }
        if (argument.equals("treatment")) {
            return row -> Lexicon.matches(
                    "names_treatment", table.rawCell(row, Roles.TEST).text());
        }
        List<Field> columns = fields(argument);
        return row -> hasNonZeroCell(row, columns);
    }

    private static boolean hasNonZeroCell(Row row, List<Field> columns) {
        return columns.stream()
                .map(column -> column.rawCell(row))
                .anyMatch(cell -> !cell.isMissing() && !cell.isZero());
    }

    /** Says whether a row's dose cell is not a stop, and differs from the row's cell in this column. */
    private boolean hasNoStop(Row row) {
        Cell dose = table.rawCell(row, Roles.DOSE);
        return !dose.isZero()
                && !dose.equals(field.rawCell(row))
                && (dose.isUnitlessNumber() || !Lexicon.matches("stopped", dose.text()));
    }

    private boolean holds(String condition) {
        String[] sides = condition.split("~", 2);
        String argument = sides[sides.length - 1];
        return switch (sides[0].matches("[!+-].*") ? sides[0].substring(0, 1) : sides[0]) {
            case "!" -> !holds(condition.substring(1));
            case "+" -> !fields(condition.substring(1)).isEmpty();
            case "-" -> fields(condition.substring(1)).isEmpty();
            case "several" -> true;
            case "written_by_mindose" -> table.isWrittenByMindose();
            case "heading" -> Lexicon.matches(argument, field.header().text());
            case "bracket" -> Lexicon.matches(argument, field.header().unit());
            case "any" -> cells().anyMatch(text -> Lexicon.matches(argument, text));
            case "all" -> cells().allMatch(text -> Lexicon.matches(argument, text));
            case "only" -> allCellsMatchAsWritten(argument);
            case "dates" -> cells().anyMatch(DateReader::couldBeDate);
            case "names" -> cells().anyMatch(text -> hasSpecificMeaning(argument, text));

            case "schedules" ->
                cells().allMatch(text ->
                                TimeExpressions.scheduleDays(text).isPresent() || Lexicon.matches("stopped", text))
                        && cells().anyMatch(RuleConditions::isScheduleOfInterferon);
            case "unscheduled" ->
                table.fieldsWithRole(Roles.DOSE).stream().anyMatch(doses -> UnitGuesser.lacksPeriod(table, doses));
            case "ids" -> new ColumnVariation(table, field).looksLikePatientIds();
            case "coded" -> new ColumnVariation(table, field).isCategorical();
            case "shared" -> new ColumnVariation(table, field).isShared();
            case "changes" -> new ColumnVariation(table, field).differsFromFirstRow();
            case "splits" -> new ColumnVariation(table, field).splitsMeasurements(fields("measured"));
            case "varies" -> new ColumnVariation(table, field).hasDifferentValuesPerPatient();
            case "repeats" -> new ColumnVariation(table, field).hasSeveralRowsPerPatient();
            case "restarts" ->
                new ColumnVariation(where(row -> table.cell(row, Roles.DAY).isZero()), field)
                        .hasDifferentValuesPerPatient();
            case "any_heading" -> anyHeadingMatches(table.fields(), argument);
            case "after" -> hasNeighbour(argument, -1);
            case "before" -> hasNeighbour(argument, 1);
            default ->
                sides.length == 2 ? anyHeadingMatches(fields(sides[0]), argument) : namedConditionHolds(condition);
        };
    }

    private boolean allCellsMatchAsWritten(String patternName) {
        return table.filledCells(field)
                .map(Cell::text)
                .distinct()
                .map(Header::unaccented)
                .allMatch(Lexicon.namedPattern(patternName).asMatchPredicate());
    }

    private static boolean hasSpecificMeaning(String section, String text) {
        return Lexicon.meaning(section, text)
                .filter(meaning -> !meaning.matches("any|other"))
                .isPresent();
    }

    private static boolean anyHeadingMatches(List<Field> columns, String patternName) {
        return columns.stream()
                .anyMatch(column -> Lexicon.matches(patternName, column.header().text()));
    }

    /** Says whether the column at an offset from this one has any of the given roles. */
    private boolean hasNeighbour(String roles, int offset) {
        return fields(roles).stream()
                .anyMatch(other -> other.header().column() == field.header().column() + offset);
    }

    /** Evaluates a condition of the section [condition], which holds if any of its alternatives does. */
    private boolean namedConditionHolds(String name) {
        return Lexicon.section("condition").stream()
                .filter(entry -> entry.meaning().equals(name))
                .anyMatch(entry -> holds(List.of(entry.pattern().split(" ", -1))));
    }

    /**
     * Says whether a text is a schedule of one injection every one to four weeks. A mere length of time, such as "2
     * weeks", does not count, since it may also be the time of a visit.
     */
    private static boolean isScheduleOfInterferon(String text) {
        return TimeExpressions.visitDay(text).isEmpty()
                && TimeExpressions.scheduleDays(text)
                        .filter(days -> days.doubleValue() >= Dose.WEEK && days.doubleValue() <= 4 * Dose.WEEK)
                        .isPresent();
    }

    private Stream<String> cells() {
        return table.filledCells(field).map(Cell::text).distinct().limit(MAX_EXAMINED_CELLS);
    }

    /**
     * Returns the columns with any of the roles in a list such as "dose|vaf". The list may also name "measured"
     * columns, those of a "visit", and "unknown" columns that hold numbers.
     */
    private List<Field> fields(String roles) {
        List<String> names = List.of(roles.split("\\|", -1));
        return table.fields().stream()
                .filter(other -> names.contains(other.role())
                        || (names.contains("unknown")
                                && other.hasRole("", MappingGuesser.UNREAD)
                                && table.filledCells(other).anyMatch(Cell::isUnitlessNumber))
                        || (names.contains("measured") && Roles.values(measured).contains(other.role()))
                        || (names.contains("visit") && !other.visit().isEmpty()))
                .toList();
    }

    /** Says whether the column's heading matches a rule's pattern, and the rule's conditions hold. */
    boolean satisfies(Lexicon.LexiconRule rule) {
        return rule.matches(Lexicon.Spellings.of(field.header().text())) && holds(rule.conditions());
    }
}

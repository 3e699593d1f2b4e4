package org.mindose.mapping;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.roles.Roles;
import org.mindose.roles.Spelling;

/** Tests the conditions of {@code words.txt} on a column. */
record Evidence(Table table, Field field, List<Column> measured) {
    /** So many of a column's different cells are looked at. */
    private static final int SEARCHED = 2000;

    /** Says whether all hold. One that starts with "where" narrows the rows for those after it. */
    boolean holds(List<String> conditions) {
        if (conditions.isEmpty()) {
            return true;
        }
        String first = conditions.get(0);
        List<String> rest = conditions.subList(1, conditions.size());
        if (!first.startsWith("where~")) {
            return holds(first) && holds(rest);
        }
        List<Field> others = fields(first.substring("where~".length()));
        Table part = table.withRows(table.rows().stream()
                .filter(row -> switch (first) {
                    case "where~unstopped" -> isUnstopped(row);
                    case "where~treatment" ->
                        Lexicon.is(
                                "names_treatment",
                                table.written(row, Roles.TEST).text());
                    default ->
                        others.stream()
                                .map(other -> other.written(row))
                                .anyMatch(cell -> !cell.isMissing() && !cell.isZero());
                })
                .toList());
        return part.filled(field).findAny().isPresent() && new Evidence(part, field, measured).holds(rest);
    }

    /** Says whether a row's dose is neither a stop, nor what this column says too. */
    private boolean isUnstopped(Row row) {
        Cell dose = table.written(row, Roles.DOSE);
        return !dose.isZero()
                && !dose.equals(field.written(row))
                && (dose.isBare() || !Lexicon.is("stopped", dose.text()));
    }

    private boolean holds(String condition) {
        String[] sides = condition.split("~", 2);
        String argument = sides[sides.length - 1];
        return switch (sides[0].matches("[!+-].*") ? sides[0].substring(0, 1) : sides[0]) {
            case "!" -> !holds(condition.substring(1));
            case "+" -> !fields(condition.substring(1)).isEmpty();
            case "-" -> fields(condition.substring(1)).isEmpty();
            case "several" -> true;
            case "own" -> table.isOwn();
            case "heading" -> Lexicon.is(argument, field.header().text());
            case "bracket" -> Lexicon.is(argument, field.header().unit());
            case "any" -> cells().anyMatch(text -> Lexicon.is(argument, text));
            case "all" -> cells().allMatch(text -> Lexicon.is(argument, text));
            case "dates" -> cells().anyMatch(DateReader::couldBeDate);
            case "names" ->
                cells().anyMatch(text -> Lexicon.meaning(argument, text)
                        .filter(meaning -> !meaning.matches("any|other"))
                        .isPresent());

            case "schedules" ->
                cells().allMatch(text -> Spelling.schedule(text).isPresent() || Lexicon.is("stopped", text))
                        && cells().anyMatch(Evidence::isScheduleOfInterferon);
            case "unscheduled" -> table.all(Roles.DOSE).stream().anyMatch(doses -> Units.lacksPeriod(table, doses));
            case "ids" -> new Spread(table, field).namesPatients();
            case "coded" -> new Spread(table, field).isCoded();
            case "shared" -> new Spread(table, field).isShared();
            case "changes" -> new Spread(table, field).changes();
            case "splits" -> new Spread(table, field).splitsMeasurements(fields("measured"));
            case "varies" -> new Spread(table, field).varies();
            case "repeats" -> new Spread(table, field).repeats();
            case "restarts" ->
                new Spread(
                                table.withRows(table.rows().stream()
                                        .filter(row ->
                                                table.cell(row, Roles.DAY).isZero())
                                        .toList()),
                                field)
                        .varies();
            case "any_heading" ->
                table.fields().stream()
                        .anyMatch(other -> Lexicon.is(argument, other.header().text()));
            case "after", "before" ->
                fields(argument).stream()
                        .anyMatch(other ->
                                field.header().column() - other.header().column()
                                        == (sides[0].equals("after") ? 1 : -1));

            default ->
                sides.length == 2
                        ? fields(sides[0]).stream()
                                .anyMatch(other ->
                                        Lexicon.is(argument, other.header().text()))
                        : Lexicon.section("condition").stream()
                                .filter(entry -> entry.meaning().equals(condition))
                                .anyMatch(entry -> holds(List.of(entry.pattern().split(" ", -1))));
        };
    }

    /** A bare length of time, such as "2 weeks", may also be that of a visit. */
    private static boolean isScheduleOfInterferon(String text) {
        return Spelling.visit(text).isEmpty()
                && Spelling.schedule(text)
                        .filter(days -> days.doubleValue() >= 7 && days.doubleValue() <= 28)
                        .isPresent();
    }

    private Stream<String> cells() {
        return table.filled(field).map(Cell::text).distinct().limit(SEARCHED);
    }

    /** Returns the columns with any of some roles, or those that hold measurements or belong to a visit. */
    private List<Field> fields(String roles) {
        List<String> names = List.of(roles.split("\\|", -1));
        return table.fields().stream()
                .filter(other -> names.contains(other.role())
                        || (names.contains("unknown")
                                && other.is("", Guess.PASSED)
                                && table.filled(other).anyMatch(Cell::isBare))
                        || (names.contains("measured") && Roles.values(measured).contains(other.role()))
                        || (names.contains("visit") && !other.visit().isEmpty()))
                .toList();
    }
}

package org.mindose.mapping;

import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.IGNORE;

import java.util.List;
import java.util.Optional;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/** Tells the user of a column that their tables lack. If an unread one could be it, that is a question. */
public final class MissingColumn {
    private MissingColumn() {}

    /** Takes the column's role, and how a message names it. */
    public static Refusal refusal(List<Table> tables, String role, String described, Findings findings) {
        List<String> others = tables.stream()
                .flatMap(table -> table.all("", IGNORE, Field.OPEN).stream())
                .map(Field::heading)
                .toList();
        String message = tables.get(0).name() + " has no " + described + " column."
                + (others.isEmpty() ? "" : " Its unknown headings are " + Names.some(others) + ".")
                + " Add the column, or name it in a mapping or with --columns '" + role + "=HEADING'."
                + (role.equals(DOSE) ? " Doses kept in a second file go in with --doses." : "");
        for (Table table : tables) {
            Optional<Field> candidate = candidate(table, role);
            if (candidate.isPresent()) {
                ask(table, candidate.get(), message, findings);
                findings.stopIfFaulty();
            }
        }
        return new Refusal(message);
    }

    /** Returns the unread column that is likeliest to give what a table lacks, with the role that it would have. */
    private static Optional<Field> candidate(Table table, String lacking) {
        return Lexicon.section("missing " + lacking).stream()
                .flatMap(rule -> table.all("").stream()
                        .filter(field ->
                                rule.matches(Lexicon.Text.of(field.header().text()))
                                        && table.filled(field).findAny().isPresent()
                                        && new Evidence(table, field, List.of()).holds(rule.conditions()))
                        .map(field -> field.withRole(rule.meaning())))
                .findFirst();
    }

    /** A heading that is not understood may well state a unit, which is therefore asked for too. */
    private static void ask(Table table, Field field, String message, Findings findings) {
        String column = field.heading() + " in " + table.name();
        findings.ask(Subject.role(table, field), message + " What does " + column + " hold?", field.role());
        if (field.is(DAY) && Units.stated(field).isEmpty()) {
            boolean small = table.filled(field).noneMatch(cell -> cell.text().matches("\\d{3}.*"));
            findings.ask(
                    Subject.unit(table, field),
                    "Does " + column + " count days, weeks, months or years?",
                    small ? "months" : "days");
        } else if (field.is(DOSE) && Units.lacksPeriod(table, field)) {
            findings.ask(
                    Subject.unit(table, field),
                    "What is the unit of " + column + "? 'µg' alone is per week, unless a row gives a frequency.",
                    "µg");
        }
    }
}

package org.mindose.mapping;

import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.IGNORE;

import java.util.List;
import java.util.Optional;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Lexicon;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/**
 * Reports a required column that the tables lack. If an unread column could be that one, the user is asked about it.
 */
public final class MissingColumn {
    private MissingColumn() {}

    /**
     * Returns the refusal for a missing column. If an unread column is a candidate, throws a refusal with that question
     * instead.
     *
     * @param described how the message names the column
     */
    public static BadInputException refusal(List<Table> tables, String role, String described, Findings findings) {
        List<String> others = tables.stream()
                .flatMap(table -> table.fieldsWithRole("", IGNORE, Field.OPEN).stream())
                .map(Field::heading)
                .toList();
        String message = tables.get(0).name() + " has no " + described + " column."
                + (others.isEmpty() ? "" : " Its unknown headings are " + Names.abbreviatedList(others) + ".")
                + " Add the column, or name it in a mapping or with --columns '" + role + "=HEADING'."
                + (role.equals(DOSE) ? " Doses kept in a second file go in with --doses." : "");
        for (Table table : tables) {
            Optional<Field> candidate = candidate(table, role);
            if (candidate.isPresent()) {
                ask(table, candidate.get(), message, findings);
                findings.refuseIfInvalid();
            }
        }
        return new BadInputException(message);
    }

    /** Returns the unread column that is likeliest to be the missing one, with the role that it would have. */
    private static Optional<Field> candidate(Table table, String lacking) {
        for (Lexicon.LexiconRule rule : Lexicon.section("missing " + lacking)) {
            for (Field field : table.fieldsWithRole("")) {
                if (table.filledCells(field).findAny().isPresent()
                        && new RuleConditions(table, field, List.of()).satisfies(rule)) {
                    return Optional.of(field.withRole(rule.meaning()));
                }
            }
        }
        return Optional.empty();
    }

    /** Asks for the candidate's role, and also for its unit, since a heading that is not understood may state one. */
    private static void ask(Table table, Field field, String message, Findings findings) {
        String column = field.heading() + " in " + table.name();
        findings.ask(QuestionSubject.role(table, field), message + " What does " + column + " hold?", field.role());
        if (field.hasRole(DAY) && UnitGuesser.statedUnit(field).isEmpty()) {
            boolean small =
                    table.filledCells(field).noneMatch(cell -> cell.text().matches("\\d{3}.*"));
            findings.ask(
                    QuestionSubject.unit(table, field),
                    "Does " + column + " count days, weeks, months or years?",
                    small ? "months" : "days");
        } else if (field.hasRole(DOSE) && UnitGuesser.lacksPeriod(table, field)) {
            findings.ask(
                    QuestionSubject.unit(table, field),
                    "What is the unit of " + column + "? 'µg' alone is per week, unless a row gives a frequency.",
                    "µg");
        }
    }
}

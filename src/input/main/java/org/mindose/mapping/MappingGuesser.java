package org.mindose.mapping;

import static org.mindose.roles.Roles.AFTER;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.RESTART;
import static org.mindose.roles.Roles.TIMES;
import static org.mindose.roles.Roles.VALUE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.InputLimits;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.cells.UserFile;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/**
 * Builds the mapping of the input files from what the user has given, and guesses the rest. What it cannot guess is
 * recorded as an open question.
 */
public final class MappingGuesser {
    /** The temporary role of a column that is not read, and that no later rule may match. */
    static final String UNREAD = "passed";

    private final List<Column> measured;
    private final ReadingOptions readingOptions;
    private final Findings findings;
    private final HeadingRules headings;
    private final UserChoices given;
    /** The role that every table must have: the patient in a cohort or a design, and the dose in a file of plans. */
    private final String requiredRole;

    private final List<Table> tables = new ArrayList<>();
    private DateReader.DateOrder order;

    /**
     * Creates a guesser for one reading of the input.
     *
     * @param extraRoles the roles that this kind of table may have beyond a cohort's; if there are any, the table need
     *     not have a patient column
     * @param answers the answers to the questions of earlier readings
     */
    public MappingGuesser(
            List<Column> measured,
            List<String> extraRoles,
            ReadingOptions readingOptions,
            Map<QuestionSubject, String> answers,
            Findings findings) {
        readingOptions.requireKnownUnits();
        this.measured = measured;
        this.readingOptions = readingOptions;
        this.findings = findings;
        headings = new HeadingRules(
                Stream.concat(Roles.all(measured).stream(), extraRoles.stream()).toList(), measured, findings);
        given = new UserChoices(readingOptions, answers, measured, findings);
        requiredRole = extraRoles.isEmpty() ? PATIENT : DOSE;
        order = given.setting("date_order", readingOptions.dateOrder(), Mapping::dateOrder);
    }

    /** Returns the mapping as far as it has been built. */
    public Mapping mapping() {
        return new Mapping(
                List.copyOf(tables),
                order,
                given.setting("decimal", readingOptions.decimal(), Mapping::decimal),
                given.setting("other_drugs", Mapping.OtherDrugs.AUTO, Mapping::otherDrugs));
    }

    /** Returns the role for which a text is a usual heading, if any. */
    public Optional<String> usualRole(String heading) {
        return headings.usual(Header.of(0, heading));
    }

    /**
     * Finds the tables in the files, and returns their mapping.
     *
     * @param isCovariate says whether a column is a covariate; the only role that is guessed for one is the patient's
     *     gene
     */
    public Mapping guessMapping(List<UserFile> files, Predicate<Field> isCovariate) {
        TableReader reader = new TableReader(this::provisionalRole, requiredRole, findings);
        for (UserFile file : files) {
            reader.find(file).forEach(table -> tables.add(given.apply(table)));
        }
        given.requireUsed(tables);
        if (given.mapping().isEmpty()) {
            new RoleGuesser(headings, given, measured, isCovariate, findings)
                    .apply(tables, requiredRole.equals(PATIENT));
        }
        tables.replaceAll(table -> TableLayout.SKIP.isOf(table) ? table : withUnitsAndWords(fillDown(table)));
        mergeIdSpellings();
        order = DateReader.order(mapping().tablesToRead(), TIMES.toArray(String[]::new), order, findings);
        if (given.mapping().isEmpty()) {
            UnreadColumns.report(tables, requiredRole.equals(PATIENT), findings);
        }
        return mapping();
    }

    /** Returns the role by which a heading helps to find the header, or an empty text if the heading is unknown. */
    private String provisionalRole(Header header) {
        Optional<String> chosen = given.role(header);
        if (chosen.isPresent()) {
            return chosen.get();
        }
        String suggested = headings.suggested(header);
        if (!suggested.isEmpty()) {
            return suggested;
        }
        boolean namesVisit = new VisitColumns(headings, Set.of())
                .withVisitAndRole(Field.of(header, ""), VALUE)
                .isPresent();
        return namesVisit ? "visit" : "";
    }

    /**
     * Fills the empty cells of each column that has {@code fill: true} from the cell above. The patient column is
     * filled first, and the others only within a patient's rows.
     */
    static Table fillDown(Table given) {
        Table table = given;
        for (Field field : given.fields().stream()
                .filter(Field::fillsDown)
                .sorted(Comparator.comparing(column -> !column.hasRole(PATIENT)))
                .toList()) {
            if ((long) table.rows().size() * field.header().column() > InputLimits.CELLS) {
                throw InputLimits.exceeded(table.name(), "the number of cells", InputLimits.CELLS);
            }
            List<Row> rows = new ArrayList<>();
            for (Row row : table.rows()) {
                Row above = rows.isEmpty() ? row : rows.get(rows.size() - 1);
                boolean copiesAbove = field.rawCell(row).text().isEmpty()
                        && (field.hasRole(PATIENT) || table.cell(row, PATIENT).equals(table.cell(above, PATIENT)));
                rows.add(copiesAbove ? row.with(field.header().column(), field.rawCell(above)) : row);
            }
            table = table.withRows(rows);
        }
        return table;
    }

    /** Adds the units and the meanings of words to a table whose columns have their roles. */
    private Table withUnitsAndWords(Table withRoles) {
        UnitGuesser units = new UnitGuesser(
                requiredRole.equals(PATIENT) ? readingOptions : hintsForPlans(withRoles), measured, findings);
        Table table = units.withHeadingUnits(given.withAnswers(withRoles));
        List<Field> fields = table.fields().stream()
                .map(field ->
                        new WordMeanings(table, field, measured, findings).withMeanings(given.isComplete(table, field)))
                .toList();
        return units.withFractionUnits(
                given.withAnswers(table.withFields(fields)), mapping().decimal());
    }

    /**
     * Returns the options for a table of plans. It has the units of the cohort's table, unless mindose's plan search
     * wrote it or a heading states a unit.
     */
    private ReadingOptions hintsForPlans(Table plans) {
        Predicate<Field> statesUnit = field -> !field.header().text().equalsIgnoreCase(DAY)
                && !UnitGuesser.statedUnit(field).isEmpty();
        boolean writtenBySearch = plans.has(RESTART);
        return readingOptions.withUnits(
                writtenBySearch || plans.fieldsWithRole(DOSE).stream().anyMatch(statesUnit)
                        ? ""
                        : readingOptions.doseUnit(),
                writtenBySearch || plans.fieldsWithRole(DAY, AFTER).stream().anyMatch(statesUnit)
                        ? ""
                        : readingOptions.timeUnit());
    }

    /** Maps the different spellings of a patient's id in several tables to one of them. */
    private void mergeIdSpellings() {
        Map<String, String> aliases = PatientIds.aliases(mapping().tablesToRead(), measured);
        if (!aliases.isEmpty()) {
            tables.replaceAll(table -> withAliases(table, aliases));
        }
    }

    private Table withAliases(Table table, Map<String, String> aliases) {
        Field ids = table.column(PATIENT);
        if (!table.has(PATIENT) || given.isComplete(table, ids)) {
            return table;
        }
        Map<String, String> words = new HashMap<>(ids.words());
        table.filledCells(ids)
                .map(Cell::text)
                .filter(aliases::containsKey)
                .forEach(text -> words.put(text, aliases.get(text)));
        return table.with(ids.withWords(words));
    }
}

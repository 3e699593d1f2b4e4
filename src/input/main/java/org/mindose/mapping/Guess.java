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
import org.mindose.cells.Limits;
import org.mindose.cells.Row;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.cells.UserFile;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/** Makes the mapping of some files: what the user has given, and a guess for the rest. What it cannot guess is left open, and is a fault. */
public final class Guess {
    /** The role of a column that no further rule may take, and that is not read. */
    static final String PASSED = "passed";

    private final List<Column> measured;
    private final Hints hints;
    private final Findings findings;
    private final Headings headings;
    private final Given given;
    private final String anchor;
    private final List<Table> tables = new ArrayList<>();
    private DateReader.Order order;

    /** Takes the roles that such a table may have beyond a cohort's; with any, it need not name a patient. */
    public Guess(
            List<Column> measured, List<String> further, Hints hints, Map<Subject, String> answers, Findings findings) {
        hints.requireKnownUnits();
        this.measured = measured;
        this.hints = hints;
        this.findings = findings;
        headings = new Headings(
                Stream.concat(Roles.all(measured).stream(), further.stream()).toList(), measured, findings);
        given = new Given(hints, answers, measured, findings);
        anchor = further.isEmpty() ? PATIENT : DOSE;
        order = given.setting("date_order", hints.dateOrder(), Mapping::dateOrder);
    }

    /** Returns the mapping, as far as it has got. */
    public Mapping mapping() {
        return new Mapping(
                List.copyOf(tables),
                order,
                given.setting("decimal", hints.decimal(), Mapping::decimal),
                given.setting("other_drugs", Mapping.OtherDrugs.AUTO, Mapping::otherDrugs));
    }

    /** Returns the role whose usual heading a text is, if any. */
    public Optional<String> usualRole(String heading) {
        return headings.usual(Header.of(0, heading));
    }

    /** Takes which columns are covariates; they can only also name the patient's gene. */
    public Mapping of(List<UserFile> files, Predicate<Field> isCovariate) {
        Visits any = new Visits(headings, Set.of());
        TableReader reader = new TableReader(
                header -> given.role(header)
                        .orElseGet(() -> headings.suggested(header).isEmpty()
                                ? any.of(Field.of(header, ""), VALUE)
                                        .map(field -> "visit")
                                        .orElse("")
                                : headings.suggested(header)),
                anchor,
                findings);
        files.stream().flatMap(file -> reader.find(file).stream()).forEach(table -> tables.add(given.apply(table)));
        given.requireUsed(tables);
        if (given.mapping().isEmpty()) {
            new RoleGuess(headings, given, measured, isCovariate, findings).apply(tables, anchor.equals(PATIENT));
        }
        tables.replaceAll(table -> Layout.SKIP.isOf(table) ? table : completed(filled(table)));
        joinIds();
        order = DateReader.order(mapping().read(), TIMES.toArray(String[]::new), order, findings);
        if (given.mapping().isEmpty()) {
            findings.warn(Unread.warning(tables, anchor.equals(PATIENT)));
        }
        return mapping();
    }

    /** Repeats the cell above in the empty cells of the columns that fill. Only the patient's own carries on past their rows. */
    static Table filled(Table given) {
        Table table = given;
        for (Field field : given.fields().stream()
                .filter(Field::fills)
                .sorted(Comparator.comparing(one -> !one.is(PATIENT)))
                .toList()) {
            if ((long) table.rows().size() * field.header().column() > Limits.CELLS) {
                throw Limits.past(table.name(), "the number of cells", Limits.CELLS);
            }
            List<Row> rows = new ArrayList<>();
            for (Row row : table.rows()) {
                Row above = rows.isEmpty() ? row : rows.get(rows.size() - 1);
                boolean carries = field.written(row).text().isEmpty()
                        && (field.is(PATIENT) || table.cell(row, PATIENT).equals(table.cell(above, PATIENT)));
                rows.add(carries ? row.with(field.header().column(), field.written(above)) : row);
            }
            table = table.withRows(rows);
        }
        return table;
    }

    /** Adds the units and the words. */
    private Table completed(Table bare) {
        Units units = new Units(anchor.equals(PATIENT) ? hints : ofPlans(bare), measured, findings);
        Table table = units.ofHeadings(given.answered(bare));
        List<Field> fields = table.fields().stream()
                .map(field -> new Meanings(table, field, measured, findings).listed(given.isComplete(table, field)))
                .toList();
        return units.ofFractions(
                given.answered(table.withFields(fields)), mapping().decimal());
    }

    /** Plans are written as the cohort's table is, unless a search wrote them or a heading states its own unit. */
    private Hints ofPlans(Table plans) {
        Predicate<Field> statesUnit = field -> !field.header().text().equalsIgnoreCase(DAY)
                && !Units.stated(field).isEmpty();
        boolean ours = plans.has(RESTART);
        return hints.withUnits(
                ours || plans.all(DOSE).stream().anyMatch(statesUnit) ? "" : hints.doseUnit(),
                ours || plans.all(DAY, AFTER).stream().anyMatch(statesUnit) ? "" : hints.timeUnit());
    }

    private void joinIds() {
        Map<String, String> aliases = PatientIds.aliases(mapping().read(), measured);
        tables.replaceAll(table -> table.field(PATIENT)
                .filter(id -> !aliases.isEmpty() && !given.isComplete(table, id))
                .map(id -> {
                    Map<String, String> words = new HashMap<>(id.words());
                    table.filled(id)
                            .map(Cell::text)
                            .filter(aliases::containsKey)
                            .forEach(text -> words.put(text, aliases.get(text)));
                    return table.with(id.withWords(words));
                })
                .orElse(table));
    }
}

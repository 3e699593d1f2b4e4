package org.mindose.mapping;

import static org.mindose.roles.Roles.BLQ;
import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DOSE_UNIT;
import static org.mindose.roles.Roles.DURATION;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.EVID;
import static org.mindose.roles.Roles.FREQUENCY;
import static org.mindose.roles.Roles.GENES;
import static org.mindose.roles.Roles.IGNORE;
import static org.mindose.roles.Roles.INTERVAL;
import static org.mindose.roles.Roles.LLOQ;
import static org.mindose.roles.Roles.MDV;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.SKIP;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.TEST;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VALUE;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Subject;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;

/** Guesses the layouts of some tables and the roles of their columns, where the user has given no mapping. */
record RoleGuess(
        Headings headings, Given given, List<Column> measured, Predicate<Field> isCovariate, Findings findings) {
    /** Changes the tables in place. Takes whether they need a patient. */
    void apply(List<Table> tables, boolean ofPatients) {
        tables.replaceAll(table -> usual(table, ofPatients));
        tables.replaceAll(
                table -> ofPatients ? headings.apply(table, "id by values", Set.of(), isCovariate.negate()) : table);
        // What one table gives in the usual way is not looked for in the others, which may only sum it up.
        Set<String> found = Stream.concat(Roles.values(measured).stream(), Stream.of(DOSE))
                .filter(role -> !role.equals(VALUE)
                        && tables.stream()
                                .anyMatch(table -> table.has(role)
                                        && table.has(PATIENT)
                                        && !table.all(DAY, DATE).isEmpty()))
                .collect(Collectors.toSet());
        Set<String> ids = tables.stream()
                .filter(table -> table.fields().size() > 2)
                .flatMap(table -> table.field(PATIENT).stream().flatMap(table::filled))
                .distinct()
                .map(cell -> Header.likeness(cell.text()))
                .collect(Collectors.toSet());
        tables.replaceAll(table -> likely(table.has(PATIENT) ? table : withIds(table, ids), found, tables.size()));
        boolean anyNamed = tables.stream().anyMatch(table -> table.has(PATIENT));
        tables.replaceAll(table -> {
            boolean ofWorkbook = table.format().delimiter() == 0;
            return ofPatients && anyNamed && ofWorkbook && !table.has(PATIENT)
                    ? table.withLayout(Layout.SKIP.label())
                    : ofPatients && !table.has(PATIENT) ? table : doubtful(table);
        });
        tables.replaceAll(table -> table.withFields(
                table.fields().stream().map(field -> settled(table, field)).toList()));
    }

    /** A column that the user chose wins over a usual heading, and over one that gives the time in another form. */
    private Table usual(Table bare, boolean ofPatients) {
        Set<String> taken = bare.fields().stream()
                .map(Field::role)
                .filter(role -> !role.isEmpty())
                .collect(Collectors.toSet());
        if (taken.contains(DAY) || taken.contains(DATE)) {
            taken.addAll(List.of(DAY, DATE));
        }
        Table table = headings.usual(bare, taken);
        return ofPatients && table.has(PATIENT) && PatientIds.areWrittenOnce(table)
                ? Guess.filled(table.with(table.field(PATIENT).orElseThrow().filling(true)))
                : table;
    }

    /** The first column names the patients if it holds the ids of another table, unless those are small numbers, as days can be. */
    private Table withIds(Table table, Set<String> ids) {
        Field first = table.fields().get(0);
        List<String> texts =
                table.filled(first).map(cell -> Header.likeness(cell.text())).toList();
        return first.is("") && ids.containsAll(texts) && texts.stream().anyMatch(text -> !text.matches("\\d{1,3}"))
                ? table.with(first.withRole(PATIENT))
                : ofSheets(table, ids);
    }

    /** Sheets are patients if they have data, and their tabs are ids: those of the other tables, where these hold data too. */
    private Table ofSheets(Table table, Set<String> ids) {
        boolean hasData = table.fields().stream()
                        .filter(field -> !headings.suggested(field.header()).isEmpty())
                        .count()
                > 1;
        for (Field tab : table.fields().stream()
                .filter(field -> hasData && field.header().text().equals(TableReader.SHEET))
                .toList()) {
            Set<String> tabs = table.filled(tab).map(Cell::text).collect(Collectors.toSet());
            Map<String, String> skipped = tabs.stream()
                    .filter(text ->
                            Lexicon.is("no_id", text) || !(ids.isEmpty() || ids.contains(Header.likeness(text))))
                    .collect(Collectors.toMap(text -> text, text -> SKIP));
            if (skipped.size() < tabs.size()) {
                return table.with(tab.withRole(PATIENT).withWords(skipped));
            }
        }
        return table;
    }

    private Table likely(Table given, Set<String> found, int tables) {
        Set<String> wanted = new HashSet<>(Roles.values(measured));
        wanted.add(DOSE);
        wanted.removeAll(found);
        Table wide = new Visits(headings, wanted)
                .find(
                        given,
                        bare(given, tables),
                        field -> this.given.choice(given, field).isEmpty() && !isCovariate.test(field));
        Table table = withLayout(wide);
        Set<String> elsewhere = found.stream().filter(role -> !given.has(role)).collect(Collectors.toSet());
        Table named = headings.apply(table, Headings.LIKELY, elsewhere, isCovariate.negate());
        Table valued = headings.apply(named, "heading by values", elsewhere, isCovariate.negate());
        if (valued.fields().equals(named.fields())) {
            return withLayout(named);
        }
        // Many rules hold only beside a dose or a measurement, so they start again from what the values have shown.
        for (Field field : valued.fields()) {
            table = named.fields().contains(field) ? table : table.with(field);
        }
        return withLayout(headings.apply(table, Headings.LIKELY, elsewhere, isCovariate.negate()));
    }

    private static Table withLayout(Table table) {
        return table.withLayout(table.fields().stream()
                .filter(field -> !field.is("", Guess.PASSED, IGNORE))
                .flatMap(field ->
                        Lexicon.meaning(
                                "layout",
                                field.is(EVID, MDV, DVID)
                                        ? field.role()
                                        : field.header().text())
                                .stream())
                .findFirst()
                .orElse(Layout.ROWS.label()));
    }

    /** Returns what a column holds that is headed by a visit alone: what its rows say, or else the table's name. */
    private String bare(Table table, int tables) {
        String name = Header.key(table.name().replaceFirst(".*, sheet ", ""));
        if (table.fields().stream()
                .anyMatch(field -> headings.suggested(field.header()).equals(TEST))) {
            return VALUE;
        }
        if (Lexicon.is("sheet_of_doses", name) && !table.has(DOSE)) {
            return DOSE;
        }
        return tables == 1 || table.has(DOSE) || Lexicon.is("sheet_of_vafs", name) ? VAF : "";
    }

    private Table doubtful(Table table) {
        for (Field field : table.all(Field.OPEN)) {
            String role = headings.usual(field.header()).orElse("");
            findings.ask(
                    Subject.role(table, field),
                    table.name() + ": both " + table.heading(role) + " and " + field.heading() + " could be the '"
                            + role + "' column. Remove or rename one; in a cohort table, --columns "
                            + Findings.quote(role + "=" + table.heading(role).replace("'", "")) + " also settles it.",
                    IGNORE);
        }
        Table named = table.isOwn() && table.all("").stream().allMatch(isCovariate)
                ? table
                : headings.apply(table, "driver heading", Set.of(), field -> true);
        return headings.apply(named, Headings.DOUBTFUL, Set.of(), isCovariate.negate());
    }

    /** Gives a column the product or gene of its heading, if a dose or a measurement is about that. Beside another gene's, a plain VAF is JAK2's. */
    private Field settled(Table table, Field field) {
        if (field.is("", Guess.PASSED)) {
            return field.withRole(isCovariate.test(field) ? IGNORE : "");
        }
        String subject = Headings.subject(field.header());
        if (subject.isEmpty()
                && field.is(VAF)
                && table.all(VAF).stream().anyMatch(other -> GENES.indexOf(Headings.subject(other.header())) > 0)) {
            return field.about(GENES.get(0));
        }
        String role = GENES.contains(subject) ? VAF : DOSE;
        boolean fits = field.is(role)
                || (field.is(START, END, SAMPLED, DURATION, INTERVAL, FREQUENCY, DOSE_UNIT, BLQ, LLOQ)
                        && table.all(role).stream()
                                .anyMatch(value ->
                                        Headings.subject(value.header()).equals(subject)));
        return fits ? field.about(subject) : field;
    }
}

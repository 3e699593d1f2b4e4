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
import java.util.Optional;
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
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;

/**
 * Guesses the layouts of the tables and the roles of their columns, when the user has given no mapping. It applies the
 * usual headings first, then the likely ones, and finally asks about ambiguous columns.
 */
record RoleGuesser(
        HeadingRules headings,
        UserChoices given,
        List<Column> measured,
        Predicate<Field> isCovariate,
        Findings findings) {
    /**
     * Replaces each table in the list by one with its layout and roles.
     *
     * @param ofPatients whether the tables need a patient column
     */
    void apply(List<Table> tables, boolean ofPatients) {
        tables.replaceAll(table -> applyUsualHeadings(table, ofPatients));
        if (ofPatients) {
            tables.replaceAll(table -> headings.apply(table, "id by values", Set.of(), isCovariate.negate()));
        }
        // A quantity that one table has under a usual heading is not sought in the others, which may be summaries.
        Set<String> found = Stream.concat(Roles.values(measured).stream(), Stream.of(DOSE))
                .filter(role -> !role.equals(VALUE) && anyHasByPatientAndTime(tables, role))
                .collect(Collectors.toSet());
        Set<String> ids = normalisedIds(tables);
        tables.replaceAll(table ->
                applyLikelyHeadings(table.has(PATIENT) ? table : withPatientColumn(table, ids), found, tables.size()));
        boolean anyHasPatients = tables.stream().anyMatch(table -> table.has(PATIENT));
        tables.replaceAll(table -> {
            if (!ofPatients || table.has(PATIENT)) {
                return askAboutAmbiguousColumns(table);
            }
            // A sheet without patients is skipped if another table has them. Any other such table is refused later.
            boolean isSheet = table.format().delimiter() == 0;
            return anyHasPatients && isSheet ? table.withLayout(TableLayout.SKIP.label()) : table;
        });
        tables.replaceAll(table -> table.withFields(
                table.fields().stream().map(field -> finished(table, field)).toList()));
    }

    private static boolean anyHasByPatientAndTime(List<Table> tables, String role) {
        return tables.stream()
                .anyMatch(table -> table.has(role)
                        && table.has(PATIENT)
                        && !table.fieldsWithRole(DAY, DATE).isEmpty());
    }

    /** Returns the patient ids of the tables with more than two columns, normalised by {@link Header#normalisedId}. */
    private static Set<String> normalisedIds(List<Table> tables) {
        Set<String> ids = new HashSet<>();
        for (Table table : tables) {
            if (table.fields().size() > 2) {
                table.filledCells(table.column(PATIENT))
                        .distinct()
                        .forEach(cell -> ids.add(Header.normalisedId(cell.text())));
            }
        }
        return ids;
    }

    /**
     * Applies the usual headings. A column that the user chose takes precedence over a usual heading, and a chosen day
     * or date takes precedence over both.
     */
    private Table applyUsualHeadings(Table unassigned, boolean ofPatients) {
        Set<String> taken = unassigned.fields().stream()
                .map(Field::role)
                .filter(role -> !role.isEmpty())
                .collect(Collectors.toSet());
        if (taken.contains(DAY) || taken.contains(DATE)) {
            taken.addAll(List.of(DAY, DATE));
        }
        Table table = headings.usual(unassigned, taken);
        return ofPatients && table.has(PATIENT) && PatientIds.areWrittenOnce(table)
                ? MappingGuesser.fillDown(
                        table.with(table.field(PATIENT).orElseThrow().withFill(true)))
                : table;
    }

    /**
     * Finds the patient column of a table that has none. It is the first column if that holds only ids of other tables,
     * unless they are all small numbers, which could be days. Otherwise the sheets may be the patients.
     */
    private Table withPatientColumn(Table table, Set<String> ids) {
        Field first = table.fields().get(0);
        List<String> texts = table.filledCells(first)
                .map(cell -> Header.normalisedId(cell.text()))
                .toList();
        return first.hasRole("") && ids.containsAll(texts) && texts.stream().anyMatch(text -> !text.matches("\\d{1,3}"))
                ? table.with(first.withRole(PATIENT))
                : withSheetsAsPatients(table, ids);
    }

    /**
     * Takes each sheet as a patient, if the table has several known headings. A sheet is skipped if its name is one
     * such as "Summary", or if the other tables have ids and its name is not among them.
     */
    private Table withSheetsAsPatients(Table table, Set<String> ids) {
        boolean hasData = table.fields().stream()
                        .filter(field -> !headings.suggested(field.header()).isEmpty())
                        .count()
                > 1;
        for (Field tab : table.fields().stream()
                .filter(field -> hasData && field.header().text().equals(TableReader.SHEET_HEADING))
                .toList()) {
            Set<String> tabs = table.filledCells(tab).map(Cell::text).collect(Collectors.toSet());
            Map<String, String> skipped = tabs.stream()
                    .filter(text -> Lexicon.matches("no_id", text)
                            || !(ids.isEmpty() || ids.contains(Header.normalisedId(text))))
                    .collect(Collectors.toMap(text -> text, text -> SKIP));
            if (skipped.size() < tabs.size()) {
                return table.with(tab.withRole(PATIENT).withWords(skipped));
            }
        }
        return table;
    }

    /** Finds the columns of visits, and then applies the likely headings and the rules that go by values. */
    private Table applyLikelyHeadings(Table given, Set<String> found, int tables) {
        Set<String> wanted = new HashSet<>(Roles.values(measured));
        wanted.add(DOSE);
        wanted.removeAll(found);
        Table wide = new VisitColumns(headings, wanted)
                .find(
                        given,
                        roleOfVisitHeading(given, tables),
                        field -> this.given.choice(given, field).isEmpty() && !isCovariate.test(field));
        Table table = withLayout(wide);
        Set<String> foundElsewhere =
                found.stream().filter(role -> !given.has(role)).collect(Collectors.toSet());
        Table byHeadings = headings.apply(table, HeadingRules.LIKELY, foundElsewhere, isCovariate.negate());
        Table byValues = headings.apply(byHeadings, "heading by values", foundElsewhere, isCovariate.negate());
        if (byValues.fields().equals(byHeadings.fields())) {
            return withLayout(byHeadings);
        }
        // Many rules need a dose or a measurement, so they are applied again with the roles that the values showed.
        for (Field field : byValues.fields()) {
            table = byHeadings.fields().contains(field) ? table : table.with(field);
        }
        return withLayout(headings.apply(table, HeadingRules.LIKELY, foundElsewhere, isCovariate.negate()));
    }

    /** Sets the layout that the first characteristic column indicates, such as NONMEM's EVID. */
    private static Table withLayout(Table table) {
        for (Field field : table.fields()) {
            if (field.hasRole("", MappingGuesser.UNREAD, IGNORE)) {
                continue;
            }
            String name = field.hasRole(EVID, MDV, DVID)
                    ? field.role()
                    : field.header().text();
            Optional<String> layout = Lexicon.meaning("layout", name);
            if (layout.isPresent()) {
                return table.withLayout(layout.get());
            }
        }
        return table.withLayout(TableLayout.ROWS.label());
    }

    /**
     * Returns the role of a column whose heading is only a visit, such as "Month 6". It depends on whether the table
     * has a test column or a dose column, on its name, and on the number of tables.
     */
    private String roleOfVisitHeading(Table table, int tables) {
        String name = Header.key(table.name().replaceFirst(".*, sheet ", ""));
        if (table.fields().stream()
                .anyMatch(field -> headings.suggested(field.header()).equals(TEST))) {
            return VALUE;
        }
        if (Lexicon.matches("sheet_of_doses", name) && !table.has(DOSE)) {
            return DOSE;
        }
        return tables == 1 || table.has(DOSE) || Lexicon.matches("sheet_of_vafs", name) ? VAF : "";
    }

    /**
     * Asks about second columns for one role, finds the column of the patient's gene, and asks about unread columns
     * that could change a dose or a VAF.
     */
    private Table askAboutAmbiguousColumns(Table table) {
        for (Field field : table.fieldsWithRole(Field.OPEN)) {
            String role = headings.usual(field.header()).orElse("");
            findings.ask(
                    QuestionSubject.role(table, field),
                    table.name() + ": both " + table.heading(role) + " and " + field.heading() + " could be the '"
                            + role + "' column. Remove or rename one; in a cohort table, --columns "
                            + Findings.quote(role + "=" + table.heading(role).replace("'", "")) + " also chooses one.",
                    IGNORE);
        }
        Table byHeadings =
                table.isWrittenByMindose() && table.fieldsWithRole("").stream().allMatch(isCovariate)
                        ? table
                        : headings.apply(table, "driver heading", Set.of(), field -> true);
        return headings.apply(byHeadings, HeadingRules.AMBIGUOUS, Set.of(), isCovariate.negate());
    }

    /**
     * Finishes a column. An unread covariate gets the role "ignore". A dose, a VAF, or a column that qualifies one gets
     * the product or gene of its heading. Beside another gene's VAF, a VAF that names no gene is JAK2's.
     */
    private Field finished(Table table, Field field) {
        if (field.hasRole("", MappingGuesser.UNREAD)) {
            return field.withRole(isCovariate.test(field) ? IGNORE : "");
        }
        String subject = HeadingRules.productOrGene(field.header());
        if (subject.isEmpty()
                && field.hasRole(VAF)
                && table.fieldsWithRole(VAF).stream()
                        .anyMatch(other -> GENES.indexOf(HeadingRules.productOrGene(other.header())) > 0)) {
            return field.withProductOrGene(GENES.get(0));
        }
        String role = GENES.contains(subject) ? VAF : DOSE;
        boolean fits = field.hasRole(role)
                || (field.hasRole(START, END, SAMPLED, DURATION, INTERVAL, FREQUENCY, DOSE_UNIT, BLQ, LLOQ)
                        && table.fieldsWithRole(role).stream()
                                .anyMatch(value -> HeadingRules.productOrGene(value.header())
                                        .equals(subject)));
        return fits ? field.withProductOrGene(subject) : field;
    }
}

package org.mindose.readers;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MappingGuesser;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.SpreadsheetText;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;

/** Reads the columns of covariates, whatever their role in the mapping, and gives each patient their values. */
final class CovariateColumns {
    private static final String COLUMN = "covariate";
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N} _.-]{0,39}");
    private static final Pattern NUMERAL = Pattern.compile("[+−-]?\\d*[.,]?\\d+([eE][+-]?\\d+)?");
    private static final int MAX_LEVELS = 10;
    private static final int MAX_LEVEL_LENGTH = 60;
    /** A new patient's value raises a warning if it is over this many standard deviations from the cohort's mean. */
    private static final double MAX_Z_SCORE = 3;

    private final List<String> names;

    private final Findings findings;
    /** The covariates for which a column was found. */
    private final Set<String> found = new HashSet<>();
    /** The values by patient, and then by covariate. */
    private final Map<String, Map<String, CovariateValue>> values = new TreeMap<>();

    /** A covariate's value, with the table and the row that first gave it. */
    private record CovariateValue(String text, Table table, Row row) {
        String fault(String cause) {
            return table.cellMessage(row, COLUMN, cause);
        }
    }

    CovariateColumns(List<String> names, MappingGuesser guess, Findings findings) {
        this.names = names.stream().map(String::strip).toList();

        this.findings = findings;
        Set<String> keys = new HashSet<>();
        for (String name : this.names) {
            if (!NAME.matcher(name).matches() || !keys.add(Header.key(name))) {
                throw new BadInputException(
                        "--covariates: " + Findings.quote(name)
                                + " is given twice, or is no name. Give each heading once, from a letter on and without its unit or brackets.");
            }
            guess.usualRole(name).ifPresent(role -> {
                throw new BadInputException("--covariates: " + Findings.quote(name) + " is a heading of the '" + role
                        + "' column. Give the covariate's column another heading.");
            });
        }
    }

    boolean isCovariate(Field field) {
        return names.stream().map(Header::key).anyMatch(field.header().key()::equals);
    }

    /** Reads every column whose heading is the name of a covariate. */
    void read(Mapping mapping) {
        for (Table table : mapping.tablesToRead()) {
            for (String name : names) {
                String key = Header.key(name);
                for (Field field : table.fields()) {
                    if (field.header().key().equals(key)) {
                        found.add(name);
                        List<Field> columns = List.of(
                                Field.of(field.header(), COLUMN),
                                table.field(Roles.PATIENT).orElseThrow());
                        read(name, table.withFields(columns), mapping.decimal());
                    }
                }
            }
        }
    }

    private void read(String name, Table table, NumberReader.DecimalMark decimal) {
        NumberReader numbers = new NumberReader(table, List.of(COLUMN), decimal, findings);
        for (Row row : table.rows()) {
            Cell cell = table.cell(row, COLUMN);
            String text = SpreadsheetText.unescape(cell.text());
            if (NUMERAL.matcher(cell.text()).matches()) {
                numbers.plainNumber(row, COLUMN)
                        .ifPresent(number -> store(
                                id(table, row),
                                name,
                                new CovariateValue(Numbers.format(number.doubleValue()), table, row)));
            } else if (text.length() > MAX_LEVEL_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
                numbers.reject(
                        row, COLUMN, "is no level. Write one line of at most " + MAX_LEVEL_LENGTH + " characters");
            } else if (!cell.isMissing() || text.equalsIgnoreCase("none")) {
                store(id(table, row), name, new CovariateValue(text, table, row));
            }
        }
    }

    private static String id(Table table, Row row) {
        return SpreadsheetText.unescape(table.cell(row, Roles.PATIENT).text());
    }

    /** Stores a patient's value, and refuses one that differs from an earlier value of the same covariate. */
    private void store(String id, String name, CovariateValue value) {
        CovariateValue first =
                values.computeIfAbsent(id, unused -> new TreeMap<>()).putIfAbsent(name, value);
        if (first != null && !first.text.equalsIgnoreCase(value.text) && !id.isEmpty()) {
            throw new BadInputException(
                    value.fault(
                            "differs from " + Findings.quote(first.text) + " in " + first.table.line(first.row)
                                    + ", but a covariate is constant within a patient. Give only its value at the start of treatment"));
        }
    }

    /** Returns a cohort with its covariates, each of which must vary. */
    Cohort ofCohort(Cohort cohort, PatientRecords records) {
        requireAll(cohort, records);
        Map<String, List<String>> levels = new HashMap<>();
        for (String name : names) {
            List<CovariateValue> all = cohort.patients().stream()
                    .map(patient -> value(patient, name))
                    .toList();
            Set<String> distinct = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            all.stream().map(CovariateValue::text).sorted().forEach(distinct::add);
            levels.put(name, List.copyOf(distinct));
            check(all, distinct);
        }
        findings.refuseIfInvalid();
        Cohort read = withValues(cohort, levels);
        read.covariates().forEach(covariate -> findings.note(describe(covariate, read.valuesOf(covariate.name()))));
        return read;
    }

    /** Reports a covariate that is constant, that mixes numbers with a few words, or that has too many levels. */
    private void check(List<CovariateValue> all, Set<String> distinct) {
        Table table = all.get(0).table;
        long numbers = distinct.stream().filter(Covariate::isNumber).count();
        if (distinct.size() == 1) {
            findings.error(table.name() + ": every patient has " + Findings.quote(distinct) + " under "
                    + table.heading(COLUMN) + ", so its effect cannot be estimated. Leave it out of --covariates.");
        } else if (2 * numbers > distinct.size()) {
            all.stream()
                    .filter(value -> !Covariate.isNumber(value.text))
                    .forEach(value -> findings.error(value.fault(
                            "is not a number, as most others are. Write a plain number, or give every level a name")));
        } else if (distinct.size() > MAX_LEVELS || (distinct.size() == all.size() && all.size() > 2)) {
            findings.error(table.name() + ": " + table.heading(COLUMN) + " has " + distinct.size() + " levels in "
                    + Names.count(all.size(), "patient") + ". Join them into at most " + MAX_LEVELS
                    + " that patients share, or write numbers without a unit.");
        }
    }

    private static String describe(Covariate covariate, List<String> all) {
        String start = "The covariate " + Findings.quote(covariate.name());
        if (covariate.numeric()) {
            return start + " is a number, with mean "
                    + Numbers.brief(covariate.means().get(0)) + " and sd " + Numbers.brief(covariate.sd()) + ".";
        }
        List<String> counts = covariate.levels().stream()
                .map(level -> Findings.quote(level) + " (" + Collections.frequency(all, level) + ")")
                .toList();
        return start + " has the levels " + Names.abbreviatedList(counts) + ".";
    }

    /** Returns new patients with their covariates. Each must be a number or a level that the cohort had. */
    Cohort ofNewPatients(Cohort patients, PatientRecords records, List<Covariate> known) {
        requireAll(patients, records);
        for (Covariate covariate : known) {
            for (Patient patient : patients.patients()) {
                CovariateValue value = value(patient, covariate.name());
                if (covariate.numeric() && !Covariate.isNumber(value.text)) {
                    findings.error(value.fault("is not a number, as it was in the cohort. Write a plain number"));
                } else if (!covariate.numeric()
                        && covariate.levels().stream().noneMatch(value.text::equalsIgnoreCase)) {
                    findings.error(value.fault("is a level that nobody in the cohort had. Write one of "
                            + Findings.quote(covariate.levels()) + ", or use a population without this covariate"));
                }
            }
        }
        findings.refuseIfInvalid();
        known.stream().filter(Covariate::numeric).forEach(covariate -> warnOfExtrapolation(patients, covariate));
        return withValues(patients, known.stream().collect(Collectors.toMap(Covariate::name, Covariate::levels)));
    }

    private void warnOfExtrapolation(Cohort patients, Covariate covariate) {
        List<String> unusual = patients.ids(patient ->
                Math.abs(covariate.code(value(patient, covariate.name()).text)[0]) > MAX_Z_SCORE);
        findings.warn(Warning.about(
                unusual,
                WarningCode.CHECK_UNITS,
                Findings.quote(covariate.name()) + " is far from the cohort's mean of "
                        + Numbers.brief(covariate.means().get(0)) + ", so its effect is an extrapolation."));
    }

    /** Refuses the input unless every covariate has a column, and a value for every patient of the cohort. */
    private void requireAll(Cohort cohort, PatientRecords records) {
        Set<String> wanted = Set.copyOf(cohort.ids(patient -> true));
        for (String name : names) {
            if (!found.contains(name)) {
                List<String> others = records.tables().stream()
                        .flatMap(table -> table.fieldsWithRole("", Roles.IGNORE).stream())
                        .map(field -> field.header().text())
                        .toList();
                throw new BadInputException(records.tables().get(0).name() + " has no column for the covariate "
                        + Findings.quote(name) + ". " + (others.isEmpty() ? "" : Names.suggest(name, others) + " ")
                        + "Add it, or give a table of patients with --patients.");
            }
            records.entries().stream()
                    .filter(entry -> wanted.contains(entry.id())
                            && !values.getOrDefault(entry.id(), Map.of()).containsKey(name))
                    .forEach(entry -> findings.error(entry.source().place() + ": the covariate " + Findings.quote(name)
                            + " is missing. Give it on any of the patient's rows, or leave the patient out."));
        }
        findings.refuseIfInvalid();
    }

    private CovariateValue value(Patient patient, String name) {
        return requireNonNull(requireNonNull(values.get(patient.id())).get(name));
    }

    /**
     * Returns the cohort with each patient's values. A value that matches a level, ignoring case, is spelled as that
     * level.
     */
    private Cohort withValues(Cohort cohort, Map<String, List<String>> levels) {
        return new Cohort(cohort.patients().stream()
                .map(patient -> patient.withCovariates(valuesOf(patient, levels)))
                .toList());
    }

    private Map<String, String> valuesOf(Patient patient, Map<String, List<String>> levels) {
        Map<String, String> byName = new HashMap<>();
        for (String name : names) {
            String text = value(patient, name).text;
            byName.put(
                    name,
                    levels.getOrDefault(name, List.of()).stream()
                            .filter(text::equalsIgnoreCase)
                            .findFirst()
                            .orElse(text));
        }
        return byName;
    }
}

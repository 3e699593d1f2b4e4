package org.mindose.readers;

import static org.mindose.roles.Roles.CLONES;
import static org.mindose.roles.Roles.DATES;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.EVID;
import static org.mindose.roles.Roles.IGNORE;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.TIMES;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VALUE;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.api.Column;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.InputLimits;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MissingColumn;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.SpreadsheetText;
import org.mindose.roles.Roles;

/** The patients' records, merged from all the tables of a mapping, before the observation models check them. */
final class PatientRecords {
    private static final Pattern SINCE = Lexicon.compiled(".* (?:since|from|after) ({earlier})");
    private static final int MAX_ID_LENGTH = 100;
    /** Matches letters that were lost or garbled in decoding. In an id, they could merge two patients or split one. */
    private static final Pattern MISDECODED = Pattern.compile("\\uFFFD|Ã[\\xA0-\\xBF]");

    private final Mapping mapping;
    private final List<Column> measured;
    private final Findings findings;
    private final Map<String, Timeline> timelines = new TreeMap<>();
    private final boolean dated;
    private final List<PatientEntry> entries;

    /**
     * Reads and merges the tables. Errors in single rows are recorded in the findings, for the caller to report.
     *
     * @param inspector receives the timeline of each patient who is kept
     */
    PatientRecords(
            Mapping mapping,
            List<Column> measured,
            String gene,
            double maxDose,
            Consumer<Timeline> inspector,
            Findings findings) {
        this.mapping = mapping;
        this.measured = measured;
        this.findings = findings;
        List<Table> tables = mapping.tablesToRead();
        for (Table table : tables) {
            if (!table.has(PATIENT)) {
                throw MissingColumn.refusal(List.of(table), PATIENT, "'patient'", findings);
            }
        }
        findings.refuseIfInvalid();
        List<RowReader> readers = tables.stream()
                .map(table -> new RowReader(table, measured, gene, mapping, findings))
                .toList();
        if (tables.stream().anyMatch(table -> table.rows().size() * visits(table) > InputLimits.ROWS)) {
            throw InputLimits.exceeded(
                    tables.get(0).name(),
                    "the number of rows, with one for each visit and replicate,",
                    InputLimits.ROWS);
        }
        String origin = origin(readers);
        findings.refuseIfInvalid();
        dated = origin.equals(DATES);
        for (int t = 0; t < tables.size(); t++) {
            read(tables.get(t), readers.get(t));
        }
        if (!origin.isEmpty()) {
            findings.note("Day 0 is each patient's first dose above 0, or their first row if they have none.");
        }
        entries = new PatientAssembler(measured, gene, maxDose, mapping.otherDrugs(), !origin.isEmpty(), findings)
                .of(timelines, inspector);
    }

    /** Returns the number of visits or replicates that one row of a table holds. */
    private static long visits(Table table) {
        return Math.max(
                table.fieldsWithRole(VAF).size(),
                table.fields().stream()
                        .map(Field::visit)
                        .filter(visit -> !visit.isEmpty())
                        .distinct()
                        .count());
    }

    /**
     * Returns what all times count from: "date" for the calendar, an event such as "diagnosis", or an empty text for
     * the first dose. Columns that disagree are an error.
     */
    private String origin(List<RowReader> readers) {
        Map<String, String> origins = new TreeMap<>();
        for (int t = 0; t < readers.size(); t++) {
            String table = mapping.tablesToRead().get(t).name();
            readers.get(t)
                    .times()
                    .forEach(field -> origins.putIfAbsent(originOf(field), field.heading() + " in " + table));
        }
        if (origins.size() > 1) {
            findings.error(String.join(" and ", origins.values())
                    + (origins.containsKey(DATES)
                            ? " are not both dates. Give all times as days, or all as dates."
                            : " may not count from the same day. If they do, give them the same heading."));
        }
        return origins.keySet().stream().findFirst().orElse("");
    }

    private static String originOf(Field times) {
        Matcher since = SINCE.matcher(times.unit());
        if (since.matches()) {
            return Header.key(since.group(1));
        }
        return times.unit().equals(DATES) ? DATES : "";
    }

    private void read(Table table, RowReader reader) {
        noteMapping(table, findings);
        for (Row row : table.rows()) {
            if (!reader.skips(row)) {
                id(table, row, findings)
                        .ifPresent(id -> reader.read(
                                row, timelines.computeIfAbsent(id, unused -> new Timeline(reader.source(row))), 0));
            }
            if (timelines.size() > InputLimits.PATIENTS) {
                throw InputLimits.exceeded(table.name(), "the number of patients", InputLimits.PATIENTS);
            }
        }
        reader.finish();
    }

    /**
     * Records notes on whatever a table's mapping says that its headings do not: roles, units, words and filled cells.
     */
    static void noteMapping(Table table, Findings findings) {
        List<String> renamed = table.fields().stream()
                .filter(field -> !field.hasRole("", IGNORE)
                        && (!field.header().key().equals(Header.key(field.role()))
                                || (field.hasRole(DAY) && !field.unit().matches("days?"))))
                .map(field -> field.heading() + " as '" + field.role() + "'"
                        + (TIMES.contains(field.role()) && !field.unit().equals(DATES) ? " (" + field.unit() + ")" : "")
                        + (field.visit().isEmpty() ? "" : " at " + field.visit()))
                .toList();
        if (!renamed.isEmpty()) {
            findings.note(table.name() + ": read the column " + Names.abbreviatedList(renamed) + ".");
        }
        for (Field field : table.fields()) {
            List<String> words = field.words().entrySet().stream()
                    .filter(word -> !word.getKey().equalsIgnoreCase(word.getValue())
                            && !word.getValue().matches("[?]|any|other")
                            && !field.hasRole(EVID, CLONES))
                    .map(word -> Findings.quote(word.getKey()) + " means "
                            + (word.getValue().isEmpty() ? "nothing" : word.getValue()))
                    .toList();
            if (!words.isEmpty()) {
                findings.note(table.name() + ": under " + field.heading() + ", " + Names.abbreviatedList(words) + ".");
            }
            if (field.fillsDown()) {
                findings.note(table.name() + ": an empty cell under " + field.heading() + " repeats the one above it.");
            }
        }
    }

    /** Returns the refusal for a required column that no table has. */
    BadInputException missing(String role, String described) {
        return MissingColumn.refusal(mapping.tables(), role, described, findings);
    }

    /** Refuses tables that have only some of the columns that a model needs. */
    void requireAllOrNone(ObservationModel model, List<String> columns) {
        List<String> absent = columns.stream().filter(name -> !has(name)).toList();
        if (!absent.isEmpty() && absent.size() < columns.size()) {
            throw missing(absent.get(0), "'" + absent.get(0) + "' (which " + model.name() + " needs)");
        }
    }

    /**
     * Returns a row's patient id, which is kept as text. If it is missing or invalid, records an error and returns
     * empty.
     */
    static Optional<String> id(Table table, Row row, Findings findings) {
        String id = SpreadsheetText.unescape(table.cell(row, PATIENT).text());
        if (id.isEmpty()) {
            findings.error(
                    table.place(row)
                            + ": the patient is missing. Give the id on every row, or on each patient's first row only; remove a row that is a total.");
        } else if (id.length() > MAX_ID_LENGTH || id.chars().anyMatch(Character::isISOControl)) {
            findings.error(table.place(row) + ": a patient's id must be one line of at most " + MAX_ID_LENGTH
                    + " characters. Shorten it, or look for a stray quote.");
        } else if (MISDECODED.matcher(id).find()) {
            findings.error(
                    table.place(row) + ": the file mixes encodings, or has an unknown one. Save it again as UTF-8.");
        } else {
            return Optional.of(id);
        }
        return Optional.empty();
    }

    List<Table> tables() {
        return mapping.tablesToRead();
    }

    List<PatientEntry> entries() {
        return entries;
    }

    /** Returns the date of a patient's day 0, if the tables have dates and the patient has a dose or a measurement. */
    Optional<LocalDate> start(PatientEntry entry) {
        return dated && entry.origin() < Double.MAX_VALUE
                ? Optional.of(LocalDate.ofEpochDay((long) entry.origin()))
                : Optional.empty();
    }

    /**
     * Says whether any table has a column with a role. A column of several quantities counts for every measurement, and
     * for the dose if some of its rows are doses.
     */
    boolean has(String role) {
        return tables().stream().anyMatch(table -> table.has(role) || mayHoldAmongResults(table, role));
    }

    private boolean mayHoldAmongResults(Table table, String role) {
        if (role.equals(DOSE)) {
            return RowReader.holdsDoses(table);
        }
        return table.has(VALUE) && Roles.values(measured).contains(role);
    }
}

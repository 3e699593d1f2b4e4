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
import java.util.stream.IntStream;
import org.mindose.api.Column;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Limits;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MissingColumn;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.notice.SpreadsheetText;
import org.mindose.roles.Roles;

/** Patients' records as some files give them, before anything is asked of their measurements. */
final class Records {
    private static final Pattern SINCE = Lexicon.compiled(".* (?:since|from|after) ({earlier})");
    private static final int LONGEST_ID = 100;
    /** Letters that were lost or garbled in decoding could merge two patients, or split one. */
    private static final Pattern MISDECODED = Pattern.compile("\\uFFFD|Ã[\\xA0-\\xBF]");

    private final Mapping mapping;
    private final List<Column> measured;
    private final Findings findings;
    private final Map<String, Timeline> timelines = new TreeMap<>();
    private final boolean dated;
    private final List<Entry> entries;

    /** Reads and merges every table of a mapping, and shows each patient's timeline to an inspector. Faults are left in the findings. */
    Records(
            Mapping mapping,
            List<Column> measured,
            String gene,
            double maxDose,
            Consumer<Timeline> inspector,
            Findings findings) {
        this.mapping = mapping;
        this.measured = measured;
        this.findings = findings;
        List<Table> tables = mapping.read();
        for (Table table : tables.stream().filter(one -> !one.has(PATIENT)).toList()) {
            throw MissingColumn.refusal(List.of(table), PATIENT, "'patient'", findings);
        }
        findings.stopIfFaulty();
        List<RowReader> readers = tables.stream()
                .map(table -> new RowReader(table, measured, gene, mapping, findings))
                .toList();
        if (IntStream.range(0, tables.size())
                .mapToLong(t -> tables.get(t).rows().size() * visits(tables.get(t)))
                .anyMatch(rows -> rows > Limits.ROWS)) {
            throw Limits.past(
                    tables.get(0).name(), "the number of rows, with one for each visit and replicate,", Limits.ROWS);
        }
        String origin = origin(readers);
        findings.stopIfFaulty();
        dated = origin.equals(DATES);
        IntStream.range(0, tables.size()).forEach(t -> read(tables.get(t), readers.get(t)));
        if (!origin.isEmpty()) {
            findings.assume("Day 0 is each patient's first dose above 0, or their first row if they have none.");
        }
        entries = new Entries(measured, gene, maxDose, mapping.otherDrugs(), !origin.isEmpty(), findings)
                .of(timelines, inspector);
    }

    private static long visits(Table table) {
        return Math.max(
                table.all(VAF).size(),
                table.fields().stream()
                        .map(Field::visit)
                        .filter(visit -> !visit.isEmpty())
                        .distinct()
                        .count());
    }

    /** Returns what all times count from: the calendar, an event such as the diagnosis, or nothing for the first dose. */
    private String origin(List<RowReader> readers) {
        Map<String, String> origins = new TreeMap<>();
        for (int t = 0; t < readers.size(); t++) {
            String table = mapping.read().get(t).name();
            readers.get(t).times().forEach(field -> {
                Matcher since = SINCE.matcher(field.unit());
                origins.putIfAbsent(
                        since.matches()
                                ? Header.key(since.group(1))
                                : field.unit().equals(DATES) ? DATES : "",
                        field.heading() + " in " + table);
            });
        }
        if (origins.size() > 1) {
            findings.fault(String.join(" and ", origins.values())
                    + (origins.containsKey(DATES)
                            ? " are not both dates. Give all times as days, or all as dates."
                            : " may not count from the same day. If they do, give them the same heading."));
        }
        return origins.keySet().stream().findFirst().orElse("");
    }

    private void read(Table table, RowReader reader) {
        describe(table, findings);
        for (Row row : table.rows()) {
            if (!reader.skips(row)) {
                id(table, row, findings)
                        .ifPresent(id -> reader.read(
                                row, timelines.computeIfAbsent(id, unused -> new Timeline(reader.source(row))), 0));
            }
            if (timelines.size() > Limits.PATIENTS) {
                throw Limits.past(table.name(), "the number of patients", Limits.PATIENTS);
            }
        }
        reader.finish();
    }

    /** Notes what a table's mapping says beyond its headings. */
    static void describe(Table table, Findings findings) {
        List<String> renamed = table.fields().stream()
                .filter(field -> !field.is("", IGNORE)
                        && (!field.header().key().equals(Header.key(field.role()))
                                || (field.is(DAY) && !field.unit().matches("days?"))))
                .map(field -> field.heading() + " as '" + field.role() + "'"
                        + (TIMES.contains(field.role()) && !field.unit().equals(DATES) ? " (" + field.unit() + ")" : "")
                        + (field.visit().isEmpty() ? "" : " at " + field.visit()))
                .toList();
        if (!renamed.isEmpty()) {
            findings.assume(table.name() + ": read the column " + Names.some(renamed) + ".");
        }
        for (Field field : table.fields()) {
            List<String> words = field.words().entrySet().stream()
                    .filter(word -> !word.getKey().equalsIgnoreCase(word.getValue())
                            && !word.getValue().matches("[?]|any|other")
                            && !field.is(EVID, CLONES))
                    .map(word -> Findings.quote(word.getKey()) + " means "
                            + (word.getValue().isEmpty() ? "nothing" : word.getValue()))
                    .toList();
            if (!words.isEmpty()) {
                findings.assume(table.name() + ": under " + field.heading() + ", " + Names.some(words) + ".");
            }
            if (field.fills()) {
                findings.assume(
                        table.name() + ": an empty cell under " + field.heading() + " repeats the one above it.");
            }
        }
    }

    Refusal missing(String role, String described) {
        return MissingColumn.refusal(mapping.tables(), role, described, findings);
    }

    /** Refuses tables that have only some of the columns that a model needs. */
    void requireAllOrNone(ObservationModel model, List<String> columns) {
        List<String> absent = columns.stream().filter(name -> !has(name)).toList();
        if (!absent.isEmpty() && absent.size() < columns.size()) {
            throw missing(absent.get(0), "'" + absent.get(0) + "' (which " + model.name() + " needs)");
        }
    }

    /** Returns a row's patient id, which stays text. */
    static Optional<String> id(Table table, Row row, Findings findings) {
        String id = SpreadsheetText.unguard(table.cell(row, PATIENT).text());
        if (id.isEmpty()) {
            findings.fault(
                    table.place(row)
                            + ": the patient is missing. Give the id on every row, or on each patient's first row only; remove a row that is a total.");
        } else if (id.length() > LONGEST_ID || id.chars().anyMatch(Character::isISOControl)) {
            findings.fault(table.place(row) + ": a patient's id must be one line of at most " + LONGEST_ID
                    + " characters. Shorten it, or look for a stray quote.");
        } else if (MISDECODED.matcher(id).find()) {
            findings.fault(
                    table.place(row) + ": the file mixes encodings, or has an unknown one. Save it again as UTF-8.");
        } else {
            return Optional.of(id);
        }
        return Optional.empty();
    }

    List<Table> tables() {
        return mapping.read();
    }

    List<Entry> entries() {
        return entries;
    }

    /** Returns the date of a patient's day 0, if the tables have dates. */
    Optional<LocalDate> start(Entry entry) {
        return Optional.of(entry.origin())
                .filter(origin -> dated && origin < Double.MAX_VALUE)
                .map(origin -> LocalDate.ofEpochDay(origin.longValue()));
    }

    /** Says whether any table has a column with a role; one of values may hold any measurement. */
    boolean has(String role) {
        return tables().stream()
                .anyMatch(table -> table.has(role)
                        || (role.equals(DOSE)
                                ? RowReader.holdsDoses(table)
                                : table.has(VALUE) && Roles.values(measured).contains(role)));
    }
}

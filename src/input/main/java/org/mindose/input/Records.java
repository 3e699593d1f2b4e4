package org.mindose.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Visit;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Limits;
import org.mindose.table.Row;
import org.mindose.table.SpreadsheetText;
import org.mindose.table.Table;
import org.mindose.table.TableReader;
import org.mindose.table.UserFile;

/**
 * Patients' records as some files give them, before anything is asked of their measurements.
 *
 * @param tables from which they were read
 */
record Records(List<Table> tables, List<Entry> entries) {
    private static final int LONGEST_ID = 100;

    /** One patient, with the row of each visit. */
    record Entry(
            String id,
            Timeline.Source source,
            Optional<List<Clone>> declared,
            List<Dose> doses,
            List<Visit> visits,
            List<Timeline.Source> visitRows) {}

    /** Reads and merges every table of some files. Faults are left in the findings. */
    static Records read(List<UserFile> files, List<Column> measured, Hints hints, double maxDose, Findings findings) {
        Units.requireKnown(hints);
        List<Table> found = new TableReader(Headings.of(measured).mapped(hints.columns()), findings).read(files);
        List<Table> tables = found.stream()
                .map(table -> LongLayout.matches(table) ? LongLayout.widen(table, measured, findings) : table)
                .toList();
        boolean dated = requireOneClock(tables, measured);
        DateReader dates = new DateReader(tables, Headings.DATE, hints.dateOrder(), findings);
        Map<String, Timeline> timelines = new TreeMap<>();
        for (Table table : tables) {
            RowReader reader = new RowReader(table, measured, hints, dates, findings);
            for (Row row : table.rows()) {
                id(table, row, findings)
                        .ifPresent(id -> reader.read(
                                row,
                                timelines.computeIfAbsent(id, unused -> new Timeline(new Timeline.Source(table, row))),
                                0));
                if (timelines.size() > Limits.PATIENTS) {
                    throw Limits.past(table.name(), "the number of patients", Limits.PATIENTS);
                }
            }
        }
        if (dated) {
            findings.assume("Day 0 is each patient's first dose above 0, or their first row if they have none.");
        }
        List<Entry> entries = new ArrayList<>();
        timelines.forEach((id, timeline) ->
                entries.add(entry(id, timeline, dated ? origin(timeline) : 0, measured, maxDose, findings)));
        if (hints.doseUnit().isEmpty()
                && found.stream().anyMatch(table -> LongLayout.matches(table) && !table.has(Headings.INTERVAL))) {
            entries.stream()
                    .filter(entry -> DoseHistory.looksLikeInjections(entry.doses))
                    .limit(1)
                    .forEach(
                            entry -> findings.fault(
                                    entry.source.place()
                                            + ": the dose rows look like single injections, not weekly doses. Add an II column with the days between injections, or confirm with --dose-unit week."));
        }
        return new Records(tables, entries);
    }

    /** Returns whether time is given by dates; it must be given one way in every table that needs it. */
    private static boolean requireOneClock(List<Table> tables, List<Column> measured) {
        for (Table table : tables) {
            if (table.has(Headings.DAY) && table.has(Headings.DATE)) {
                throw new Refusal(table.name() + ": both " + table.heading(Headings.DAY) + " and "
                        + table.heading(Headings.DATE) + " give the time. Choose one, as with --columns "
                        + Findings.quote("day=" + table.heading(Headings.DAY).replace("'", "")) + ".");
            }
            if (!table.has(Headings.DAY)
                    && !table.has(Headings.DATE)
                    && (table.has(Headings.DOSE) || measured.stream().anyMatch(column -> table.has(column.name())))) {
                throw missing(List.of(table), "day", "'day' or 'date'");
            }
        }
        Optional<Table> dated =
                tables.stream().filter(table -> table.has(Headings.DATE)).findFirst();
        Optional<Table> counted =
                tables.stream().filter(table -> table.has(Headings.DAY)).findFirst();
        if (dated.isPresent() && counted.isPresent()) {
            throw new Refusal(dated.get().name() + " has dates, but "
                    + counted.get().name() + " has days. Give the time in the same way in both.");
        }
        return dated.isPresent();
    }

    /** Returns the refusal of tables that lack a column. */
    static Refusal missing(List<Table> tables, String column, String described) {
        List<String> others = tables.stream()
                .flatMap(table -> table.ignored().stream())
                .map(header -> Findings.quote(header.text()))
                .toList();
        return new Refusal(tables.get(0).name() + " has no " + described + " column."
                + (others.isEmpty() ? "" : " Its unknown headings are " + Names.some(others) + ".")
                + " Add the column, or name it with --columns '" + column + "=HEADING'."
                + (column.equals(Headings.DOSE) ? " Doses kept in a second file go in with --doses." : ""));
    }

    /** Returns a row's patient id, which stays text. */
    static Optional<String> id(Table table, Row row, Findings findings) {
        String id = SpreadsheetText.unguard(table.cell(row, Headings.PATIENT).text());
        if (id.isEmpty()) {
            findings.fault(table.place(row)
                    + ": the patient is missing. Give the id on every row, also where cells were merged.");
        } else if (id.length() > LONGEST_ID || id.chars().anyMatch(Character::isISOControl)) {
            findings.fault(table.place(row) + ": a patient's id must be one line of at most " + LONGEST_ID
                    + " characters. Shorten it, or look for a stray quote.");
        } else {
            return Optional.of(id);
        }
        return Optional.empty();
    }

    private static double origin(Timeline timeline) {
        return timeline.moments.entrySet().stream()
                .filter(entry -> entry.getValue().value(Headings.DOSE).orElse(0.0) > 0)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(timeline.moments.isEmpty() ? 0 : timeline.moments.firstKey());
    }

    private static Entry entry(
            String id, Timeline timeline, double origin, List<Column> measured, double maxDose, Findings findings) {
        List<Dose> doses = DoseHistory.of(timeline, origin, maxDose, findings);
        List<Visit> visits = new ArrayList<>();
        List<Timeline.Source> rows = new ArrayList<>();
        timeline.moments.forEach((time, moment) -> {
            List<Timeline.Fact> facts = measured.stream()
                    .flatMap(column -> moment.fact(column.name()).stream())
                    .toList();
            if (facts.isEmpty()) {
                return;
            }
            if (Math.abs(time - origin) > RowReader.LATEST_DAY) {
                findings.fault(facts.get(0).source().place()
                        + ": the date is more than 100 years from the first dose. Correct it.");
            }
            rows.add(facts.get(0).source());
            visits.add(new Visit(
                    time - origin,
                    new Measurement(
                            facts.stream()
                                    .collect(Collectors.toMap(
                                            Timeline.Fact::column,
                                            fact -> fact.reading().value())),
                            facts.stream()
                                    .filter(fact -> fact.reading().upperLimit())
                                    .map(Timeline.Fact::column)
                                    .collect(Collectors.toSet()))));
        });
        timeline.moments.clear();
        return new Entry(id, timeline.source, timeline.declared, doses, visits, rows);
    }

    boolean has(String column) {
        return tables.stream().anyMatch(table -> table.has(column));
    }
}

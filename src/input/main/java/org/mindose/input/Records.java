package org.mindose.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Visit;
import org.mindose.layout.Headings;
import org.mindose.layout.Layouts;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.notice.SpreadsheetText;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Limits;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.UserFile;

/**
 * Patients' records as some files give them, before anything is asked of their measurements.
 *
 * @param tables from which they were read
 */
record Records(List<Table> tables, List<Entry> entries) {
    private static final Pattern SINCE = Pattern.compile("(?i).* (?:since|from|after) (" + Headings.EARLIER + ")");
    private static final int LONGEST_ID = 100;
    /** A measurement up to this many days before day 0 counts as made on day 0, as in the paper's Table B.1. */
    private static final int BASELINE_DAYS = 180;

    /** One patient, with the row of each visit. */
    record Entry(
            String id,
            Timeline.Source source,
            Optional<List<Clone>> declared,
            List<Dose> doses,
            Map<String, List<DailyDose>> otherDrugs,
            List<Visit> visits,
            List<Timeline.Source> visitRows,
            double origin) {}

    /** Reads and merges every table of some files. Faults are left in the findings. */
    static Records read(
            List<UserFile> files,
            List<Column> measured,
            Hints hints,
            double maxDose,
            CovariateColumns covariates,
            Findings findings) {
        Units.requireKnown(hints);
        List<Table> tables = new Layouts(Headings.of(measured).mapped(hints.columns()), measured, findings)
                .cohort(files, covariates::take);
        boolean dated = requireOneClock(tables, measured) || countFromEarlier(tables);
        DateReader dates = new DateReader(tables, TimeColumns.ALL, hints.dateOrder(), findings);
        Map<String, Timeline> timelines = new TreeMap<>();
        Map<String, String> aliases = PatientIds.aliases(tables, measured, findings);
        covariates.join(aliases);
        for (Table table : tables) {
            RowReader reader = new RowReader(table, measured, hints, dates, findings);
            for (Row row : table.rows()) {
                id(table, row, findings)
                        .map(id -> aliases.getOrDefault(id, id))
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
        List<String> early = new ArrayList<>();
        timelines.forEach((id, timeline) -> {
            double origin = dated ? timeline.origin(findings) : 0;
            Map<Double, Moment> old = timeline.moments.headMap(origin - BASELINE_DAYS);
            if (!old.isEmpty()) {
                early.add(id);
                old.clear();
            }
            entries.add(entry(id, timeline, origin, measured, maxDose, findings));
        });
        findings.warn(Warning.about(
                early,
                WarningCode.OLD_MEASUREMENT,
                "Measurements more than " + BASELINE_DAYS
                        + " days before day 0 were left out, since the clone has grown in between."));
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
        Optional<Table> dated = tables.stream()
                .filter(table -> table.has(Headings.DATE)
                        || (!table.has(Headings.DAY)
                                && table.filled(Headings.END).anyMatch(cell -> DateReader.couldBeDate(cell.text()))))
                .findFirst();
        Optional<Table> counted = tables.stream()
                .filter(table -> table.has(Headings.DAY)
                        || (!table.has(Headings.DATE)
                                && table.filled(Headings.END)
                                        .anyMatch(cell -> cell.text().matches("\\d{1,4}"))))
                .findFirst();
        if (dated.isPresent() && counted.isPresent()) {
            throw new Refusal(dated.get().name() + " has dates, but "
                    + counted.get().name() + " has days. Give the time in the same way in both.");
        }
        return dated.isPresent();
    }

    /** Says whether days count from an event such as the diagnosis, so that they must be shifted as dates are. */
    private static boolean countFromEarlier(List<Table> tables) {
        Map<String, Table> origins = new TreeMap<>();
        for (Table table : tables.stream().filter(one -> one.has(Headings.DAY)).toList()) {
            Matcher since = SINCE.matcher(table.unit(Headings.DAY));
            origins.putIfAbsent(since.matches() ? Header.key(since.group(1)) : "", table);
        }
        if (origins.size() > 1) {
            throw new Refusal(origins.values().stream()
                            .map(table -> table.heading(Headings.DAY) + " in " + table.name())
                            .collect(Collectors.joining(" and "))
                    + " may not count from the same day. If they do, give them the same heading.");
        }
        return origins.size() == 1 && !origins.containsKey("");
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
            findings.fault(
                    table.place(row)
                            + ": the patient is missing. Give the id on every row, or on each patient's first row only; remove a row that is a total.");
        } else if (id.length() > LONGEST_ID || id.chars().anyMatch(Character::isISOControl)) {
            findings.fault(table.place(row) + ": a patient's id must be one line of at most " + LONGEST_ID
                    + " characters. Shorten it, or look for a stray quote.");
        } else {
            return Optional.of(id);
        }
        return Optional.empty();
    }

    private static Entry entry(
            String id, Timeline timeline, double origin, List<Column> measured, double maxDose, Findings findings) {
        List<Dose> doses = DoseHistory.of(timeline, origin, maxDose, findings);
        List<Visit> visits = new ArrayList<>();
        List<Timeline.Source> rows = new ArrayList<>();
        timeline.moments.forEach((time, moment) -> {
            List<Moment.Fact> facts = measured.stream()
                    .flatMap(column -> moment.fact(column, findings).stream())
                    .toList();
            if (facts.isEmpty()) {
                return;
            }
            if (Math.abs(time - origin) > TimeColumns.LATEST_DAY) {
                findings.fault(facts.get(0).source().place()
                        + ": the date is more than 100 years from the first dose. Correct it.");
            }
            rows.add(facts.get(0).source());
            visits.add(new Visit(
                    time - origin,
                    new Measurement(
                            facts.stream()
                                    .collect(Collectors.toMap(
                                            fact -> fact.column().name(),
                                            fact -> fact.reading().value())),
                            facts.stream()
                                    .filter(fact -> fact.reading().upperLimit())
                                    .map(fact -> fact.column().name())
                                    .collect(Collectors.toSet()))));
        });
        timeline.moments.clear();
        timeline.doses.clear();
        Map<String, List<DailyDose>> others = timeline.daily(origin);
        others.values().removeIf(changes -> changes.stream().allMatch(dose -> dose.milligrams() == 0));
        return new Entry(id, timeline.source, timeline.declared, doses, others, visits, rows, origin);
    }

    boolean has(String column) {
        return tables.stream().anyMatch(table -> table.has(column));
    }
}

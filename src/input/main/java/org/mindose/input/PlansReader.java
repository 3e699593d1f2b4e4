package org.mindose.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Plan;
import org.mindose.layout.Headings;
import org.mindose.layout.Layouts;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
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
import org.mindose.table.Vocabulary;

/** Reads plans of future doses: {@code plan,patient,day,dose}, with {@code after} in place of {@code day} for days after the last visit. */
public final class PlansReader {
    private static final String AFTER = Headings.AFTER;
    private static final String RESTART = "restart_vaf";
    private static final int MOST_PLANS = 8;

    private PlansReader() {}

    /** Takes the hints of the cohort's table. A row without a patient is for everyone. */
    public static List<Plan> read(UserFile file, Cohort cohort, Hints hints, double maxDose, Findings findings) {
        Vocabulary vocabulary = Headings.ofDoses(Headings.DOSE)
                .column("plan", "scenario option name")
                .column(AFTER, "daysafter afterdays dayafter")
                .column(RESTART, "restartvaf");
        Map<String, Map<String, Timeline>> timelines = new HashMap<>();
        Set<String> withoutDose = new TreeSet<>();
        for (Table given : new Layouts(vocabulary, List.of(), findings).plans(file)) {
            // A file that a search wrote is in our units, and a heading may state its own.
            boolean ours = given.has(RESTART);
            Hints units = hints.forPlans(
                    ours || !given.unit(Headings.DOSE).isEmpty(),
                    ours
                            || !given.unit(AFTER).isEmpty()
                            || !given.unit(Headings.DAY).isEmpty());
            Table table = plain(given, findings);
            RowReader reader = new RowReader(
                    table,
                    List.of(),
                    units,
                    new DateReader(List.of(), List.of(), hints.dateOrder(), findings),
                    findings);
            for (Row row : table.rows()) {
                String id = SpreadsheetText.unguard(
                        table.cell(row, Headings.PATIENT).text());
                String name = table.has("plan")
                        ? SpreadsheetText.unguard(table.cell(row, "plan").text())
                        : "plan";
                List<Patient> patients = cohort.patients().stream()
                        .filter(patient -> id.isEmpty() || patient.id().equals(id))
                        .toList();
                if (patients.isEmpty() || name.isEmpty()) {
                    findings.fault(table.place(row)
                            + (name.isEmpty()
                                    ? ": the plan's name is missing. Give it on every row."
                                    : ": the input has no such patient. Correct the id."));
                }
                if (table.cell(row, Headings.DOSE).isMissing()
                        && DailyDose.DRUGS.stream()
                                .allMatch(drug -> table.cell(row, drug).isMissing())) {
                    withoutDose.add(name);
                }
                for (Patient patient : patients) {
                    Map<String, Timeline> plans =
                            timelines.computeIfAbsent(patient.id(), unused -> new LinkedHashMap<>());
                    reader.read(
                            row,
                            plans.computeIfAbsent(name, unused -> new Timeline(new Timeline.Source(table, row))),
                            given.has(AFTER) ? patient.lastDay() : 0);
                    if (plans.size() > MOST_PLANS) {
                        throw Limits.past(table.name(), "the number of plans for one patient", MOST_PLANS);
                    }
                }
            }
        }
        List<Plan> plans = new ArrayList<>();
        for (Patient patient : cohort.patients()) {
            timelines.getOrDefault(patient.id(), Map.of()).forEach((name, timeline) -> {
                List<Dose> doses = DoseHistory.of(timeline, 0, maxDose, findings);
                if (!doses.isEmpty() && doses.get(0).day() < patient.lastDay()) {
                    findings.fault(
                            timeline.source.place() + ": the plan starts before patient " + Findings.quote(patient.id())
                                    + " was last seen, on day " + Numbers.format(patient.lastDay())
                                    + ". Give a later day, or head the column 'after' to count from the last visit.");
                }
                plans.add(new Plan(patient.id(), name, doses, timeline.daily(0)));
            });
        }
        if (plans.isEmpty()) {
            findings.fault(file.name() + " holds no plan. Add rows under its header.");
        }
        findings.stopIfFaulty();
        warnOf(plans, cohort, withoutDose, findings);
        return plans;
    }

    private static void warnOf(List<Plan> plans, Cohort cohort, Set<String> withoutDose, Findings findings) {
        warn(
                findings,
                WarningCode.PLAN_WITHOUT_DOSE,
                withoutDose,
                "A row of these plans has no dose, and leaves the dose unchanged; write 0 to stop it: ");
        warn(
                findings,
                WarningCode.SIMILAR_PLANS,
                Header.alike(plans.stream().map(Plan::name)),
                "These names differ only in case, accents, punctuation or leading zeros, and were taken as different plans: ");
        findings.warn(
                Warning.about(
                        cohort.ids(patient -> Plan.of(plans, patient).stream()
                                .flatMap(plan -> plan.doses().stream())
                                .anyMatch(dose -> dose.day() < patient.recordEnd())),
                        WarningCode.PLAN_POSTPONED,
                        "The table has doses after the last visit, which stand. A plan takes over on the day of the last of them, with the dose that it has reached by then."));
    }

    /** Returns a table of plans with the columns of a table of doses. */
    private static Table plain(Table given, Findings findings) {
        if (given.has(AFTER) == given.has(Headings.DAY)) {
            throw new Refusal(
                    given.name()
                            + " needs either a 'day' column, counted from the first dose, or an 'after' column, counted from the last visit.");
        }
        Map<String, Header> columns = new HashMap<>(given.columns());
        Optional.ofNullable(columns.remove(AFTER)).ifPresent(header -> columns.put(Headings.DAY, header));
        columns.remove(Headings.DATE);
        // A plan that repeats its dose is no log of injections.
        columns.computeIfPresent(
                Headings.DOSE,
                (unused, dose) ->
                        dose.unit().isEmpty() && !given.has(Headings.INTERVAL) ? dose.withUnit("week") : dose);
        if (columns.remove(RESTART) != null) {
            findings.assume(given.name() + ": '" + RESTART
                    + "' is a safeguard for the clinic; a projected pause lasts as long as the plan says.");
        }
        return new Table(given.name(), given.delimiter(), columns, given.ignored(), given.rows());
    }

    private static void warn(Findings findings, WarningCode code, Collection<String> plans, String message) {
        if (!plans.isEmpty()) {
            findings.warn(List.of(Warning.of(
                    code,
                    message + Names.some(plans.stream().map(Findings::quote).toList()) + ".")));
        }
    }
}

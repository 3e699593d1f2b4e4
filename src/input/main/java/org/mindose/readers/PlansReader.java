package org.mindose.readers;

import static org.mindose.roles.Roles.AFTER;
import static org.mindose.roles.Roles.RESTART;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.InputLimits;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.DosingPlan;
import org.mindose.cohort.Patient;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MappingGuesser;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.SpreadsheetText;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.DoseUnit;
import org.mindose.roles.Roles;

/**
 * Reads plans of future doses: {@code plan,patient,day,dose}, with {@code after} in place of {@code day} for days after
 * the last visit.
 */
public final class PlansReader {

    private static final int MAX_PLANS = 8;

    private PlansReader() {}

    /**
     * Reads the plans of a cohort's patients. A row without a patient applies to every patient.
     *
     * @param readingOptions the options with which the cohort's table was read
     */
    public static List<DosingPlan> read(
            UserFile file, Cohort cohort, ReadingOptions readingOptions, double maxDose, Findings findings) {
        Mapping mapping = new MappingGuesser(
                        List.of(), List.of("plan", AFTER, RESTART), readingOptions.forPlans(), Map.of(), findings)
                .guessMapping(List.of(file), field -> false);
        findings.refuseIfInvalid();
        Map<String, Map<String, Timeline>> timelines = new HashMap<>();
        Set<String> withoutDose = new TreeSet<>();
        Set<String> unitless = new TreeSet<>();
        for (Table given : mapping.tablesToRead()) {
            Table table = asDoseTable(given, findings);
            if (!given.has(RESTART)
                    && given.fieldsWithRole(Roles.DOSE).stream().anyMatch(field -> statesNoPeriod(given, field))) {
                unitless.add(table.name());
            }
            PatientRecords.noteMapping(given, findings);
            RowReader reader =
                    new RowReader(table, List.of(), readingOptions.gene().name(), mapping, findings);
            for (Row row : table.rows()) {
                String id =
                        SpreadsheetText.unescape(table.cell(row, Roles.PATIENT).text());
                String name = table.has("plan")
                        ? SpreadsheetText.unescape(table.cell(row, "plan").text())
                        : "plan";
                List<Patient> patients = cohort.patients().stream()
                        .filter(patient -> id.isEmpty() || patient.id().equals(id))
                        .toList();
                if (patients.isEmpty() || name.isEmpty()) {
                    findings.error(table.place(row)
                            + (name.isEmpty()
                                    ? ": the plan's name is missing. Give it on every row."
                                    : ": the input has no such patient. Correct the id."));
                }
                if (Roles.doses().stream()
                        .allMatch(drug -> table.rawCell(row, drug).isMissing())) {
                    withoutDose.add(name);
                }
                for (Patient patient : patients) {
                    Map<String, Timeline> plans =
                            timelines.computeIfAbsent(patient.id(), unused -> new LinkedHashMap<>());
                    reader.read(
                            row,
                            plans.computeIfAbsent(name, unused -> new Timeline(reader.source(row))),
                            given.has(AFTER) ? patient.lastDay() : 0);
                    if (plans.size() > MAX_PLANS) {
                        throw InputLimits.exceeded(table.name(), "the number of plans for one patient", MAX_PLANS);
                    }
                }
            }
        }
        List<DosingPlan> plans = new ArrayList<>();
        for (Patient patient : cohort.patients()) {
            timelines.getOrDefault(patient.id(), Map.of()).forEach((name, timeline) -> {
                timeline.doses.replaceAll(row -> onPatientSchedule(
                        row, patient, unitless.contains(row.source().table().name()), findings));
                List<Dose> doses = DoseHistory.of(
                        timeline, 0, Optional.of(patient.lastDose()), maxDose, new ArrayList<>(), findings);
                if (!doses.isEmpty() && doses.get(0).day() < patient.lastDay()) {
                    findings.error(
                            timeline.source.place() + ": the plan starts before patient " + Findings.quote(patient.id())
                                    + " was last seen, on day " + Numbers.format(patient.lastDay())
                                    + ". Give a later day, or head the column 'after' to count from the last visit.");
                }
                plans.add(new DosingPlan(patient.id(), name, doses, timeline.otherDrugs(0, new ArrayList<>())));
            });
        }
        if (plans.isEmpty()) {
            findings.error(file.name() + " holds no plan. Add rows under its header.");
        }
        findings.refuseIfInvalid();
        warnOf(plans, cohort, withoutDose, findings);
        return plans;
    }

    /** Says whether neither a dose column's unit nor any interval or frequency gives a period. */
    private static boolean statesNoPeriod(Table table, Field doses) {
        return doses.unit().matches("|µg|mg")
                && table.fieldsWithRole(Roles.INTERVAL, Roles.FREQUENCY).stream()
                        .noneMatch(field -> table.filledCells(field).findAny().isPresent());
    }

    /**
     * Adapts a plan's record to the patient's schedule. A dose whose cell says "a week" is a weekly injection. A dose
     * of the same product without any period is one injection at the patient's current interval.
     */
    private static DoseRecord onPatientSchedule(DoseRecord row, Patient patient, boolean unitless, Findings findings) {
        if (row.basis() != DoseRecord.Basis.WEEKLY || Double.isNaN(row.amount()) || !Double.isNaN(row.interval())) {
            return row;
        }
        Cell cell = row.source().view().valueField().cell(row.source().row());
        if (DoseUnit.WrittenDose.of(cell.text())
                .flatMap(written -> written.unit().days())
                .isPresent()) {
            return row.repeated(Dose.WEEK);
        }
        Dose last = patient.lastDose();
        if (!unitless || !(row.product().isEmpty() || row.product().equals(last.product()))) {
            return row;
        }
        String table = row.source().table().name();
        findings.withdrawNotes(AmountReader.unitNote(table, "µg/week"));
        findings.note(table
                + ": a dose that states no schedule is one injection at the patient's present interval, which is "
                + Numbers.brief(last.interval()) + " days. For weekly amounts, head the column 'dose (µg/week)'.");
        return row.repeated(Double.NaN);
    }

    private static void warnOf(List<DosingPlan> plans, Cohort cohort, Set<String> withoutDose, Findings findings) {
        warn(
                findings,
                WarningCode.CHECK_PLANS,
                withoutDose,
                "A row of these plans has no dose, and leaves the dose unchanged; write 0 to stop it: ");
        warn(
                findings,
                WarningCode.CHECK_PLANS,
                Header.similarNames(plans.stream().map(DosingPlan::name)),
                "These names differ only in case, accents, punctuation or leading zeros, and were taken as different plans: ");
        findings.warn(
                Warning.about(
                        cohort.ids(patient -> DosingPlan.of(plans, patient).stream()
                                .flatMap(plan -> plan.doses().stream())
                                .anyMatch(dose -> dose.day() < patient.recordEnd())),
                        WarningCode.CHECK_PLANS,
                        "The table has doses after the last visit, which are kept. A plan takes over on the day of the last of them, with the dose that it has reached by then."));
    }

    /** Checks a table of plans, and gives its columns the roles and units of an ordinary table of doses. */
    private static Table asDoseTable(Table given, Findings findings) {
        if (Roles.doses().stream().noneMatch(given::has)) {
            given.require(Roles.DOSE);
        }
        if (given.has(AFTER) == given.has(Roles.DAY)) {
            throw new BadInputException(
                    given.name()
                            + " needs either a 'day' column, counted from the first dose, or an 'after' column, counted from the last visit.");
        }
        if (given.has(RESTART)) {
            findings.note(given.name() + ": '" + RESTART
                    + "' is a safeguard for the clinic; a projected pause lasts as long as the plan says.");
        }
        return given.withFields(given.fields().stream()
                .filter(field -> !field.hasRole(Roles.DATE))
                .map(field -> field.hasRole(AFTER) ? field.withRole(Roles.DAY) : field)
                // Stating the period keeps a plan that repeats its dose from being taken for a log of injections.
                .map(field -> field.hasRole(Roles.DOSE) && statesNoPeriod(given, field)
                        ? field.withUnit(field.unit() + " per week")
                        : field)
                .toList());
    }

    private static void warn(Findings findings, WarningCode code, Collection<String> plans, String message) {
        if (!plans.isEmpty()) {
            findings.warn(List.of(Warning.of(
                    code,
                    message
                            + Names.abbreviatedList(
                                    plans.stream().map(Findings::quote).toList()) + ".")));
        }
    }
}

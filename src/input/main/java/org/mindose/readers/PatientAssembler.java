package org.mindose.readers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.cells.Findings;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;
import org.mindose.cohort.Visit;
import org.mindose.mapping.Mapping;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;

/**
 * Turns timelines into patients, and keeps those who have the analysed gene.
 *
 * <p>A patient with only other genes is left out. A patient without a gene is kept, unless the table gives other genes
 * to other patients; they are then kept with a warning for JAK2, and left out for CALR and MPL.
 */
final class PatientAssembler {
    /** A measurement up to this many days before day 0 counts as made on day 0, as in the paper's Table B.1. */
    private static final int BASELINE_DAYS = 180;

    private final List<Column> measured;
    private final String gene;
    private final double maxDose;
    private final Mapping.OtherDrugs otherDrugsSetting;
    private final boolean findsDayZero;
    private final Findings findings;
    /** The patients to whom each warning applies. */
    private final Map<Warning, List<String>> patientsByWarning = new LinkedHashMap<>();

    /**
     * Creates the assembler.
     *
     * @param otherDrugsSetting how the start of one drug affects the others
     * @param findsDayZero whether the times count from a date or an earlier event, so that each patient's day 0 must be
     *     found
     */
    PatientAssembler(
            List<Column> measured,
            String gene,
            double maxDose,
            Mapping.OtherDrugs otherDrugsSetting,
            boolean findsDayZero,
            Findings findings) {
        this.measured = measured;
        this.gene = gene;
        this.maxDose = maxDose;
        this.otherDrugsSetting = otherDrugsSetting;
        this.findsDayZero = findsDayZero;
        this.findings = findings;
    }

    /** Returns the patients who are kept, and passes the timeline of each to an inspector first. */
    List<PatientEntry> of(Map<String, Timeline> timelines, Consumer<Timeline> inspector) {
        boolean hasSeveralGenes = timelines.values().stream().anyMatch(this::hasOtherGene);
        List<PatientEntry> entries = new ArrayList<>();
        timelines.forEach((id, timeline) -> {
            boolean lacksGene = hasSeveralGenes && timeline.genes.isEmpty() && !timeline.visits.isEmpty();
            if (hasOtherGene(timeline)) {
                warn(
                        id,
                        WarningCode.LEFT_OUT,
                        "Left out, since the table gives them "
                                + genes(timeline)
                                + " and not " + gene + ". --gene chooses JAK2, CALR or MPL.");
            } else if (lacksGene && !gene.equals(Roles.GENES.get(0))) {
                warn(
                        id,
                        WarningCode.LEFT_OUT,
                        "Left out, since the table has several genes and does not say that theirs is " + gene + ".");
            } else {
                if (lacksGene) {
                    warn(
                            id,
                            WarningCode.CHECK_ROWS,
                            "The table has several genes and names none for these patients, who were taken to have "
                                    + gene + ".");
                }
                inspector.accept(timeline);
                entries.add(entry(id, timeline));
            }
        });
        patientsByWarning.forEach(
                (warning, ids) -> findings.warn(Warning.about(ids, warning.code(), warning.message())));
        if (entries.isEmpty() && !timelines.isEmpty()) {
            findings.error(timelines.values().iterator().next().source.table().name()
                    + " has patients with other genes than " + gene + " alone. Choose theirs with --gene.");
        }
        return entries;
    }

    private boolean hasOtherGene(Timeline timeline) {
        return timeline.lacksDriver || (!timeline.genes.isEmpty() && !timeline.genes.contains(gene));
    }

    private static String genes(Timeline timeline) {
        return timeline.genes.contains(Roles.OTHER_GENE) ? "another mutation" : String.join(" and ", timeline.genes);
    }

    private void warn(String id, WarningCode code, String message) {
        patientsByWarning
                .computeIfAbsent(Warning.of(code, message), unused -> new ArrayList<>())
                .add(id);
    }

    /** Builds a patient from a timeline, whose doses and measurements are then cleared to free their memory. */
    private PatientEntry entry(String id, Timeline timeline) {
        if (otherDrugsSetting == Mapping.OtherDrugs.INSTEAD) {
            timeline.switchDrugs();
        }
        double origin = findsDayZero ? timeline.origin(findings) : 0;
        Map<Double, VisitValues> tooEarly = timeline.visits.headMap(origin - BASELINE_DAYS);
        if (!tooEarly.isEmpty()) {
            warn(
                    id,
                    WarningCode.CHECK_ROWS,
                    "Measurements more than " + BASELINE_DAYS
                            + " days before day 0 were left out, since the clone has grown in between.");
            tooEarly.clear();
        }
        List<Supplier<SourceRow>> rows = new ArrayList<>();
        List<Dose> doses = DoseHistory.of(timeline, origin, Optional.empty(), maxDose, rows, findings);
        Map<String, List<DailyDose>> others = timeline.otherDrugs(origin, rows);
        others.values().removeIf(changes -> changes.stream().allMatch(dose -> dose.milligrams() == 0));
        List<Visit> visits = new ArrayList<>();
        List<ValueSource> visitRows = new ArrayList<>();
        timeline.visits.forEach((time, moment) -> {
            List<VisitValues.SourcedValue> facts = new ArrayList<>();
            measured.forEach(column -> moment.combinedValue(column, findings).ifPresent(facts::add));
            Visit visit = visit(time - origin, facts);
            ValueSource source = facts.get(0).source();
            visits.add(visit);
            visitRows.add(source);
            rows.add(() -> sourceRow(source, visit));
        });
        Patient patient = new Patient(
                        id,
                        timeline.declaredClones.orElse(Patient.BOTH),
                        doses,
                        visits,
                        timeline.declaredClones.isPresent())
                .withOtherDrugs(others);
        checkDrugs(patient, timeline, origin);
        timeline.visits.clear();
        timeline.doses.clear();
        return new PatientEntry(timeline.source, patient, origin, visitRows, rows);
    }

    private Visit visit(double day, List<VisitValues.SourcedValue> facts) {
        if (Math.abs(day) > TimeColumns.LATEST_DAY) {
            findings.error(facts.get(0).source().place()
                    + ": the date is more than 100 years from the first dose. Correct it.");
        }
        Map<String, Double> values = new HashMap<>();
        Set<String> limits = new HashSet<>();
        for (VisitValues.SourcedValue fact : facts) {
            values.put(fact.column().name(), fact.measured().value());
            if (fact.measured().upperLimit()) {
                limits.add(fact.column().name());
            }
        }
        return new Visit(day, new Measurement(values, limits));
    }

    /** Returns a visit's row beside the values that were read from it, for check.html. */
    private SourceRow sourceRow(ValueSource source, Visit visit) {
        Measurement values = visit.measurement();
        String read = measured.stream()
                .map(Column::name)
                .filter(values.values()::containsKey)
                .map(name -> name + " "
                        + new MeasuredValue(
                                values.get(name), values.upperLimits().contains(name)))
                .collect(Collectors.joining(", "));
        return source.sourceRow(
                visit.day(),
                read,
                Stream.concat(Roles.OF_MEASUREMENT.stream(), Roles.values(measured).stream())
                        .toList());
    }

    /**
     * Warns if a row says that interferon was taken, but no dose of it holds at that time. Also checks whether another
     * drug joined interferon or replaced it.
     */
    private void checkDrugs(Patient patient, Timeline timeline, double origin) {
        if (timeline.mentionsWithoutDose.isEmpty() && timeline.otherDrugStarts.isEmpty()) {
            return;
        }
        NavigableMap<Double, Dose> doses = new TreeMap<>();
        patient.doses().forEach(dose -> doses.put(dose.day() + origin, dose));
        if (timeline.mentionsWithoutDose.entrySet().stream()
                .anyMatch(mention -> lacksDose(mention.getKey(), mention.getValue(), doses))) {
            warn(
                    patient.id(),
                    WarningCode.CHECK_DOSES,
                    "A row says that interferon was taken, but no dose of it is given by then. If it was taken, add that dose; day 0 is the first dose that the table gives.");
        }
        Map.Entry<Double, Dose> last = doses.lastEntry();
        if (otherDrugsSetting == Mapping.OtherDrugs.AUTO && last != null) {
            checkSwitch(patient.id(), timeline, last.getKey(), last.getValue());
        }
    }

    /**
     * Says whether a mention of interferon has no matching dose at its time.
     *
     * @param mention a product, "on" for a status, or an empty text for interferon in general
     */
    private boolean lacksDose(double time, String mention, NavigableMap<Double, Dose> doses) {
        Map.Entry<Double, Dose> current = doses.floorEntry(time);
        if (current == null) {
            return findsDayZero || time >= 0;
        }
        if (mention.equals(Roles.ON)) {
            return current.getValue().weekly() == 0;
        }
        return !mention.isEmpty() && !mention.equals(current.getValue().product());
    }

    /**
     * Asks whether interferon went on if the patient's first other drug starts after their last row of interferon.
     * Otherwise warns if another drug from before that row is never stopped.
     */
    private void checkSwitch(String id, Timeline timeline, double lastTime, Dose lastDose) {
        Map.Entry<Double, ValueSource> next = timeline.otherDrugStarts.higherEntry(lastTime);
        if (next != null
                && sharesTableWithInterferon(next.getValue().table(), timeline)
                && lastDose.weekly() > 0
                && timeline.otherDrugStarts.floorKey(lastTime) == null) {
            Table table = next.getValue().table();
            findings.ask(
                    QuestionSubject.setting("other_drugs"),
                    table.cellMessage(
                            next.getValue().row(),
                            Roles.DRUG,
                            "is another drug, and no row says whether interferon went on. Add a row for interferon on that day, with its dose or with 0"),
                    table.has(Roles.END) ? "beside" : "instead");
        } else if (timeline.otherDrugHistories.values().stream().anyMatch(drug -> drug.hasNoEndBefore(lastTime))) {
            warn(
                    id,
                    WarningCode.CHECK_DOSES,
                    "No row stops another drug, so it was taken to go on beside interferon. If it stopped, add a row with 0, or write 'other_drugs: instead' in a mapping.");
        }
    }

    /**
     * Says whether a table has a drug column and also gives the patient's interferon. A drug in a separate table, such
     * as CDISC's CM, is assumed to be taken beside interferon.
     */
    private static boolean sharesTableWithInterferon(Table table, Timeline timeline) {
        return table.has(Roles.DRUG)
                && timeline.doses.stream()
                        .anyMatch(dose -> dose.source().table().name().equals(table.name()));
    }
}

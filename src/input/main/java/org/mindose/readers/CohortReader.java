package org.mindose.readers;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Columns;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;
import org.mindose.cohort.Visit;
import org.mindose.mapping.Hints;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MappingText;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;

/** Reads a cohort table, and checks that its measurements make sense to the observation models in use. */
public final class CohortReader {
    private static final double SHORT_FOLLOW_UP = 60;

    private final List<ObservationModel> observations;
    private final Hints hints;
    private final double maxDose;
    private final Findings findings;
    private final Map<String, String> starts = new TreeMap<>();
    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<ObservationModel, List<String>> columnsOf = new HashMap<>();
    private Inquiry.Respondent respondent = Inquiry.Respondent.NOBODY;
    private String mapping = "";
    private boolean percentages;

    public CohortReader(List<ObservationModel> observations, Hints hints, double maxDose, Findings findings) {
        this.observations = observations;
        this.hints = hints;
        this.maxDose = maxDose;
        this.findings = findings;
    }

    /** Returns this reader, which from now on puts its questions to somebody. */
    public CohortReader asking(Inquiry.Respondent somebody) {
        respondent = somebody;
        return this;
    }

    /** Reads a cohort to analyse. A patient without any measurement is named and left out. */
    public Cohort read(List<UserFile> files) {
        return read(files, List.of(), Double.POSITIVE_INFINITY);
    }

    /** Also reads the columns of some covariates, and reads as if nothing had been measured after a day. */
    public Cohort read(List<UserFile> files, List<String> covariates, double until) {
        return read(files, covariates, (records, columns) -> {
            if (!records.has(Roles.DOSE)) {
                throw records.missing(Roles.DOSE, "'dose'");
            }
            List<String> names =
                    Columns.measured(observations).stream().map(Column::name).toList();
            if (names.stream().noneMatch(records::has)) {
                throw records.missing(Roles.VAF, "measurement (" + Names.some(names) + ")");
            }
            Plausibility.askAboutCopies(records, findings);
            Cohort all = cohort(records, until);
            Cohort measured = new Cohort(all.patients().stream()
                    .filter(patient -> !patient.visits().isEmpty())
                    .toList());
            if (measured.size() == 0) {
                throw new Refusal(files.get(0).name() + " has no measurement. Give at least one VAF of " + hints.gene()
                        + ", or one colony count.");
            }
            findings.warn(Warning.about(
                    all.ids(patient -> patient.visits().isEmpty()),
                    WarningCode.LEFT_OUT,
                    "These patients have no measurement, and were left out of the analysis."));
            warnOf(measured);
            return columns.ofCohort(measured, records);
        });
    }

    /** Reads new patients, who may have no measurement and no dose, but have a cohort's covariates. */
    public Cohort readNew(List<UserFile> files, List<Covariate> covariates) {
        return read(files, covariates.stream().map(Covariate::name).toList(), (records, columns) -> {
            Cohort cohort = cohort(records, Double.POSITIVE_INFINITY);
            if (cohort.size() == 0) {
                throw new Refusal(files.get(0).name() + " names no patient. Give at least one row.");
            }
            Cohort followed = new Cohort(cohort.patients().stream()
                    .filter(patient -> patient.lastDay() > 0)
                    .toList());
            if (!records.has(Roles.DOSE) && followed.size() > 0) {
                throw records.missing(Roles.DOSE, "'dose'");
            }
            warnOf(followed);
            return columns.ofNew(cohort, records, covariates);
        });
    }

    /** Says whether the tables gave the VAF in percent. */
    public boolean hasPercentages() {
        return percentages;
    }

    /** Returns the text of the mapping by which the tables were read. */
    public String mapping() {
        return mapping;
    }

    /** Returns the rows that a patient was read from, by day. */
    public List<SourceRow> rows(String patient) {
        return requireNonNull(entries.get(patient)).rows().stream()
                .map(Supplier::get)
                .sorted(Comparator.comparingDouble(SourceRow::day))
                .toList();
    }

    /** Returns the date of day 0 of each patient who was read from a table with dates. */
    public Map<String, String> starts() {
        return starts;
    }

    /** Guesses the mapping, follows it, and finishes with a function. */
    private Cohort read(
            List<UserFile> files, List<String> covariates, BiFunction<Records, CovariateColumns, Cohort> finish) {
        List<Column> measured = Columns.measured(observations);
        return new Inquiry(measured, hints, respondent, findings).settle(guess -> {
            CovariateColumns columns = new CovariateColumns(covariates, guess, findings);
            Mapping guessed = guess.of(files, columns::isOne);
            Plausibility plausibility = new Plausibility(hints, findings);
            Records records = new Records(guessed, measured, hints.gene().name(), maxDose, plausibility::add, findings);
            plausibility.check();
            columns.read(guessed);
            Cohort cohort = finish.apply(records, columns);
            mapping = new MappingText(guessed, measured, Map.of()).text(List.of());
            percentages = guessed.read().stream()
                    .flatMap(table -> table.all(Roles.VAF).stream())
                    .anyMatch(field -> field.unit().equals("%"));
            return cohort;
        });
    }

    private Cohort cohort(Records records, double until) {
        observations.forEach(model -> records.requireAllOrNone(
                model, model.columns().stream().map(Column::name).toList()));
        Cohort cohort = new Cohort(
                records.entries().stream().map(entry -> patient(entry, until)).toList());
        findings.stopIfFaulty();
        for (Entry entry : records.entries()) {
            entries.put(entry.id(), entry);
            records.start(entry).ifPresent(date -> starts.put(entry.id(), date.toString()));
        }
        findings.warn(
                Warning.about(
                        Header.alike(cohort.patients().stream().map(Patient::id)),
                        WarningCode.CHECK_ROWS,
                        "These ids differ only in case, accents, punctuation or leading zeros, and were taken as different patients."));
        return cohort;
    }

    private Patient patient(Entry entry, double until) {
        Patient given = entry.patient();
        Patient seen = given.withVisits(IntStream.range(0, given.visits().size())
                        .mapToObj(v ->
                                checked(given.visits().get(v), entry.visitRows().get(v)))
                        .filter(visit -> visit.day() <= until
                                && !visit.measurement().values().isEmpty())
                        .toList())
                .withClonesAsShown(observations, Patient.BOTH);
        if (given.clonesKnown() && seen.clonesKnown() && !given.clones().containsAll(seen.clones())) {
            findings.fault(entry.source().place() + ": 'clones' says " + Patient.label(given.clones())
                    + ", but the counts show the other clone. Write 'both', or correct the counts.");
        }
        return given.clonesKnown() ? given.withVisits(seen.visits()) : seen;
    }

    /** Returns a visit without the measurements that are faulty or hold nothing. */
    private Visit checked(Visit visit, Source row) {
        Map<String, Double> values = new HashMap<>(visit.measurement().values());
        for (ObservationModel model : observations) {
            List<String> names = columnsOf.computeIfAbsent(
                    model, one -> one.columns().stream().map(Column::name).toList());
            if (!Collections.disjoint(values.keySet(), names) && !isUsable(model, names, visit, row)) {
                names.forEach(values::remove);
            }
        }
        return values.size() == visit.measurement().values().size()
                ? visit
                : new Visit(
                        visit.day(), new Measurement(values, visit.measurement().upperLimits()));
    }

    private boolean isUsable(ObservationModel model, List<String> names, Visit visit, Source row) {
        if (!visit.measurement().values().keySet().containsAll(names)) {
            // A cell that could not be read has its own message already.
            if (names.stream()
                    .anyMatch(name -> !visit.measurement().values().containsKey(name)
                            && row.table().cell(row.row(), name).isMissing())) {
                findings.fault(row.place() + ": " + String.join(", ", names)
                        + " are only partly filled. Fill in all of them, with 0 for none, or leave all of them empty.");
            }
            return false;
        }
        if (names.stream().allMatch(name -> visit.measurement().get(name) == 0)
                && model.columns().stream().allMatch(column -> column.kind() == Column.Kind.COUNT)) {
            findings.assume(
                    row.place() + ": " + String.join(", ", names) + " are all 0, and were taken as not measured.");
            return false;
        }
        try {
            model.likelihood(visit.measurement());
            return true;
        } catch (RuntimeException e) {
            findings.fault(row.place() + ": " + model.name() + " cannot use this measurement (" + e.getMessage()
                    + "). Correct it, or leave it empty.");
            return false;
        }
    }

    private void warnOf(Cohort cohort) {
        if (hints.gene() != Hints.Gene.JAK2) {
            findings.warn(
                    WarningCode.NOT_JAK2,
                    "The gene is " + hints.gene()
                            + ", but the models and their priors were made for JAK2 V617F. A forecast needs the population of a cohort with the same gene.");
        }
        findings.warn(Warning.about(
                cohort.ids(patient -> patient.doses().isEmpty()),
                WarningCode.CHECK_DOSES,
                "No dose row was found, so the dose was taken as 0 throughout."));
        findings.warn(
                Warning.about(
                        cohort.ids(patient -> patient.clones().size() > 1
                                && patient.clonesShown(observations)
                                        .filter(Set::isEmpty)
                                        .isPresent()),
                        WarningCode.CHECK_ROWS,
                        "Every colony is wild type, so both clones were taken as present; the 'clones' column can say otherwise."));
        if (cohort.patients().stream()
                .flatMap(patient -> patient.visits().stream())
                .anyMatch(visit -> visit.day() < 0)) {
            findings.assume("Measurements before day 0 count as made on day 0.");
        }
        findings.warn(Warning.about(
                cohort.ids(patient -> patient.doses().stream().anyMatch(dose -> dose.weekly() > maxDose)),
                WarningCode.CHECK_DOSES,
                "The paper's models end at " + Numbers.brief(maxDose)
                        + " µg/week, and take a higher dose as that. --max-dose moves their end."));
        double highest = cohort.patients().stream()
                .flatMap(patient -> patient.doses().stream())
                .mapToDouble(Dose::weekly)
                .max()
                .orElse(0);
        if (highest > 0 && highest <= maxDose / 7) {
            findings.warn(
                    List.of(
                            Warning.of(
                                    WarningCode.CHECK_UNITS,
                                    "No dose is above " + Numbers.brief(highest)
                                            + " µg/week. Check that they are not per day, in mg or in MIU; --dose-unit converts the first two.")));
        }
        double longest =
                cohort.patients().stream().mapToDouble(Patient::lastDay).max().orElse(0);
        if (longest > 0 && longest < SHORT_FOLLOW_UP) {
            findings.warn(List.of(Warning.of(
                    WarningCode.CHECK_UNITS,
                    "No visit is later than day " + Numbers.brief(longest)
                            + ". Check that the time is not in weeks, months or years; --time-unit converts them.")));
        }
    }
}

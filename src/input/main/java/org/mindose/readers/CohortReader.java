package org.mindose.readers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.ObservationColumns;
import org.mindose.cohort.Patient;
import org.mindose.cohort.SourceRow;
import org.mindose.cohort.Visit;
import org.mindose.mapping.Mapping;
import org.mindose.mapping.MappingWriter;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.roles.Roles;

/** Reads a cohort from its tables, and checks that the observation models can use its measurements. */
public final class CohortReader {

    private final List<ObservationModel> observations;
    private final ReadingOptions readingOptions;
    private final double maxDose;
    private final Findings findings;
    private final Map<String, String> starts = new TreeMap<>();
    private final Map<String, PatientEntry> entries = new HashMap<>();
    private final Map<ObservationModel, List<String>> columnsOf = new HashMap<>();
    private QuestionLoop.Respondent respondent = QuestionLoop.Respondent.NOBODY;
    private String mapping = "";
    private boolean percentages;

    public CohortReader(
            List<ObservationModel> observations, ReadingOptions readingOptions, double maxDose, Findings findings) {
        this.observations = observations;
        this.readingOptions = readingOptions;
        this.maxDose = maxDose;
        this.findings = findings;
    }

    /** Sets who answers the questions that arise, and returns this reader. */
    public CohortReader asking(QuestionLoop.Respondent answerer) {
        respondent = answerer;
        return this;
    }

    /** Reads a cohort to analyse. A patient without any measurement is left out, with a warning. */
    public Cohort read(List<UserFile> files) {
        return read(files, List.of(), Double.POSITIVE_INFINITY);
    }

    /** Reads a cohort with the named covariates, and drops the measurements after the day {@code until}. */
    public Cohort read(List<UserFile> files, List<String> covariates, double until) {
        return read(files, covariates, (records, columns) -> {
            if (!records.has(Roles.DOSE)) {
                throw records.missing(Roles.DOSE, "'dose'");
            }
            List<String> names = ObservationColumns.measured(observations).stream()
                    .map(Column::name)
                    .toList();
            if (names.stream().noneMatch(records::has)) {
                throw records.missing(Roles.VAF, "measurement (" + Names.abbreviatedList(names) + ")");
            }
            PlausibilityChecks.askAboutCopies(records, findings);
            Cohort all = cohort(records, until);
            Cohort measured = new Cohort(all.patients().stream()
                    .filter(patient -> !patient.visits().isEmpty())
                    .toList());
            if (measured.size() == 0) {
                throw new BadInputException(files.get(0).name() + " has no measurement. Give at least one VAF of "
                        + readingOptions.gene() + ", or one colony count.");
            }
            findings.warn(Warning.about(
                    all.ids(patient -> patient.visits().isEmpty()),
                    WarningCode.LEFT_OUT,
                    "These patients have no measurement, and were left out of the analysis."));
            CohortWarnings.report(measured, observations, readingOptions.gene(), maxDose, findings);
            return columns.ofCohort(measured, records);
        });
    }

    /**
     * Reads new patients for a forecast. They need no measurement and no dose, but must have the cohort's covariates.
     */
    public Cohort readNew(List<UserFile> files, List<Covariate> covariates) {
        return read(files, covariates.stream().map(Covariate::name).toList(), (records, columns) -> {
            Cohort cohort = cohort(records, Double.POSITIVE_INFINITY);
            if (cohort.size() == 0) {
                throw new BadInputException(files.get(0).name() + " names no patient. Give at least one row.");
            }
            Cohort followed = new Cohort(cohort.patients().stream()
                    .filter(patient -> patient.lastDay() > 0)
                    .toList());
            if (!records.has(Roles.DOSE) && followed.size() > 0) {
                throw records.missing(Roles.DOSE, "'dose'");
            }
            CohortWarnings.report(followed, observations, readingOptions.gene(), maxDose, findings);
            return columns.ofNewPatients(cohort, records, covariates);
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

    /** Returns the rows from which a patient was read, sorted by day. */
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

    /**
     * Guesses the mapping and reads the tables by it, repeating this while questions are answered.
     *
     * @param finish builds the cohort from the records
     */
    private Cohort read(
            List<UserFile> files,
            List<String> covariates,
            BiFunction<PatientRecords, CovariateColumns, Cohort> finish) {
        List<Column> measured = ObservationColumns.measured(observations);
        return new QuestionLoop(measured, readingOptions, respondent, findings).readUntilResolved(guess -> {
            CovariateColumns columns = new CovariateColumns(covariates, guess, findings);
            Mapping guessed = guess.guessMapping(files, columns::isCovariate);
            PlausibilityChecks plausibility = new PlausibilityChecks(readingOptions, findings);
            PatientRecords records = new PatientRecords(
                    guessed, measured, readingOptions.gene().name(), maxDose, plausibility::add, findings);
            plausibility.check();
            columns.read(guessed);
            Cohort cohort = finish.apply(records, columns);
            mapping = new MappingWriter(guessed, measured, Map.of()).text(List.of());
            percentages = guessed.tablesToRead().stream()
                    .flatMap(table -> table.fieldsWithRole(Roles.VAF).stream())
                    .anyMatch(field -> field.unit().equals("%"));
            return cohort;
        });
    }

    private Cohort cohort(PatientRecords records, double until) {
        observations.forEach(model -> records.requireAllOrNone(
                model, model.columns().stream().map(Column::name).toList()));
        Cohort cohort = new Cohort(
                records.entries().stream().map(entry -> patient(entry, until)).toList());
        findings.refuseIfInvalid();
        for (PatientEntry entry : records.entries()) {
            entries.put(entry.id(), entry);
            records.start(entry).ifPresent(date -> starts.put(entry.id(), date.toString()));
        }
        findings.warn(
                Warning.about(
                        Header.similarNames(cohort.patients().stream().map(Patient::id)),
                        WarningCode.CHECK_ROWS,
                        "These ids differ only in case, accents, punctuation or leading zeros, and were taken as different patients."));
        return cohort;
    }

    /**
     * Returns a patient with their usable visits up to a day. Their clones are the declared ones, or else those that
     * their colonies show.
     */
    private Patient patient(PatientEntry entry, double until) {
        Patient given = entry.patient();
        List<Visit> visits = new ArrayList<>();
        for (int v = 0; v < given.visits().size(); v++) {
            Visit visit =
                    withUsableValues(given.visits().get(v), entry.visitRows().get(v));
            if (visit.day() <= until && !visit.measurement().values().isEmpty()) {
                visits.add(visit);
            }
        }
        Patient observed = given.withVisits(List.copyOf(visits)).withClonesAsShown(observations, Patient.BOTH);
        if (given.clonesKnown() && observed.clonesKnown() && !given.clones().containsAll(observed.clones())) {
            findings.error(entry.source().place() + ": 'clones' says " + Patient.label(given.clones())
                    + ", but the counts show the other clone. Write 'both', or correct the counts.");
        }
        return given.clonesKnown() ? given.withVisits(observed.visits()) : observed;
    }

    /** Returns a visit without the measurements that their observation model cannot use. */
    private Visit withUsableValues(Visit visit, ValueSource row) {
        Map<String, Double> values = new HashMap<>(visit.measurement().values());
        for (ObservationModel model : observations) {
            List<String> names = columnsOf.computeIfAbsent(
                    model, unused -> unused.columns().stream().map(Column::name).toList());
            if (!Collections.disjoint(values.keySet(), names) && !isUsable(model, names, visit, row)) {
                names.forEach(values::remove);
            }
        }
        return values.size() == visit.measurement().values().size()
                ? visit
                : new Visit(
                        visit.day(), new Measurement(values, visit.measurement().upperLimits()));
    }

    /**
     * Says whether a model can use a visit's values. Counts that are all 0 mean "not measured"; other failures are
     * errors.
     */
    private boolean isUsable(ObservationModel model, List<String> names, Visit visit, ValueSource row) {
        if (!visit.measurement().values().keySet().containsAll(names)) {
            // A cell that could not be read has its own message already.
            if (names.stream()
                    .anyMatch(name -> !visit.measurement().values().containsKey(name)
                            && row.table().cell(row.row(), name).isMissing())) {
                findings.error(row.place() + ": " + String.join(", ", names)
                        + " are only partly filled. Fill in all of them, with 0 for none, or leave all of them empty.");
            }
            return false;
        }
        if (names.stream().allMatch(name -> visit.measurement().get(name) == 0)
                && model.columns().stream().allMatch(column -> column.kind() == Column.Kind.COUNT)) {
            findings.note(
                    row.place() + ": " + String.join(", ", names) + " are all 0, and were taken as not measured.");
            return false;
        }
        try {
            model.likelihood(visit.measurement());
            return true;
        } catch (RuntimeException e) {
            findings.error(row.place() + ": " + model.name() + " cannot use this measurement (" + e.getMessage()
                    + "). Correct it, or leave it empty.");
            return false;
        }
    }
}

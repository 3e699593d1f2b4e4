package org.mindose.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.dose.AnswerPrecision;
import org.mindose.dose.CohortDoses;
import org.mindose.dose.CovariateDoses;
import org.mindose.dose.DoseResult;
import org.mindose.dose.DoseSummary;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PriorInfluence;
import org.mindose.dose.StartingDose;
import org.mindose.forecast.NewPatientResult;
import org.mindose.notice.Warning;
import org.mindose.numerics.CentralInterval;

/** Writes the tables of minimal doses and starting doses, for a cohort or for new patients. */
public final class DoseTables {
    /** The columns of {@code doses.csv} that a forecast leaves out. */
    private static final List<String> COHORT_ONLY =
            List.of("p_enough_mcse", "averaged_median_mcse", "rhat", "p_enough_weights_error");

    private DoseTables() {}

    /** Writes the doses and remission curves of new patients. */
    public static void write(Output out, List<NewPatientResult> results, double maxDose, List<Warning> warnings) {
        Csv table = new Csv(ResultTable.DOSES.header().stream()
                .filter(name -> !COHORT_ONLY.contains(name))
                .toList());
        for (NewPatientResult result : results) {
            table.row(patientCells(result.doses(), warnings), result.effectiveSize());
        }
        out.write(ResultTable.DOSES, table);
        writeRemission(out, results.stream().map(NewPatientResult::doses).toList(), maxDose, warnings);
    }

    /** Writes every table of a cohort's doses. */
    public static void write(Output out, CohortDoses doses, double maxDose) {
        Csv table = ResultTable.DOSES.newCsv();
        for (int i = 0; i < doses.patients().size(); i++) {
            table.row(
                    patientCells(doses.patients().get(i), doses.warnings()),
                    cells(doses.precisions().get(i)));
        }
        out.write(ResultTable.DOSES, table);
        writeRemission(out, doses.patients(), maxDose, doses.warnings());
        out.write(ResultTable.CLONE_DOSES, cloneDoses(doses));
        writeStartingDoses(out, doses, maxDose);
        out.write(ResultTable.PRIOR_SENSITIVITY, priorSensitivity(doses));
        if (!doses.covariates().effects().isEmpty()) {
            writeCovariates(out, doses.covariates(), doses.converged());
        }
    }

    /** Returns a patient's cells in {@code doses.csv}, up to those on precision. */
    private static List<Object> patientCells(PatientDoses patient, List<Warning> warnings) {
        String id = patient.patient();
        String warningCodes = warnings.stream()
                .filter(warning -> warning.concerns(id))
                .map(warning -> warning.code().label())
                .distinct()
                .collect(Collectors.joining(" "));
        List<Object> cells = new ArrayList<>();
        cells.add(id);
        cells.addAll(cells(patient.overall().averaged().summary()));
        cells.addAll(ifSelectedIsReported(cells(patient.overall().selected().summary()), warnings));
        cells.add(Warning.converged(warnings, id));
        cells.add(warningCodes);
        cells.add(patient.pEnough());
        cells.add(patient.presence(Clone.HET));
        cells.add(patient.presence(Clone.HOM));
        return cells;
    }

    private static void writeRemission(
            Output out, List<PatientDoses> patients, double maxDose, List<Warning> warnings) {
        Csv curves = ResultTable.REMISSION.newCsv();
        Csv remissionDoses = ResultTable.REMISSION_DOSE.newCsv();
        double[] grid = DoseResult.grid(maxDose);
        for (PatientDoses patient : patients) {
            String id = patient.patient();
            boolean converged = Warning.converged(warnings, id);
            DoseResult selected = patient.overall().selected();
            DoseResult averaged = patient.overall().averaged();
            remissionDoses.row(
                    id, ifSelectedIsReported(List.of(selected.dose975()), warnings), averaged.dose975(), converged);
            for (int i = 0; i < grid.length; i++) {
                curves.row(
                        id,
                        grid[i],
                        ifSelectedIsReported(List.of(selected.remission()[i]), warnings),
                        averaged.remission()[i],
                        converged);
            }
        }
        out.write(ResultTable.REMISSION, curves);
        out.write(ResultTable.REMISSION_DOSE, remissionDoses);
    }

    private static Csv cloneDoses(CohortDoses doses) {
        Csv table = ResultTable.CLONE_DOSES.newCsv();
        List<Warning> warnings = doses.warnings();
        for (PatientDoses patient : doses.patients()) {
            for (PatientDoses.CloneDose clone : patient.clones()) {
                table.row(
                        patient.patient(),
                        clone.which().label(),
                        cells(clone.averaged()),
                        ifSelectedIsReported(cells(clone.selected()), warnings),
                        ifSelectedIsReported(List.of(clone.meanResponse()), warnings),
                        ifSelectedIsReported(cells(clone.response()), warnings),
                        Warning.converged(warnings, patient.patient()));
            }
        }
        return table;
    }

    private static void writeStartingDoses(Output out, CohortDoses doses, double maxDose) {
        Csv curves = ResultTable.STARTING_DOSE.newCsv();
        Csv summary = ResultTable.STARTING_DOSE_SUMMARY.newCsv();
        String warnings = warningsCell(doses.warningsInheritedByForecasts().stream());
        boolean reportsSelected = Warning.reportsSelected(doses.warnings());
        double[] grid = DoseResult.grid(maxDose);
        for (StartingDose start : doses.starting()) {
            String clones = Patient.label(start.clones());
            for (int i = 0; i < grid.length; i++) {
                int index = i;
                curves.row(clones, grid[i], estimates(start, reportsSelected, result -> result.remission()[index]));
            }
            List<Object> caveats = List.of(
                    doses.converged(), warnings, PriorInfluence.drivesStartingDose(doses.influences(), start.clones()));
            summary.row(clones, 0.95, estimates(start, reportsSelected, DoseResult::dose95), caveats);
            summary.row(clones, 0.975, estimates(start, reportsSelected, DoseResult::dose975), caveats);
        }
        out.write(ResultTable.STARTING_DOSE, curves);
        out.write(ResultTable.STARTING_DOSE_SUMMARY, summary);
    }

    /**
     * Returns one quantity under the selected model, under the model average, and as the selected model's plug-in
     * estimate. The first and the last are empty unless that model is reported.
     */
    private static List<Object> estimates(
            StartingDose start, boolean reportsSelected, ToDoubleFunction<DoseResult> quantity) {
        return List.of(
                reportsSelected ? quantity.applyAsDouble(start.withUncertainty().selected()) : Double.NaN,
                quantity.applyAsDouble(start.withUncertainty().averaged()),
                reportsSelected ? quantity.applyAsDouble(start.pluggedIn()) : Double.NaN);
    }

    private static Csv priorSensitivity(CohortDoses doses) {
        Csv table = ResultTable.PRIOR_SENSITIVITY.newCsv();
        for (PriorInfluence influence : doses.influences()) {
            boolean isStartingDose = influence.patient().isEmpty();
            table.row(
                    influence.patient(),
                    Patient.label(influence.clones()),
                    influence.contraction(),
                    influence.scaling().sensitivity(),
                    influence.scaling().noise(),
                    influence.priorDriven(),
                    isStartingDose ? doses.converged() : Warning.converged(doses.warnings(), influence.patient()));
        }
        return table;
    }

    private static void writeCovariates(Output out, CovariateDoses covariates, boolean converged) {
        Csv effects = ResultTable.COVARIATES.newCsv();
        for (CovariateDoses.Effect effect : covariates.effects()) {
            effects.row(
                    effect.covariate(),
                    effect.level(),
                    cells(effect.ratio()),
                    effect.against(),
                    covariates.converged());
        }
        out.write(ResultTable.COVARIATES, effects);
        Csv groups = ResultTable.STARTING_DOSE_COVARIATES.newCsv();
        for (CovariateDoses.Group group : covariates.groups()) {
            List<Object> key =
                    List.of(group.covariate(), CohortTable.cell(group.level()), Patient.label(group.clones()));
            groups.row(
                    key,
                    0.95,
                    group.underEffectsModel().dose95(),
                    group.averaged().dose95(),
                    converged);
            groups.row(
                    key,
                    0.975,
                    group.underEffectsModel().dose975(),
                    group.averaged().dose975(),
                    converged);
        }
        out.write(ResultTable.STARTING_DOSE_COVARIATES, groups);
    }

    /** Returns the given cells if the selected model is reported, and otherwise as many empty ones. */
    private static List<Object> ifSelectedIsReported(List<Object> cells, List<Warning> warnings) {
        return Warning.reportsSelected(warnings) ? cells : Collections.nCopies(cells.size(), Double.NaN);
    }

    /** Returns the codes and messages of some warnings as the text of one cell. */
    public static String warningsCell(Stream<Warning> warnings) {
        return warnings.map(warning -> warning.code().label() + ": " + warning.message())
                .collect(Collectors.joining(" | "));
    }

    /** Returns an interval's median, lower limit and upper limit as three cells. */
    public static List<Object> cells(CentralInterval interval) {
        return List.of(interval.median(), interval.lower(), interval.upper());
    }

    private static List<Object> cells(AnswerPrecision precision) {
        return List.of(
                precision.enough().mcse(),
                precision.medianMcse(),
                precision.rhat(),
                precision.ess(),
                precision.weightsError());
    }

    private static List<Object> cells(DoseSummary summary) {
        return List.of(
                summary.mean(),
                summary.interval().median(),
                summary.interval().lower(),
                summary.interval().upper(),
                summary.pUnreachable());
    }
}

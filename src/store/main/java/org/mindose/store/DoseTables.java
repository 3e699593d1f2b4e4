package org.mindose.store;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.dose.CovariateDoses;
import org.mindose.dose.DosePair;
import org.mindose.dose.DoseResult;
import org.mindose.dose.DoseSummary;
import org.mindose.dose.Doses;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.Precision;
import org.mindose.dose.PriorInfluence;
import org.mindose.dose.StartingDose;
import org.mindose.forecast.NewPatientResult;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;

/** The tables of doses, which the cohort's run and a forecast share. */
public final class DoseTables {
    /** The columns of {@code doses.csv} that a forecast leaves out. */
    private static final List<String> COHORT_ONLY =
            List.of("p_enough_mcse", "averaged_median_mcse", "rhat", "p_enough_weights_error");

    private DoseTables() {}

    /** Writes {@code doses.csv} and the remission curves, for patients in order. One with a warning that says so has not converged.
     *
     * @param omitted the columns of {@code doses.csv} to leave out
     * @param cells those of each patient
     */
    private static void writePatients(
            Output out,
            List<PatientDoses> patients,
            double maxDose,
            List<Warning> warnings,
            List<String> omitted,
            IntFunction<List<?>> cells) {
        Csv doses = new Csv(ResultTable.DOSES.header().stream()
                .filter(name -> !omitted.contains(name))
                .toList());
        Csv curves = ResultTable.REMISSION.newCsv();
        Csv targets = ResultTable.REMISSION_DOSE.newCsv();
        double[] grid = DoseResult.grid(maxDose);
        for (int p = 0; p < patients.size(); p++) {
            PatientDoses patient = patients.get(p);
            String id = patient.patient();
            boolean converged = Warning.converged(warnings, id);
            DosePair pair = patient.overall();
            List<Warning> own =
                    warnings.stream().filter(warning -> warning.concerns(id)).toList();
            doses.row(
                    id,
                    cells(pair.averaged().summary()),
                    ofSelected(cells(pair.selected().summary()), warnings),
                    converged,
                    own.stream()
                            .map(warning -> warning.code().label())
                            .distinct()
                            .collect(Collectors.joining(" ")),
                    patient.pEnough(),
                    patient.presence(Clone.HET),
                    patient.presence(Clone.HOM),
                    cells.apply(p));
            targets.row(
                    id,
                    ofSelected(List.of(pair.selected().dose975()), warnings),
                    pair.averaged().dose975(),
                    converged);
            for (int i = 0; i < grid.length; i++) {
                curves.row(
                        id,
                        grid[i],
                        ofSelected(List.of(pair.selected().remission()[i]), warnings),
                        pair.averaged().remission()[i],
                        converged);
            }
        }
        out.write(ResultTable.DOSES, doses);
        out.write(ResultTable.REMISSION, curves);
        out.write(ResultTable.REMISSION_DOSE, targets);
    }

    /** Writes new patients' doses. */
    public static void write(Output out, List<NewPatientResult> results, double maxDose, List<Warning> warnings) {
        writePatients(
                out,
                results.stream().map(NewPatientResult::doses).toList(),
                maxDose,
                warnings,
                COHORT_ONLY,
                p -> List.of(results.get(p).effectiveSize()));
    }

    /** Writes every table of a cohort's doses. */
    public static void write(Output out, Doses doses, double maxDose) {
        boolean converged = doses.converged();
        Csv clones = ResultTable.CLONE_DOSES.newCsv();
        for (PatientDoses patient : doses.patients()) {

            for (PatientDoses.OfClone clone : patient.clones()) {
                clones.row(
                        patient.patient(),
                        clone.which().label(),
                        cells(clone.averaged()),
                        ofSelected(cells(clone.selected()), doses.warnings()),
                        ofSelected(List.of(clone.meanResponse()), doses.warnings()),
                        ofSelected(cells(clone.response()), doses.warnings()),
                        Warning.converged(doses.warnings(), patient.patient()));
            }
        }
        writePatients(
                out,
                doses.patients(),
                maxDose,
                doses.warnings(),
                List.of(),
                p -> cells(doses.precisions().get(p)));
        out.write(ResultTable.CLONE_DOSES, clones);
        Csv curves = ResultTable.STARTING_DOSE.newCsv();
        Csv targets = ResultTable.STARTING_DOSE_SUMMARY.newCsv();
        String warnings = text(doses.onNewPatients().stream());
        boolean reported = Warning.reportsSelected(doses.warnings());
        double[] grid = DoseResult.grid(maxDose);
        for (StartingDose start : doses.starting()) {
            String label = Patient.label(start.clones());
            Function<ToDoubleFunction<DoseResult>, List<Object>> forms = figure -> List.of(
                    reported ? figure.applyAsDouble(start.uncertain().selected()) : Double.NaN,
                    figure.applyAsDouble(start.uncertain().averaged()),
                    reported ? figure.applyAsDouble(start.pluggedIn()) : Double.NaN);
            IntStream.range(0, grid.length)
                    .forEach(i -> curves.row(label, grid[i], forms.apply(form -> form.remission()[i])));
            boolean driven = PriorInfluence.drivesStart(doses.influences(), start.clones());
            targets.row(label, 0.95, forms.apply(DoseResult::dose95), converged, warnings, driven);
            targets.row(label, 0.975, forms.apply(DoseResult::dose975), converged, warnings, driven);
        }
        out.write(ResultTable.STARTING_DOSE, curves);
        out.write(ResultTable.STARTING_DOSE_SUMMARY, targets);
        Csv influences = ResultTable.PRIOR_SENSITIVITY.newCsv();
        doses.influences()
                .forEach(own -> influences.row(
                        own.patient(),
                        Patient.label(own.clones()),
                        own.contraction(),
                        own.scaling().sensitivity(),
                        own.scaling().noise(),
                        own.priorDriven(),
                        own.patient().isEmpty() ? converged : Warning.converged(doses.warnings(), own.patient())));
        out.write(ResultTable.PRIOR_SENSITIVITY, influences);
        if (!doses.covariates().effects().isEmpty()) {
            writeCovariates(out, doses.covariates(), converged);
        }
    }

    private static void writeCovariates(Output out, CovariateDoses covariates, boolean converged) {
        Csv effects = ResultTable.COVARIATES.newCsv();
        covariates
                .effects()
                .forEach(effect -> effects.row(
                        effect.covariate(),
                        effect.level(),
                        cells(effect.ratio()),
                        effect.against(),
                        covariates.converged()));
        out.write(ResultTable.COVARIATES, effects);
        Csv groups = ResultTable.STARTING_DOSE_COVARIATES.newCsv();
        for (CovariateDoses.Group group : covariates.groups()) {
            List<Object> who =
                    List.of(group.covariate(), CohortTable.cell(group.level()), Patient.label(group.clones()));
            groups.row(who, 0.95, group.own().dose95(), group.averaged().dose95(), converged);
            groups.row(who, 0.975, group.own().dose975(), group.averaged().dose975(), converged);
        }
        out.write(ResultTable.STARTING_DOSE_COVARIATES, groups);
    }

    /** Returns the cells of the selected model, which are empty unless it is reported. */
    private static List<Object> ofSelected(List<Object> cells, List<Warning> warnings) {
        return Warning.reportsSelected(warnings) ? cells : Collections.nCopies(cells.size(), Double.NaN);
    }

    public static String text(Stream<Warning> warnings) {
        return warnings.map(warning -> warning.code().label() + ": " + warning.message())
                .collect(Collectors.joining(" | "));
    }

    /** Returns the median, lower and upper cells. */
    public static List<Object> cells(Interval interval) {
        return List.of(interval.median(), interval.lower(), interval.upper());
    }

    private static List<Object> cells(Precision own) {
        return List.of(own.enough().mcse(), own.medianMcse(), own.rhat(), own.ess(), own.weightsError());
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

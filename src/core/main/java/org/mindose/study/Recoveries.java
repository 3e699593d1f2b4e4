package org.mindose.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Target;
import org.mindose.cohort.Patient;
import org.mindose.dose.CohortDoses;
import org.mindose.dose.PatientDoses;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.ShapeSlot;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.StandardNormal;
import org.mindose.simulate.DesignVariant;
import org.mindose.simulate.SimulationDistributions;
import org.mindose.simulate.SyntheticCohort;

/**
 * Pairs the estimates from a synthetic cohort with their true values, as in the paper's Appendices C.3 and F.4.
 *
 * @param distributions the distributions from which the patients were simulated
 * @param selected the fit of the selected model
 */
public record Recoveries(
        SyntheticCohort truth, SimulationDistributions distributions, Posterior selected, CohortDoses doses) {
    private static final int DRAWS = 1000;

    /** The number of doses at which the estimated and the true dose response are compared. */
    private static final int CURVE_POINTS = 21;

    /** Returns every comparison: the minimal doses, each patient's quantities, and the population's distributions. */
    public List<Recovery> all() {
        List<Recovery> all = new ArrayList<>(ofDoses());
        for (int i = 0; i < truth.cohort().size(); i++) {
            addPatient(i, all);
        }
        if (selected.model().hasPaperDistributions()) {
            for (int k : selected.variables().varyingValues()) {
                indexInTrueModel(k).ifPresent(trueIndex -> addPopulationDistribution(k, trueIndex, all));
            }
        }
        return all;
    }

    /**
     * Returns the comparisons of the minimal doses alone. As in the paper, there are none unless the true model has a
     * dose threshold.
     */
    public List<Recovery> ofDoses() {
        List<Recovery> all = new ArrayList<>();
        if (WorkingDoses.hasThreshold(truth.model(), truth.cohort().clones())) {
            addDoses(all);
        }
        return all;
    }

    /**
     * Adds the mean, sd and deciles of one parameter's distribution. The indices are the parameter's in the selected
     * and in the true model.
     */
    private void addPopulationDistribution(int k, int trueIndex, List<Recovery> all) {
        FitVariables variables = selected.variables();
        SimulationDistributions.SimulatedDistribution rule = distributions.distributionOf(truth.model(), trueIndex);
        if (rule.kind() == SimulationDistributions.DistributionKind.NORMAL) {
            all.add(Recovery.ofDraws(
                    "mean_" + label(k),
                    "",
                    rule.a(),
                    SampleStatistics.concatenate(
                            selected.trace(draw -> variables.means(draw)[k]))));
            all.add(Recovery.ofDraws(
                    "sd_" + label(k),
                    "",
                    rule.b(),
                    SampleStatistics.concatenate(
                            selected.trace(draw -> variables.sds(draw)[k]))));
        }
        Parameter bounds = selected.model().parameters().get(k);
        List<double[]> draws = selected.thinned(DRAWS);
        for (double p : SampleStatistics.grid(0.1, 0.9, 9)) {
            double[] quantiles = draws.stream()
                    .mapToDouble(draw -> StandardNormal.truncatedQuantile(
                            p, variables.means(draw)[k], variables.sds(draw)[k], bounds.lower(), bounds.upper()))
                    .toArray();
            all.add(Recovery.ofDraws(
                            "deciles_" + label(k), "", distributions.quantile(truth.model(), trueIndex, p), quantiles)
                    .withAt(p));
        }
    }

    private void addDoses(List<Recovery> all) {
        double maxDose = truth.model().biology().maxDose();
        double median =
                SampleStatistics.median(IntStream.range(0, truth.cohort().size())
                        .mapToDouble(truth::minimalDose)
                        .toArray());
        for (int i = 0; i < truth.cohort().size(); i++) {
            PatientDoses patient = doses.patients().get(i);
            all.add(Recovery.ofDose(
                    Recovery.DOSE,
                    patient.patient(),
                    truth.minimalDose(i),
                    patient.overall().selected().summary(),
                    maxDose));
            all.add(Recovery.ofDose(
                    Recovery.AVERAGED_DOSE,
                    patient.patient(),
                    truth.minimalDose(i),
                    patient.overall().averaged().summary(),
                    maxDose));
            all.add(Recovery.ofPoint(
                    Recovery.AVERAGED_MEDIAN,
                    patient.patient(),
                    truth.minimalDose(i),
                    patient.overall().averaged().summary().interval().median(),
                    maxDose));
            all.add(Recovery.ofPoint(Recovery.MEDIAN_GUESS, patient.patient(), truth.minimalDose(i), median, maxDose));
        }
    }

    /** Adds the i-th patient's parameters, and the quantities that are derived from them for each clone. */
    private void addPatient(int i, List<Recovery> all) {
        Patient patient = truth.cohort().patients().get(i);
        double[] trueValues = truth.values().get(i);
        List<double[]> draws = selected.values(selected.thinned(DRAWS), i);
        for (int index : selected.model().valuesOf(patient.clones())) {
            OptionalInt trueIndex = indexInTrueModel(index);
            if (trueIndex.isPresent()) {
                double[] estimates =
                        draws.stream().mapToDouble(values -> values[index]).toArray();
                all.add(Recovery.ofDraws(label(index), patient.id(), trueValues[trueIndex.getAsInt()], estimates));
            }
        }
        double meanDose = patient.meanDose(DesignVariant.MEAN_DOSE_DAYS);
        BiFunction<Model, double[], Trajectory> toResponseDay = solver(patient, Trajectory.RESPONSE_DAY);
        for (Clone clone : patient.clones()) {
            ShapeSlot delta = ShapeSlot.of(Target.DELTA, clone);
            ShapeSlot gamma = ShapeSlot.of(Target.GAMMA, clone);
            all.add(compare(
                    "log10_r_" + clone.label(),
                    i,
                    draws,
                    (model, values) ->
                            Math.log10(toResponseDay.apply(model, values).stemCellRatio(clone))));
            all.add(compare("stem_fraction_" + clone.label(), i, draws, stemFraction(patient, clone, 0)));
            for (double day : patient.visitDays()) {
                all.add(compare(
                                "stem_fraction_" + clone.label() + "_at_visits",
                                i,
                                draws,
                                stemFraction(patient, clone, day))
                        .withAt(day));
            }
            all.add(compare(
                    delta.label() + "_at_mean_dose",
                    i,
                    draws,
                    (model, values) -> model.response(delta, meanDose, values)));
            all.add(compare(
                    "days_" + clone.label() + "_at_mean_dose",
                    i,
                    draws,
                    (model, values) -> 1 / model.response(gamma, meanDose, values)));
            all.add(Recovery.ofPoint(
                    delta.label() + "_curve_rms",
                    patient.id(),
                    0,
                    curveError(delta, i, draws, meanDose),
                    Double.POSITIVE_INFINITY));
        }
    }

    /** Evaluates a function of a model and its values, both at the i-th patient's true values and at each draw. */
    private Recovery compare(
            String quantity, int i, List<double[]> draws, ToDoubleBiFunction<Model, double[]> function) {
        double trueValue = function.applyAsDouble(truth.model(), truth.values().get(i));
        double[] estimates = draws.stream()
                .mapToDouble(values -> function.applyAsDouble(selected.model(), values))
                .toArray();
        return Recovery.ofDraws(quantity, truth.cohort().patients().get(i).id(), trueValue, estimates);
    }

    /**
     * Returns the root mean square error of the posterior mean dose response, over the range of doses under which the
     * i-th patient was observed, or at the mean dose if there are none.
     */
    private double curveError(ShapeSlot slot, int i, List<double[]> draws, double meanDose) {
        double[] observed = truth.cohort().patients().get(i).dosesObserved();
        double[] grid = observed.length == 0
                ? new double[] {meanDose}
                : SampleStatistics.grid(observed[0], observed[observed.length - 1], CURVE_POINTS);
        double[] errors = new double[grid.length];
        for (int j = 0; j < grid.length; j++) {
            double dose = grid[j];
            double estimate = draws.stream()
                    .mapToDouble(values -> selected.model().response(slot, dose, values))
                    .average()
                    .orElseThrow();
            errors[j] =
                    estimate - truth.model().response(slot, dose, truth.values().get(i));
        }
        return Math.sqrt(SampleStatistics.squaredNorm(errors) / errors.length);
    }

    /** Returns a function that gives a clone's share of all stem cells on a day, for any model and parameter values. */
    static ToDoubleBiFunction<Model, double[]> stemFraction(Patient patient, Clone clone, double day) {
        BiFunction<Model, double[], Trajectory> solver = solver(patient, day);
        return (model, values) -> {
            Trajectory solved = solver.apply(model, values);
            ToDoubleFunction<Clone> cells = counted -> values[model.eta(counted)] * solved.stemCellRatio(counted);
            return cells.applyAsDouble(clone)
                    / (1 + patient.clones().stream().mapToDouble(cells).sum());
        };
    }

    /** Returns a function that solves a patient's equations up to a day, and reuses one trajectory for each model. */
    private static BiFunction<Model, double[], Trajectory> solver(Patient patient, double day) {
        Map<Model, Trajectory> trajectories = new HashMap<>();
        return (model, values) -> trajectories
                .computeIfAbsent(model, unused -> new Trajectory(model, patient, new double[] {day}))
                .solveValues(values);
    }

    /**
     * Returns the index in the true model of one of the selected model's values, if the true model has the same
     * parameter under the same shape.
     */
    private OptionalInt indexInTrueModel(int index) {
        return IntStream.range(0, truth.model().size())
                .filter(trueIndex ->
                        SimulationDistributions.key(truth.model(), trueIndex).equals(label(index)))
                .findFirst();
    }

    private String label(int index) {
        return SimulationDistributions.key(selected.model(), index);
    }
}

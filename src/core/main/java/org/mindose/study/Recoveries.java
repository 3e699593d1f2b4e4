package org.mindose.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Target;
import org.mindose.cohort.Patient;
import org.mindose.dose.Doses;
import org.mindose.dose.PatientDoses;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.simulate.DesignVariant;
import org.mindose.simulate.SimulationDistributions;
import org.mindose.simulate.SyntheticCohort;

/** Sets the selected model's estimates beside a synthetic cohort's truth (the paper's C.3 and F.4). */
public record Recoveries(SyntheticCohort truth, SimulationDistributions laws, Posterior selected, Doses doses) {
    private static final int DRAWS = 1000;
    private static final int CURVE_POINTS = 21;

    public List<Recovery> all() {
        List<Recovery> all = new ArrayList<>(ofDoses());
        IntStream.range(0, truth.cohort().size()).forEach(i -> addPatient(i, all));
        for (int k : selected.model().hasPaperLaws() ? selected.variables().laws() : new int[0]) {
            sameValue(k).ifPresent(own -> addLaw(k, own, all));
        }
        return all;
    }

    /** Returns the minimal doses alone. The paper scores them only where the true model has a threshold. */
    public List<Recovery> ofDoses() {
        List<Recovery> all = new ArrayList<>();
        if (WorkingDoses.hasThreshold(truth.model(), truth.cohort().clones())) {
            addDoses(all);
        }
        return all;
    }

    /** Takes a parameter's place in the selected model and in the true one. */
    private void addLaw(int k, int own, List<Recovery> all) {
        Variables variables = selected.variables();
        SimulationDistributions.Rule rule = laws.rule(truth.model(), own);
        if (rule.kind() == SimulationDistributions.Kind.NORMAL) {
            all.add(Recovery.ofDraws(
                    "mean_" + label(k),
                    "",
                    rule.a(),
                    Sample.join(selected.trace(draw -> variables.means(draw)[k]))));
            all.add(Recovery.ofDraws(
                    "sd_" + label(k),
                    "",
                    rule.b(),
                    Sample.join(selected.trace(draw -> variables.sds(draw)[k]))));
        }
        Parameter bounds = selected.model().parameters().get(k);
        List<double[]> draws = selected.thinned(DRAWS);
        for (double p : Sample.grid(0.1, 0.9, 9)) {
            double[] quantiles = draws.stream()
                    .mapToDouble(draw -> Normal.truncatedQuantile(
                            p, variables.means(draw)[k], variables.sds(draw)[k], bounds.lower(), bounds.upper()))
                    .toArray();
            all.add(Recovery.ofDraws("deciles_" + label(k), "", laws.quantile(truth.model(), own, p), quantiles)
                    .withAt(p));
        }
    }

    private void addDoses(List<Recovery> all) {
        double maxDose = truth.model().biology().maxDose();
        double median = Sample.median(IntStream.range(0, truth.cohort().size())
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

    private void addPatient(int i, List<Recovery> all) {
        Patient patient = truth.cohort().patients().get(i);
        Model model = selected.model();
        double[] real = truth.values().get(i);
        List<double[]> draws = selected.values(selected.thinned(DRAWS), i);
        BiFunction<String, ToDoubleBiFunction<Model, double[]>, Recovery> compare =
                (quantity, value) -> Recovery.ofDraws(
                        quantity,
                        patient.id(),
                        value.applyAsDouble(truth.model(), real),
                        draws.stream()
                                .mapToDouble(values -> value.applyAsDouble(model, values))
                                .toArray());
        BiConsumer<String, ToDoubleBiFunction<Model, double[]>> add =
                (quantity, value) -> all.add(compare.apply(quantity, value));
        for (int index : model.valuesOf(patient.clones())) {
            sameValue(index)
                    .ifPresent(own -> all.add(Recovery.ofDraws(
                            label(index),
                            patient.id(),
                            real[own],
                            draws.stream().mapToDouble(values -> values[index]).toArray())));
        }
        double meanDose = patient.meanDose(DesignVariant.MEAN_DOSE_DAYS);
        double[] seen = patient.dosesObserved();
        double[] range =
                seen.length == 0 ? new double[] {meanDose} : Sample.grid(seen[0], seen[seen.length - 1], CURVE_POINTS);
        BiFunction<Model, double[], Trajectory> response = solver(patient, Trajectory.RESPONSE_DAY);
        for (Clone clone : patient.clones()) {
            Slot delta = Slot.of(Target.DELTA, clone);
            add.accept(
                    "log10_r_" + clone.label(),
                    (m, values) -> Math.log10(response.apply(m, values).stemCellRatio(clone)));
            add.accept("stem_fraction_" + clone.label(), stemFraction(patient, clone, 0));
            for (double day : patient.visitDays()) {
                all.add(compare.apply(
                                "stem_fraction_" + clone.label() + "_at_visits", stemFraction(patient, clone, day))
                        .withAt(day));
            }
            add.accept(delta.label() + "_at_mean_dose", (m, values) -> m.response(delta, meanDose, values));
            add.accept(
                    "days_" + clone.label() + "_at_mean_dose",
                    (m, values) -> 1 / m.response(Slot.of(Target.GAMMA, clone), meanDose, values));
            double[] gaps = Arrays.stream(range)
                    .map(dose -> draws.stream()
                                    .mapToDouble(values -> model.response(delta, dose, values))
                                    .average()
                                    .orElseThrow()
                            - truth.model().response(delta, dose, real))
                    .toArray();
            all.add(Recovery.ofPoint(
                    delta.label() + "_curve_rms",
                    patient.id(),
                    0,
                    Math.sqrt(Sample.squaredNorm(gaps) / gaps.length),
                    Double.POSITIVE_INFINITY));
        }
    }

    /** Returns a clone's share of all stem cells on a day, for any model and values. */
    static ToDoubleBiFunction<Model, double[]> stemFraction(Patient patient, Clone clone, double day) {
        BiFunction<Model, double[], Trajectory> solver = solver(patient, day);
        return (model, values) -> {
            Trajectory solved = solver.apply(model, values);
            ToDoubleFunction<Clone> cells = own -> values[model.eta(own)] * solved.stemCellRatio(own);
            return cells.applyAsDouble(clone)
                    / (1 + patient.clones().stream().mapToDouble(cells).sum());
        };
    }

    private static BiFunction<Model, double[], Trajectory> solver(Patient patient, double day) {
        Map<Model, Trajectory> trajectories = new HashMap<>();
        return (model, values) -> trajectories
                .computeIfAbsent(model, unused -> new Trajectory(model, patient, new double[] {day}))
                .solveValues(values);
    }

    /** Returns where one of the selected model's values is in the true model, if it means the same there. */
    private OptionalInt sameValue(int index) {
        return IntStream.range(0, truth.model().size())
                .filter(own -> SimulationDistributions.key(truth.model(), own).equals(label(index)))
                .findFirst();
    }

    private String label(int index) {
        return SimulationDistributions.key(selected.model(), index);
    }
}

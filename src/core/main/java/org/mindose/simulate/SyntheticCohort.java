package org.mindose.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.mindose.api.Clone;
import org.mindose.api.Column;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.PluginException;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

/**
 * A simulated cohort, with the model and the parameter values that generated it.
 *
 * @param values each patient's true parameter values, in the cohort's order
 */
public record SyntheticCohort(Model model, Cohort cohort, List<double[]> values) {
    /** Measurements are rounded to this many significant digits, so that a table holds them exactly. */
    private static final int SIGNIFICANT_DIGITS = 4;

    /** Simulates a design. Each patient's random numbers depend only on the seed, the model and the patient's id. */
    public static SyntheticCohort simulate(
            Model model,
            Design design,
            BiFunction<List<Clone>, RandomGenerator, double[]> drawTrueValues,
            NoiseModel noise,
            double[] noiseVector,
            long seed) {
        List<Patient> patients = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        for (Design.PatientSchedule plan : design.schedules().stream()
                .sorted(Comparator.comparing(Design.PatientSchedule::id))
                .toList()) {
            RandomGenerator random = Seeds.stream(seed, "simulate", model.name(), plan.id());
            Patient planned = plan.patient();
            double[] trueValues = drawTrueValues.apply(planned.clones(), random);
            Trajectory trajectory = new Trajectory(model, planned, planned.visitDays())
                    .solveValues(trueValues)
                    .requireSolved()
                    .addDeviation(new PatientLikelihood(model, planned.withVisits(List.of()), noise)
                            .drawDeviation(trueValues, noise.at(noiseVector), random));
            List<Visit> visits = new ArrayList<>();
            for (int v = 0; v < planned.visits().size(); v++) {
                Visit visit = planned.visits().get(v);
                try {
                    Measurement measured =
                            measure(model, trajectory.at(v), visit.measurement().values(), noise, noiseVector, random);
                    if (!measured.values().isEmpty()) {
                        visits.add(new Visit(visit.day(), measured));
                    }
                } catch (PluginException failure) {
                    throw failure.during(model, plan.id());
                }
            }
            patients.add(planned.withVisits(visits));
            values.add(trueValues);
        }
        return new SyntheticCohort(model, new Cohort(patients), values);
    }

    /**
     * The true outcomes, with 1 in place of any outcome that the model lacks. Any measurement can then be drawn, which
     * is needed to find out whether the model predicts it.
     */
    private record OutcomesWithPlaceholder(Model model, Fractions truth) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return truth.get(fraction);
        }

        @Override
        public double get(String outcome) {
            return model.outcomes().contains(outcome) ? truth.get(outcome) : 1;
        }
    }

    /** Draws the measurements that a visit asks for, and leaves out those that the model does not predict. */
    private static Measurement measure(
            Model model,
            Fractions truth,
            Map<String, Double> design,
            NoiseModel noise,
            double[] noiseVector,
            RandomGenerator random) {
        Map<String, Double> values = new HashMap<>();
        Set<String> upperLimits = new HashSet<>();
        for (ObservationModel observation : noise.models()) {
            if (Design.asksFor(observation, design)) {
                Measurement drawn =
                        noise.draw(observation, new OutcomesWithPlaceholder(model, truth), noiseVector, design, random);
                if (!model.predicts(noise, observation, drawn)) {
                    continue;
                }
                for (Column column : observation.columns()) {
                    double value = drawn.get(column.name());
                    values.put(
                            column.name(),
                            column.kind() == Column.Kind.COUNT
                                    ? value
                                    : Numbers.parse(Numbers.format(value, SIGNIFICANT_DIGITS)));
                }
                upperLimits.addAll(drawn.upperLimits());
            }
        }
        return new Measurement(values, upperLimits);
    }

    /** Returns the true minimal dose of the patient with the given index. */
    public double minimalDose(int patient) {
        return WorkingDoses.of(model, cohort.patients().get(patient), values.get(patient))
                .minimalDose();
    }

    /**
     * Returns this cohort as a clinic would know it: a patient's clones are unknown unless the measurements show them.
     */
    public SyntheticCohort withClonesHidden(List<ObservationModel> observations) {
        return new SyntheticCohort(
                model,
                new Cohort(cohort.patients().stream()
                        .map(patient -> patient.clonesShown(observations).isPresent()
                                ? patient
                                : patient.withClones(Patient.BOTH).withClonesKnown(false))
                        .toList()),
                values);
    }
}

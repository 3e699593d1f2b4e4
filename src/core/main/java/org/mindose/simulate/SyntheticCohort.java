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
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.PluginFailure;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;

/**
 * A simulated cohort and its truth.
 *
 * @param values each patient's true values, in the cohort's order
 */
public record SyntheticCohort(Model model, Cohort cohort, List<double[]> values) {
    /** Measurements keep this many significant digits, which a table holds exactly. */
    private static final int DIGITS = 4;

    /** Simulates a design. Each patient's numbers depend on the seed, the model and their id alone. */
    public static SyntheticCohort simulate(
            Model model,
            Design design,
            BiFunction<List<Clone>, RandomGenerator, double[]> truth,
            Noise noise,
            double[] noiseVector,
            long seed) {
        List<Patient> patients = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        for (Design.Plan plan : design.plans().stream()
                .sorted(Comparator.comparing(Design.Plan::id))
                .toList()) {
            RandomGenerator random = Seeds.stream(seed, "simulate", model.name(), plan.id());
            Patient planned = plan.patient();
            double[] own = truth.apply(planned.clones(), random);
            Trajectory trajectory = new Trajectory(model, planned, planned.visitDays())
                    .solveValues(own)
                    .required()
                    .deviate(new PatientLikelihood(model, planned.withVisits(List.of()), noise)
                            .drawDeviation(own, noise.at(noiseVector), random));
            List<Visit> visits = new ArrayList<>();
            for (int v = 0; v < planned.visits().size(); v++) {
                Visit visit = planned.visits().get(v);
                try {
                    Measurement measured =
                            measure(model, trajectory.at(v), visit.measurement().values(), noise, noiseVector, random);
                    if (!measured.values().isEmpty()) {
                        visits.add(new Visit(visit.day(), measured));
                    }
                } catch (PluginFailure failure) {
                    throw failure.during(model, plan.id());
                }
            }
            patients.add(planned.withVisits(visits));
            values.add(own);
        }
        return new SyntheticCohort(model, new Cohort(patients), values);
    }

    /** A model's outcomes, with 1 for any other, so that a measurement can be drawn in order to learn what it reads. */
    private record Lenient(Model model, Fractions truth) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return truth.get(fraction);
        }

        @Override
        public double get(String outcome) {
            return model.outcomes().contains(outcome) ? truth.get(outcome) : 1;
        }
    }

    /** Leaves out the measurements that the model does not predict. */
    private static Measurement measure(
            Model model,
            Fractions truth,
            Map<String, Double> design,
            Noise noise,
            double[] noiseVector,
            RandomGenerator random) {
        Map<String, Double> values = new HashMap<>();
        Set<String> upperLimits = new HashSet<>();
        for (ObservationModel observation : noise.models()) {
            if (Design.asksFor(observation, design)) {
                Measurement drawn = noise.draw(observation, new Lenient(model, truth), noiseVector, design, random);
                if (!model.predicts(noise, observation, drawn)) {
                    continue;
                }
                for (Column column : observation.columns()) {
                    double value = drawn.get(column.name());
                    values.put(
                            column.name(),
                            column.kind() == Column.Kind.COUNT ? value : Numbers.parse(Numbers.format(value, DIGITS)));
                }
                upperLimits.addAll(drawn.upperLimits());
            }
        }
        return new Measurement(values, upperLimits);
    }

    public double minimalDose(int patient) {
        return WorkingDoses.of(model, cohort.patients().get(patient), values.get(patient))
                .least();
    }

    /** Returns this cohort without the clones of those whose measurements cannot tell them, as a clinic would have it. */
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

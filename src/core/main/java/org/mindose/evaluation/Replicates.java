package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PaperDynamics;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.PluginFailure;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Population;

/**
 * One observation beside what a fit predicts for it.
 *
 * @param individual the posterior median of this patient's true value
 * @param population the median of the true value among new patients with the same doses, clones and covariates
 * @param values the observed value, and then its measurement in each of those new patients. Floats halve what a large cohort holds.
 */
record Replicates(Observation observation, double individual, double population, float[] values) {
    private static final int FEWEST = 500;
    private static final int MOST = 2000;

    /** A patient's covariance needs many more replicates than they have visits. */
    private static final int FOR_EACH_VISIT = 25;

    /** A large cohort gets fewer replicates, so that they hold at most about this many values. */
    private static final int MOST_VALUES = 10_000_000;

    private static final int POSTERIOR_DRAWS = 200;
    private static final int ATTEMPTS = 20;

    /** Simulates a cohort many times over, each time from one draw of its population and noise. It returns each patient's observations in order of day. */
    static List<List<Replicates>> of(Posterior fit, long seed, Workers workers) {
        IntSummaryStatistics visits = fit.cohort().patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .summaryStatistics();
        int count = (int) Math.max(
                FEWEST, Math.min(Math.min(MOST, FOR_EACH_VISIT * visits.getMax()), MOST_VALUES / visits.getSum()));
        List<double[]> all = fit.draws();
        List<double[]> draws = IntStream.range(0, count)
                .mapToObj(t -> all.get((int) ((long) t * all.size() / count)))
                .toList();
        Map<String, Observation.Limits> limits =
                Observation.Limits.of(fit.cohort(), fit.variables().noise());
        return workers.map(fit.cohort().size(), i -> {
            try {
                return new OfPatient(fit, i, limits, seed).simulate(draws);
            } catch (PluginFailure failure) {
                throw failure.during(fit.model(), fit.cohort().patients().get(i).id());
            }
        });
    }

    /** What one observation model measured at one visit. */
    private record Assayed(
            int visit, ObservationModel model, Map<String, Double> design, List<Observation> observations) {}

    private static final class OfPatient {
        private final Posterior fit;
        private final int index;
        private final Patient patient;
        private final Noise noise;
        private final RandomGenerator random;
        private final Trajectory trajectory;
        private final Population population;
        private final PatientLikelihood unseen;
        private final List<Assayed> assays = new ArrayList<>();

        /** The patients who have the same clones. */
        private final int[] alike;

        OfPatient(Posterior fit, int index, Map<String, Observation.Limits> limits, long seed) {
            this.fit = fit;
            this.index = index;
            List<Patient> patients = fit.cohort().patients();
            patient = patients.get(index);
            noise = fit.variables().noise();
            random = Seeds.stream(seed, "evaluation", fit.model().name(), patient.id());
            trajectory = new Trajectory(fit.model(), patient, patient.visitDays());
            population = new Population(fit.variables().hierarchy());
            unseen = new PatientLikelihood(fit.model(), patient.withVisits(List.of()), noise);
            alike = IntStream.range(0, patients.size())
                    .filter(j -> patients.get(j).clones().equals(patient.clones()))
                    .toArray();
            for (int v = 0; v < patient.visits().size(); v++) {
                Visit visit = patient.visits().get(v);
                for (ObservationModel model : noise.models()) {
                    if (visit.has(model) && fit.model().predicts(noise, model, visit.measurement())) {
                        assays.add(new Assayed(
                                v,
                                model,
                                model.designOf(visit.measurement()),
                                Observation.of(patient, visit, model, limits).stream()
                                        .filter(row -> fit.model().outcomes().contains(row.outcome()))
                                        .toList()));
                    }
                }
            }
        }

        List<Replicates> simulate(List<double[]> draws) {
            List<Observation> rows = assays.stream()
                    .flatMap(assay -> assay.observations.stream())
                    .toList();
            float[][] measured = new float[rows.size()][1 + draws.size()];
            double[][] ofPopulation = new double[rows.size()][draws.size()];
            for (int t = 0; t < draws.size(); t++) {
                solveNewPatient(draws.get(t));
                readTruth(ofPopulation, t);
                double[] noiseVector = fit.variables().noiseVector(draws.get(t));
                int row = 0;
                for (Assayed assay : assays) {
                    Map<String, Double> drawn = assay.model.observedOutcomes(
                            noise.draw(assay.model, trajectory.at(assay.visit), noiseVector, assay.design, random));
                    for (Observation observation : assay.observations) {
                        measured[row++][1 + t] =
                                drawn.getOrDefault(observation.outcome(), 0.0).floatValue();
                    }
                }
            }
            List<double[]> few = Sample.thinned(draws, POSTERIOR_DRAWS);
            double[][] ofPatient = new double[rows.size()][few.size()];
            Function<double[], SerialPath> deviations = fit.deviations(index);
            for (int t = 0; t < few.size(); t++) {
                trajectory
                        .solveValues(fit.variables().values(few.get(t), index))
                        .deviate(deviations.apply(few.get(t)));
                readTruth(ofPatient, t);
            }
            List<Replicates> result = new ArrayList<>();
            for (int row = 0; row < rows.size(); row++) {
                measured[row][0] = (float) rows.get(row).value();
                result.add(new Replicates(
                        rows.get(row), Sample.median(ofPatient[row]), Sample.median(ofPopulation[row]), measured[row]));
            }
            // The share of a clone that the patient lacks is 0 in every replicate, and tests nothing.
            return result.stream()
                    .filter(row -> IntStream.range(1, row.values.length).anyMatch(c -> row.values[c] != row.values[0]))
                    .toList();
        }

        /**
         * A patient whose equations have no solution could not have been measured, and is drawn again. The paper's models estimate no distribution for the starting
         * sizes, so those come from a patient of the cohort, together with the k_m that they are measured through.
         */
        private void solveNewPatient(double[] draw) {
            Model model = fit.model();
            population.at(draw);
            double[] values;
            int attempts = 0;
            do {
                values = attempts < ATTEMPTS
                        ? population.draw(patient, random)
                        : fit.variables().values(draw, index);
                if (!model.isStandalone()) {
                    double[] donor = fit.variables().values(draw, alike[random.nextInt(alike.length)]);
                    for (int k : new int[] {PaperDynamics.MATURE_FACTOR, model.eta(Clone.HET), model.eta(Clone.HOM)}) {
                        values[k] = donor[k];
                    }
                }
            } while (!trajectory.solveValues(values).isFinite() && attempts++ < ATTEMPTS);
            trajectory.deviate(unseen.drawDeviation(values, fit.variables().level(draw), random));
        }

        private void readTruth(double[][] byRow, int column) {
            int row = 0;
            for (Assayed assay : assays) {
                for (Observation observation : assay.observations) {
                    byRow[row++][column] = trajectory.at(assay.visit).get(observation.outcome());
                }
            }
        }
    }
}

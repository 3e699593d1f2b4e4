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
import org.mindose.model.NoiseModel;
import org.mindose.model.PaperDynamics;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.PluginException;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Population;

/**
 * One observation with its predictions and its simulated replicates. A replicate is the same measurement of a new
 * patient with the same doses, visits, clones and covariates.
 *
 * @param individual the individual prediction: the posterior median of this patient's true value
 * @param population the population prediction: the median of the true value among the new patients
 * @param values the observed value, followed by the replicates. They are floats to halve the memory that a large cohort
 *     needs.
 */
record ReplicatedObservation(Observation observation, double individual, double population, float[] values) {
    private static final int MIN_REPLICATES = 500;
    private static final int MAX_REPLICATES = 2000;

    /**
     * The number of replicates for each visit of the patient with the most visits. Estimating a patient's covariance
     * needs many more replicates than visits.
     */
    private static final int REPLICATES_PER_VISIT = 25;

    /** A large cohort gets fewer replicates, so that they hold at most about this many values. */
    private static final int MAX_VALUES = 10_000_000;

    /** The number of draws behind an individual prediction. */
    private static final int POSTERIOR_DRAWS = 200;

    /**
     * After this many new patients whose equations cannot be solved, the real patient's posterior draw is used instead.
     */
    private static final int MAX_ATTEMPTS = 20;

    /**
     * Simulates the cohort many times, each time from one posterior draw of the population and the noise. Returns each
     * patient's observations in order of day.
     */
    static List<List<ReplicatedObservation>> of(Posterior fit, long seed, Workers workers) {
        IntSummaryStatistics visits = fit.cohort().patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .summaryStatistics();
        int count = (int) Math.max(
                MIN_REPLICATES,
                Math.min(
                        Math.min(MAX_REPLICATES, REPLICATES_PER_VISIT * visits.getMax()),
                        MAX_VALUES / visits.getSum()));
        List<double[]> all = fit.draws();
        List<double[]> draws = IntStream.range(0, count)
                .mapToObj(t -> all.get((int) ((long) t * all.size() / count)))
                .toList();
        Map<String, Observation.DetectionLimits> limits =
                Observation.DetectionLimits.of(fit.cohort(), fit.variables().noise());
        return workers.map(fit.cohort().size(), i -> {
            try {
                return new PatientSimulator(fit, i, limits, seed).simulate(draws);
            } catch (PluginException failure) {
                throw failure.during(fit.model(), fit.cohort().patients().get(i).id());
            }
        });
    }

    /** Says whether any replicate differs from the observed value. */
    private boolean varies() {
        return IntStream.range(1, values.length).anyMatch(c -> values[c] != values[0]);
    }

    /** What one observation model measured at one visit, which is given by its index. */
    private record VisitAssay(
            int visit, ObservationModel model, Map<String, Double> design, List<Observation> observations) {}

    /** Simulates the replicates of one patient's observations. */
    private static final class PatientSimulator {
        private final Posterior fit;
        private final int index;
        private final Patient patient;
        private final NoiseModel noise;
        private final RandomGenerator random;
        private final Trajectory trajectory;
        private final Population population;

        /** The likelihood of no visits, which draws a serial deviation from its prior. */
        private final PatientLikelihood withoutVisits;

        private final List<VisitAssay> assays = new ArrayList<>();

        /** The indices of the patients who have the same clones as this one. */
        private final int[] withSameClones;

        PatientSimulator(Posterior fit, int index, Map<String, Observation.DetectionLimits> limits, long seed) {
            this.fit = fit;
            this.index = index;
            List<Patient> patients = fit.cohort().patients();
            patient = patients.get(index);
            noise = fit.variables().noise();
            random = Seeds.stream(seed, "evaluation", fit.model().name(), patient.id());
            trajectory = new Trajectory(fit.model(), patient, patient.visitDays());
            population = new Population(fit.variables().hierarchy());
            withoutVisits = new PatientLikelihood(fit.model(), patient.withVisits(List.of()), noise);
            withSameClones = IntStream.range(0, patients.size())
                    .filter(j -> patients.get(j).clones().equals(patient.clones()))
                    .toArray();
            for (int v = 0; v < patient.visits().size(); v++) {
                Visit visit = patient.visits().get(v);
                for (ObservationModel model : noise.models()) {
                    if (visit.has(model) && fit.model().predicts(noise, model, visit.measurement())) {
                        assays.add(new VisitAssay(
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

        List<ReplicatedObservation> simulate(List<double[]> draws) {
            List<Observation> rows = assays.stream()
                    .flatMap(assay -> assay.observations.stream())
                    .toList();
            float[][] measured = new float[rows.size()][1 + draws.size()];
            double[][] populationValues = new double[rows.size()][draws.size()];
            for (int t = 0; t < draws.size(); t++) {
                solveNewPatient(draws.get(t));
                recordTrueValues(populationValues, t);
                double[] noiseVector = fit.variables().noiseVector(draws.get(t));
                int row = 0;
                for (VisitAssay assay : assays) {
                    Map<String, Double> drawn = assay.model.observedOutcomes(
                            noise.draw(assay.model, trajectory.at(assay.visit), noiseVector, assay.design, random));
                    for (Observation observation : assay.observations) {
                        measured[row++][1 + t] =
                                drawn.getOrDefault(observation.outcome(), 0.0).floatValue();
                    }
                }
            }
            List<double[]> posteriorDraws = SampleStatistics.thinned(draws, POSTERIOR_DRAWS);
            double[][] individualValues = new double[rows.size()][posteriorDraws.size()];
            Function<double[], SerialPath> deviations = fit.deviations(index);
            for (int t = 0; t < posteriorDraws.size(); t++) {
                trajectory
                        .solveValues(fit.variables().values(posteriorDraws.get(t), index))
                        .addDeviation(deviations.apply(posteriorDraws.get(t)));
                recordTrueValues(individualValues, t);
            }
            List<ReplicatedObservation> result = new ArrayList<>();
            for (int row = 0; row < rows.size(); row++) {
                measured[row][0] = (float) rows.get(row).value();
                result.add(new ReplicatedObservation(
                        rows.get(row),
                        SampleStatistics.median(individualValues[row]),
                        SampleStatistics.median(populationValues[row]),
                        measured[row]));
            }
            // The share of a clone that the patient lacks is 0 in every replicate, and tests nothing.
            return result.stream().filter(ReplicatedObservation::varies).toList();
        }

        /**
         * Draws a new patient and solves their trajectory. A patient whose equations cannot be solved could not have
         * been measured, and is drawn again. The paper's models estimate no distribution for the initial clone sizes,
         * so those are copied from a random patient of the cohort, together with the k_m through which they are
         * measured.
         */
        private void solveNewPatient(double[] draw) {
            Model model = fit.model();
            population.setFromDraw(draw);
            double[] values;
            int attempts = 0;
            do {
                values = attempts < MAX_ATTEMPTS
                        ? population.draw(patient, random)
                        : fit.variables().values(draw, index);
                if (!model.isStandalone()) {
                    double[] donor =
                            fit.variables().values(draw, withSameClones[random.nextInt(withSameClones.length)]);
                    for (int k : new int[] {PaperDynamics.MATURE_FACTOR, model.eta(Clone.HET), model.eta(Clone.HOM)}) {
                        values[k] = donor[k];
                    }
                }
            } while (!trajectory.solveValues(values).isFinite() && attempts++ < MAX_ATTEMPTS);
            trajectory.addDeviation(
                    withoutVisits.drawDeviation(values, fit.variables().level(draw), random));
        }

        /** Writes the present trajectory's true value of each observation into one column. */
        private void recordTrueValues(double[][] byRow, int column) {
            int row = 0;
            for (VisitAssay assay : assays) {
                for (Observation observation : assay.observations) {
                    byRow[row++][column] = trajectory.at(assay.visit).get(observation.outcome());
                }
            }
        }
    }
}

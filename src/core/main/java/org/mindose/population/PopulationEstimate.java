package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.BoxStep;
import org.mindose.numerics.Parabola;

/**
 * The population law and noise that about maximise the marginal likelihood. It alternates between expanding each
 * patient's likelihood at their mode and maximising over the law, in which step expectation propagation handles the
 * truncation. Unlike EM, that step integrates the patients out, so it does not crawl when a spread tends to zero.
 */
public final class PopulationEstimate {
    private static final int MOST_ROUNDS = 25;
    private static final int SWEEPS = 2;

    /** By this round the law is narrow enough to point at a patient's other modes. */
    private static final int RESTART_ROUND = 2;

    private static final double LEAST_SD = 1e-3;
    /** A truncated normal this wide is as good as uniform. */
    private static final double GREATEST_SD = 2;
    /** The search ends when a round gains less log marginal likelihood than this. */
    private static final double TOLERANCE = 0.02;

    private final List<Laplace> patients;
    private final int[] used;
    private final Law law;
    private final double[] noise;
    private final Cavities cavities;
    private boolean settled;

    /** Starts from a point for each patient, such as their maximum likelihood. */
    public PopulationEstimate(
            Model model,
            List<PatientLikelihood> likelihoods,
            List<double[]> starts,
            Noise noiseModel,
            double[] startNoise) {
        this(model, likelihoods, starts, noiseModel, startNoise, MOST_ROUNDS);
    }

    PopulationEstimate(
            Model model,
            List<PatientLikelihood> likelihoods,
            List<double[]> starts,
            Noise noiseModel,
            double[] startNoise,
            int mostRounds) {
        patients = IntStream.range(0, likelihoods.size())
                .mapToObj(i -> new Laplace(likelihoods.get(i), starts.get(i)))
                .toList();
        used = model.parametersOf(
                new Cohort(likelihoods.stream().map(PatientLikelihood::patient).toList()).clones());
        law = new Law(model.parameters().size());
        noise = startNoise.clone();
        cavities = new Cavities(patients.size());
        double reach = 0.2;
        double lastGain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < mostRounds; round++) {
            Noise.Level level = noiseModel.at(noise);
            for (Laplace patient : patients) {
                if (round == RESTART_ROUND) {
                    patient.restart(law, level);
                } else {
                    patient.update(law, level);
                }
            }
            double gain = 0;
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                gain += improveLaw(reach);
            }
            double noiseStep = noise.length == 0 ? 0 : improveNoise(noiseModel);
            if (round > RESTART_ROUND && gain < TOLERANCE && noiseStep < 0.01) {
                settled = true;
                break;
            }
            // Gains that stop falling mean that the expansions and the law are chasing each other.
            reach *= round > RESTART_ROUND && gain > 0.8 * lastGain ? 0.5 : 1;
            lastGain = gain;
        }
        for (Laplace patient : patients) {
            patient.update(law, noiseModel.at(noise));
            patient.transport().fitWalls(law);
        }
    }

    private double improveLaw(double reach) {
        double gain = 0;
        for (int k : used) {
            gatherCavities(k);
            double before = cavities.logMarginal(law.mean(k), law.sd(k));
            double mean = Parabola.improve(m -> cavities.logMarginal(m, law.sd(k)), law.mean(k), 1e-4, reach / 2, 0, 1);
            double logSd = Parabola.improve(
                    s -> cavities.logMarginal(mean, Math.exp(s)),
                    Math.log(law.sd(k)),
                    0.01,
                    3 * reach,
                    Math.log(LEAST_SD),
                    Math.log(GREATEST_SD));
            law.set(k, mean, Math.exp(logSd));
            gain += cavities.logMarginal(mean, law.sd(k)) - before;
            for (Laplace patient : patients) {
                int j = patient.transport().coordinates().indexOf(k);
                if (j >= 0) {
                    patient.transport().matchWall(j, law);
                }
            }
        }
        return gain + improveMeansJointly(reach / 2);
    }

    private void gatherCavities(int k) {
        cavities.clear();
        for (Laplace patient : patients) {
            patient.transport().condition(law);
            cavities.add(patient.transport(), law, k);
        }
    }

    /** Takes a Newton step on all means, along whose ridges steps on one mean at a time would crawl. */
    private double improveMeansJointly(double reach) {
        int size = law.size();
        List<TransportMap> transports =
                patients.stream().map(Laplace::transport).toList();
        transports.forEach(transport -> transport.condition(law));
        double[] from = IntStream.range(0, size).mapToDouble(law::mean).toArray();
        double[] score = new double[size];
        for (int k : used) {
            cavities.clear();
            transports.forEach(transport -> cavities.add(transport, law, k));
            score[k] =
                    (cavities.logMarginal(from[k] + 1e-5, law.sd(k)) - cavities.logMarginal(from[k] - 1e-5, law.sd(k)))
                            / 2e-5;
        }
        double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
        double[] lower =
                Arrays.stream(from).map(mean -> Math.max(0, mean - reach)).toArray();
        double[] upper =
                Arrays.stream(from).map(mean -> Math.min(1, mean + reach)).toArray();
        double[] to = new double[size];
        double gain = new BoxStep(lower, upper, ones).take(from, score, MeanInformation.of(transports, law), 1, to);
        if (!Double.isFinite(gain)) {

            return 0;
        }
        for (int k : used) {
            law.set(k, to[k], law.sd(k));
        }
        return gain;
    }

    private double improveNoise(Noise noiseModel) {
        patients.forEach(patient -> patient.transport().condition(law));
        List<ToDoubleFunction<Noise.Level>> terms =
                patients.stream().map(Laplace::expectedLogLikelihood).toList();
        return noiseModel.improve(
                noise,
                level -> terms.stream()
                        .mapToDouble(term -> term.applyAsDouble(level))
                        .sum());
    }

    /** Says whether the search met its tolerance, and did not just reach its cap of rounds. */
    public boolean settled() {
        return settled;
    }

    public List<Laplace> patients() {
        return patients;
    }

    /** Returns the indices of the laws that some patient uses. */
    public int[] used() {
        return used.clone();
    }

    public Law law() {
        return law;
    }

    public double[] noise() {
        return noise.clone();
    }
}

package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.mcmc.KernelRate;
import org.mindose.mcmc.StepSize;
import org.mindose.model.Noise;
import org.mindose.numerics.RunningMoments;
import org.mindose.population.Cavities;
import org.mindose.population.Law;
import org.mindose.population.LawPrior;

/**
 * Moves one parameter's law at a time: centred, with the patients held, and non-centred, with their white
 * coordinates held. Each has a step size of its own, so they keep a chain going where trajectories fail.
 */
final class LawKernel {
    private static final int INNER_STEPS = 6;
    private static final int CENTRED_STEPS = 6;
    /** The chance that a law gets a non-centred move in a sweep. */
    private static final double NON_CENTRED_SHARE = 0.5;

    private final Law law;
    private final Law proposed;
    private final LawPrior priors;
    private final int[] used;
    private final List<PatientKernel> patients;
    private final Cavities cavities;
    /** For each law: the step within its approximate marginal, and a cap on it that keeps the non-centred move acceptable. */
    private final List<StepSize> inner;

    private final List<StepSize> outer;

    /** Means, log spreads and spreads since the last tuning. */
    private final RunningMoments seen;
    /** Their standard deviations before it. */
    private final double[] scales;

    LawKernel(Law law, LawPrior priors, int[] used, List<PatientKernel> patients) {
        this.priors = priors;
        this.law = law;
        this.used = used;
        this.patients = patients;
        proposed = new Law(law.size());
        cavities = new Cavities(patients.size());
        inner = Stream.generate(() -> new StepSize(1, 0.35, 4))
                .limit(law.size())
                .toList();
        outer = Stream.generate(() -> new StepSize(1, 0.4, 1)).limit(law.size()).toList();
        seen = new RunningMoments(3 * law.size());
        scales = new double[3 * law.size()];
        Arrays.setAll(scales, i -> i / law.size() == 1 ? 0.5 : 0.05);
    }

    void move(Noise.Level noise, RandomGenerator random) {
        for (int k : used) {
            moveCentred(k, random);
        }
        patients.forEach(patient -> patient.recondition(law));
        for (int k : used) {
            if (random.nextDouble() < NON_CENTRED_SHARE) {
                moveNonCentred(k, noise, random);
            }
        }
        double[] point = new double[scales.length];
        for (int k : used) {
            point[k] = law.mean(k);
            point[law.size() + k] = Math.log(law.sd(k));
            point[2 * law.size() + k] = law.sd(k);
        }
        seen.add(point);
    }

    /** Moves one law with the patients held, which costs no likelihood and works well when the spread is wide. */
    private void moveCentred(int k, RandomGenerator random) {
        Spread column = Spread.of(
                patients.stream().map(PatientKernel::likelihood).toList(),
                i -> patients.get(i).x(),
                k);
        double mean = law.mean(k);
        double sd = law.sd(k);
        double current = column.logPosterior(priors, k, mean, sd);
        double step = 2 / Math.sqrt(column.count());
        for (int i = 0; i < 2 * CENTRED_STEPS; i++) {
            double nextMean = i % 2 == 0 ? mean + step * sd * random.nextGaussian() : mean;
            double nextSd = i % 2 == 0 ? sd : sd * Math.exp(step * random.nextGaussian());
            double next = column.logPosterior(priors, k, nextMean, nextSd);
            if (next - current > -random.nextExponential()) {
                mean = nextMean;
                sd = nextSd;
                current = next;
            }
        }
        law.set(k, mean, sd);
    }

    /**
     * Takes several cheap Metropolis steps on one law's approximate marginal posterior, and offers where they end to
     * the exact posterior (the surrogate transition of Liu 2001, Monte Carlo Strategies in Scientific Computing, 9.4).
     */
    private void moveNonCentred(int k, Noise.Level noise, RandomGenerator random) {
        cavities.clear();
        for (PatientKernel patient : patients) {
            cavities.add(patient.transport(), law, k);
        }
        double mean = law.mean(k);
        double sd = law.sd(k);
        double first = cavities.logMarginal(mean, sd);
        double current = first;
        double size = inner.get(k).size() * outer.get(k).size() * Math.exp(0.5 * random.nextGaussian());
        for (int i = 0; i < INNER_STEPS; i++) {
            int kind = random.nextInt(4);
            double nextMean = kind >= 2 ? mean : mean + size * scales[k] * random.nextGaussian();
            double stride = kind == 0 ? 0 : size * random.nextGaussian();
            // Steps on the log scale alone would take long to come back from a spread near zero.
            double nextSd = kind == 3
                    ? Math.abs(sd + stride * scales[2 * law.size() + k])
                    : sd * Math.exp(stride * scales[law.size() + k]);
            double prior =
                    priors.log(k, nextMean, nextSd) - priors.log(k, mean, sd) - (kind == 3 ? Math.log(nextSd / sd) : 0);
            double next = Double.isFinite(prior) ? cavities.logMarginal(nextMean, nextSd) : 0;
            if (inner.get(k).accepts(next - current + prior, random)) {
                mean = nextMean;
                sd = nextSd;
                current = next;
            }
        }
        if (mean != law.mean(k) || sd != law.sd(k)) {
            proposed.copyFrom(law);
            proposed.set(k, mean, sd);
            correct(first - current, outer.get(k), noise, random);
        }
    }

    private void correct(double logCorrection, StepSize step, Noise.Level noise, RandomGenerator random) {
        double logRatio = logCorrection;
        for (int i = 0; i < patients.size() && logRatio > Double.NEGATIVE_INFINITY; i++) {
            logRatio += patients.get(i).tryNonCentred(proposed, noise);
        }
        if (step.accepts(logRatio, random)) {
            law.copyFrom(proposed);
            patients.forEach(PatientKernel::acceptNonCentred);
        }
    }

    /** Tunes the steps, and returns the law at the centre of those seen. */
    Law retune() {
        Law typical = new Law(law.size());
        double trust = seen.count() / (seen.count() + 20);
        for (int k : used) {
            typical.set(k, seen.mean(k), seen.mean(2 * law.size() + k));
            for (int i : new int[] {k, law.size() + k, 2 * law.size() + k}) {
                scales[i] += trust * (Math.sqrt(seen.covariance(i, i)) - scales[i]);
            }
            if (outer.get(k).size() == 1) {
                inner.get(k).retune();
            }
            outer.get(k).retune();
        }

        seen.clear();
        return typical;
    }

    KernelRate rate() {
        return KernelRate.of(
                "non-centred", Arrays.stream(used).mapToDouble(k -> outer.get(k).rate()));
    }

    Stream<double[]> state() {
        Stream<double[]> steps = Stream.of(inner, outer).flatMap(List::stream).map(StepSize::state);
        return Stream.of(law.state().stream(), Stream.of(seen.state(), scales), steps)
                .flatMap(Function.identity());
    }
}

package org.mindose.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.SerialDeviation;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;

/**
 * Updates a model's priors with the results of published trials, by sequential Monte Carlo with a synthetic likelihood.
 * This gives the reference population.
 *
 * <p>Each trial has a random effect: a factor on the doses that its patients need, which stands for all the differences
 * between clinics. A new clinic gets a new factor, so the result is a meta-analytic predictive distribution
 * (Neuenschwander, Capkun-Niggli, Branson and Spiegelhalter 2010, Clinical Trials 7).
 */
public final class TrialCalibration {
    /**
     * The sd of the logarithm of a trial's dose factor. It is fixed, because so few trials cannot estimate it. At this
     * value, one clinic in three differs from the centre by a factor of more than 1.6.
     */
    private static final double BETWEEN_TRIAL_SD = 0.5;

    /** The nodes of the three-point Gauss–Hermite rule, which integrates the dose factor out. */
    private static final double[] NODES = {0, -Math.sqrt(3), Math.sqrt(3)};

    private static final double[] NODE_WEIGHTS = {2.0 / 3, 1.0 / 6, 1.0 / 6};
    /** The number of virtual patients in one simulation of a trial. */
    private static final int PATIENTS = 60;

    private static final int PARTICLES = 1000;

    /** The probability with which a Metropolis move draws each element of θ again from its prior. */
    private static final double REDRAW_PROBABILITY = 0.2;

    /**
     * A stage's increase of the likelihood's power is multiplied by this factor until the effective sample size is half
     * the number of particles.
     */
    private static final double STEP_SHRINKAGE = 0.9;

    /** An increase of the power is not shrunk further once it is this small. */
    private static final double MIN_STEP = 0.02;
    /** The limit on the simulations of a trial that is left out. */
    private static final int MAX_PREDICTIONS = 4000;

    private final HierarchicalModel hierarchy;
    private final NoiseModel noise;
    private final List<PublishedTrial> trials;
    private final long seed;
    private final Workers workers;
    private final int serialSdIndex;
    private final double typicalSerialSd;
    private final List<Particle> priorParticles;

    /** A draw of θ, and each trial's log-likelihood under it. */
    private record Particle(double[] theta, double[] logLikelihoods) {
        double logLikelihood() {
            return Arrays.stream(logLikelihoods).sum();
        }

        double logLikelihoodWithout(int leftOut) {
            return IntStream.range(0, logLikelihoods.length)
                    .filter(t -> t != leftOut)
                    .mapToDouble(t -> logLikelihoods[t])
                    .sum();
        }
    }

    /** A published result, and its prediction from the other trials. */
    public record LeaveOneOutCheck(String trial, PublishedTrial.PublishedResult result, CentralInterval predicted) {}

    /**
     * Draws from the priors, and simulates every trial under each draw.
     *
     * @param hierarchy the population model, which must have a serial deviation
     * @param count the number of draws from the priors
     */
    public TrialCalibration(
            HierarchicalModel hierarchy,
            NoiseModel noise,
            List<PublishedTrial> trials,
            int count,
            long seed,
            Workers workers) {
        this.hierarchy = hierarchy;
        this.noise = noise;
        this.trials = trials;
        this.seed = seed;
        this.workers = workers;
        serialSdIndex = hierarchy.names().indexOf(SerialDeviation.SD.name());
        typicalSerialSd = hierarchy.toDraw(hierarchy.approximatePriorMean())[serialSdIndex];
        priorParticles = workers.map(count, p -> {
            RandomGenerator random = Seeds.stream(seed, "reference", p);
            return simulate(fromPrior(random), random);
        });
    }

    private double[] fromPrior(RandomGenerator random) {
        return hierarchy.toDraw(hierarchy.drawFromPrior(random));
    }

    /**
     * Simulates the trials under a draw of θ, whose sd of the serial deviation it overwrites with the centre of its
     * prior. The trials must not inform that sd, because their summaries cannot tell it from the differences in dose
     * and baseline that the simulation leaves out.
     */
    private Particle simulate(double[] theta, RandomGenerator random) {
        theta[serialSdIndex] = typicalSerialSd;
        Enrolment enrolment = new Enrolment(hierarchy, noise);
        double[] logLikelihoods = new double[trials.size()];
        for (int t = 0; t < logLikelihoods.length; t++) {
            logLikelihoods[t] = integratedLogLikelihood(enrolment, trials.get(t), theta, random);
        }
        return new Particle(theta, logLikelihoods);
    }

    /**
     * Returns a trial's log-likelihood, up to a constant, with its dose factor integrated out. The factor does not
     * affect a trial without interferon, so one node is enough for it.
     */
    private double integratedLogLikelihood(
            Enrolment enrolment, PublishedTrial trial, double[] theta, RandomGenerator random) {
        double[] terms = new double[trial.givesInterferon() ? NODES.length : 1];
        for (int node = 0; node < terms.length; node++) {
            double logLikelihood = predict(enrolment, trial, theta, NODES[node], random)
                    .map(trial::logLikelihood)
                    .orElse(Double.NEGATIVE_INFINITY);
            terms[node] = Math.log(NODE_WEIGHTS[node]) + logLikelihood;
        }
        return SampleStatistics.logSumExp(terms);
    }

    private Optional<PublishedTrial.Prediction> predict(
            Enrolment enrolment,
            PublishedTrial trial,
            double[] theta,
            double standardisedEffect,
            RandomGenerator random) {
        return enrolment
                .draw(
                        hierarchy.withDosesShifted(theta, BETWEEN_TRIAL_SD * standardisedEffect),
                        trial.baseline(),
                        PATIENTS,
                        random)
                .map(trial::predict);
    }

    /** Returns the importance weights of the prior draws, given every trial but one. */
    private double[] weightsWithout(int leftOut) {
        return SampleStatistics.normalised(priorParticles.stream()
                .mapToDouble(particle -> particle.logLikelihoodWithout(leftOut))
                .toArray());
    }

    /**
     * Returns the population of a new clinic. The noise and the sd of the serial deviation keep their priors, since the
     * trials do not inform them.
     */
    public PopulationPosterior population() {
        RandomGenerator random = Seeds.stream(seed, "new clinics");

        List<double[]> thetas = new ArrayList<>();
        List<double[]> noises = new ArrayList<>();
        for (Particle moved : tempered(random)) {
            double[] theta = hierarchy.withDosesShifted(moved.theta, BETWEEN_TRIAL_SD * random.nextGaussian());
            theta[serialSdIndex] = fromPrior(random)[serialSdIndex];
            thetas.add(theta);
            noises.add(noise.drawFromPrior(random));
        }
        return new PopulationPosterior(hierarchy, thetas, noises);
    }

    /**
     * Raises the likelihood's power from 0 to 1 in stages, each of which resamples and moves the particles (Del Moral,
     * Doucet and Jasra 2006, JRSS B 68).
     */
    private List<Particle> tempered(RandomGenerator random) {
        int count = Math.min(PARTICLES, priorParticles.size());
        List<Particle> particles = priorParticles;
        double previousPower = 0;
        while (previousPower < 1) {
            double step = 1 - previousPower;
            while (step > MIN_STEP && 1 / SampleStatistics.squaredNorm(weights(particles, step)) < count / 2.0) {
                step *= STEP_SHRINKAGE;
            }
            List<Particle> before = particles;
            int[] chosen = SampleStatistics.resample(weights(particles, step), count, random);
            double power = step == 1 - previousPower ? 1 : previousPower + step;
            long stage = random.nextLong();
            particles = workers.map(count, d -> move(before.get(chosen[d]), power, Seeds.stream(stage, "moves", d)));
            previousPower = power;
        }
        return particles;
    }

    private static double[] weights(List<Particle> particles, double power) {
        return SampleStatistics.normalised(particles.stream()
                .mapToDouble(particle -> power * particle.logLikelihood())
                .toArray());
    }

    /**
     * Moves a particle by pseudo-marginal Metropolis steps, so that the copies which resampling made become different.
     * The steps of all the particles together cost as much as the prior draws did. Each step draws part of θ from the
     * priors, so the acceptance ratio is the tempered likelihood ratio. The shares of the sets of clones, which come
     * last in θ, are redrawn together.
     */
    private Particle move(Particle start, double power, RandomGenerator random) {
        Particle current = start;
        int firstCloneShare = hierarchy.parameters().size();
        for (int step = 0; step < priorParticles.size() / PARTICLES; step++) {
            double[] theta = fromPrior(random);
            boolean redraw = false;
            for (int a = 0; a < theta.length; a++) {
                if (a <= firstCloneShare) {
                    redraw = random.nextDouble() < REDRAW_PROBABILITY;
                }
                if (!redraw) {
                    theta[a] = current.theta[a];
                }
            }
            Particle proposed = simulate(theta, random);
            if (power * (proposed.logLikelihood() - current.logLikelihood()) > -random.nextExponential()) {
                current = proposed;
            }
        }
        return current;
    }

    /** Leaves out each trial in turn, and predicts its results from the others, including their sampling error. */
    public List<LeaveOneOutCheck> checks() {
        List<LeaveOneOutCheck> checks = new ArrayList<>();
        Enrolment enrolment = new Enrolment(hierarchy, noise);
        for (int t = 0; t < trials.size(); t++) {
            PublishedTrial trial = trials.get(t);
            RandomGenerator random = Seeds.stream(seed, "left out", t);
            List<PublishedTrial.Prediction> predictions = new ArrayList<>();
            for (int p : SampleStatistics.resample(
                    weightsWithout(t), Math.min(MAX_PREDICTIONS, priorParticles.size()), random)) {
                predict(enrolment, trial, priorParticles.get(p).theta, random.nextGaussian(), random)
                        .ifPresent(predictions::add);
            }
            for (int a = 0; a < trial.results().size(); a++) {
                PublishedTrial.PublishedResult result = trial.results().get(a);
                double[] values = new double[predictions.size()];
                for (int d = 0; d < values.length; d++) {
                    double value = result.outcome()
                            .toFraction(random.nextGaussian(
                                    predictions.get(d).means()[a],
                                    predictions.get(d).sds()[a]));
                    values[d] = Math.max(0, result.outcome() == TrialEndpoint.MEAN_RATIO ? value : Math.min(1, value));
                }
                checks.add(new LeaveOneOutCheck(trial.name(), result, CentralInterval.of(values)));
            }
        }
        return checks;
    }
}

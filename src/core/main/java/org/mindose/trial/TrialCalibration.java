package org.mindose.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.SerialDeviation;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.Noise;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Hierarchy;

/**
 * A model's priors, updated by published trials through sequential Monte Carlo. Each trial has a factor of its own on the doses that its patients
 * need, which stands for all that differs between clinics. A new clinic gets a new factor, so the result is a meta-analytic predictive
 * distribution (Neuenschwander, Capkun-Niggli, Branson and Spiegelhalter 2010, Clinical Trials 7).
 */
public final class TrialCalibration {
    /** The sd of the logarithm of that factor. So few trials cannot estimate it; at this value, one clinic in three is off by more than 1.6 times. */
    private static final double BETWEEN_TRIALS = 0.5;

    /** The three-point Gauss–Hermite rule, which integrates the factor out. */
    private static final double[] NODES = {0, -Math.sqrt(3), Math.sqrt(3)};

    private static final double[] NODE_WEIGHTS = {2.0 / 3, 1.0 / 6, 1.0 / 6};
    private static final int PATIENTS = 60;
    private static final int DRAWS = 1000;

    /** A move draws this share of θ again. */
    private static final double MOVED = 0.2;

    /** A stage's rise in the likelihood's power shrinks by this factor, until half of the draws stay effective. */
    private static final double SHRINK = 0.9;

    private static final double LEAST_STEP = 0.02;
    private static final int MOST_PREDICTIONS = 4000;

    private final Hierarchy hierarchy;
    private final Noise noise;
    private final List<PublishedTrial> trials;
    private final long seed;
    private final Workers workers;
    private final int serial;
    private final double typicalSerial;
    private final List<Proposal> proposals;

    /** A draw of θ from the priors, and each trial's log-likelihood under it. */
    private record Proposal(double[] theta, double[] logs) {
        double log() {
            return Arrays.stream(logs).sum();
        }
    }

    /** A published figure, and what the other trials predict for it. */
    public record Check(String trial, PublishedTrial.Result result, Interval predicted) {}

    /** Takes a model with a serial deviation, and the number of draws from its priors. */
    public TrialCalibration(
            Hierarchy hierarchy, Noise noise, List<PublishedTrial> trials, int count, long seed, Workers workers) {
        this.hierarchy = hierarchy;
        this.noise = noise;
        this.trials = trials;
        this.seed = seed;
        this.workers = workers;
        serial = hierarchy.names().indexOf(SerialDeviation.SD.name());
        typicalSerial = hierarchy.toDraw(hierarchy.typical())[serial];
        proposals = workers.map(count, p -> {
            RandomGenerator random = Seeds.stream(seed, "reference", p);
            return simulate(fromPrior(random), random);
        });
    }

    private double[] fromPrior(RandomGenerator random) {
        return hierarchy.toDraw(hierarchy.drawFromPrior(random));
    }

    /**
     * Simulates the trials under a draw. Their summaries cannot tell a serial deviation from the differences between patients that the simulation
     * lacks, such as doses and baselines. So it is held at the centre of its prior, and they do not inform it.
     */
    private Proposal simulate(double[] theta, RandomGenerator random) {
        theta[serial] = typicalSerial;
        Enrolment enrolment = new Enrolment(hierarchy, noise);
        double[] logs = new double[trials.size()];
        for (int t = 0; t < logs.length; t++) {
            PublishedTrial trial = trials.get(t);
            double[] terms = new double[trial.givesInterferon() ? NODES.length : 1];
            Arrays.setAll(
                    terms,
                    node -> Math.log(NODE_WEIGHTS[node])
                            + predict(enrolment, trial, theta, NODES[node], random)
                                    .map(trial::logLikelihood)
                                    .orElse(Double.NEGATIVE_INFINITY));
            logs[t] = Sample.logSumExp(terms);
        }
        return new Proposal(theta, logs);
    }

    private Optional<PublishedTrial.Prediction> predict(
            Enrolment enrolment, PublishedTrial trial, double[] theta, double score, RandomGenerator random) {
        return enrolment
                .draw(hierarchy.withDosesShifted(theta, BETWEEN_TRIALS * score), trial.baseline(), PATIENTS, random)
                .map(trial::predict);
    }

    /** Returns the importance weights, given every trial but one. */
    private double[] weightsWithout(int leftOut) {
        return Sample.normalised(proposals.stream()
                .mapToDouble(proposal -> IntStream.range(0, trials.size())
                        .filter(t -> t != leftOut)
                        .mapToDouble(t -> proposal.logs[t])
                        .sum())
                .toArray());
    }

    /** Returns the population of a new clinic. The trials say nothing of the noise, which keeps its prior. */
    public PopulationPosterior population() {
        RandomGenerator random = Seeds.stream(seed, "new clinics");

        List<double[]> thetas = new ArrayList<>();
        List<double[]> noises = new ArrayList<>();
        for (Proposal moved : tempered(random)) {
            double[] theta = hierarchy.withDosesShifted(moved.theta, BETWEEN_TRIALS * random.nextGaussian());
            theta[serial] = fromPrior(random)[serial];
            thetas.add(theta);
            noises.add(noise.drawFromPrior(random));
        }
        return new PopulationPosterior(hierarchy, thetas, noises);
    }

    /** Raises the likelihood's power from 0 to 1 in stages, each of which resamples and moves the draws (Del Moral, Doucet and Jasra 2006, JRSS B 68). */
    private List<Proposal> tempered(RandomGenerator random) {
        int count = Math.min(DRAWS, proposals.size());
        List<Proposal> particles = proposals;
        double reached = 0;
        while (reached < 1) {
            double step = 1 - reached;
            while (step > LEAST_STEP && 1 / Sample.squaredNorm(weights(particles, step)) < count / 2.0) {
                step *= SHRINK;
            }
            List<Proposal> before = particles;
            int[] chosen = Sample.resample(weights(particles, step), count, random);
            double power = step == 1 - reached ? 1 : reached + step;
            long stage = random.nextLong();
            particles = workers.map(count, d -> move(before.get(chosen[d]), power, Seeds.stream(stage, "moves", d)));
            reached = power;
        }
        return particles;
    }

    private static double[] weights(List<Proposal> particles, double power) {
        return Sample.normalised(particles.stream()
                .mapToDouble(particle -> power * particle.log())
                .toArray());
    }

    /**
     * Parts the copies that resampling made, by pseudo-marginal Metropolis moves that together cost as much as the proposals did.
     * Each draws some of θ from the priors, so only the likelihoods decide. The shares of the sets of clones move together.
     */
    private Proposal move(Proposal start, double power, RandomGenerator random) {
        Proposal current = start;
        int firstShare = hierarchy.parameters().size();
        for (int step = 0; step < proposals.size() / DRAWS; step++) {
            double[] theta = fromPrior(random);
            boolean moves = false;
            for (int a = 0; a < theta.length; a++) {
                moves = a > firstShare ? moves : random.nextDouble() < MOVED;
                theta[a] = moves ? theta[a] : current.theta[a];
            }
            Proposal proposed = simulate(theta, random);
            current = power * (proposed.log() - current.log()) > -random.nextExponential() ? proposed : current;
        }
        return current;
    }

    /** Leaves out each trial in turn, and predicts its figures, with their sampling error. */
    public List<Check> checks() {
        List<Check> checks = new ArrayList<>();
        Enrolment enrolment = new Enrolment(hierarchy, noise);
        for (int t = 0; t < trials.size(); t++) {
            PublishedTrial trial = trials.get(t);
            RandomGenerator random = Seeds.stream(seed, "left out", t);
            List<PublishedTrial.Prediction> predictions = new ArrayList<>();
            for (int p : Sample.resample(weightsWithout(t), Math.min(MOST_PREDICTIONS, proposals.size()), random)) {
                predict(enrolment, trial, proposals.get(p).theta, random.nextGaussian(), random)
                        .ifPresent(predictions::add);
            }
            for (int a = 0; a < trial.results().size(); a++) {
                PublishedTrial.Result result = trial.results().get(a);
                double[] values = new double[predictions.size()];
                for (int d = 0; d < values.length; d++) {
                    double value = result.outcome()
                            .toFraction(random.nextGaussian(
                                    predictions.get(d).means()[a],
                                    predictions.get(d).sds()[a]));
                    values[d] = Math.max(0, result.outcome() == Outcome.MEAN_RATIO ? value : Math.min(1, value));
                }
                checks.add(new Check(trial.name(), result, Interval.of(values)));
            }
        }
        return checks;
    }
}

package org.mindose.fit;

import java.util.Arrays;
import org.mindose.numerics.Cholesky;
import org.mindose.population.Conditional;
import org.mindose.model.Coordinates;
import org.mindose.population.Laplace;
import org.mindose.population.Law;
import java.util.List;
import org.mindose.model.Noise;
import org.mindose.numerics.Normal;
import org.mindose.cohort.Patient;
import org.mindose.model.PatientLikelihood;
import java.util.random.RandomGenerator;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Sample;
import org.mindose.population.Site;
import java.util.stream.Stream;
/** One patient in one chain of the default sampler: their own moves, and their part in the population's. */
final class PatientWalk {
    private static final int FREEDOM = 10;
    private static final int MOST_MOVES = Integer.getInteger("mm", 12);
    private static final double EFFORT = Double.parseDouble(System.getProperty("eff", "0.7"));

    private final Coordinates coordinates;
    private final int n;
    private final Site site;
    private final Site average;
    private final Site expansion;
    private final StepSize jump = new StepSize(0.7, 0.3, 1);
    private final StepSize stroll = new StepSize(0.5, 0.25, 1.5);
    /** The white coordinates seen since the last tuning, and the factor of their covariance before it. */
    private final RunningMoments seen;

    private final double[] spread;
    /** The moves per sweep, and the number of expansions in the average. */
    private final double[] counts = {2, 0};

    private final double[] x;
    private Point here;
    private Point trial;
    private Conditional conditional;
    private Conditional trialConditional;

    /** A point with all that is known of it. Each has its own likelihood, which keeps the point's trajectory. */
    private static final class Point {
        private final PatientLikelihood likelihood;
        private final double[] x;
        private final double[] z;
        private double logLikelihood;
        /** The law's log density plus log |∂x/∂z|. */
        private double logPrior;

        Point(PatientLikelihood likelihood) {
            this.likelihood = likelihood;
            x = new double[likelihood.coordinates().size()];
            z = new double[x.length];
        }
    }

    /** Starts at a draw from the patient's approximation under this chain's own law. */
    PatientWalk(Variables variables, Laplace estimate, Law law, Noise.Level noise, RandomGenerator random) {
        Patient patient = estimate.likelihood().patient();
        here = new Point(new PatientLikelihood(variables.model(), patient, variables.noise()));
        trial = new Point(new PatientLikelihood(variables.model(), patient, variables.noise()));
        coordinates = here.likelihood.coordinates();
        n = coordinates.size();
        Laplace own = new Laplace(here.likelihood, estimate.mode());
        own.update(law, noise);
        site = own.site();
        average = new Site(n);
        expansion = new Site(n);
        conditional = own.conditional();
        trialConditional = new Conditional(coordinates, site);
        conditional.fitWalls(law);
        seen = new RunningMoments(n);
        spread = new double[n * n];
        seen.factorInto(spread, 1);
        x = own.mode();
        double best = here.likelihood.log(x, noise);
        Arrays.setAll(here.z, j -> random.nextGaussian());
        conditional.fromWhite(here.z, here.x);
        if (coordinates.contains(here.x) && here.likelihood.log(here.x, noise) > best - 5 * n) {
            System.arraycopy(here.x, 0, x, 0, n);
        }
        for (int j = coordinates.clones(); j < n; j++) {
            // A point exactly on a bound has no white coordinates.
            x[j] = Math.max(1e-6, Math.min(1 - 1e-6, x[j]));
        }
    }

    void refresh(Law law, Noise.Level noise) {
        System.arraycopy(x, 0, here.x, 0, n);
        here.logLikelihood = here.likelihood.log(x, noise);
        recondition(law);
    }

    /** Finds the white coordinates again after the law has moved without the patient. */
    void recondition(Law law) {
        conditional.condition(law);
        here.logPrior = conditional.toWhite(x, here.z) + law.logDensity(coordinates, x);
    }

    /** Moves the patient given the law. */
    void move(Law law, Noise.Level noise, RandomGenerator random) {
        for (int move = 0; move < counts[0]; move++) {
            if (!Double.isFinite(here.logPrior)) {
                escape(law, noise, random);
            } else if (move % 2 == 0 || jump.size() > 0.9) {
                jump(law, noise, random);
            } else {
                stroll(law, noise, random);
            }
        }
        if (Double.isFinite(here.logPrior)) {
            seen.add(here.z);
        }
    }

    /** A Crank-Nicolson step that keeps a t law, whose heavy tails let a chain leave a tail. Size 1 is independent. */
    private void jump(Law law, Noise.Level noise, RandomGenerator random) {
        double norm = Sample.squaredNorm(here.z);
        double scale = jump.size() * Math.sqrt((FREEDOM + norm) / Normal.chiSquare(FREEDOM + n, random));
        double kept = Math.sqrt(1 - jump.size() * jump.size());
        for (int j = 0; j < n; j++) {
            trial.z[j] = kept * here.z[j] + scale * random.nextGaussian();
        }
        double back = Normal.logStudentKernel(FREEDOM, n, norm) - Normal.logStudentKernel(FREEDOM, n, Sample.squaredNorm(trial.z));
        if (jump.accepts(evaluate(conditional, law, noise) + back, random)) {
            takeTrial();
        }
    }

    /** A random walk shaped by the chain's own history, for ridges that the approximation underrates. */
    private void stroll(Law law, Noise.Level noise, RandomGenerator random) {
        double scale = stroll.size() * Math.exp(0.5 * random.nextGaussian());
        for (int j = 0; j < n; j++) {
            trial.z[j] = scale * random.nextGaussian();
        }
        Cholesky.multiply(spread, n, trial.z);
        for (int j = 0; j < n; j++) {
            trial.z[j] += here.z[j];
        }
        if (stroll.accepts(evaluate(conditional, law, noise), random)) {
            takeTrial();
        }
    }

    /** A plain random walk, for a point so far in the approximation's tail that its white coordinates overflow. */
    private void escape(Law law, Noise.Level noise, RandomGenerator random) {
        double scale = Math.pow(10, -1 - 3 * random.nextDouble());
        Arrays.setAll(trial.x, j -> x[j] + scale * random.nextGaussian());
        double logRatio = law.logDensity(coordinates, trial.x) - law.logDensity(coordinates, x) - here.logLikelihood;
        if (Double.isFinite(logRatio) && logRatio + trial.likelihood.log(trial.x, noise) > -random.nextExponential()) {
            System.arraycopy(trial.x, 0, x, 0, n);
            refresh(law, noise);
        }
    }

    /** Carries the patient to a new law with their white coordinates held, and returns their share of the log ratio. */
    double tryCarry(Law proposed, Noise.Level noise) {
        trialConditional.condition(proposed);
        System.arraycopy(here.z, 0, trial.z, 0, n);
        return evaluate(trialConditional, proposed, noise);
    }

    void takeCarry() {
        Conditional old = conditional;
        conditional = trialConditional;
        trialConditional = old;
        takeTrial();
    }

    private double evaluate(Conditional map, Law law, Noise.Level noise) {
        trial.logPrior = map.fromWhite(trial.z, trial.x) + law.logDensity(coordinates, trial.x);
        if (!Double.isFinite(trial.logPrior)) {
            return Double.NEGATIVE_INFINITY;
        }
        trial.logLikelihood = trial.likelihood.log(trial.x, noise);
        return trial.logLikelihood + trial.logPrior - here.logLikelihood - here.logPrior;
    }

    private void takeTrial() {
        Point old = here;
        here = trial;
        trial = old;
        System.arraycopy(here.x, 0, x, 0, n);
    }

    /** Adds the likelihood's expansion at the current point to the average that becomes the next site. */
    void study(Noise.Level noise) {
        expansion.expand(here.likelihood, noise, x);
        average.blend(expansion, 1 / ++counts[1]);
    }

    void retune(Law typical) {
        site.blend(average, counts[1] / (counts[1] + 5));
        counts[1] = 0;
        conditional.fitWalls(typical);
        seen.factorInto(spread, 10 / (seen.count() + 10));
        seen.clear();
        double progress = jump.rate() * jump.size() * jump.size();
        counts[0] = Math.min(MOST_MOVES, Math.ceil(EFFORT / progress));
        jump.retune();
        stroll.retune();
    }

    String debug() {
        return String.format("%.0f/%.2f/%.2f", counts[0], jump.size(), jump.rate());
    }

    double[] x() {
        return x;
    }

    Conditional conditional() {
        return conditional;
    }

    PatientLikelihood likelihood() {
        return here.likelihood;
    }

    double logLikelihood() {
        return here.logLikelihood;
    }

    void setLogLikelihood(double value) {
        here.logLikelihood = value;
    }

    Stream<double[]> state() {
        return Stream.of(List.of(x, counts, spread, seen.state(), jump.state(), stroll.state()), site.state(), average.state()).flatMap(List::stream);
    }
}

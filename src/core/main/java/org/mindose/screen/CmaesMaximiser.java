package org.mindose.screen;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.RunningMoments;

/**
 * Maximises a likelihood as the paper does: by the active CMA-ES of Commons Math, on the unit box, from five random
 * starts.
 */
public final class CmaesMaximiser implements Maximiser {
    private static final int STARTS = 5;
    private static final int MAX_GENERATIONS = 1000;

    /** The initial step size, as a share of the box, from a random start. */
    private static final double RANDOM_START_STEP = 0.2;

    /** The initial step size from an earlier optimum. */
    private static final double REFINEMENT_STEP = 0.01;

    /** A run ends when the log-likelihood changes by less than this. */
    private static final double TOLERANCE = 1e-6;

    /**
     * The cost of a point with a likelihood of 0. It is finite, since one infinite value turns a whole generation to
     * NaN.
     */
    private static final double IMPOSSIBLE_COST = 1e100;

    /**
     * The covariance is estimated from the samples of this many last generations, since the optimiser keeps its own
     * private.
     */
    private static final int GENERATIONS_KEPT = 8;

    @Override
    public Optimum searchOnce(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        return run(
                random.doubles(likelihood.coordinates().size()).toArray(),
                RANDOM_START_STEP,
                likelihood,
                noise,
                random);
    }

    @Override
    public Optimum search(PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        Optimum best = searchOnce(likelihood, noise, random);
        for (int start = 1; start < STARTS; start++) {
            best = best.orBetter(searchOnce(likelihood, noise, random));
        }
        return best;
    }

    @Override
    public Optimum refine(
            Optimum previous, PatientLikelihood likelihood, NoiseModel.NoiseValues noise, RandomGenerator random) {
        double[] lower = likelihood.coordinates().searchLower();
        double[] upper = likelihood.coordinates().searchUpper();
        double[] start = new double[lower.length];
        Arrays.setAll(start, j -> Math.max(0, Math.min(1, (previous.x()[j] - lower[j]) / (upper[j] - lower[j]))));
        Optimum unmoved = new Optimum(previous.x(), likelihood.log(previous.x(), noise), previous.covariance());
        return unmoved.orBetter(run(start, REFINEMENT_STEP, likelihood, noise, random));
    }

    /** Runs CMA-ES once, from a point of the unit box. */
    private static Optimum run(
            double[] start,
            double initialStep,
            PatientLikelihood likelihood,
            NoiseModel.NoiseValues noise,
            RandomGenerator random) {
        int n = start.length;
        double[] lower = likelihood.coordinates().searchLower();
        double[] upper = likelihood.coordinates().searchUpper();
        // This is Hansen's default number of samples in a generation.
        int generationSize = 4 + (int) (3 * Math.log(n));
        Deque<double[]> recentSamples = new ArrayDeque<>();
        UnaryOperator<double[]> fromUnitBox = unit -> {
            double[] x = new double[n];
            Arrays.setAll(x, j -> lower[j] + unit[j] * (upper[j] - lower[j]));
            return x;
        };
        ObjectiveFunction objective = new ObjectiveFunction(unit -> {
            double[] x = fromUnitBox.apply(unit);
            recentSamples.addLast(x);
            if (recentSamples.size() > GENERATIONS_KEPT * generationSize) {
                recentSamples.removeFirst();
            }
            return Math.min(IMPOSSIBLE_COST, -likelihood.log(x, noise));
        });
        CMAESOptimizer optimizer = new CMAESOptimizer(
                MAX_GENERATIONS,
                0,
                true,
                0,
                0,
                new MersenneTwister(random.nextLong()),
                false,
                new SimpleValueChecker(-1, TOLERANCE));
        double[] best = fromUnitBox.apply(optimizer
                .optimize(
                        MaxEval.unlimited(),
                        objective,
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(new double[n], likelihood.coordinates().filled(1, 1)),
                        new CMAESOptimizer.Sigma(likelihood.coordinates().filled(initialStep, initialStep)),
                        new CMAESOptimizer.PopulationSize(generationSize))
                .getPoint());
        return new Optimum(best, likelihood.log(best, noise), lowerCovariance(recentSamples, n));
    }

    /** Returns the lower triangle of the samples' covariance, in an n by n matrix stored row by row. */
    private static double[] lowerCovariance(Collection<double[]> samples, int n) {
        RunningMoments moments = new RunningMoments(n);
        samples.forEach(moments::add);
        double[] covariance = new double[n * n];
        for (int row = 0; row < n; row++) {
            for (int column = 0; column <= row; column++) {
                covariance[row * n + column] = moments.covariance(row, column);
            }
        }
        return covariance;
    }
}

package org.mindose.screen;

import java.util.ArrayDeque;
import java.util.Arrays;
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
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.RunningMoments;

/** The paper's search: Commons Math's active CMA-ES on the unit box, from five random starts. */
public final class CmaesMaximiser implements Maximiser {
    private static final int STARTS = 5;
    private static final int MOST_GENERATIONS = 1000;
    private static final double FIRST_STEP = 0.2;
    private static final double FOLLOWING_STEP = 0.01;
    private static final double TOLERANCE = 1e-6;
    /** Stands in for an impossible point, since one infinite value turns a whole generation to NaN. */
    private static final double WORST = 1e100;
    /** The optimiser keeps its covariance private; the samples of this many last generations give it. */
    private static final int GENERATIONS_KEPT = 8;

    @Override
    public Optimum glance(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        return run(random.doubles(likelihood.coordinates().size()).toArray(), FIRST_STEP, likelihood, noise, random);
    }

    @Override
    public Optimum search(PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        Optimum best = glance(likelihood, noise, random);
        for (int start = 1; start < STARTS; start++) {
            best = best.orBetter(glance(likelihood, noise, random));
        }
        return best;
    }

    @Override
    public Optimum follow(Optimum last, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        double[] lower = likelihood.coordinates().searchLower();
        double[] upper = likelihood.coordinates().searchUpper();
        double[] start = new double[lower.length];
        Arrays.setAll(start, j -> Math.max(0, Math.min(1, (last.x()[j] - lower[j]) / (upper[j] - lower[j]))));
        Optimum kept = new Optimum(last.x(), likelihood.log(last.x(), noise), last.covariance());
        return kept.orBetter(run(start, FOLLOWING_STEP, likelihood, noise, random));
    }

    private static Optimum run(
            double[] start, double step, PatientLikelihood likelihood, Noise.Level noise, RandomGenerator random) {
        int n = start.length;
        double[] lower = likelihood.coordinates().searchLower();
        double[] upper = likelihood.coordinates().searchUpper();
        int population = 4 + (int) (3 * Math.log(n));
        Deque<double[]> recent = new ArrayDeque<>();
        UnaryOperator<double[]> stretch = unit -> {
            double[] x = new double[n];
            Arrays.setAll(x, j -> lower[j] + unit[j] * (upper[j] - lower[j]));
            return x;
        };
        ObjectiveFunction objective = new ObjectiveFunction(unit -> {
            double[] x = stretch.apply(unit);
            recent.addLast(x);
            if (recent.size() > GENERATIONS_KEPT * population) {
                recent.removeFirst();
            }
            return Math.min(WORST, -likelihood.log(x, noise));
        });
        CMAESOptimizer optimizer = new CMAESOptimizer(
                MOST_GENERATIONS,
                0,
                true,
                0,
                0,
                new MersenneTwister(random.nextLong()),
                false,
                new SimpleValueChecker(-1, TOLERANCE));
        double[] best = stretch.apply(optimizer
                .optimize(
                        MaxEval.unlimited(),
                        objective,
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new SimpleBounds(new double[n], likelihood.coordinates().filled(1, 1)),
                        new CMAESOptimizer.Sigma(likelihood.coordinates().filled(step, step)),
                        new CMAESOptimizer.PopulationSize(population))
                .getPoint());
        RunningMoments moments = new RunningMoments(n);
        recent.forEach(moments::add);
        double[] covariance = new double[n * n];
        Arrays.setAll(covariance, at -> at % n <= at / n ? moments.covariance(at / n, at % n) : 0);
        return new Optimum(best, likelihood.log(best, noise), covariance);
    }
}

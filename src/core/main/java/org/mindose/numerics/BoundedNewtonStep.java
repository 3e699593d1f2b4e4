package org.mindose.numerics;

/**
 * Computes a damped Newton step under box constraints by an active-set method: a coordinate that reaches a bound is
 * fixed there, and the step is solved again for the others. Not thread-safe.
 */
public final class BoundedNewtonStep {
    private final int n;
    private final double[] lower;
    private final double[] upper;
    private final double[] dampingWeights;
    private final double[] matrix;
    private final double[] step;
    /** The indices of the coordinates that are not fixed at a bound. */
    private final int[] free;

    private final boolean[] fixed;

    /**
     * Creates the step for some bounds.
     *
     * @param dampingWeights each coordinate's weight in the damping, which is 1 over the square of a long step in it
     */
    public BoundedNewtonStep(double[] lower, double[] upper, double[] dampingWeights) {
        this.n = lower.length;
        this.lower = lower;
        this.upper = upper;
        this.dampingWeights = dampingWeights;
        matrix = new double[n * n];
        step = new double[n];
        free = new int[n];
        fixed = new boolean[n];
    }

    /** Writes the next point into {@code to}, and returns the gain that the undamped quadratic model predicts there. */
    public double take(double[] from, double[] score, double[] information, double damping, double[] to) {
        for (int j = 0; j < n; j++) {
            to[j] = from[j];
            fixed[j] = (from[j] <= lower[j] && score[j] <= 0) || (from[j] >= upper[j] && score[j] >= 0);
        }
        boolean blocked = true;
        while (blocked) {
            blocked = advance(solveFree(from, score, information, damping, to), from, to);
        }
        return gain(from, score, information, to);
    }

    /** Returns the gain at {@code to} that the quadratic model around {@code from} predicts. */
    double gain(double[] from, double[] score, double[] information, double[] to) {
        double gain = 0;
        for (int i = 0; i < n; i++) {
            double move = to[i] - from[i];
            double slope = score[i] - 0.5 * information[i * n + i] * move;
            for (int j = 0; j < i; j++) {
                slope -= information[i * n + j] * (to[j] - from[j]);
            }
            gain += move * slope;
        }
        return gain;
    }

    /** Solves for the step in the free coordinates, given the fixed ones, and returns how many are free. */
    private int solveFree(double[] from, double[] score, double[] information, double damping, double[] to) {
        int freeCount = 0;
        for (int j = 0; j < n; j++) {
            if (!fixed[j]) {
                free[freeCount++] = j;
            }
        }
        for (int a = 0; a < freeCount; a++) {
            int i = free[a];
            for (int b = 0; b <= a; b++) {
                matrix[a * freeCount + b] = information[i * n + free[b]];
            }
            matrix[a * freeCount + a] += damping * dampingWeights[i];
            step[a] = score[i];
        }
        for (int j = 0; j < n; j++) {
            if (fixed[j] && to[j] != from[j]) {
                for (int a = 0; a < freeCount; a++) {
                    step[a] -= Cholesky.symmetric(information, n, free[a], j) * (to[j] - from[j]);
                }
            }
        }
        Cholesky.factor(matrix, freeCount);
        Cholesky.solve(matrix, freeCount, step);
        return freeCount;
    }

    /** Moves towards the free coordinates' optimum as far as the first bound, and says whether it met one. */
    private boolean advance(int freeCount, double[] from, double[] to) {
        double stepFraction = 1;
        int blocked = -1;
        double blockingBound = 0;
        for (int a = 0; a < freeCount; a++) {
            int j = free[a];
            double target = from[j] + step[a];
            if (target < lower[j] || target > upper[j]) {
                double limit = target < lower[j] ? lower[j] : upper[j];
                double fractionToBound = (limit - to[j]) / (target - to[j]);
                if (fractionToBound <= stepFraction) {
                    stepFraction = fractionToBound;
                    blocked = j;
                    blockingBound = limit;
                }
            }
        }
        for (int a = 0; a < freeCount; a++) {
            int j = free[a];
            double moved = to[j] + stepFraction * (from[j] + step[a] - to[j]);
            if (moved < lower[j]) {
                to[j] = lower[j];
            } else {
                to[j] = moved > upper[j] ? upper[j] : moved;
            }
        }
        if (blocked >= 0) {
            fixed[blocked] = true;
            to[blocked] = blockingBound;
        }
        return blocked >= 0;
    }
}

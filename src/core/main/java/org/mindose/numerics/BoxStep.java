package org.mindose.numerics;

/** A damped Newton step that stays in a box: coordinates that reach a wall stop there, and the others adjust. */
public final class BoxStep {
    private final int n;
    private final double[] lower;
    private final double[] upper;
    private final double[] stiffness;
    private final double[] matrix;
    private final double[] step;
    private final int[] free;
    private final boolean[] held;

    /** Takes the box, and each coordinate's weight in the damping: one over the square of a long step. */
    public BoxStep(double[] lower, double[] upper, double[] stiffness) {
        this.n = lower.length;
        this.lower = lower;
        this.upper = upper;
        this.stiffness = stiffness;
        matrix = new double[n * n];
        step = new double[n];
        free = new int[n];
        held = new boolean[n];
    }

    /** Writes the next point into {@code to}, and returns the gain that the undamped quadratic predicts there. */
    public double take(double[] from, double[] score, double[] information, double damping, double[] to) {
        for (int j = 0; j < n; j++) {
            to[j] = from[j];
            held[j] = (from[j] <= lower[j] && score[j] <= 0) || (from[j] >= upper[j] && score[j] >= 0);
        }
        boolean blocked = true;
        while (blocked) {
            blocked = advance(solveFree(from, score, information, damping, to), from, to);
        }
        return gain(from, score, information, to);
    }

    /** Returns the gain that the quadratic at one point predicts at another. */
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

    private int solveFree(double[] from, double[] score, double[] information, double damping, double[] to) {
        int m = 0;
        for (int j = 0; j < n; j++) {
            if (!held[j]) {
                free[m++] = j;
            }
        }
        for (int a = 0; a < m; a++) {
            int i = free[a];
            for (int b = 0; b <= a; b++) {
                matrix[a * m + b] = information[i * n + free[b]];
            }
            matrix[a * m + a] += damping * stiffness[i];
            step[a] = score[i];
        }
        for (int j = 0; j < n; j++) {
            if (held[j] && to[j] != from[j]) {
                for (int a = 0; a < m; a++) {
                    step[a] -= Cholesky.symmetric(information, n, free[a], j) * (to[j] - from[j]);
                }
            }
        }
        Cholesky.factor(matrix, m);
        Cholesky.solve(matrix, m, step);
        return m;
    }

    /** Moves towards the free coordinates' optimum as far as the first wall, and says whether there was one. */
    private boolean advance(int m, double[] from, double[] to) {
        double share = 1;
        int blocked = -1;
        double wall = 0;
        for (int a = 0; a < m; a++) {
            int j = free[a];
            double target = from[j] + step[a];
            if (target < lower[j] || target > upper[j]) {
                double limit = target < lower[j] ? lower[j] : upper[j];
                double reach = (limit - to[j]) / (target - to[j]);
                if (reach <= share) {
                    share = reach;
                    blocked = j;
                    wall = limit;
                }
            }
        }
        for (int a = 0; a < m; a++) {
            int j = free[a];
            double moved = to[j] + share * (from[j] + step[a] - to[j]);
            to[j] = moved < lower[j] ? lower[j] : moved > upper[j] ? upper[j] : moved;
        }
        if (blocked >= 0) {
            held[blocked] = true;
            to[blocked] = wall;
        }
        return blocked >= 0;
    }
}

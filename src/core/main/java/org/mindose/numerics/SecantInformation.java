package org.mindose.numerics;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Lets {@link FisherScoring} climb a function that has only a gradient. The information is built from the gradients seen, by the
 * BFGS update with Powell's damping (Nocedal and Wright 2006, Numerical Optimization, 18.3), and carries over to a similar function.
 */
public final class SecantInformation {
    private static final double LEAST_CURVATURE = 0.2;

    private final int n;
    private final double[] matrix;

    /** Takes a first guess of the diagonal. */
    public SecantInformation(double[] diagonal) {
        n = diagonal.length;
        matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            matrix[i * n + i] = diagonal[i];
        }
    }

    /** Takes a function, and what writes its gradient at the point last evaluated. */
    public FisherScoring.Objective of(ToDoubleFunction<double[]> function, Consumer<double[]> gradient) {
        return new FisherScoring.Objective() {
            private double[] point = {};
            private double[] earlierPoint = {};
            private double[] earlierScore = {};

            @Override
            public double at(double[] x) {
                point = x.clone();
                return function.applyAsDouble(x);
            }

            @Override
            public void differentiate(double[] score, double[] information) {
                gradient.accept(score);
                if (earlierPoint.length > 0) {
                    Arrays.setAll(earlierPoint, i -> point[i] - earlierPoint[i]);
                    Arrays.setAll(earlierScore, i -> earlierScore[i] - score[i]);
                    update(earlierPoint, earlierScore);
                }
                earlierPoint = point.clone();
                earlierScore = score.clone();
                System.arraycopy(matrix, 0, information, 0, matrix.length);
            }
        };
    }

    private void update(double[] step, double[] fall) {
        double[] expected = new double[n];
        for (int at = 0; at < matrix.length; at++) {
            expected[at / n] += matrix[at] * step[at % n];
        }
        double before = Sample.dot(step, expected);
        double seen = Sample.dot(step, fall);
        double trust = seen < LEAST_CURVATURE * before ? (1 - LEAST_CURVATURE) * before / (before - seen) : 1;
        Arrays.setAll(fall, i -> trust * fall[i] + (1 - trust) * expected[i]);
        double after = Sample.dot(step, fall);
        for (int i = 0; i < n && after > 0 && Double.isFinite(after); i++) {
            for (int j = 0; j < n; j++) {
                matrix[i * n + j] += fall[i] * fall[j] / after - expected[i] * expected[j] / before;
            }
        }
    }
}

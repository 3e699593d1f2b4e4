package org.mindose.numerics;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Approximates the information matrix of a function that has only a gradient, so that {@link FisherScoring} can
 * maximise it. The matrix is built by the BFGS update with Powell's damping (Nocedal and Wright 2006, Numerical
 * Optimization, 18.3), and is kept for the next, similar function.
 */
public final class BfgsInformation {
    /** Powell's damping keeps the curvature along a step at this fraction of the predicted one or more. */
    private static final double MIN_CURVATURE = 0.2;

    private final int n;
    private final double[] matrix;

    /** Starts from a diagonal matrix. */
    public BfgsInformation(double[] diagonal) {
        n = diagonal.length;
        matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            matrix[i * n + i] = diagonal[i];
        }
    }

    /**
     * Returns an objective that updates and uses this matrix.
     *
     * @param gradient writes the function's gradient at the point last evaluated
     */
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

    /** Applies the damped BFGS update for a step and the decrease of the gradient over it. */
    private void update(double[] step, double[] decrease) {
        double[] predictedDecrease = new double[n];
        for (int at = 0; at < matrix.length; at++) {
            predictedDecrease[at / n] += matrix[at] * step[at % n];
        }
        double predictedCurvature = SampleStatistics.dot(step, predictedDecrease);
        double observedCurvature = SampleStatistics.dot(step, decrease);
        double weight = observedCurvature < MIN_CURVATURE * predictedCurvature
                ? (1 - MIN_CURVATURE) * predictedCurvature / (predictedCurvature - observedCurvature)
                : 1;
        Arrays.setAll(decrease, i -> weight * decrease[i] + (1 - weight) * predictedDecrease[i]);
        double dampedCurvature = SampleStatistics.dot(step, decrease);
        for (int i = 0; i < n && dampedCurvature > 0 && Double.isFinite(dampedCurvature); i++) {
            for (int j = 0; j < n; j++) {
                matrix[i * n + j] += decrease[i] * decrease[j] / dampedCurvature
                        - predictedDecrease[i] * predictedDecrease[j] / predictedCurvature;
            }
        }
    }
}

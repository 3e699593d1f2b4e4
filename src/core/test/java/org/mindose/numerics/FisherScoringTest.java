package org.mindose.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The objective is the higher of two parabolas, whose maxima are known by construction. */
class FisherScoringTest {
    private static final FisherScoring.LocalMaximum LOWER = new FisherScoring.LocalMaximum(new double[] {-2}, 0);

    /** Two parabolas with maxima of 0 at -2 and of 1 at 2, which cross at -1/8. */
    private static final class TwoParabolas implements FisherScoring.Objective {
        private double last;
        private int evaluations;

        @Override
        public double at(double[] x) {
            evaluations++;
            last = x[0];
            return Math.max(-(last + 2) * (last + 2), 1 - (last - 2) * (last - 2));
        }

        @Override
        public void differentiate(double[] score, double[] information) {
            score[0] = -2 * (last - (last < -0.125 ? -2 : 2));
            information[0] = 2;
        }
    }

    private final FisherScoring scoring = new FisherScoring(new double[] {-5}, new double[] {5}, new double[] {1});
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aSearchTowardsAKnownMaximumEndsThereAtOnce() {
        for (int i = 0; i < 100; i++) {
            TwoParabolas objective = new TwoParabolas();
            double[] x = {random.nextDouble(-5, -0.125)};
            assertEquals(0, scoring.maximise(objective, x, 1e-6, LOWER));
            assertArrayEquals(LOWER.x(), x);
            assertEquals(1, objective.evaluations);
        }
    }

    @Test
    void aKnownMaximumDoesNotHideAHigherOne() {
        for (int i = 0; i < 100; i++) {
            double[] x = {random.nextDouble(-0.125, 5)};
            assertEquals(1, scoring.maximise(new TwoParabolas(), x, 1e-6, LOWER), 1e-5);
            assertEquals(2, x[0], 0.01);
        }
    }
}

package org.mindose.sampler;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The size and the number of a trajectory's steps, and their tuning. */
final class Leapfrog {
    private static final double ACCEPTANCE = 0.78;
    private static final double LARGEST_STEP = 0.8;

    /** A tuning changes the metric, so the step takes Robbins-Monro updates for this many trajectories after each. */
    private static final int SETTLING = 60;

    /** Beyond this, time is better spent on the patients' jumps. It also keeps a sweep's cost in proportion to their number. */
    private static final int MOST_STEPS = 36;

    /**
     * A weakly informed law moves only as all its patients move along their curved ridges. That path grows with the root of their
     * number, and so does a trajectory's length, by this factor.
     */
    private static final double LENGTH_FACTOR = 1.5;

    /** Early tunings need no long trajectories, so the length starts at this and reaches its whole after so many. */
    private static final double FIRST_LENGTH = 2;

    private static final int TUNINGS_TO_GROW = 6;

    private final double wholeLength;
    private final double[] step;
    private final double[] tunings = {0};

    /** Since the last tuning: the trajectories, those that were accepted, and those that diverged. */
    private final double[] counts = new double[3];

    Leapfrog(int patients, double firstStep) {
        wholeLength = Math.max(FIRST_LENGTH, LENGTH_FACTOR * Math.sqrt(patients));
        step = new double[] {firstStep};
    }

    /** Draws a step's size. The rare small ones free a chain from a stiff corner. */
    double size(RandomGenerator random) {
        return step[0] * Math.exp(0.3 - random.nextExponential() * 0.3);
    }

    int steps(RandomGenerator random) {
        double grown = Math.min(1, tunings[0] / TUNINGS_TO_GROW);
        double length = FIRST_LENGTH * Math.pow(wholeLength / FIRST_LENGTH, grown);
        return (int) Math.ceil(Math.min(MOST_STEPS, length / step[0]) * random.nextDouble(0.6, 1.4));
    }

    /** Makes the Metropolis decision; a trajectory that diverged has a log ratio of NaN. */
    boolean accepts(double logRatio, RandomGenerator random) {
        boolean accepted = logRatio > -random.nextExponential();
        counts[0]++;
        counts[1] += accepted ? 1 : 0;
        counts[2] += Double.isNaN(logRatio) ? 1 : 0;
        if (counts[0] <= SETTLING) {
            double chance = Double.isNaN(logRatio) ? 0 : Math.exp(Math.min(0, logRatio));
            step[0] = Math.min(LARGEST_STEP, step[0] * Math.exp((chance - ACCEPTANCE) / (counts[0] + 4)));
        }
        return accepted;
    }

    void retune() {
        tunings[0]++;
        Arrays.fill(counts, 0);
    }

    KernelRate rate() {
        return new KernelRate("hamiltonian", counts[1] / counts[0], counts[2] / counts[0]);
    }

    Stream<double[]> state() {
        return Stream.of(step, tunings, counts);
    }
}

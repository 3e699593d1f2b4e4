package org.mindose.sampler;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Draws the size and the number of a Hamiltonian trajectory's leapfrog steps, and adapts the size. */
final class LeapfrogTuner {
    private static final double TARGET_ACCEPTANCE = 0.78;
    private static final double MAX_STEP_SIZE = 0.8;

    /**
     * A tuning changes the metric, so the step size takes Robbins-Monro updates for this many trajectories after it.
     */
    private static final int ADAPTING_TRAJECTORIES = 60;

    /** The gain of update t is 1/(t + this). */
    private static final int GAIN_OFFSET = 4;

    /** A trajectory's step is the adapted size times exp(this · (1 - a standard exponential variate)). */
    private static final double STEP_SIZE_JITTER = 0.3;

    /**
     * The limit on the mean number of steps. Beyond it, time is better spent on the {@link ResamplingKernel}. It also
     * keeps a sweep's cost in proportion to the number of patients.
     */
    private static final int MAX_STEPS = 36;

    // The number of steps is its mean times a uniform variate between these two.
    private static final double MIN_STEP_COUNT_FACTOR = 0.6;
    private static final double MAX_STEP_COUNT_FACTOR = 1.4;

    /**
     * A trajectory's integration time is this times the square root of the number of patients. A weakly informed
     * distribution moves only as all its patients move along their curved ridges, and that path grows with the root.
     */
    private static final double TIME_PER_ROOT_OF_PATIENTS = 1.5;

    /** The integration time before the first tuning. Early tunings need no long trajectories. */
    private static final double INITIAL_TIME = 2;

    /** The number of tunings over which the integration time grows geometrically to its full value. */
    private static final int TUNINGS_TO_FULL_TIME = 6;

    // The indices in the counts.
    private static final int TRAJECTORIES = 0;
    private static final int ACCEPTED = 1;
    private static final int DIVERGED = 2;

    private final double fullTime;
    private final double[] stepSize;
    private final double[] tuningCount = {0};

    /** The counts since the last tuning. */
    private final double[] counts = new double[DIVERGED + 1];

    LeapfrogTuner(int patientCount, double initialStepSize) {
        fullTime = Math.max(INITIAL_TIME, TIME_PER_ROOT_OF_PATIENTS * Math.sqrt(patientCount));
        stepSize = new double[] {initialStepSize};
    }

    /** Draws a trajectory's step size. The occasional small one lets a chain leave a region of high curvature. */
    double drawStepSize(RandomGenerator random) {
        return stepSize[0] * Math.exp(STEP_SIZE_JITTER - random.nextExponential() * STEP_SIZE_JITTER);
    }

    int drawStepCount(RandomGenerator random) {
        double progress = Math.min(1, tuningCount[0] / TUNINGS_TO_FULL_TIME);
        double time = INITIAL_TIME * Math.pow(fullTime / INITIAL_TIME, progress);
        double meanSteps = Math.min(MAX_STEPS, time / stepSize[0]);
        return (int) Math.ceil(meanSteps * random.nextDouble(MIN_STEP_COUNT_FACTOR, MAX_STEP_COUNT_FACTOR));
    }

    /** Makes the Metropolis decision, and adapts the step size. A trajectory that diverged has a log ratio of NaN. */
    boolean accepts(double logRatio, RandomGenerator random) {
        boolean accepted = logRatio > -random.nextExponential();
        boolean diverged = Double.isNaN(logRatio);
        counts[TRAJECTORIES]++;
        counts[ACCEPTED] += accepted ? 1 : 0;
        counts[DIVERGED] += diverged ? 1 : 0;
        if (counts[TRAJECTORIES] <= ADAPTING_TRAJECTORIES) {
            double probability = diverged ? 0 : Math.exp(Math.min(0, logRatio));
            double logChange = (probability - TARGET_ACCEPTANCE) / (counts[TRAJECTORIES] + GAIN_OFFSET);
            stepSize[0] = Math.min(MAX_STEP_SIZE, stepSize[0] * Math.exp(logChange));
        }
        return accepted;
    }

    /** Resets the counts, which restarts the adaptation of the step size. */
    void retune() {
        tuningCount[0]++;
        Arrays.fill(counts, 0);
    }

    KernelRate rate() {
        return new KernelRate(
                "hamiltonian", counts[ACCEPTED] / counts[TRAJECTORIES], counts[DIVERGED] / counts[TRAJECTORIES]);
    }

    Stream<double[]> state() {
        return Stream.of(stepSize, tuningCount, counts);
    }
}

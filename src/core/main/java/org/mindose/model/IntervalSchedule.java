package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mindose.api.Constants;
import org.mindose.api.Treatment;

/**
 * A patient's time line, divided once into intervals over which Δ and γ are constant. An interval ends at a change of
 * dose, at an <em>output day</em> on which the outcomes are wanted, or after a half step of {@link Pharmacokinetics}. A
 * <em>level</em> is a scaled dose at which the shapes must be evaluated.
 *
 * <p>It also holds the exponentials that depend on no parameter. The hot path reads the arrays directly.
 */
final class IntervalSchedule {
    /** The length of each interval in days. It is 0 for an output on day 0, or on the same day as the last output. */
    final double[] days;
    /** The level of each interval, as an index into {@link #doses}. */
    final int[] level;
    /** The index of the output day on which each interval ends, or -1. */
    final int[] outputIndex;
    /** exp(-δi t) over each interval. */
    final double[] progenitorDecay;

    /** exp(-δm t) over each interval. */
    final double[] matureDecay;
    /** The scaled dose of each level. */
    final double[] doses;

    /** The number of output days. */
    final int outputCount;

    /** The first of each pair of levels that makes up a step of {@link Pharmacokinetics}. */
    private final int[] stepFirstLevels;

    IntervalSchedule(Treatment treatment, Constants constants) {
        ScheduleBuilder builder = new ScheduleBuilder(new Pharmacokinetics(treatment.pkRate(), constants));
        double[] outputDays = treatment.days();
        int next = 0;
        for (int s = 0; s < outputDays.length; s++) {
            for (; next < treatment.changes().length && treatment.changes()[next] < outputDays[s]; next++) {
                builder.changeDose(treatment.changes()[next], treatment.doses()[next], outputDays[s]);
            }
            builder.addOutput(s, outputDays[s]);
        }
        days = builder.intervals.stream().mapToDouble(ConstantInterval::days).toArray();
        level = builder.intervals.stream().mapToInt(ConstantInterval::level).toArray();
        outputIndex = builder.intervals.stream()
                .mapToInt(ConstantInterval::outputIndex)
                .toArray();
        doses = builder.levels.stream().mapToDouble(Double::doubleValue).toArray();
        stepFirstLevels =
                builder.stepFirstLevels.stream().mapToInt(Integer::intValue).toArray();
        outputCount = outputDays.length;
        progenitorDecay = Arrays.stream(days)
                .map(t -> Math.exp(-constants.progenitorExit() * t))
                .toArray();
        matureDecay = Arrays.stream(days)
                .map(t -> Math.exp(-constants.matureDeath() * t))
                .toArray();
    }

    /** Writes a curve's value on each level. */
    void evaluate(DoseResponseCurve curve, double[] parameters, double[] out) {
        for (int l = 0; l < doses.length; l++) {
            out[l] = curve.at(doses[l], parameters);
        }
        for (int first : stepFirstLevels) {
            Pharmacokinetics.toHalfSteps(out, first, curve.slot().target());
        }
    }

    /** Says whether any level belongs to a step of {@link Pharmacokinetics}. */
    boolean hasPharmacokineticSteps() {
        return stepFirstLevels.length > 0;
    }

    /** One interval; see the arrays of the same names. */
    private record ConstantInterval(double days, int level, int outputIndex) {}

    /** Collects the intervals and levels, given the changes of dose and the output days in order. */
    private static final class ScheduleBuilder {

        private final Pharmacokinetics pharmacokinetics;
        private final List<ConstantInterval> intervals = new ArrayList<>();
        private final List<Double> levels = new ArrayList<>();
        private final Map<Double, Integer> levelsByDose = new HashMap<>();
        private final List<Integer> stepFirstLevels = new ArrayList<>();
        private double now;
        private double dose;

        ScheduleBuilder(Pharmacokinetics pharmacokinetics) {
            this.pharmacokinetics = pharmacokinetics;
        }

        void changeDose(double day, double scaled, double nextOutputDay) {
            if (scaled != dose) {
                advance(day, nextOutputDay);
                dose = scaled;
            }
        }

        void addOutput(int index, double day) {
            if (day == now) {
                intervals.add(new ConstantInterval(0, 0, -1));
            }
            advance(day, day);
            ConstantInterval last = intervals.remove(intervals.size() - 1);
            intervals.add(new ConstantInterval(last.days(), last.level(), index));
        }

        private void advance(double until, double nextOutputDay) {
            while (now < until && pharmacokinetics.isChanging(dose)) {
                double step = pharmacokinetics.nextStep(dose, until - now, nextOutputDay - now);
                stepFirstLevels.add(levels.size());
                for (double level : pharmacokinetics.advance(dose, step)) {
                    intervals.add(new ConstantInterval(step / 2, levels.size(), -1));
                    levels.add(level);
                }
                now = step == until - now ? until : now + step;
            }
            if (now < until) {
                if (levelsByDose.putIfAbsent(dose, levels.size()) == null) {
                    levels.add(dose);
                }
                intervals.add(new ConstantInterval(until - now, requireNonNull(levelsByDose.get(dose)), -1));
                pharmacokinetics.setSteadyState(dose);
                now = until;
            }
        }
    }
}

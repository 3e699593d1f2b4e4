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
 * A patient's doses and the days of interest, merged once into intervals over which Δ and γ are constant. It also
 * holds the exponentials that no parameter touches. The arrays are read directly by the hot path.
 */
final class Schedule {
    /** The length of each interval in days; 0 where two stops coincide. */
    final double[] days;
    /** Each interval's index into {@link #doses}. */
    final int[] level;
    /** The day of interest that each interval ends on, or -1. */
    final int[] stop;
    /** exp(-δi t) and exp(-δm t) over each interval. */
    final double[] progenitorDecay;

    final double[] matureDecay;
    /** The doses in [0, 1] at which the shapes are needed. */
    final double[] doses;

    final int stops;

    /** The first of each pair of levels that makes up a step of {@link Pharmacokinetics}. */
    private final int[] pairs;

    Schedule(Treatment treatment, Constants constants) {
        Builder builder = new Builder(new Pharmacokinetics(treatment.pkRate(), constants));
        double[] stopDays = treatment.days();
        int next = 0;
        for (int s = 0; s < stopDays.length; s++) {
            for (; next < treatment.changes().length && treatment.changes()[next] < stopDays[s]; next++) {
                builder.change(treatment.changes()[next], treatment.doses()[next], stopDays[s]);
            }
            builder.stop(s, stopDays[s]);
        }
        days = builder.pieces.stream().mapToDouble(Piece::days).toArray();
        level = builder.pieces.stream().mapToInt(Piece::level).toArray();
        stop = builder.pieces.stream().mapToInt(Piece::stop).toArray();
        doses = builder.levels.stream().mapToDouble(Double::doubleValue).toArray();
        pairs = builder.pairs.stream().mapToInt(Integer::intValue).toArray();
        stops = stopDays.length;
        progenitorDecay = Arrays.stream(days)
                .map(t -> Math.exp(-constants.progenitorExit() * t))
                .toArray();
        matureDecay = Arrays.stream(days)
                .map(t -> Math.exp(-constants.matureDeath() * t))
                .toArray();
    }

    /** Writes a curve's value on each level. */
    void evaluate(Curve curve, double[] parameters, double[] out) {
        for (int l = 0; l < doses.length; l++) {
            out[l] = curve.at(doses[l], parameters);
        }
        for (int first : pairs) {
            Pharmacokinetics.blend(out, first, curve.slot().target());
        }
    }

    boolean hasPairs() {
        return pairs.length > 0;
    }

    private record Piece(double days, int level, int stop) {}

    private static final class Builder {

        private final Pharmacokinetics blood;
        private final List<Piece> pieces = new ArrayList<>();
        private final List<Double> levels = new ArrayList<>();
        private final Map<Double, Integer> steadyLevels = new HashMap<>();
        private final List<Integer> pairs = new ArrayList<>();
        private double now;
        private double dose;

        Builder(Pharmacokinetics blood) {
            this.blood = blood;
        }

        void change(double day, double scaled, double nextStop) {
            if (scaled != dose) {
                advance(day, nextStop);
                dose = scaled;
            }
        }

        void stop(int index, double day) {
            if (day == now) {
                pieces.add(new Piece(0, 0, -1));
            }
            advance(day, day);
            Piece last = pieces.remove(pieces.size() - 1);
            pieces.add(new Piece(last.days(), last.level(), index));
        }

        private void advance(double until, double nextStop) {
            while (now < until && blood.isMoving(dose)) {
                double step = blood.nextStep(dose, until - now, nextStop - now);
                pairs.add(levels.size());
                for (double level : blood.advance(dose, step)) {
                    pieces.add(new Piece(step / 2, levels.size(), -1));
                    levels.add(level);
                }
                now = step == until - now ? until : now + step;
            }
            if (now < until) {
                if (steadyLevels.putIfAbsent(dose, levels.size()) == null) {
                    levels.add(dose);
                }
                pieces.add(new Piece(until - now, requireNonNull(steadyLevels.get(dose)), -1));
                blood.settle(dose);
                now = until;
            }
        }
    }
}

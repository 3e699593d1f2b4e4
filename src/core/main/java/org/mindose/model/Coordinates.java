package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.numerics.Exponential;
import org.mindose.numerics.FisherScoring;

/**
 * The coordinates in which searches and samplers move a patient: first ln η of each clone present, then each of the
 * patient's other parameters scaled from its bounds to [0, 1], after taking the logarithm if it has a log scale.
 */
public final class Coordinates {
    private static final double LEAST_LOG_ETA = -9;
    private static final double GREATEST_LOG_ETA = 5;

    private final Model model;

    private final int clones;
    private final int[] valueIndex;
    private final double[] lower;
    private final double[] upper;
    /** ln(upper/lower) for a parameter on a log scale, and otherwise 0. */
    private final double[] logRange;

    public Coordinates(Model model, List<Clone> present) {
        this.model = model;

        clones = model.hasClones() ? present.size() : 0;
        valueIndex = model.valuesOf(present);
        lower = new double[valueIndex.length];
        upper = new double[valueIndex.length];
        logRange = new double[valueIndex.length];
        for (int j = clones; j < valueIndex.length; j++) {
            lower[j] = model.parameters().get(valueIndex[j]).lower();
            upper[j] = model.parameters().get(valueIndex[j]).upper();
            logRange[j] = model.variation(valueIndex[j]).logScale() ? Math.log(upper[j] / lower[j]) : 0;
        }
    }

    public int size() {
        return valueIndex.length;
    }

    /** Returns the number of η, which is also the index of the first bounded coordinate. */
    public int clones() {
        return clones;
    }

    /** Returns the index of a coordinate among the patient's values, and so of its population law. */
    public int valueIndex(int j) {
        return valueIndex[j];
    }

    /** Returns the coordinate of one of the patient's values, or -1 if it belongs to an absent clone. */
    public int indexOf(int value) {
        for (int j = 0; j < valueIndex.length; j++) {
            if (valueIndex[j] == value) {
                return j;
            }
        }
        return -1;
    }

    /** Returns the coordinate of the first parameter of each clone's γ, where it has one. */
    public int[] gammas() {
        return model.curves().stream()
                .filter(curve -> curve.slot().target() == Target.GAMMA && curve.size() > 0)
                .mapToInt(curve -> indexOf(curve.first()))
                .filter(j -> j >= 0)
                .sorted()
                .toArray();
    }

    public double value(int j, double coordinate) {
        if (j < clones) {
            return Exponential.of(coordinate);
        }
        if (coordinate >= 1) {
            return upper[j];
        }
        return logRange[j] > 0
                ? lower[j] * Exponential.of(logRange[j] * coordinate)
                : lower[j] + (upper[j] - lower[j]) * coordinate;
    }

    /** Returns the derivative of a coordinate's value times a unit, given that product. */
    double slope(int j, double product, double unit) {
        return j < clones ? product : logRange[j] > 0 ? logRange[j] * product : (upper[j] - lower[j]) * unit;
    }

    public double[] toValues(double[] x) {
        double[] values = new double[model.size()];
        for (int j = 0; j < x.length; j++) {
            values[valueIndex[j]] = value(j, x[j]);
        }
        return values;
    }

    /** Returns the coordinates of values; one that rounding has put past its bound goes back on it. */
    public double[] fromValues(double[] values) {
        double[] x = new double[size()];
        for (int j = 0; j < x.length; j++) {
            double value = values[valueIndex[j]];
            double share = logRange[j] > 0
                    ? Math.log(value / lower[j]) / logRange[j]
                    : (value - lower[j]) / (upper[j] - lower[j]);
            x[j] = j < clones ? Math.log(value) : Math.max(0, Math.min(1, share));
        }
        return x;
    }

    /** Says whether every bounded coordinate is within its bounds. */
    public boolean contains(double[] x) {
        for (int j = clones; j < x.length; j++) {
            if (!(x[j] >= 0 && x[j] <= 1)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the lower corner of the box in which maximum likelihood is sought. */
    public double[] searchLower() {
        return filled(LEAST_LOG_ETA, 0);
    }

    public double[] searchUpper() {
        return filled(GREATEST_LOG_ETA, 1);
    }

    /** Returns an array with one value for the ln η and another for the bounded coordinates. */
    public double[] filled(double forLogEta, double forBounded) {
        double[] array = new double[size()];
        Arrays.fill(array, forBounded);
        Arrays.fill(array, 0, clones, forLogEta);
        return array;
    }

    public FisherScoring newFisherScoring() {
        return newFisherScoring(new double[size()], value -> false);
    }

    /** Returns a search that holds some of the patient's values where x has them, and moves x into its box. */
    public FisherScoring newFisherScoring(double[] x, IntPredicate held) {
        double[] least = searchLower();
        double[] greatest = searchUpper();
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(least[j], Math.min(greatest[j], x[j]));
            if (held.test(valueIndex[j])) {
                least[j] = x[j];
                greatest[j] = x[j];
            }
        }
        return new FisherScoring(least, greatest, filled(0.05, 1));
    }
}

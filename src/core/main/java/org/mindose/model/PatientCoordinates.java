package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.numerics.FastExp;
import org.mindose.numerics.FisherScoring;

/**
 * The coordinates in which optimisers and samplers represent one patient's values (see {@link Model}). The first are ln
 * η of each clone that is present. The others are the patient's parameters, each mapped linearly from its bounds to [0,
 * 1], after taking the logarithm if it has a log scale.
 */
public final class PatientCoordinates {
    /** ln η is unbounded, but maximum likelihood searches between these two limits. */
    private static final double MIN_LOG_ETA = -9;

    private static final double MAX_LOG_ETA = 5;

    /** The damping of a step in ln η, relative to that of a step in a bounded coordinate, whose range is narrower. */
    private static final double LOG_ETA_DAMPING_WEIGHT = 0.05;

    private final Model model;

    private final int etaCount;
    private final int[] valueIndex;
    private final double[] lower;
    private final double[] upper;
    /** ln(upper/lower) for a parameter on a log scale, and otherwise 0. */
    private final double[] logRange;

    public PatientCoordinates(Model model, List<Clone> present) {
        this.model = model;

        etaCount = model.hasClones() ? present.size() : 0;
        valueIndex = model.valuesOf(present);
        lower = new double[valueIndex.length];
        upper = new double[valueIndex.length];
        logRange = new double[valueIndex.length];
        for (int j = etaCount; j < valueIndex.length; j++) {
            lower[j] = model.parameters().get(valueIndex[j]).lower();
            upper[j] = model.parameters().get(valueIndex[j]).upper();
            logRange[j] = model.variation(valueIndex[j]).logScale() ? Math.log(upper[j] / lower[j]) : 0;
        }
    }

    public int size() {
        return valueIndex.length;
    }

    /** Returns the number of ln η coordinates, which is also the index of the first bounded coordinate. */
    public int etaCount() {
        return etaCount;
    }

    /**
     * Returns the index of coordinate j among the patient's values, which is also that of its population distribution.
     */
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

    /** Returns the coordinate of the first parameter of each clone's γ shape, if that has any. */
    public int[] gammaCoordinates() {
        return model.curves().stream()
                .filter(curve -> curve.slot().target() == Target.GAMMA && curve.size() > 0)
                .mapToInt(curve -> indexOf(curve.first()))
                .filter(j -> j >= 0)
                .sorted()
                .toArray();
    }

    /** Returns the value that corresponds to coordinate j. */
    public double value(int j, double coordinate) {
        if (j < etaCount) {
            return FastExp.of(coordinate);
        }
        if (coordinate >= 1) {
            return upper[j];
        }
        return logRange[j] > 0
                ? lower[j] * FastExp.of(logRange[j] * coordinate)
                : lower[j] + (upper[j] - lower[j]) * coordinate;
    }

    /** Returns the derivative of value × unit with respect to coordinate j, given that product. */
    double slope(int j, double product, double unit) {
        if (j < etaCount) {
            return product;
        }
        return logRange[j] > 0 ? logRange[j] * product : (upper[j] - lower[j]) * unit;
    }

    /** Returns the values at some coordinates. Those of an absent clone are 0. */
    public double[] toValues(double[] x) {
        double[] values = new double[model.size()];
        for (int j = 0; j < x.length; j++) {
            values[valueIndex[j]] = value(j, x[j]);
        }
        return values;
    }

    /** Returns the coordinates of some values. A value outside its bounds, as by rounding, is moved to the bound. */
    public double[] fromValues(double[] values) {
        double[] x = new double[size()];
        for (int j = 0; j < x.length; j++) {
            double value = values[valueIndex[j]];
            double scaled = logRange[j] > 0
                    ? Math.log(value / lower[j]) / logRange[j]
                    : (value - lower[j]) / (upper[j] - lower[j]);
            x[j] = j < etaCount ? Math.log(value) : Math.max(0, Math.min(1, scaled));
        }
        return x;
    }

    /** Says whether every bounded coordinate is within its bounds. */
    public boolean contains(double[] x) {
        for (int j = etaCount; j < x.length; j++) {
            if (!(x[j] >= 0 && x[j] <= 1)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the lower corner of the box in which maximum likelihood is sought. */
    public double[] searchLower() {
        return filled(MIN_LOG_ETA, 0);
    }

    public double[] searchUpper() {
        return filled(MAX_LOG_ETA, 1);
    }

    /** Returns an array with one value for the ln η and another for the bounded coordinates. */
    public double[] filled(double forLogEta, double forBounded) {
        double[] array = new double[size()];
        Arrays.fill(array, forBounded);
        Arrays.fill(array, 0, etaCount, forLogEta);
        return array;
    }

    public FisherScoring newFisherScoring() {
        return newFisherScoring(new double[size()], value -> false);
    }

    /**
     * Returns an optimiser that keeps some of the patient's values fixed where x has them. It also moves x into the
     * search box.
     *
     * @param isFixed says by its index among the values whether a value is fixed
     */
    public FisherScoring newFisherScoring(double[] x, IntPredicate isFixed) {
        double[] lowerCorner = searchLower();
        double[] upperCorner = searchUpper();
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(lowerCorner[j], Math.min(upperCorner[j], x[j]));
            if (isFixed.test(valueIndex[j])) {
                lowerCorner[j] = x[j];
                upperCorner[j] = x[j];
            }
        }
        return new FisherScoring(lowerCorner, upperCorner, filled(LOG_ETA_DAMPING_WEIGHT, 1));
    }
}

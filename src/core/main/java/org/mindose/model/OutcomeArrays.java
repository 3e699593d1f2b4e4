package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;

/**
 * A number for each outcome and day.
 *
 * @param names the outcomes' names: the four {@link Fraction}s in their order, and then any further outcomes
 * @param all an array over the days for each name; the first four are the same arrays as the first four components
 */
record OutcomeArrays(double[] vaf, double[] wt, double[] het, double[] hom, List<String> names, double[][] all)
        implements FractionArrays {
    /** The names of the fractions, with which every table starts. */
    static final List<String> FRACTIONS =
            Arrays.stream(Fraction.values()).map(Fraction::label).toList();

    /** Returns a table of zeros for the four fractions and the named further outcomes. */
    static OutcomeArrays of(int days, List<String> named) {
        List<String> names = Stream.concat(FRACTIONS.stream(), named.stream()).toList();
        double[][] all = new double[names.size()][days];
        return new OutcomeArrays(all[0], all[1], all[2], all[3], names, all);
    }

    @Override
    public double[] get(Fraction fraction) {
        // Unlike a switch, these comparisons are optimised away where a plugin passes a constant.
        if (fraction == Fraction.VAF) {
            return vaf;
        }
        if (fraction == Fraction.WT) {
            return wt;
        }
        return fraction == Fraction.HET ? het : hom;
    }

    /** Returns a fraction's index in {@link #all}, by comparisons for the same reason as in {@link #get(Fraction)}. */
    static int indexOf(Fraction fraction) {
        if (fraction == Fraction.VAF) {
            return 0;
        }
        if (fraction == Fraction.WT) {
            return 1;
        }
        return fraction == Fraction.HET ? 2 : 3;
    }

    @Override
    public double[] get(String outcome) {
        return all[names.lastIndexOf(outcome)];
    }
}

package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;

/** A number for each outcome and day. The outcomes are the four {@link Fraction}s in their order, and then some named ones. */
record FractionTable(double[] vaf, double[] wt, double[] het, double[] hom, List<String> names, double[][] all)
        implements FractionArrays {
    /** The names of the fractions, with which every table starts. */
    static final List<String> FRACTIONS =
            Arrays.stream(Fraction.values()).map(Fraction::label).toList();

    /** Takes the names of the outcomes after the fractions. */
    static FractionTable of(int days, List<String> named) {
        List<String> names = Stream.concat(FRACTIONS.stream(), named.stream()).toList();
        double[][] all = new double[names.size()][days];
        return new FractionTable(all[0], all[1], all[2], all[3], names, all);
    }

    @Override
    public double[] get(Fraction fraction) {
        // Unlike a switch, these comparisons fold away where a plugin passes a constant.
        return fraction == Fraction.VAF ? vaf : fraction == Fraction.WT ? wt : fraction == Fraction.HET ? het : hom;
    }

    @Override
    public double[] get(String outcome) {
        return all[names.lastIndexOf(outcome)];
    }
}

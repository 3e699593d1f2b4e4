package org.mindose.model;

import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;

/** A number for each fraction and day. */
record FractionTable(double[] vaf, double[] wt, double[] het, double[] hom) implements FractionArrays {
    FractionTable(int days) {
        this(new double[days], new double[days], new double[days], new double[days]);
    }

    @Override
    public double[] get(Fraction fraction) {
        // Unlike a switch, these comparisons fold away where a plugin passes a constant.
        return fraction == Fraction.VAF ? vaf : fraction == Fraction.WT ? wt : fraction == Fraction.HET ? het : hom;
    }
}

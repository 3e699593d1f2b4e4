package org.mindose.model;

import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;

/** Gathers one visit's score and information for the four fractions, and carries them over to the coordinates. */
final class FractionDerivatives implements Likelihood.Derivatives {
    private static final double STEP = 1e-3;

    private double vafScore;
    private double wtScore;
    private double hetScore;
    private double homScore;
    private double vafInformation;
    private double wtInformation;
    private double hetInformation;
    private double homInformation;

    void clear() {
        vafScore = 0;
        wtScore = 0;
        hetScore = 0;
        homScore = 0;
        vafInformation = 0;
        wtInformation = 0;
        hetInformation = 0;
        homInformation = 0;
    }

    @Override
    public void add(Fraction fraction, double score, double information) {
        if (fraction == Fraction.VAF) {
            vafScore += score;
            vafInformation += information;
        } else if (fraction == Fraction.WT) {
            wtScore += score;
            wtInformation += information;
        } else if (fraction == Fraction.HET) {
            hetScore += score;
            hetInformation += information;
        } else {
            homScore += score;
            homInformation += information;
        }
    }

    void collect(Likelihood term, Fractions truth, double[] parameters) {
        if (!term.differentiate(truth, parameters, this)) {
            differences(term, truth, parameters);
        }
    }

    /** The default for a plugin without derivatives: central differences, and the size of the observed curvature. */
    private void differences(Likelihood term, Fractions truth, double[] parameters) {
        double centre = term.log(truth, parameters);
        for (Fraction moved : Fraction.values()) {
            double value = truth.get(moved);
            double step = STEP * Math.min(value, 1 - value);
            if (step > 1e-100) {
                double up = term.log(f -> f == moved ? value + step : truth.get(f), parameters);
                double down = term.log(f -> f == moved ? value - step : truth.get(f), parameters);
                double curvature = Math.abs(2 * centre - up - down) / (step * step);
                if (Double.isFinite(curvature)) {
                    add(moved, (up - down) / (2 * step), curvature);
                }
            }
        }
    }

    /**
     * Adds this visit by the chain rule. If a clone's progenitors grow by e, as a share of all, then each clonal
     * fraction f moves by e (1 - f) for that clone and by -e f for the others.
     */
    void chain(
            Fractions truth, double[] vaf, double[] cells, boolean[] movesHom, double[] score, double[] information) {
        double wt = truth.get(Fraction.WT);
        double het = truth.get(Fraction.HET);
        double hom = truth.get(Fraction.HOM);
        double notHet = wt + hom;
        double notHom = wt + het;
        double hetPull = notHet * hetScore - wt * wtScore - hom * homScore;
        double homPull = notHom * homScore - wt * wtScore - het * hetScore;
        double common = wt * wt * wtInformation;
        double hetHet = common + notHet * notHet * hetInformation + hom * hom * homInformation;
        double homHom = common + het * het * hetInformation + notHom * notHom * homInformation;
        double hetHom = common - notHet * het * hetInformation - notHom * hom * homInformation;
        int n = score.length;
        for (int i = 0; i < n; i++) {
            score[i] += vafScore * vaf[i] + cells[i] * (movesHom[i] ? homPull : hetPull);
        }
        for (int i = 0; i < n && information.length > 0; i++) {
            double byVaf = vafInformation * vaf[i];
            double byHet = cells[i] * (movesHom[i] ? hetHom : hetHet);
            double byHom = cells[i] * (movesHom[i] ? homHom : hetHom);
            for (int j = 0; j <= i; j++) {
                information[i * n + j] += byVaf * vaf[j] + (movesHom[j] ? byHom : byHet) * cells[j];
            }
        }
    }
}

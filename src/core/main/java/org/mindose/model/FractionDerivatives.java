package org.mindose.model;

import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;

/** Gathers each visit's score and information for the four fractions, and carries them over to the coordinates. */
final class FractionDerivatives implements Likelihood.Derivatives {
    private static final double STEP = 1e-3;

    /** By visit: the score and information for the VAF, and for each clone's progenitors as a share of all. */
    final double[] vafPull;

    final double[] hetPull;
    final double[] homPull;
    private final double[] vafVaf;
    private final double[] hetHet;
    private final double[] hetHom;
    private final double[] homHom;

    /** By visit: one coordinate's slopes times the information, towards the VAF and towards either clone. */
    private final double[] towardsVaf;

    private final double[] towardsOwn;
    private final double[] towardsOther;

    private double vafScore;
    private double wtScore;
    private double hetScore;
    private double homScore;
    private double vafInformation;
    private double wtInformation;
    private double hetInformation;
    private double homInformation;

    FractionDerivatives(int visits) {
        vafPull = new double[visits];
        hetPull = new double[visits];
        homPull = new double[visits];
        vafVaf = new double[visits];
        hetHet = new double[visits];
        hetHom = new double[visits];
        homHom = new double[visits];
        towardsVaf = new double[visits];
        towardsOwn = new double[visits];
        towardsOther = new double[visits];
    }

    void startVisit() {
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
     * Keeps what was collected for a visit. If a clone's progenitors grow by e, as a share of all, then each clonal
     * fraction f moves by e (1 - f) for that clone and by -e f for the others.
     */
    void endVisit(int visit, Fractions truth) {
        double wt = truth.get(Fraction.WT);
        double het = truth.get(Fraction.HET);
        double hom = truth.get(Fraction.HOM);
        double notHet = wt + hom;
        double notHom = wt + het;
        double common = wt * wt * wtInformation;
        vafPull[visit] = vafScore;
        hetPull[visit] = notHet * hetScore - wt * wtScore - hom * homScore;
        homPull[visit] = notHom * homScore - wt * wtScore - het * hetScore;
        vafVaf[visit] = vafInformation;
        hetHet[visit] = common + notHet * notHet * hetInformation + hom * hom * homInformation;
        homHom[visit] = common + het * het * hetInformation + notHom * notHom * homInformation;
        hetHom[visit] = common - notHet * het * hetInformation - notHom * hom * homInformation;
    }

    /** Sums over the visits by the chain rule, given the slopes by coordinate and visit. */
    void chain(double[][] vaf, double[][] cells, boolean[] movesHom, double[] score, double[] information) {
        int n = score.length;
        for (int i = 0; i < n; i++) {
            score[i] = weigh(movesHom[i] ? homPull : hetPull, movesHom[i] ? homHom : hetHet, vaf[i], cells[i]);
            for (int j = 0; j <= i && information.length > 0; j++) {
                information[i * n + j] =
                        product(vaf[j], movesHom[i] == movesHom[j] ? towardsOwn : towardsOther, cells[j]);
            }
        }
    }

    /** Prepares one coordinate's row of the information, and returns its score. */
    private double weigh(double[] pull, double[] own, double[] vaf, double[] cells) {
        double sum = 0;
        for (int v = 0; v < vaf.length; v++) {
            sum += vafPull[v] * vaf[v] + pull[v] * cells[v];
            towardsVaf[v] = vafVaf[v] * vaf[v];
            towardsOwn[v] = own[v] * cells[v];
            towardsOther[v] = hetHom[v] * cells[v];
        }
        return sum;
    }

    private double product(double[] vaf, double[] towardsCells, double[] cells) {
        double sum = 0;
        for (int v = 0; v < vaf.length; v++) {
            sum += towardsVaf[v] * vaf[v] + towardsCells[v] * cells[v];
        }
        return sum;
    }
}

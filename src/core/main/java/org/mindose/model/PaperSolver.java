package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;

/** The closed form of {@link PaperDynamics}: joins the courses of a patient's clones into fractions. It allocates nothing. */
final class PaperSolver implements Solver {

    private final List<Clone> clones;
    private final CloneCourse[] courses;
    private final boolean[] homozygous;
    private final int[] etaAt;
    private final double[] eta;
    /** The last solution, and the wild type's share of its mature cells. */
    private FractionArrays solved = FractionTable.of(0, List.of());

    private final double[] matureWt;
    private double matureFactor;

    PaperSolver(PaperDynamics dynamics, Treatment treatment, Constants constants) {

        clones = treatment.clones();
        Schedule schedule = new Schedule(treatment, constants);
        courses = clones.stream()
                .map(clone -> new CloneCourse(dynamics, clone, schedule, constants))
                .toArray(CloneCourse[]::new);
        homozygous = new boolean[courses.length];
        for (int c = 0; c < courses.length; c++) {
            homozygous[c] = clones.get(c) == Clone.HOM;
        }
        etaAt = clones.stream().mapToInt(dynamics::eta).toArray();
        eta = new double[courses.length];
        matureWt = new double[treatment.days().length];
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        solved = out;
        matureFactor = parameters[PaperDynamics.MATURE_FACTOR];
        for (int c = 0; c < courses.length; c++) {
            eta[c] = parameters[etaAt[c]];
            courses[c].solve(parameters);
        }
        double[] vafs = out.get(Fraction.VAF);
        double[] wts = out.get(Fraction.WT);
        double[] hets = out.get(Fraction.HET);
        double[] homs = out.get(Fraction.HOM);
        for (int s = 0; s < matureWt.length; s++) {
            double het = 0;
            double hom = 0;
            double mature = 0;
            double alleles = 0;
            for (int c = 0; c < courses.length; c++) {
                double cells = matureFactor * eta[c] * courses[c].mature[s];
                mature += cells;
                if (homozygous[c]) {
                    hom = eta[c] * courses[c].progenitors[s];
                    alleles += cells;
                } else {
                    het = eta[c] * courses[c].progenitors[s];
                    alleles += cells / 2;
                }
            }
            wts[s] = 1 / (1 + het + hom);
            hets[s] = het * wts[s];
            homs[s] = hom * wts[s];
            matureWt[s] = 1 / (1 + mature);
            vafs[s] = alleles * matureWt[s];
        }
    }

    @Override
    public void lastStates(double[] states) {
        for (int c = 0; c < courses.length; c++) {
            courses[c].lastStates(states, PaperDynamics.first(clones.get(c)));
        }
    }

    @Override
    public boolean differentiate(List<FractionArrays> byParameter) {
        for (int c = 0; c < courses.length; c++) {
            CloneCourse course = courses[c];
            course.differentiate();
            slopes(c, 1, course.mature, course.progenitors, false, byParameter.get(etaAt[c]));
            for (int a = 0; a < course.matureSlopes.length; a++) {
                slopes(
                        c,
                        eta[c],
                        course.matureSlopes[a],
                        course.progenitorSlopes[a],
                        c > 0 && a >= course.ofShapes,
                        byParameter.get(course.moving[a]));
            }
        }
        double[] vaf = solved.get(Fraction.VAF);
        double[] byFactor = byParameter.get(PaperDynamics.MATURE_FACTOR).get(Fraction.VAF);
        for (int s = 0; s < vaf.length; s++) {
            byFactor[s] = vaf[s] * matureWt[s] / matureFactor;
        }
        return true;
    }

    /** Writes how the fractions move as a clone's mature cells and progenitors do, times a size; with {@code adding}, it adds that to the other clone's. */
    private void slopes(int c, double size, double[] mature, double[] progenitors, boolean adding, FractionArrays out) {
        double alleles = homozygous[c] ? 1 : 0.5;
        double[] vaf = solved.get(Fraction.VAF);
        double[] wt = solved.get(Fraction.WT);
        double[] other = solved.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
        double[] ofVaf = out.get(Fraction.VAF);
        double[] ofWt = out.get(Fraction.WT);
        double[] ofOwn = out.get(homozygous[c] ? Fraction.HOM : Fraction.HET);
        double[] ofOther = out.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
        double matureSize = matureFactor * size;
        for (int s = 0; s < vaf.length; s++) {
            double gain = size * wt[s] * progenitors[s];
            ofVaf[s] = (adding ? ofVaf[s] : 0) + (alleles - vaf[s]) * matureWt[s] * matureSize * mature[s];
            ofWt[s] = (adding ? ofWt[s] : 0) - gain * wt[s];
            ofOther[s] = (adding ? ofOther[s] : 0) - gain * other[s];
            ofOwn[s] = (adding ? ofOwn[s] : 0) + gain * (wt[s] + other[s]);
        }
    }

    @Override
    public boolean pullBack(FractionArrays by, double[] byParameters) {
        if (!courses[0].isClosedForm() || !courses[courses.length - 1].isClosedForm()) {
            return false;
        }
        double[] vaf = solved.get(Fraction.VAF);
        double[] wt = solved.get(Fraction.WT);
        double[] byVaf = by.get(Fraction.VAF);
        double[] byWt = by.get(Fraction.WT);
        Arrays.fill(byParameters, 0);
        double byFactor = 0;
        for (int c = 0; c < courses.length; c++) {
            CloneCourse course = courses[c];
            double alleles = homozygous[c] ? 1 : 0.5;
            double[] other = solved.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
            double[] byOwn = by.get(homozygous[c] ? Fraction.HOM : Fraction.HET);
            double[] byOther = by.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
            double byEta = 0;
            for (int s = 0; s < vaf.length; s++) {
                double byCells = (alleles - vaf[s]) * matureWt[s] * byVaf[s];
                double byGain = wt[s] * (wt[s] * (byOwn[s] - byWt[s]) + other[s] * (byOwn[s] - byOther[s]));
                course.byMature[s] = byCells * matureFactor * eta[c];
                course.byProgenitors[s] = byGain * eta[c];
                byFactor += byCells * eta[c] * course.mature[s];
                byEta += byCells * matureFactor * course.mature[s] + byGain * course.progenitors[s];
            }
            byParameters[etaAt[c]] = byEta;
            course.pullBack(byParameters);
        }
        byParameters[PaperDynamics.MATURE_FACTOR] = byFactor;
        return true;
    }
}

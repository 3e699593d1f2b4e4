package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;

/**
 * Solves {@link PaperDynamics} in closed form: it solves each of a patient's clones, and combines their cell numbers
 * into the VAF and the progenitors' fractions. It allocates nothing after its construction.
 */
final class PaperSolver implements Solver {

    private final List<Clone> clones;
    private final CloneTrajectory[] trajectories;
    private final boolean[] homozygous;
    /** The index of each clone's η among the parameters. */
    private final int[] etaIndices;

    private final double[] eta;
    /** The last solution. */
    private FractionArrays solved = OutcomeArrays.of(0, List.of());

    /** The fraction of the mature cells that are wild type, on each day of the last solution. */
    private final double[] matureWt;

    private double matureFactor;

    PaperSolver(PaperDynamics dynamics, Treatment treatment, Constants constants) {

        clones = treatment.clones();
        IntervalSchedule schedule = new IntervalSchedule(treatment, constants);
        trajectories = clones.stream()
                .map(clone -> new CloneTrajectory(dynamics, clone, schedule, constants))
                .toArray(CloneTrajectory[]::new);
        homozygous = new boolean[trajectories.length];
        for (int c = 0; c < trajectories.length; c++) {
            homozygous[c] = clones.get(c) == Clone.HOM;
        }
        etaIndices = clones.stream().mapToInt(dynamics::eta).toArray();
        eta = new double[trajectories.length];
        matureWt = new double[treatment.days().length];
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        solved = out;
        matureFactor = parameters[PaperDynamics.MATURE_FACTOR];
        for (int c = 0; c < trajectories.length; c++) {
            eta[c] = parameters[etaIndices[c]];
            trajectories[c].solve(parameters);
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
            for (int c = 0; c < trajectories.length; c++) {
                double cells = matureFactor * eta[c] * trajectories[c].mature[s];
                mature += cells;
                if (homozygous[c]) {
                    hom = eta[c] * trajectories[c].progenitors[s];
                    alleles += cells;
                } else {
                    het = eta[c] * trajectories[c].progenitors[s];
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
        for (int c = 0; c < trajectories.length; c++) {
            trajectories[c].lastStates(states, PaperDynamics.firstState(clones.get(c)));
        }
    }

    @Override
    public boolean differentiate(List<FractionArrays> derivatives) {
        for (int c = 0; c < trajectories.length; c++) {
            CloneTrajectory trajectory = trajectories[c];
            trajectory.differentiate();
            writeDerivatives(c, 1, trajectory.mature, trajectory.progenitors, false, derivatives.get(etaIndices[c]));
            for (int a = 0; a < trajectory.matureSlopes.length; a++) {
                writeDerivatives(
                        c,
                        eta[c],
                        trajectory.matureSlopes[a],
                        trajectory.progenitorSlopes[a],
                        c > 0 && a >= trajectory.shapeParameterCount,
                        derivatives.get(trajectory.parameterIndices[a]));
            }
        }
        double[] vaf = solved.get(Fraction.VAF);
        double[] matureFactorSlope =
                derivatives.get(PaperDynamics.MATURE_FACTOR).get(Fraction.VAF);
        for (int s = 0; s < vaf.length; s++) {
            matureFactorSlope[s] = vaf[s] * matureWt[s] / matureFactor;
        }
        return true;
    }

    /**
     * Writes the derivatives of the fractions with respect to a parameter, given that those of clone c's mature cells
     * and progenitors are {@code size} times the two arrays. With {@code adding} it adds them to {@code out}, for a
     * parameter that both clones share.
     */
    private void writeDerivatives(
            int c, double size, double[] mature, double[] progenitors, boolean adding, FractionArrays out) {
        double alleles = homozygous[c] ? 1 : 0.5;
        double[] vaf = solved.get(Fraction.VAF);
        double[] wt = solved.get(Fraction.WT);
        double[] other = solved.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
        double[] vafSlope = out.get(Fraction.VAF);
        double[] wtSlope = out.get(Fraction.WT);
        double[] cloneSlope = out.get(homozygous[c] ? Fraction.HOM : Fraction.HET);
        double[] otherSlope = out.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
        double matureSize = matureFactor * size;
        for (int s = 0; s < vaf.length; s++) {
            double gain = size * wt[s] * progenitors[s];
            vafSlope[s] = (adding ? vafSlope[s] : 0) + (alleles - vaf[s]) * matureWt[s] * matureSize * mature[s];
            wtSlope[s] = (adding ? wtSlope[s] : 0) - gain * wt[s];
            otherSlope[s] = (adding ? otherSlope[s] : 0) - gain * other[s];
            cloneSlope[s] = (adding ? cloneSlope[s] : 0) + gain * (wt[s] + other[s]);
        }
    }

    @Override
    public boolean pullBack(FractionArrays gradient, double[] gradParameters) {
        if (!trajectories[0].isClosedForm() || !trajectories[trajectories.length - 1].isClosedForm()) {
            return false;
        }
        double[] vaf = solved.get(Fraction.VAF);
        double[] wt = solved.get(Fraction.WT);
        double[] gradVaf = gradient.get(Fraction.VAF);
        double[] gradWt = gradient.get(Fraction.WT);
        Arrays.fill(gradParameters, 0);
        double gradMatureFactor = 0;
        for (int c = 0; c < trajectories.length; c++) {
            CloneTrajectory trajectory = trajectories[c];
            double alleles = homozygous[c] ? 1 : 0.5;
            double[] other = solved.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
            double[] gradClone = gradient.get(homozygous[c] ? Fraction.HOM : Fraction.HET);
            double[] gradOther = gradient.get(homozygous[c] ? Fraction.HET : Fraction.HOM);
            double gradEta = 0;
            for (int s = 0; s < vaf.length; s++) {
                double gradMatureCells = (alleles - vaf[s]) * matureWt[s] * gradVaf[s];
                double gradProgenitorCells =
                        wt[s] * (wt[s] * (gradClone[s] - gradWt[s]) + other[s] * (gradClone[s] - gradOther[s]));
                trajectory.gradMature[s] = gradMatureCells * matureFactor * eta[c];
                trajectory.gradProgenitors[s] = gradProgenitorCells * eta[c];
                gradMatureFactor += gradMatureCells * eta[c] * trajectory.mature[s];
                gradEta += gradMatureCells * matureFactor * trajectory.mature[s]
                        + gradProgenitorCells * trajectory.progenitors[s];
            }
            gradParameters[etaIndices[c]] = gradEta;
            trajectory.pullBack(gradParameters);
        }
        gradParameters[PaperDynamics.MATURE_FACTOR] = gradMatureFactor;
        return true;
    }
}

package org.mindose.fit;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Estimate;
import org.mindose.model.Growth;
import org.mindose.model.Model;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;

/**
 * One patient's answer under one model, by chain and draw.
 *
 * <p>The fits of an average are independent, so a model of weight w adds w² times its own squared error to the average's, as much of its
 * 1/ESS, and as much of the share of its variance that lies between chains, 1 - 1/R-hat². If each keeps w times those within the
 * limits, then so does the average, since the weights sum to 1.
 *
 * @param dose the minimal one, up to the maximal dose
 * @param enough 1 if no clone grows under the present dose, and otherwise 0
 * @param forecast the VAF three years after the last visit, under the patient's own doses
 */
public record AnswerDraws(double[][] dose, double[][] enough, double[][] forecast) {
    /** The limit on the Monte Carlo error of the chance that the present dose is enough. */
    public static final double MOST_ERROR = 0.015;

    public static final double FORECAST_DAYS = 1095;

    /** The limits are met with this much to spare, since files round the draws. */
    private static final double MARGIN = 1.02;

    public static AnswerDraws of(Posterior posterior, int i) {
        Patient patient = posterior.cohort().patients().get(i);
        Model model = posterior.model();
        Trajectory future = new Trajectory(model, patient, new double[] {patient.lastDay() + FORECAST_DAYS});
        double[][][] chains = posterior.chains();
        double[][][] traces = new double[3][chains.length][chains[0].length];
        double present = patient.presentDose();
        Function<double[], SerialPath> deviations = posterior.deviations(i);
        Growth growth = new Growth(model, patient);
        for (int c = 0; c < chains.length; c++) {
            for (int t = 0; t < chains[c].length; t++) {
                double[] values = posterior.variables().values(chains[c][t], i);
                WorkingDoses working = WorkingDoses.of(growth.of(values));
                traces[0][c][t] = Math.min(model.biology().maxDose(), working.least());
                traces[1][c][t] = working.contains(present) ? 1 : 0;
                traces[2][c][t] = future.solveValues(values)
                        .deviate(deviations.apply(chains[c][t]))
                        .at(0)
                        .get(Fraction.VAF);
            }
        }
        return new AnswerDraws(traces[0], traces[1], traces[2]);
    }

    /** Returns the worse R-hat and bulk ESS of the dose and the forecast. What is the same in every draw needs neither. */
    public Mixing mixing() {
        List<Convergence> both = Stream.of(dose, forecast)
                .map(Convergence::of)
                .filter(own -> !Double.isNaN(own.rhat()))
                .toList();
        return new Mixing(
                both.stream().mapToDouble(Convergence::rhat).max().orElse(1),
                both.stream().mapToDouble(Convergence::essBulk).min().orElse((double) dose.length * dose[0].length));
    }

    /** How well the chains agree on an answer, and its effective sample size. */
    public record Mixing(double rhat, double ess) {
        /** Returns the share of the variance that lies between chains. */
        public double between() {
            return 1 - 1 / (rhat * rhat);
        }
    }

    /** Returns the chance that the present dose is enough. */
    public Estimate probabilityEnough() {
        return Convergence.mean(enough);
    }

    /** Returns the chance that the minimal dose is at most some dose. */
    public Estimate chanceUpTo(double limit) {
        return Convergence.mean(Convergence.below(dose, limit));
    }

    /** Judges it as a part of an average. */
    public StoppingRule.Shortfall shortfall(double weight) {
        Mixing mixing = mixing();
        double ofError = Math.pow(probabilityEnough().mcse() / MOST_ERROR, 2);
        double ofRhat = mixing.between() / new Mixing(Convergence.RHAT_LIMIT, 0).between();
        double ofEss = Convergence.LEAST_ESS / mixing.ess;
        return new StoppingRule.Shortfall(
                MARGIN * weight * Math.max(Math.max(ofError, ofRhat), ofEss), mixing.rhat, mixing.ess);
    }
}

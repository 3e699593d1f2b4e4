package org.mindose.fit;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.model.CloneGrowth;
import org.mindose.model.Model;
import org.mindose.model.SerialPath;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;

/**
 * The draws of one patient's answer under one model, indexed by chain and draw, and the check of their precision.
 *
 * <p>The model average has converged for a patient if their minimal dose and forecast meet the limits of
 * {@link ConvergenceDiagnostics} on R-hat and bulk ESS, and the probability that their present dose is enough has a Monte Carlo
 * error of at most {@link #MAX_PROBABILITY_ERROR}.
 *
 * <p>The fits are independent, so a model of weight w adds w² times its squared error to that of the average. The same
 * holds for 1/ESS, and for the share of the variance that lies between chains. The weights sum to 1, so the average is
 * within the limits if each fit keeps w times these three quantities within them.
 *
 * @param dose the minimal dose in µg/week, capped at the maximal dose
 * @param enough 1 if no clone grows under the present dose, and otherwise 0
 * @param forecast the VAF three years after the last visit, under the patient's recorded doses
 */
public record AnswerDraws(double[][] dose, double[][] enough, double[][] forecast) {
    /** The limit on the Monte Carlo error of the probability that the present dose is enough. */
    public static final double MAX_PROBABILITY_ERROR = 0.015;

    /** The time from the last visit to the forecast, which is three years. */
    public static final double FORECAST_DAYS = 1095;

    /** The factor by which the limits must be beaten, so that they still hold after files have rounded the draws. */
    private static final double MARGIN = 1.02;

    /** Computes the answer of the patient at an index of the cohort, in every draw of a posterior. */
    public static AnswerDraws of(Posterior posterior, int patientIndex) {
        Patient patient = posterior.cohort().patients().get(patientIndex);
        Model model = posterior.model();
        Trajectory future = new Trajectory(model, patient, new double[] {patient.lastDay() + FORECAST_DAYS});
        double[][][] chains = posterior.chains();
        double[][] minimalDoses = new double[chains.length][chains[0].length];
        double[][] isEnough = new double[chains.length][chains[0].length];
        double[][] forecasts = new double[chains.length][chains[0].length];
        double presentDose = patient.presentDose();
        Function<double[], SerialPath> deviations = posterior.deviations(patientIndex);
        CloneGrowth growth = new CloneGrowth(model, patient);
        for (int c = 0; c < chains.length; c++) {
            for (int t = 0; t < chains[c].length; t++) {
                double[] values = posterior.variables().values(chains[c][t], patientIndex);
                WorkingDoses working = WorkingDoses.of(growth.setValues(values));
                minimalDoses[c][t] = Math.min(model.biology().maxDose(), working.minimalDose());
                isEnough[c][t] = working.contains(presentDose) ? 1 : 0;
                forecasts[c][t] = future.solveValues(values)
                        .addDeviation(deviations.apply(chains[c][t]))
                        .at(0)
                        .get(Fraction.VAF);
            }
        }
        return new AnswerDraws(minimalDoses, isEnough, forecasts);
    }

    /** Returns the worse R-hat and bulk ESS of the dose and the forecast. It skips one that is constant. */
    public Mixing mixing() {
        List<ConvergenceDiagnostics> both = Stream.of(dose, forecast)
                .map(ConvergenceDiagnostics::of)
                .filter(convergence -> !Double.isNaN(convergence.rhat()))
                .toList();
        return new Mixing(
                both.stream().mapToDouble(ConvergenceDiagnostics::rhat).max().orElse(1),
                both.stream()
                        .mapToDouble(ConvergenceDiagnostics::essBulk)
                        .min()
                        .orElse((double) dose.length * dose[0].length));
    }

    /** The R-hat and the bulk effective sample size of a patient's answer. */
    public record Mixing(double rhat, double ess) {
        /** Returns the share of the variance that lies between chains, which is 1 - 1/R-hat². */
        public double betweenChainShare() {
            return 1 - 1 / (rhat * rhat);
        }
    }

    /** Returns the probability that the present dose is enough. */
    public MonteCarloEstimate probabilityEnough() {
        return ConvergenceDiagnostics.mean(enough);
    }

    /** Returns the probability that the minimal dose is at most a limit. */
    public MonteCarloEstimate probabilityDoseAtMost(double limit) {
        return ConvergenceDiagnostics.mean(ConvergenceDiagnostics.indicatorsAtMost(dose, limit));
    }

    /** Returns how far these draws are from the precision that a model of this weight in the average needs. */
    public StoppingRule.Shortfall shortfall(double weight) {
        Mixing mixing = mixing();
        double errorFactor = Math.pow(probabilityEnough().mcse() / MAX_PROBABILITY_ERROR, 2);
        double rhatFactor =
                mixing.betweenChainShare() / new Mixing(ConvergenceDiagnostics.RHAT_LIMIT, 0).betweenChainShare();
        double essFactor = ConvergenceDiagnostics.MIN_ESS / mixing.ess;
        return new StoppingRule.Shortfall(
                MARGIN * weight * Math.max(Math.max(errorFactor, rhatFactor), essFactor), mixing.rhat, mixing.ess);
    }
}

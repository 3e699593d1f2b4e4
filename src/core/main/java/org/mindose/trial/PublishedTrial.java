package org.mindose.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.DosingPlan;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.SampleStatistics;

/**
 * One arm of a published trial, with the likelihood of its results. The bundled trials are in {@code data/trials.csv},
 * with their sources and assumptions.
 *
 * @param arm the treatment as it was published, or as it is assumed where it was not
 * @param baseline the VAF at which all the patients are assumed to start
 */
public record PublishedTrial(DosingPlan arm, int patients, double baseline, List<PublishedResult> results) {
    private static final TrialEndpoint.Levels LEVELS =
            new TrialEndpoint.Levels(Projection.Goal.DEFAULT_LEVEL, TrialEndpoint.Levels.DEFAULT_LIMIT);

    /**
     * The sd of an extra error in a proportion or a ratio. It stands for what the simulation leaves out, such as the
     * trial's assay and its dropouts.
     */
    private static final double PROPORTION_ERROR = 0.03;

    /** The sd of the same error in the log odds of a median. */
    private static final double LOG_ODDS_ERROR = 0.2;

    /** One published value of an endpoint, as a fraction. */
    public record PublishedResult(double month, TrialEndpoint outcome, double value) {}

    /**
     * The multivariate normal distribution of a trial's results, on the scales of their statistics.
     *
     * @param factor the Cholesky factor of the covariance matrix
     */
    record Prediction(double[] means, double[] sds, double[] factor) {}

    public String name() {
        return arm.name();
    }

    boolean givesInterferon() {
        return arm.doses().stream().anyMatch(dose -> dose.weekly() > 0);
    }

    /**
     * Predicts the results from virtual patients. The covariance adds the sampling error of the real trial, that of the
     * virtual patients, and the extra error.
     */
    Prediction predict(PatientDraws virtual) {
        double[] days = DoubleStream.concat(
                        DoubleStream.of(0), results.stream().mapToDouble(result -> result.month * TrialProtocol.MONTH))
                .distinct()
                .sorted()
                .toArray();
        List<double[]> courses = virtual.courses(virtual.patient().withPlan(arm), Fraction.VAF, days);
        List<TrialStatistic> statistics = results.stream()
                .map(result -> result.outcome.statistic(
                        courses, SampleStatistics.countBelow(days, result.month * TrialProtocol.MONTH), LEVELS))
                .toList();
        int count = results.size();
        double[] covariance = new double[count * count];
        double[] sds = new double[count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                covariance[a * count + b] =
                        statistics.get(a).covariance(statistics.get(b)) * (1.0 / patients + 1.0 / virtual.size());
            }
            double error = results.get(a).outcome == TrialEndpoint.MEDIAN_VAF ? LOG_ODDS_ERROR : PROPORTION_ERROR;
            covariance[a * count + a] += error * error;
            sds[a] = Math.sqrt(covariance[a * count + a]);
        }
        Cholesky.factor(covariance, count);
        return new Prediction(
                statistics.stream().mapToDouble(TrialStatistic::value).toArray(), sds, covariance);
    }

    /** Returns the synthetic log-likelihood of the published results (Wood 2010, Nature 466), up to a constant. */
    double logLikelihood(Prediction prediction) {
        int count = results.size();
        double[] residuals = new double[count];
        Arrays.setAll(residuals, a -> results.get(a).outcome.fromFraction(results.get(a).value) - prediction.means[a]);
        Cholesky.forward(prediction.factor, count, residuals);
        double logLikelihood = -SampleStatistics.squaredNorm(residuals) / 2;
        for (int a = 0; a < count; a++) {
            // The factor stores the reciprocals of its diagonal, so this subtracts half of the log determinant.
            logLikelihood += Math.log(prediction.factor[a * count + a]);
        }
        return Double.isNaN(logLikelihood) ? Double.NEGATIVE_INFINITY : logLikelihood;
    }
}

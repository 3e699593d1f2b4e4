package org.mindose.trial;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Plan;
import org.mindose.forecast.PatientDraws;
import org.mindose.forecast.Projection;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Sample;

/**
 * One arm of a published trial.
 *
 * @param arm the treatment, as far as it was published and otherwise as it is assumed
 * @param baseline the VAF at which its patients are taken to start
 */
public record PublishedTrial(Plan arm, int patients, double baseline, List<Result> results) {
    private static final Outcome.Levels LEVELS =
            new Outcome.Levels(Projection.Goal.USUAL_LEVEL, Outcome.Levels.USUAL_LIMIT);

    /** What a simulation cannot know of a trial, such as its assay and who left it, is an error with this sd: in a share, and in log odds. */
    private static final double SHARE_ERROR = 0.03;

    private static final double LOG_ODDS_ERROR = 0.2;

    /** One published figure, as a fraction. */
    public record Result(double month, Outcome outcome, double value) {}

    /** The normal distribution of a trial's results, on the scales of their statistics. The factor is that of its covariance, by Cholesky. */
    record Prediction(double[] means, double[] sds, double[] factor) {}

    public String name() {
        return arm.name();
    }

    boolean givesInterferon() {
        return arm.doses().stream().anyMatch(dose -> dose.weekly() > 0);
    }

    /** Predicts the results from virtual patients, whose finite number adds to the variance. */
    Prediction predict(PatientDraws virtual) {
        double[] days = DoubleStream.concat(
                        DoubleStream.of(0), results.stream().mapToDouble(result -> result.month * Protocol.MONTH))
                .distinct()
                .sorted()
                .toArray();
        List<double[]> courses = virtual.courses(virtual.patient().following(arm), Fraction.VAF, days);
        List<Statistic> statistics = results.stream()
                .map(result ->
                        result.outcome.of(courses, Sample.countBelow(days, result.month * Protocol.MONTH), LEVELS))
                .toList();
        int count = results.size();
        double[] covariance = new double[count * count];
        double[] sds = new double[count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                covariance[a * count + b] =
                        statistics.get(a).covariance(statistics.get(b)) * (1.0 / patients + 1.0 / virtual.size());
            }
            double error = results.get(a).outcome == Outcome.MEDIAN_VAF ? LOG_ODDS_ERROR : SHARE_ERROR;
            covariance[a * count + a] += error * error;
            sds[a] = Math.sqrt(covariance[a * count + a]);
        }
        Cholesky.factor(covariance, count);
        return new Prediction(statistics.stream().mapToDouble(Statistic::value).toArray(), sds, covariance);
    }

    /** Returns the synthetic log-likelihood of the published results (Wood 2010, Nature 466), up to a constant. */
    double logLikelihood(Prediction prediction) {
        int count = results.size();
        double[] residuals = new double[count];
        Arrays.setAll(residuals, a -> results.get(a).outcome.fromFraction(results.get(a).value) - prediction.means[a]);
        Cholesky.forward(prediction.factor, count, residuals);
        double log = -Sample.squaredNorm(residuals) / 2;
        for (int a = 0; a < count; a++) {
            // The factor holds the reciprocals of its diagonal.
            log += Math.log(prediction.factor[a * count + a]);
        }
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }
}

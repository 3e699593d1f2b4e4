package org.mindose.fit;

import java.util.List;
import java.util.function.IntFunction;
import org.mindose.model.PatientLikelihood;
import org.mindose.population.Law;
import org.mindose.population.LawPrior;

/**
 * The patients' current values of one parameter, as its law's sufficient statistics.
 *
 * @param squares the sum of squared deviations from their own average
 */
record Spread(int count, double average, double squares) {
    static Spread of(List<PatientLikelihood> patients, IntFunction<double[]> points, int k) {
        int count = 0;
        double average = 0;
        double squares = 0;
        for (int i = 0; i < patients.size(); i++) {
            int j = patients.get(i).coordinates().indexOf(k);
            if (j >= 0) {
                double deviation = points.apply(i)[j] - average;
                average += deviation / ++count;
                squares += deviation * deviation * (count - 1) / count;
            }
        }
        return new Spread(count, average, squares);
    }

    double squaresAbout(double mean) {
        return squares + count * (average - mean) * (average - mean);
    }

    /** Returns the log density of a mean and log spread given these values, with the truncation's constant. */
    double logPosterior(LawPrior priors, int k, double mean, double sd) {
        double prior = priors.log(k, mean, sd);
        return Double.isFinite(prior)
                ? prior - squaresAbout(mean) / (2 * sd * sd) - count * Law.logNormaliser(mean, sd)
                : prior;
    }
}

package org.mindose.fit;

import java.util.List;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.RunningMoments;
import org.mindose.population.Laplace;
import org.mindose.population.Law;
import org.mindose.population.Site;
import org.mindose.population.StartPrior;

/** Improves one patient's {@link Site} from a chain's history: the next is the average of expansions along the chain. */
final class SiteLearner {
    private final Site site;
    private final PatientLikelihood spare;
    private final Site average;
    private final Site expansion;
    private final RunningMoments points;
    private final RunningMoments errors = new RunningMoments(1);
    private final double[] error = new double[1];
    /** The number of expansions in the average, and the misfit found at the last tuning. */
    private final double[] totals = {0, 1};

    /** Takes a likelihood that it may move at will. */
    SiteLearner(Site site, PatientLikelihood spare) {
        this.site = site;
        this.spare = spare;
        int n = spare.coordinates().size();
        average = new Site(n);
        expansion = new Site(n);
        points = new RunningMoments(n);
    }

    void watch(double[] x, double logLikelihood) {
        points.add(x);
        error[0] = logLikelihood + StartPrior.log(spare.coordinates().clones(), x) - site.log(x);
        errors.add(error);
    }

    /** Adds the expansion of a likelihood at x, its current point. */
    void study(PatientLikelihood likelihood, Noise.Level noise, double[] x) {
        expansion.expand(likelihood, noise, x, average.bend());
        average.blend(expansion, 1 / ++totals[0]);
    }

    /** Returns the variance, along the chain, of the site's error in the log-likelihood. */
    double misfit() {
        return totals[1];
    }

    /** Puts the average in use, and measures the bend in which the next one is gathered. */
    void retune(Law typical, Noise.Level noise) {
        if (totals[0] > 0) {
            site.copyFrom(average);
        }
        average.bend().measure(Laplace.posterior(spare, typical, noise), spare.coordinates(), points, site);
        totals[0] = 0;
        totals[1] = errors.covariance(0, 0);
        points.clear();
        errors.clear();
    }

    List<double[]> state() {
        return Stream.of(site.state(), average.state(), List.of(points.state(), errors.state(), totals))
                .flatMap(List::stream)
                .toList();
    }
}

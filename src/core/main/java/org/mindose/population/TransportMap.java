package org.mindose.population;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mindose.model.Coordinates;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.Normal;

/**
 * The approximate law of one patient's coordinates given the population: their {@link Site} times the {@link Law}.
 *
 * <p>It is also a map from standard normal <em>white</em> coordinates into the patient's bounds. The map goes through
 * the coordinates from last to first, and matches quantiles with each one's truncated normal law given those before it.
 * Users of the map correct for it exactly with its Jacobian, so a poor approximation costs time and never accuracy.
 * Not thread-safe, and allocation-free.
 */
public final class TransportMap {

    private final Coordinates coordinates;
    private final Site site;
    private final int n;
    private final double[] factor;
    /** L⁻¹ h, where L Lᵀ is the precision and h the shift. */
    private final double[] whiteMean;

    private final double[] work;
    private final QuantileMatch[] matches;
    private final double[] byFactor;
    private final double[] byWork;
    private double cavityPrecision;
    private double cavityShift;

    public TransportMap(Coordinates coordinates, Site site) {
        this.coordinates = coordinates;
        this.site = site;
        n = coordinates.size();
        factor = new double[n * n];
        whiteMean = new double[n];
        work = new double[n];
        matches = Stream.generate(QuantileMatch::new).limit(n).toArray(QuantileMatch[]::new);
        byFactor = new double[n * n];
        byWork = new double[n];
    }

    /** Conditions on a law; call it again whenever the law or the site has changed. */
    public void condition(Law law) {
        System.arraycopy(site.precision, 0, factor, 0, factor.length);
        System.arraycopy(site.shift, 0, whiteMean, 0, n);
        for (int j = coordinates.clones(); j < n; j++) {
            int k = coordinates.valueIndex(j);
            factor[j * n + j] += law.precision(k) + site.wallPrecision[j];
            whiteMean[j] += law.precision(k) * law.mean(k) + site.wallShift[j];
        }
        Cholesky.factor(factor, n);
        Cholesky.forward(factor, n, whiteMean);
    }

    /** Maps white coordinates to the patient's, and returns log |∂x/∂z|. */
    public double fromWhite(double[] z, double[] x) {
        return map(z, x, true);
    }

    /** Maps the patient's coordinates to white ones, and returns log |∂x/∂z|. */
    public double toWhite(double[] x, double[] z) {
        return map(z, x, false);
    }

    private double map(double[] z, double[] x, boolean forward) {
        System.arraycopy(whiteMean, 0, work, 0, n);
        double logScale = 0;
        double product = 1;
        for (int j = n - 1; j >= 0; j--) {
            double sd = factor[j * n + j];
            double mean = work[j] * sd;
            if (site.wallPrecision[j] > 0 || site.wallShift[j] != 0) {
                // This coordinate meets its real bounds, so its own wall comes out again.
                double precision = 1 / (sd * sd);
                double variance = 1 / Math.max(precision - site.wallPrecision[j], 1e-9 * precision);
                mean = (mean * precision - site.wallShift[j]) * variance;
                sd = Math.sqrt(variance);
            }
            QuantileMatch match = matches[j];
            match.set(mean, sd, j >= coordinates.clones());
            if (forward) {
                x[j] = match.fromWhite(z[j]);
            } else {
                z[j] = match.toWhite(x[j]);
            }
            product *= match.slope;
            logScale += match.logSlope;
            if (product < 1e-100) {
                logScale += Math.log(product);
                product = 1;
            }
            double bent = site.bend().apply(j, x[j]);
            for (int k = 0; k < j; k++) {
                work[k] -= factor[j * n + k] * bent;
            }
        }
        return logScale + Math.log(product);
    }

    /**
     * Differentiates log likelihood + log law + log |∂x/∂z| at the point just mapped, by running the map backwards.
     *
     * @param gradient the likelihood's score on entry, and the derivatives with respect to z on return
     * @param byLaw receives the derivatives with respect to the law, z held
     */
    public void pullBack(double[] x, Law law, double[] gradient, LawGradient byLaw) {
        law.addScore(coordinates, x, gradient);
        for (int j = 0; j < n; j++) {
            double bent = site.bend().apply(j, x[j]);
            double byBent = 0;
            for (int k = 0; k < j; k++) {
                byBent -= factor[j * n + k] * byWork[k];
                byFactor[j * n + k] = -byWork[k] * bent;
            }
            QuantileMatch match = matches[j];
            match.pullBack(gradient[j] + byBent * site.bend().slope(j, x[j]));
            gradient[j] = match.byWhite;
            double diagonal = 1 / factor[j * n + j];
            double byShift = match.byMean * match.sd * match.sd;
            double byPrecision = -byShift * match.mean - match.bySd * match.sd * match.sd * match.sd / 2;
            byFactor[j * n + j] = 2 * diagonal * byPrecision + byShift * work[j];
            byWork[j] = byShift * diagonal;
        }
        Cholesky.backward(factor, n, byWork);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                byFactor[i * n + j] -= byWork[i] * whiteMean[j];
            }
        }
        Cholesky.pullBack(factor, n, byFactor);
        for (int j = coordinates.clones(); j < n; j++) {
            int k = coordinates.valueIndex(j);
            double deviation = x[j] - law.mean(k);
            byLaw.add(
                    k,
                    (byWork[j] + deviation) * law.precision(k),
                    byFactor[j * n + j] + byWork[j] * law.mean(k) - deviation * deviation / 2);
        }
    }

    /** Finds what the patient says of one bounded coordinate once the others are integrated out, its own law aside. */
    void findCavity(int j, Law law) {
        double variance = 0;
        double mean = 0;
        for (int i = j; i < n; i++) {
            double sum = i == j ? 1 : 0;
            for (int k = j; k < i; k++) {
                sum -= factor[i * n + k] * work[k];
            }
            work[i] = sum * factor[i * n + i];
            variance += work[i] * work[i];
            mean += work[i] * whiteMean[i];
        }
        int k = coordinates.valueIndex(j);
        cavityPrecision = Math.max(0, 1 / variance - law.precision(k) - site.wallPrecision[j]);
        cavityShift = mean / variance - law.precision(k) * law.mean(k) - site.wallShift[j];
    }

    double cavityPrecision() {
        return cavityPrecision;
    }

    double cavityShift() {
        return cavityShift;
    }

    /** Sets one wall so that the Gaussian has the moments of the truncated law, given the cavity last found. */
    void matchWall(int j, Law law) {
        int k = coordinates.valueIndex(j);
        double precision = cavityPrecision + law.precision(k);
        double shift = cavityShift + law.precision(k) * law.mean(k);
        double mean = shift / precision;
        double sd = 1 / Math.sqrt(precision);
        if (QuantileMatch.isClear(mean, sd)) {
            site.wallPrecision[j] = 0;
            site.wallShift[j] = 0;
            return;
        }
        Normal.Moments moments = Normal.truncatedMoments(-mean / sd, (1 - mean) / sd);
        double matched = precision / Math.max(1e-3, moments.variance());
        site.wallPrecision[j] = matched - precision;
        site.wallShift[j] = matched * Math.max(0, Math.min(1, mean + sd * moments.mean())) - shift;
    }

    /** Fits every wall to a law, and conditions on it. */
    public void fitWalls(Law law) {
        for (int pass = 0; pass < 2; pass++) {
            for (int j = coordinates.clones(); j < n; j++) {
                condition(law);
                findCavity(j, law);
                matchWall(j, law);
            }
        }
        condition(law);
    }

    /** Writes one column of the covariance. */
    public void covarianceColumn(int j, double[] column) {
        Arrays.fill(column, 0);
        column[j] = 1;
        Cholesky.solve(factor, n, column);
    }

    public Coordinates coordinates() {
        return coordinates;
    }
}

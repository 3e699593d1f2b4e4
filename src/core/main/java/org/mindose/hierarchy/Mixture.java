package org.mindose.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;

/**
 * A proposal for one patient with one set of clones: t laws from {@link Linearisation}s at several points of their
 * posterior, which between them follow a curved ridge or several modes, and the population law itself, which bounds the
 * weights (Hesterberg 1995, Technometrics 37). It is learned by population Monte Carlo (Cappé et al. 2004), and follows
 * θ without being learned again. Not thread-safe.
 */
public final class Mixture {
    private static final int COMPONENTS = 6;
    private static final double DEFENSIVE = 0.1;
    private static final int CANDIDATES = 24;
    private static final int CLIMBS = 3;
    private static final int PILOT_DRAWS = 48;

    private final LatentLikelihood likelihood;
    private final int n;
    /** With the dimension it makes an even number, so that the density needs no logarithm. */
    private final int freedom;

    private final double logConstant;
    private final Linearisation[] sites = new Linearisation[COMPONENTS];
    private final AffineMap[] maps = new AffineMap[COMPONENTS];
    /** The highest mode found so far; NaN at first. */
    private final double[] mode;

    private final double[] z;

    public Mixture(LatentLikelihood likelihood, int n) {
        this.likelihood = likelihood;
        this.n = n;
        freedom = 12 + n % 2;
        logConstant = Normal.logStudentConstant(freedom, n) + Math.log((1 - DEFENSIVE) / COMPONENTS);
        Arrays.setAll(sites, c -> new Linearisation(likelihood.size()));
        Arrays.setAll(maps, c -> new AffineMap(sites[c], n));
        mode = DoubleStream.generate(() -> Double.NaN).limit(n).toArray();
        z = new double[n];
    }

    public LatentLikelihood likelihood() {
        return likelihood;
    }

    /** Learns the posterior under a law, from its modes and from some known points, and returns a rough log marginal likelihood. */
    public double learn(PatientLaw law, Noise.Level noise, List<double[]> known, RandomGenerator random) {
        FisherScoring.Objective posterior = likelihood.posterior(law, noise);
        List<Point> candidates = new ArrayList<>();
        for (int i = 0; i < CANDIDATES; i++) {
            double[] u = new double[n];
            law.draw(random, u);
            candidates.add(new Point(u, likelihood.log(u, law, noise)));
        }
        List<double[]> starts = new ArrayList<>(known);
        if (!Double.isNaN(mode[0])) {
            starts.add(mode);
        }
        candidates.stream()
                .sorted(Point.BEST_FIRST)
                .limit(Math.max(1, CLIMBS - starts.size()))
                .forEach(point -> starts.add(point.u));
        FisherScoring scoring =
                new FisherScoring(filled(Double.NEGATIVE_INFINITY), filled(Double.POSITIVE_INFINITY), filled(0.3));
        List<Point> modes = starts.stream()
                .map(double[]::clone)
                .map(u -> new Point(u, scoring.climb(posterior, u, 0.02)))
                .sorted(Point.BEST_FIRST)
                .toList();
        System.arraycopy(modes.get(0).u, 0, mode, 0, n);
        for (int c = 0; c < COMPONENTS; c++) {
            expand(c, modes.get(c % modes.size()).u, law, noise);
        }
        adapt(law, noise, random);
        return adapt(law, noise, random);
    }

    /** Moves every component but the first to a point resampled from a pilot sample. */
    private double adapt(PatientLaw law, Noise.Level noise, RandomGenerator random) {
        double[][] points = new double[PILOT_DRAWS][n];
        double[] logs = new double[PILOT_DRAWS];
        for (int i = 0; i < PILOT_DRAWS; i++) {
            draw(law, random, points[i]);
            logs[i] = logWeight(points[i], law, noise);
        }
        double total = Sample.logSumExp(logs);
        if (Double.isFinite(total)) {
            // Square roots keep one heavy weight from taking every component.
            double[] tempered =
                    Arrays.stream(logs).map(log -> Math.exp((log - total) / 2)).toArray();
            double sum = Arrays.stream(tempered).sum();
            int[] chosen = Sample.resample(
                    Arrays.stream(tempered).map(weight -> weight / sum).toArray(), COMPONENTS - 1, random);
            for (int c = 1; c < COMPONENTS; c++) {
                expand(c, points[chosen[c - 1]], law, noise);
            }
        }
        return total - Math.log(PILOT_DRAWS);
    }

    private void expand(int c, double[] u, PatientLaw law, Noise.Level noise) {
        likelihood.log(u, law, noise);
        sites[c].expand(likelihood, law, noise);
        maps[c].condition(law);
    }

    /** Conditions on a law, as it must be before it is drawn from or weighed with. */
    public void condition(PatientLaw law) {
        for (AffineMap map : maps) {
            map.condition(law);
        }
    }

    /** Draws u. The generator's use does not depend on θ, so the same seed gives nearby draws under nearby laws. */
    public void draw(PatientLaw law, RandomGenerator random, double[] u) {
        if (random.nextDouble() < DEFENSIVE) {
            law.draw(random, u);
            return;
        }
        double scale = Math.sqrt(freedom / Normal.chiSquare(freedom, random));
        for (int i = 0; i < n; i++) {
            z[i] = scale * random.nextGaussian();
        }
        maps[random.nextInt(COMPONENTS)].fromWhite(z, u);
    }

    /** Returns the logarithm of the likelihood times the law, over this proposal's density; never NaN. */
    public double logWeight(double[] u, PatientLaw law, Noise.Level noise) {
        return logRatio(u, law) + likelihood.log(u, law, noise);
    }

    /** Does the same without the likelihood, so that a batch of draws can get theirs at once. */
    double logRatio(double[] u, PatientLaw law) {
        double sum = 0;
        for (AffineMap map : maps) {
            map.toWhite(u, z);
            double base = freedom / (freedom + Sample.squaredNorm(z));
            double kernel = 1 / map.jacobian();
            for (int power = 0; power < freedom + n; power += 2) {
                kernel *= base;
            }
            sum += kernel;
        }
        double log = -Math.log(DEFENSIVE + Math.exp(Math.log(sum) + logConstant - law.logDensity(u)));
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }

    /** Makes a linearisation the average of the components'. */
    public void average(Linearisation into) {
        for (int c = 0; c < COMPONENTS; c++) {
            into.blend(sites[c], 1.0 / (c + 1));
        }
    }

    public double[] mode() {
        return mode.clone();
    }

    public Stream<double[]> state() {
        return Stream.concat(Stream.of(mode), Arrays.stream(sites).flatMap(Linearisation::state));
    }

    private double[] filled(double value) {
        return DoubleStream.generate(() -> value).limit(n).toArray();
    }

    private record Point(double[] u, double value) {
        static final Comparator<Point> BEST_FIRST = Comparator.comparingDouble(point -> -point.value);
    }
}

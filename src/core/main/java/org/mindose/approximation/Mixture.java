package org.mindose.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.model.Noise;
import org.mindose.numerics.Exponential;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientDistribution;

/**
 * A proposal for one patient with one set of clones: t laws from {@link Linearisation}s at several points of their posterior, which
 * between them follow a curved ridge or several modes, and the population law itself, which bounds the weights (Hesterberg 1995,
 * Technometrics 37). It is learned by population Monte Carlo (Cappé et al. 2004), and follows θ without being learned again.
 * Not thread-safe.
 */
public final class Mixture {
    private static final int COMPONENTS = 8;

    /** So many components may stay at modes, if those are distinct and at most this far under the highest. */
    private static final int MOST_MODES = 3;

    private static final double DEEPEST_MODE = 8;
    private static final double DISTINCT = 3;

    private static final double DEFENSIVE = 0.1;
    private static final int FRESH_CLIMBS = 2;
    private static final int PILOT_DRAWS = 48;

    private final LatentLikelihood likelihood;
    private final int n;

    /** With the dimension it makes an even number, so that the density needs no logarithm. */
    private final int freedom;

    private final double logConstant;
    private final Linearisation[] sites = new Linearisation[COMPONENTS];
    private final TransportMap[] maps = new TransportMap[COMPONENTS];

    /** The latent vectors of the modes found so far, the highest first; NaN where there is none. */
    private final double[][] modes;

    private final double[] z;

    Mixture(LatentLikelihood likelihood) {
        this.likelihood = likelihood;
        n = likelihood.size();
        freedom = 12 + n % 2;
        logConstant = Normal.logStudentConstant(freedom, n)
                + n * Normal.LOG_ROOT_TWO_PI
                + Math.log((1 - DEFENSIVE) / COMPONENTS);
        Arrays.setAll(sites, c -> new Linearisation(likelihood));
        Arrays.setAll(maps, c -> new TransportMap(sites[c], n));
        modes = Stream.generate(() -> Sample.repeated(Double.NaN, n))
                .limit(MOST_MODES)
                .toArray(double[][]::new);
        z = new double[n];
    }

    public LatentLikelihood likelihood() {
        return likelihood;
    }

    /** Learns the posterior under a law, from its modes and from some latent vectors in it, and returns a rough log marginal likelihood. */
    double learn(PatientDistribution law, Noise.Level noise, List<double[]> known, RandomGenerator random) {
        List<double[]> starts = Stream.concat(
                        known.stream(), Arrays.stream(modes).filter(mode -> !Double.isNaN(mode[0])))
                .toList();
        List<Laplace.Mode> ends = new Laplace(likelihood).search(law, noise, starts, FRESH_CLIMBS, random);
        Arrays.stream(modes).forEach(mode -> Arrays.fill(mode, Double.NaN));
        int found = 0;
        for (Laplace.Mode end : ends) {
            if (found == 0
                    || (found < MOST_MODES
                            && end.value() > ends.get(0).value() - DEEPEST_MODE
                            && isApart(end.scores(), found))) {
                law.toLatent(end.scores(), modes[found]);
                expand(found++, end.scores(), law, noise);
            }
        }
        for (int c = found; c < COMPONENTS; c++) {
            sites[c].blend(sites[c % found], 1);
            maps[c].condition(law);
        }
        adapt(found, law, noise, random);
        return adapt(found, law, noise, random);
    }

    /** Says whether some scores are far from each of the first components. */
    private boolean isApart(double[] v, int components) {
        return IntStream.range(0, components).allMatch(c -> {
            maps[c].toWhite(v, z);
            return Sample.squaredNorm(z) > DISTINCT * DISTINCT;
        });
    }

    /** Moves every component but the first few to a point resampled from a pilot sample. */
    private double adapt(int fixed, PatientDistribution law, Noise.Level noise, RandomGenerator random) {
        double[][] points = new double[PILOT_DRAWS][n];
        double[] logs = new double[PILOT_DRAWS];
        for (int i = 0; i < PILOT_DRAWS; i++) {
            draw(random, points[i]);
            logs[i] = logWeight(points[i], law, noise);
        }
        double total = Sample.logSumExp(logs);
        if (Double.isFinite(total)) {
            // Square roots keep one heavy weight from taking every component.
            int[] chosen = Sample.resample(
                    Sample.normalised(Arrays.stream(logs).map(log -> log / 2).toArray()), COMPONENTS - fixed, random);
            for (int c = fixed; c < COMPONENTS; c++) {
                expand(c, points[chosen[c - fixed]], law, noise);
            }
        }
        return total - Math.log(PILOT_DRAWS);
    }

    private void expand(int c, double[] v, PatientDistribution law, Noise.Level noise) {
        likelihood.moveTo(v, law);
        sites[c].expand(likelihood, law, noise);
        maps[c].condition(law);
    }

    /** Conditions on a law, as it must be before it is drawn from or weighed with. */
    void condition(PatientDistribution law) {
        for (TransportMap map : maps) {
            map.condition(law);
        }
    }

    /** Draws scores. The generator's use does not depend on θ, so the same seed gives nearby draws under nearby laws. */
    void draw(RandomGenerator random, double[] v) {
        boolean defensive = random.nextDouble() < DEFENSIVE;
        double scale = defensive ? 1 : Math.sqrt(freedom / Normal.chiSquare(freedom, random));
        for (int i = 0; i < n; i++) {
            v[i] = scale * random.nextGaussian();
        }
        if (!defensive) {
            maps[random.nextInt(COMPONENTS)].fromWhite(v, v);
        }
    }

    /** Returns the logarithm of the likelihood times the law, over this proposal's density; never NaN. */
    double logWeight(double[] v, PatientDistribution law, Noise.Level noise) {
        double sum = 0;
        for (TransportMap map : maps) {
            map.toWhite(v, z);
            double base = freedom / (freedom + Sample.squaredNorm(z));
            double kernel = 1 / map.jacobian();
            for (int power = 0; power < freedom + n; power += 2) {
                kernel *= base;
            }
            sum += kernel;
        }
        double log = likelihood.log(v, law, noise)
                - Math.log(DEFENSIVE + sum * Exponential.of(logConstant + Sample.squaredNorm(v) / 2));
        return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }

    /** Makes a linearisation the average of the components'. */
    public void average(Linearisation into) {
        for (int c = 0; c < COMPONENTS; c++) {
            into.blend(sites[c], 1.0 / (c + 1));
        }
    }

    /** Returns the latent vector of the highest mode. */
    public double[] mode() {
        return modes[0].clone();
    }

    Stream<double[]> state() {
        return Stream.concat(Arrays.stream(modes), Arrays.stream(sites).flatMap(Linearisation::state));
    }
}

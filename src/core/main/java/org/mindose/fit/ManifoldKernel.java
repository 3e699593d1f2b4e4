package org.mindose.fit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.mindose.mcmc.StepSize;
import org.mindose.model.Coordinates;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.population.Bend;
import org.mindose.population.Law;
import org.mindose.population.Site;
import org.mindose.population.TransportMap;

/**
 * Moves one patient with the Gaussian approximation made at their current point, in place of a fixed one. That costs
 * several likelihoods a move, but follows a curved ridge into tails where a fixed approximation would stick.
 */
final class ManifoldKernel {
    private final PatientLikelihood likelihood;
    private final Coordinates coordinates;
    private final StepSize step = new StepSize(0.6, 0.35, 1);
    private final Site[] sites = new Site[2];
    private final TransportMap[] maps = new TransportMap[2];
    private final double[] next;
    private final double[] from;
    private final double[] to;

    private final Bend bend;

    ManifoldKernel(PatientLikelihood likelihood, Bend bend) {
        this.bend = bend;
        this.likelihood = likelihood;
        coordinates = likelihood.coordinates();
        Arrays.setAll(sites, i -> new Site(coordinates.size()));
        Arrays.setAll(maps, i -> new TransportMap(coordinates, sites[i]));
        next = new double[coordinates.size()];
        from = new double[next.length];
        to = new double[next.length];
    }

    /** Makes Crank-Nicolson moves of x, each judged with the approximation at its end for the way back. */
    void move(double[] x, int moves, Law law, Noise.Level noise, RandomGenerator random) {
        int here = 0;
        double current = law.logDensity(coordinates, x) + approximate(here, x, law, noise);
        for (int move = 0; move < moves; move++) {
            double size = step.size() * Math.exp(-1.2 * random.nextDouble() * random.nextDouble());
            double kept = Math.sqrt(1 - size * size);
            maps[here].toWhite(x, from);
            for (int j = 0; j < to.length; j++) {
                to[j] = kept * from[j] + size * random.nextGaussian();
            }
            double forth = logStep(kept, size) - maps[here].fromWhite(to, next);
            double proposed = law.logDensity(coordinates, next);
            double back = 0;
            if (Double.isFinite(proposed)) {
                proposed += approximate(1 - here, next, law, noise);
                maps[1 - here].toWhite(next, from);
                back = -maps[1 - here].toWhite(x, to) + logStep(kept, size);
            }
            if (step.accepts(proposed - current + back - forth, random)) {
                System.arraycopy(next, 0, x, 0, x.length);
                current = proposed;
                here = 1 - here;
            }
        }
    }

    private double approximate(int which, double[] x, Law law, Noise.Level noise) {
        double log = likelihood.log(x, noise);
        sites[which].bend().recentre(bend, x);
        sites[which].expand(likelihood, noise, x, sites[which].bend());
        maps[which].condition(law);
        return log;
    }

    private double logStep(double kept, double size) {
        double sum = 0;
        for (int j = 0; j < to.length; j++) {
            sum += (to[j] - kept * from[j]) * (to[j] - kept * from[j]);
        }
        return -sum / (2 * size * size);
    }

    StepSize step() {
        return step;
    }
}

package org.mindose.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/** Random-walk steps on each mean, spread and effect, and on the resistant class, with the patients' latent vectors held, which need no likelihood. */
final class CentredKernel {
    private final Hierarchy hierarchy;
    private final Population trial;

    CentredKernel(Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
        trial = new Population(hierarchy);
    }

    void move(Population population, List<PatientState> patients, RandomGenerator random) {
        double[][] held = patients.stream().map(own -> own.latent(population)).toArray(double[][]::new);
        int laws = hierarchy.laws().length;
        double[] theta = population.theta().clone();
        double log = logDensity(theta, patients, held);
        for (int a = 0; a < hierarchy.parameters().size(); a++) {
            if (a < 2 * laws
                    || a >= (hierarchy.resistantShare() < 0 ? hierarchy.firstEffect() : hierarchy.resistantShare())) {
                double kept = theta[a];
                double stride = 2 / Math.sqrt(patients.size()) * random.nextGaussian();
                boolean spread = hierarchy.isSpread(a);
                theta[a] = spread ? kept * Math.exp(stride) : kept + stride * (a < laws ? theta[laws + a] : 1);
                double next = logDensity(theta, patients, held);
                if (next - log + (spread ? stride : 0) > -random.nextExponential()) {
                    log = next;
                } else {
                    theta[a] = kept;
                }
            }
        }
        population.set(theta);
        for (int i = 0; i < held.length; i++) {
            patients.get(i).law(population).toScores(held[i], patients.get(i).scores);
        }
    }

    private double logDensity(double[] theta, List<PatientState> patients, double[][] held) {
        double sum = hierarchy.logPrior(theta);
        trial.set(theta);
        for (int i = 0; i < held.length && sum > Double.NEGATIVE_INFINITY; i++) {
            sum += patients.get(i).law(trial).logDensity(held[i])
                    + patients.get(i).likelihood().logClassShare(trial);
        }
        return sum;
    }
}

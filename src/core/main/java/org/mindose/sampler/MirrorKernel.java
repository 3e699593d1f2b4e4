package org.mindose.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.population.Hierarchy;
import org.mindose.population.Mirror;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/** Proposes the {@link Mirror} image of the whole chain. No patient can cross to it alone, since their law would stay behind. */
final class MirrorKernel {
    private final Mirror mirror;
    private final Population image;

    /** The tries and the moves since the last tuning. */
    private final double[] counts = new double[2];

    MirrorKernel(Hierarchy hierarchy) {
        mirror = new Mirror(hierarchy);
        image = new Population(hierarchy);
    }

    void move(Population population, List<ResamplingKernel> patients, Noise.Level noise, RandomGenerator random) {
        Hierarchy hierarchy = population.hierarchy();
        image.set(mirror.ofTheta(population.theta()));
        double change = hierarchy.logPrior(image.theta()) - hierarchy.logPrior(population.theta());
        List<Runnable> moves = new ArrayList<>();
        for (ResamplingKernel patient : patients) {
            PatientState from = patient.current();
            PatientState to = patient.with(Mirror.ofClones(from.likelihood().clones()));
            double[] latent = from.latent(population);
            double[] exchanged = mirror.ofLatent(latent, from.law(population), to.law(image));
            change += logDensity(to, exchanged, image, noise) - logDensity(from, latent, population, noise);
            moves.add(() -> patient.moveTo(to, exchanged, population));
        }
        counts[0]++;
        if (change > -random.nextExponential()) {
            counts[1]++;
            population.set(image.theta());
            moves.forEach(Runnable::run);
        }
    }

    private static double logDensity(PatientState patient, double[] latent, Population population, Noise.Level noise) {
        PatientDistribution law = patient.law(population);
        PatientLikelihood likelihood = patient.likelihood().inner();
        double[] x = new double[likelihood.coordinates().size()];
        law.toCoordinates(latent, x);
        return likelihood.log(x, noise) + law.logDensity(latent);
    }

    KernelRate rate() {
        return KernelRate.of("mirror", DoubleStream.of(counts[1] / counts[0]));
    }

    void retune() {
        Arrays.fill(counts, 0);
    }

    double[] state() {
        return counts;
    }
}

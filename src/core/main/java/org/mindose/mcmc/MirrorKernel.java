package org.mindose.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.hierarchy.Mirror;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;

/** Proposes the {@link Mirror} image of the whole chain. No patient can cross to it alone, since their law would stay behind. */
final class MirrorKernel {
    private final Mirror mirror;
    private final Population image;

    /** The tries and the moves since the last tuning. */
    private final double[] counts = new double[2];

    MirrorKernel(Population population) {
        mirror = new Mirror(population.hierarchy());
        image = new Population(population.hierarchy(), population.theta());
    }

    void move(Population population, List<ResamplingKernel> patients, Noise.Level noise, RandomGenerator random) {
        Hierarchy hierarchy = population.hierarchy();
        image.set(mirror.ofTheta(population.theta()));
        double change = hierarchy.logPrior(image.theta()) - hierarchy.logPrior(population.theta());
        List<Runnable> moves = new ArrayList<>();
        for (ResamplingKernel patient : patients) {
            Explanation from = patient.current();
            Explanation to = patient.with(Mirror.ofClones(from.likelihood().clones()));
            double[] u = mirror.ofLatent(from.u, from.law(population), to.law(image));
            change += to.logDensity(u, image, noise) - from.logDensity(from.u, population, noise);
            moves.add(() -> patient.moveTo(to, u));
        }
        counts[0]++;
        if (change > -random.nextExponential()) {
            counts[1]++;
            population.set(image.theta());
            moves.forEach(Runnable::run);
        }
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

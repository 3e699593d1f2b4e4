package org.mindose.marginal;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.population.Importance;
import org.mindose.population.Laplace;
import org.mindose.population.Law;

/** The {@link Importance} sampler of the paper's laws. */
final class LaplaceProposal implements Proposal {
    private final Hierarchy hierarchy;
    private final Laplace laplace;
    private final Importance importance;
    private final Law law;
    private final double[] x;
    private Noise.Level level;

    LaplaceProposal(Hierarchy hierarchy, Patient patient, Noise noise, double[] start) {
        this.hierarchy = hierarchy;
        PatientLikelihood likelihood = new PatientLikelihood(hierarchy.model(), patient, noise);
        x = likelihood.coordinates().fromValues(start);
        laplace = new Laplace(likelihood, x);
        importance = new Importance(laplace);
        law = new Law(hierarchy.model().parameters().size());
        level = noise.at(noise.typical());
    }

    @Override
    public void learn(double[] theta, Noise.Level noise, RandomGenerator random) {
        move(theta, noise, laplace::restart);
    }

    @Override
    public void condition(double[] theta, Noise.Level noise) {
        move(theta, noise, laplace::update);
    }

    private void move(double[] theta, Noise.Level noise, BiConsumer<Law, Noise.Level> climb) {
        law.copyFrom(new TruncatedLaws(hierarchy, theta).law());
        level = noise;
        climb.accept(law, noise);
        laplace.transport().fitWalls(law);
    }

    @Override
    public double draw(int i, RandomGenerator random) {
        return importance.draw(i, law, level, unused -> random.nextGaussian(), random, x);
    }

    @Override
    public double[] logWeights(int count, long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        double[][] points = new double[count][x.length];
        double[] logs = new double[count];
        for (int i = 0; i < count; i++) {
            RandomGenerator random = new SplittableRandom(seeds.nextLong());
            logs[i] = importance.propose(i, law, unused -> random.nextGaussian(), random, points[i]);
        }
        laplace.likelihood().addLogs(points, level, logs);
        return logs;
    }

    @Override
    public double[] values(RandomGenerator random) {
        return laplace.likelihood().coordinates().toValues(x);
    }
}

package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.api.NoiseParameter;
import org.mindose.api.Prior;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.GaussianCopula;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.population.Population;

/**
 * A fitted population as the prior of a new patient: θ and the noise, in the white coordinates of a {@link GaussianCopula} of their
 * draws. The draws themselves would not do, since one long or surprising series rules out all but a few of them.
 */
final class SmoothedBlock implements PopulationBlock {
    private static final double NUDGE = 1e-5;
    private static final double WIDE = 3;

    /** The current point. */
    final double[] white;

    private final Population population;
    private final Hierarchy hierarchy;
    private final Noise model;
    private final boolean infersClones;
    private final GaussianCopula copula;
    private final Momentum own;
    /** At the point last placed: the noise and then θ, whose shares are not yet normalised, and their slopes. */
    private final double[] values;

    private final double[] slopes;
    private final double[] noise;
    private final double[] theta;
    private Noise.Level level;
    private double shares;

    /** Takes θ as draws hold it, and the noise that goes with each. */
    SmoothedBlock(Population population, Patient patient, Noise model, List<double[]> thetas, List<double[]> noises) {
        this.population = population;
        this.model = model;
        hierarchy = population.hierarchy();
        infersClones = hierarchy.cloneSets(patient).size() > 1;
        noise = new double[model.estimated().size()];
        theta = new double[hierarchy.size()];
        int n = noise.length + theta.length;
        List<double[]> draws = IntStream.range(0, thetas.size())
                .mapToObj(t -> Sample.join(new double[][] {noises.get(t), hierarchy.fromDraw(thetas.get(t))}))
                .toList();
        double[][] columns = new double[n][];
        Arrays.setAll(columns, i -> draws.stream().mapToDouble(draw -> draw[i]).toArray());
        copula = new GaussianCopula(
                columns, ends(Prior::lower, Hyperparameter::lower, 0), ends(Prior::upper, Hyperparameter::upper, 1));
        own = new Momentum(Sample.repeated(1, n));
        white = new double[n];
        values = new double[n];
        slopes = new double[n];
        level = model.at(model.typical());
        moveTo(white, population);
    }

    private double[] ends(ToDoubleFunction<Prior> ofNoise, ToDoubleFunction<Hyperparameter> ofTheta, double ofShare) {
        return Sample.join(new double[][] {
            model.estimated().stream()
                    .map(NoiseParameter::prior)
                    .mapToDouble(ofNoise)
                    .toArray(),
            hierarchy.parameters().stream().mapToDouble(ofTheta).toArray(),
            Sample.repeated(ofShare, theta.length - hierarchy.parameters().size())
        });
    }

    /** Sets a population, and {@link #noise}, to any point, and says whether it is possible. */
    boolean moveTo(double[] point, Population target) {
        copula.transform(point, values, slopes);
        System.arraycopy(values, 0, noise, 0, noise.length);
        System.arraycopy(values, noise.length, theta, 0, theta.length);
        int first = hierarchy.parameters().size();
        shares = 0;
        for (int a = first; a < theta.length; a++) {
            shares += theta[a];
        }
        for (int a = first; a < theta.length; a++) {
            theta[a] /= shares;
        }
        // A plugin's prior need not state its ends, and its model may know no value beyond them.
        double log = 0;
        for (int i = 0; i < noise.length; i++) {
            log += model.logPrior(i, noise[i]);
        }
        if (!Double.isFinite(log + Sample.squaredNorm(theta))) {
            return false;
        }
        target.set(theta);
        level = model.at(noise);
        return true;
    }

    /** Moves to where every law is wide and every parameter of the noise is high, so that the visits alone choose the explanation. */
    void widen() {
        Arrays.setAll(white, i -> i < noise.length || hierarchy.isSpread(i - noise.length) ? WIDE : 0);
        copula.whiten(white);
        if (!moveTo(white, population)) {
            Arrays.fill(white, 0);
            moveTo(white, population);
        }
    }

    double[] noiseVector() {
        return noise.clone();
    }

    @Override
    public Momentum momentum() {
        return own;
    }

    @Override
    public void launch() {
        System.arraycopy(white, 0, own.position, 0, white.length);
    }

    @Override
    public boolean place(Population proposed) {
        return moveTo(own.position, proposed);
    }

    @Override
    public Noise.Level noise() {
        return level;
    }

    @Override
    public void gradient(Population proposed, List<PatientState> patients) {
        PatientLikelihood likelihood = patients.get(0).likelihood().inner();
        double here = noise.length > 0 ? likelihood.log(level) : 0;
        for (int i = 0; i < noise.length; i++) {
            noise[i] += NUDGE * slopes[i];
            own.force[i] = slopes[i] > 0 ? (likelihood.log(model.at(noise)) - here) / (NUDGE * slopes[i]) : 0;
            noise[i] = values[i];
        }
        System.arraycopy(proposed.gradient(), 0, own.force, noise.length, theta.length);
        if (infersClones) {
            int held = shareOf(patients);
            for (int a = hierarchy.parameters().size(); a < theta.length; a++) {
                own.force[noise.length + a] = ((a == held ? 1 / theta[a] : 0) - 1) / shares;
            }
        }
        copula.pullBack(slopes, own.force);
        Arrays.setAll(own.force, i -> own.force[i] - own.position[i]);
    }

    private int shareOf(List<PatientState> patients) {
        return hierarchy.shareOf(patients.get(0).likelihood().clones());
    }

    @Override
    public double logDensity(List<PatientState> patients) {
        return (infersClones ? Math.log(theta[shareOf(patients)]) : 0) - Sample.squaredNorm(own.position) / 2;
    }

    @Override
    public void accept() {
        System.arraycopy(own.position, 0, white, 0, white.length);
    }

    @Override
    public void retune() {
        own.retune(true);
    }
}

package org.mindose.mcmc;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.hierarchy.Mirror;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Seeds;

/**
 * A Markov chain on the posterior of any {@link Hierarchy}. A sweep tries to exchange the clones ({@link MirrorKernel}),
 * resamples each patient with their clones and the shares ({@link ResamplingKernel}), slides them along their bounds, moves
 * the laws with the patients held, follows one trajectory ({@link JointKernel}), and moves the noise ({@link BlockNoiseKernel}).
 */
public final class HierarchyChain {
    private static final int SHARE_ROUNDS = 10;

    /** A start is the mean of this many draws from the priors: scattered, yet far from a spread of zero. */
    private static final int START_DRAWS = 3;

    private final Hierarchy hierarchy;
    private final Population population;
    private final Population spare;
    private final Noise noiseModel;
    private final double[] noise;
    private final BlockNoiseKernel noiseKernel;
    private final List<ResamplingKernel> patients;
    private final JointKernel trajectories;
    private final Optional<MirrorKernel> mirror;
    private final RunningMoments seen;

    /** Seeds what is drawn outside a sweep. */
    private final double[] seed = new double[1];

    public HierarchyChain(Hierarchy hierarchy, Cohort cohort, Noise noiseModel, RandomGenerator random) {
        this.hierarchy = hierarchy;
        seen = new RunningMoments(hierarchy.size());
        Stream.generate(() -> hierarchy.drawFromPrior(random))
                .limit(START_DRAWS)
                .forEach(seen::add);
        population = new Population(hierarchy, typical());
        spare = new Population(hierarchy, typical());
        seen.clear();
        this.noiseModel = noiseModel;
        noise = noiseModel.near(noiseModel.typical(), random);
        noiseKernel = new BlockNoiseKernel(noiseModel, noise);
        patients = cohort.patients().stream()
                .map(patient -> new ResamplingKernel(population, patient, noiseModel, level(), random))
                .toList();
        trajectories = new JointKernel(population, cohort.size());
        mirror = Mirror.suits(hierarchy, cohort) ? Optional.of(new MirrorKernel(population)) : Optional.empty();
    }

    /** Moves every variable once; with {@code study}, it also learns what {@link #retune} needs. */
    public void sweep(RandomGenerator random, boolean study) {
        mirror.ifPresent(kernel -> kernel.move(population, patients, level(), random));
        resample(random);
        List<Explanation> current =
                patients.stream().map(ResamplingKernel::current).toList();
        Noise.Level level = level();
        current.forEach(own -> own.slide(population, level, random));
        moveCentred(current, random);
        trajectories.move(population, current, level, random, study);
        deviance();
        noiseKernel.move(current.stream().map(own -> own.likelihood().inner()).toList(), random);
        if (study) {
            current.forEach(own -> own.study(population, level()));
        }
        seen.add(population.theta());
        seed[0] = random.nextInt();
    }

    private void resample(RandomGenerator random) {
        Noise.Level level = level();
        patients.forEach(patient -> patient.propose(population, level, random));
        double[] theta = population.theta();
        for (int round = 0; round < SHARE_ROUNDS && hierarchy.infersClones(); round++) {
            int[] counts = new int[Patient.CLONE_SETS.size()];
            patients.forEach(
                    patient -> counts[Patient.CLONE_SETS.indexOf(patient.chooseClones(hierarchy, theta, random))]++);
            hierarchy.drawShares(counts, random, theta);
        }
        population.set(theta);
        patients.forEach(ResamplingKernel::accept);
    }

    /** Takes a random-walk step on each mean, spread and effect with the patients held, which needs no likelihood. */
    private void moveCentred(List<Explanation> current, RandomGenerator random) {
        int laws = hierarchy.laws().length;
        double[] theta = population.theta().clone();
        double log = logLaw(theta, current);
        for (int a = 0; a < 2 * laws; a++) {
            double kept = theta[a];
            double stride = 2 / Math.sqrt(current.size()) * random.nextGaussian();
            theta[a] = a < laws ? kept + stride * theta[laws + a] : kept * Math.exp(stride);
            double next = logLaw(theta, current);
            if (next - log + (a < laws ? 0 : stride) > -random.nextExponential()) {
                log = next;
            } else {
                theta[a] = kept;
            }
        }
        for (int a = hierarchy.firstEffect(); a < hierarchy.parameters().size(); a++) {
            double kept = theta[a];
            theta[a] += 2 / Math.sqrt(current.size()) * random.nextGaussian();
            double next = logLaw(theta, current);
            if (next - log > -random.nextExponential()) {
                log = next;
            } else {
                theta[a] = kept;
            }
        }
        population.set(theta);
    }

    private double logLaw(double[] theta, List<Explanation> current) {
        double sum = hierarchy.logPrior(theta);
        spare.set(theta);
        for (Explanation own : current) {
            sum += own.law(spare).logDensity(own.u);
        }
        return sum;
    }

    /** Changes the proposals in the light of the sweeps since the last call. */
    public void retune() {

        RandomGenerator random = Seeds.stream((long) seed[0], "retune");
        spare.set(typical());
        patients.forEach(patient -> patient.retune(spare, level(), random));
        trajectories.retune();
        noiseKernel.retune();
        mirror.ifPresent(MirrorKernel::retune);
        seen.clear();
    }

    /** Returns the mean of θ since the last tuning. */
    public double[] typical() {
        return IntStream.range(0, hierarchy.size()).mapToDouble(seen::mean).toArray();
    }

    /** Recomputes every cached quantity from {@link #state}. */
    public void refresh() {
        population.set(population.theta());
    }

    public double[] theta() {
        return population.theta().clone();
    }

    public double[] noise() {
        return noise.clone();
    }

    /** Moves each likelihood to its patient's current point, and returns -2 times their sum. No density is kept between moves. */
    public double deviance() {
        Noise.Level level = level();
        double sum = 0;
        for (ResamplingKernel patient : patients) {
            Explanation own = patient.current();
            sum += own.likelihood().log(own.u, own.law(population), level);
        }
        return -2 * sum;
    }

    private Noise.Level level() {
        return noiseModel.at(noise);
    }

    /** Returns each patient's values; see {@link Population#values}. */
    public List<double[]> values() {
        RandomGenerator random = Seeds.stream((long) seed[0], "absent clones");
        return patients.stream()
                .map(patient -> patient.values(population, random))
                .toList();
    }

    public List<KernelRate> rates() {
        return Stream.concat(
                        Stream.of(
                                trajectories.rate(),
                                KernelRate.of("resampling", patients.stream().mapToDouble(ResamplingKernel::rate)),
                                noiseKernel.rate()),
                        mirror.stream().map(MirrorKernel::rate))
                .toList();
    }

    /** Returns the arrays that hold all that the chain knows. */
    public List<double[]> state() {
        return Stream.of(
                        Stream.of(population.theta(), noise, seen.state(), seed),
                        noiseKernel.state(),
                        trajectories.state(),
                        mirror.stream().map(MirrorKernel::state),
                        patients.stream().flatMap(ResamplingKernel::state))
                .flatMap(Function.identity())
                .toList();
    }
}

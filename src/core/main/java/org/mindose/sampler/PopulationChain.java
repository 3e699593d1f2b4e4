package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Mirror;
import org.mindose.population.Population;
import org.mindose.population.Position;

/**
 * The default chain, for any {@link Hierarchy}. A sweep tries to exchange the clones ({@link MirrorKernel}), resamples each patient
 * with their clones and the shares ({@link ResamplingKernel}), moves the laws with the patients held ({@link CentredKernel}), follows
 * one trajectory ({@link HamiltonianKernel}), and moves the noise ({@link NoiseKernel}).
 */
public final class PopulationChain implements Chain {
    private static final int SHARE_ROUNDS = 10;
    private static final int NOISE_STEPS = 3;
    private static final int CLONE_ROUNDS = 3;
    private static final double FIRST_STEP = 0.1;

    private final Hierarchy hierarchy;
    private final Population population;
    private final NoiseKernel noise;
    private final List<ResamplingKernel> patients;

    private final List<ResamplingKernel> open;

    private final CentredKernel centred;
    private final HamiltonianKernel trajectories;
    private final Optional<MirrorKernel> mirror;

    /** θ since the last tuning. */
    private final RunningMoments seen;

    /** Seeds what is drawn outside a sweep. */
    private final double[] seed = new double[1];

    /** Starts from a θ and a noise, with each patient at a mode. Those are also sought from the patients' values, if the start has any. */
    public PopulationChain(
            Hierarchy hierarchy, Cohort cohort, Noise noiseModel, Position start, RandomGenerator random) {
        this.hierarchy = hierarchy;
        population = new Population(hierarchy).at(start.theta());
        noise = new NoiseKernel(noiseModel, start.noise());
        patients = IntStream.range(0, cohort.size())
                .mapToObj(i -> new ResamplingKernel(
                        population,
                        new Proposal(population, cohort.patients().get(i), noiseModel),
                        noise.level(),
                        start.patients().stream().skip(i).limit(1).toList(),
                        random))
                .toList();
        open = patients.stream().filter(ResamplingKernel::isOpen).toList();
        centred = new CentredKernel(hierarchy);
        trajectories = new HamiltonianKernel(
                hierarchy, new CohortBlock(population, noise, cohort.size()), new Leapfrog(cohort.size(), FIRST_STEP));
        mirror = Mirror.suits(hierarchy, cohort) ? Optional.of(new MirrorKernel(hierarchy)) : Optional.empty();
        seen = new RunningMoments(hierarchy.size());
    }

    @Override
    public void sweep(RandomGenerator random) {
        // A checkpoint may have written θ.
        population.set(population.theta());
        Noise.Level level = noise.level();
        mirror.ifPresent(kernel -> kernel.move(population, patients, level, random));
        resample(patients, patient -> patient.propose(population, level, random), random);
        for (int round = 0; round < CLONE_ROUNDS && !open.isEmpty(); round++) {
            resample(open, patient -> patient.proposeOtherClone(population, level, random), random);
        }
        List<PatientState> current =
                patients.stream().map(ResamplingKernel::current).toList();
        centred.move(population, current, random);
        trajectories.move(population, current, random);
        current.forEach(own -> own.settle(population, level, true));
        noise.move(current.stream().map(own -> own.likelihood().inner()).toList(), NOISE_STEPS, random);
        seen.add(population.theta());
        seed[0] = random.nextInt();
    }

    /** Lets some patients weigh fresh points, and then draws their choices and the shares in turn. */
    private void resample(List<ResamplingKernel> moving, Consumer<ResamplingKernel> proposing, RandomGenerator random) {
        moving.forEach(proposing);
        double[] theta = population.theta();
        for (int round = 0; round < (hierarchy.infersClones() ? SHARE_ROUNDS : 1); round++) {
            double[] shares = Arrays.copyOfRange(theta, hierarchy.parameters().size(), theta.length);
            int[] counts = new int[Patient.CLONE_SETS.size()];
            patients.forEach(patient -> counts[patient.chooseClones(shares, random)]++);
            hierarchy.drawShares(counts, random, theta);
        }
        moving.forEach(ResamplingKernel::accept);
    }

    @Override
    public void retune() {
        RandomGenerator random = Seeds.stream((long) seed[0], "retune");
        List<double[]> values = position().patients();
        Population typical = new Population(hierarchy)
                .set(IntStream.range(0, hierarchy.size())
                        .mapToDouble(seen::mean)
                        .toArray());
        for (int i = 0; i < values.size(); i++) {
            patients.get(i).retune(typical, noise.level(), values.get(i), random);
        }
        trajectories.retune();
        noise.retune();
        mirror.ifPresent(MirrorKernel::retune);
        seen.clear();
    }

    @Override
    public Position position() {
        RandomGenerator random = Seeds.stream((long) seed[0], "absent clones");
        population.set(population.theta());
        return new Position(
                hierarchy.toDraw(population.theta()),
                noise.values(),
                patients.stream()
                        .map(patient -> patient.values(population, random))
                        .toList());
    }

    @Override
    public double deviance() {
        Noise.Level level = noise.level();
        double sum = 0;
        for (ResamplingKernel patient : patients) {
            patient.current().settle(population, level, false);
            sum += patient.current().likelihood().inner().log(level);
        }
        return -2 * sum;
    }

    @Override
    public List<KernelRate> rates() {
        return Stream.concat(
                        Stream.of(
                                trajectories.rate(),
                                KernelRate.of("resampling", patients.stream().mapToDouble(ResamplingKernel::rate)),
                                noise.rate()),
                        mirror.stream().map(MirrorKernel::rate))
                .toList();
    }

    @Override
    public List<double[]> state() {
        return Stream.of(
                        Stream.of(population.theta(), seen.state(), seed),
                        noise.state(),
                        trajectories.state(),
                        mirror.stream().map(MirrorKernel::state),
                        patients.stream().flatMap(ResamplingKernel::state))
                .flatMap(Function.identity())
                .toList();
    }
}

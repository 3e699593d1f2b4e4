package org.mindose.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Seeds;
import org.mindose.population.CloneSwap;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;

/**
 * The default Markov chain, which samples any {@link HierarchicalModel}. The package's documentation states its target. A sweep
 * applies these kernels in order, each of which leaves the target invariant:
 *
 * <ol>
 *   <li>The {@link CloneSwapKernel} proposes to swap het and hom everywhere, if every patient's clones are inferred.
 *   <li>{@link ResamplingKernel#propose} lets each patient jump between subgroups and modes, in turn with Gibbs draws
 *       of the shares of the sets of clones.
 *   <li>{@link ResamplingKernel#proposeOtherClone} does the same for one clone of each patient whose clones are
 *       unknown.
 *   <li>The {@link CentredKernel} moves θ with the patients' latent vectors fixed.
 *   <li>The {@link HamiltonianKernel} moves θ and all patients together.
 *   <li>The {@link NoiseKernel} moves the noise.
 * </ol>
 */
public final class PopulationChain implements Chain {
    /**
     * The number of turns between drawing the patients' subgroups and drawing the shares, on one set of candidates. A
     * second clone that the data hardly show makes the two strongly dependent, and a turn needs no likelihood.
     */
    private static final int SHARE_UPDATES = 10;

    private static final int OTHER_CLONE_MOVES = 3;
    private static final int NOISE_STEPS_PER_PARAMETER = 3;
    private static final double INITIAL_STEP_SIZE = 0.1;

    private final HierarchicalModel hierarchy;
    private final Population population;
    private final NoiseKernel noiseKernel;
    private final List<ResamplingKernel> patients;
    private final List<ResamplingKernel> patientsWithUnknownClones;
    private final CentredKernel centred;
    private final HamiltonianKernel hamiltonian;
    private final Optional<CloneSwapKernel> cloneSwap;

    /** The moments of θ since the last tuning. */
    private final RunningMoments thetaMoments;

    /** The seed of the random numbers that are needed between sweeps. Each sweep draws a new one. */
    private final double[] seed = new double[1];

    /**
     * Starts a chain at the given θ and noise, with each patient at one of their modes. If the start has the patients'
     * values, the search for modes also starts from those.
     */
    public PopulationChain(
            HierarchicalModel hierarchy,
            Cohort cohort,
            NoiseModel noiseModel,
            ParameterPoint start,
            RandomGenerator random) {
        this.hierarchy = hierarchy;
        population = new Population(hierarchy).setFromDraw(start.theta());
        noiseKernel = new NoiseKernel(noiseModel, start.noise());
        patients = new ArrayList<>();
        for (int i = 0; i < cohort.size(); i++) {
            PatientProposal proposal =
                    new PatientProposal(population, cohort.patients().get(i), noiseModel);
            List<double[]> startValues =
                    i < start.patients().size() ? List.of(start.patients().get(i)) : List.of();
            patients.add(new ResamplingKernel(population, proposal, noiseKernel.level(), startValues, random));
        }
        patientsWithUnknownClones =
                patients.stream().filter(ResamplingKernel::hasUnknownClones).toList();
        centred = new CentredKernel(hierarchy);
        hamiltonian = new HamiltonianKernel(
                hierarchy,
                new CohortPopulationBlock(population, noiseKernel, cohort.size()),
                new LeapfrogTuner(cohort.size(), INITIAL_STEP_SIZE));
        cloneSwap =
                CloneSwap.applies(hierarchy, cohort) ? Optional.of(new CloneSwapKernel(hierarchy)) : Optional.empty();
        thetaMoments = new RunningMoments(hierarchy.size());
    }

    @Override
    public void sweep(RandomGenerator random) {
        refreshPopulation();
        NoiseModel.NoiseValues level = noiseKernel.level();
        cloneSwap.ifPresent(kernel -> kernel.move(population, patients, level, random));

        patients.forEach(patient -> patient.propose(population, level, random));
        chooseSubgroupsAndShares(patients, random);
        for (int move = 0; move < OTHER_CLONE_MOVES && !patientsWithUnknownClones.isEmpty(); move++) {
            patientsWithUnknownClones.forEach(patient -> patient.proposeOtherClone(population, level, random));
            chooseSubgroupsAndShares(patientsWithUnknownClones, random);
        }

        List<PatientState> states =
                patients.stream().map(ResamplingKernel::current).toList();
        centred.move(population, states, random);
        hamiltonian.move(population, states, random);

        // This also moves each likelihood to the patient's current point, where the noise kernel reads it.
        states.forEach(state -> state.recordForTuning(population, level));
        List<PatientLikelihood> likelihoods = states.stream()
                .map(state -> state.likelihood().patientLikelihood())
                .toList();
        noiseKernel.move(likelihoods, NOISE_STEPS_PER_PARAMETER, random);
        thetaMoments.add(population.theta());
        seed[0] = random.nextInt();
    }

    /** Recomputes the population's distributions, because a checkpoint may have overwritten its θ. */
    private void refreshPopulation() {
        population.set(population.theta());
    }

    /**
     * Draws each patient's subgroup among their candidates, in turn with the shares from their Dirichlet conditional,
     * and then moves the patients who have new candidates. The other patients' clones are known, and only add to the
     * counts.
     */
    private void chooseSubgroupsAndShares(List<ResamplingKernel> withCandidates, RandomGenerator random) {
        int turns = hierarchy.infersClones() ? SHARE_UPDATES : 1;
        for (int turn = 0; turn < turns; turn++) {
            double[] shares = population.cloneSetShares();
            int[] counts = new int[Patient.CLONE_SETS.size()];
            for (ResamplingKernel patient : patients) {
                counts[patient.chooseSubgroup(shares, random)]++;
            }
            hierarchy.drawShares(counts, random, population.theta());
        }
        withCandidates.forEach(ResamplingKernel::accept);
    }

    @Override
    public void retune() {
        RandomGenerator random = Seeds.stream((long) seed[0], "retune");
        List<double[]> values = position().patients();
        double[] meanTheta = IntStream.range(0, hierarchy.size())
                .mapToDouble(thetaMoments::mean)
                .toArray();
        Population meanPopulation = new Population(hierarchy).set(meanTheta);
        for (int i = 0; i < values.size(); i++) {
            patients.get(i).retune(meanPopulation, noiseKernel.level(), values.get(i), random);
        }
        hamiltonian.retune();
        noiseKernel.retune();
        cloneSwap.ifPresent(CloneSwapKernel::retune);
        thetaMoments.clear();
    }

    @Override
    public ParameterPoint position() {
        RandomGenerator random = Seeds.stream((long) seed[0], "absent clones");
        refreshPopulation();
        List<double[]> values = patients.stream()
                .map(patient -> patient.values(population, random))
                .toList();
        return new ParameterPoint(hierarchy.toDraw(population.theta()), noiseKernel.values(), values);
    }

    @Override
    public double deviance() {
        NoiseModel.NoiseValues level = noiseKernel.level();
        double logLikelihood = 0;
        for (ResamplingKernel patient : patients) {
            patient.current().restoreLikelihood(population);
            logLikelihood += patient.current().likelihood().patientLikelihood().log(level);
        }
        return -2 * logLikelihood;
    }

    @Override
    public List<KernelRate> rates() {
        List<KernelRate> rates = new ArrayList<>();
        rates.add(hamiltonian.rate());
        rates.add(KernelRate.of("resampling", patients.stream().mapToDouble(ResamplingKernel::moveRate)));
        rates.add(noiseKernel.rate());
        cloneSwap.ifPresent(kernel -> rates.add(kernel.rate()));
        return rates;
    }

    @Override
    public List<double[]> state() {
        List<double[]> arrays = new ArrayList<>(List.of(population.theta(), thetaMoments.state(), seed));
        arrays.addAll(noiseKernel.state().toList());
        arrays.addAll(hamiltonian.state().toList());
        cloneSwap.ifPresent(kernel -> arrays.add(kernel.state()));
        patients.forEach(patient -> arrays.addAll(patient.state().toList()));
        return arrays;
    }
}

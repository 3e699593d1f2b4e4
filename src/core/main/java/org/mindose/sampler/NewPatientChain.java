package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;

/**
 * A Markov chain on one new patient together with θ and the noise, whose prior is a fitted cohort's posterior in the
 * form of a {@link CopulaPopulationBlock}. A sweep applies the {@link HamiltonianKernel}, which here also moves the
 * shares and the noise, and then both moves of the {@link ResamplingKernel}.
 *
 * <p>Each sweep also gives two importance weights, from which bridge sampling (Meng and Wong 1996) estimates the
 * patient's marginal likelihood. Their proposal draws the population's whitened coordinates from independent normal
 * distributions, and then the patient from their {@link PatientProposal}.
 */
public final class NewPatientChain {
    private static final double INITIAL_STEP_SIZE = 0.25;

    /** The number of times in a sweep that the other clone is resampled, if the patient's clones are unknown. */
    private static final int OTHER_CLONE_MOVES = 4;

    private static final int RESAMPLING_DRAWS = 6;

    /** The number of searches for modes in a chain that starts from a wide population. */
    private static final int WIDE_START_SEARCHES = 6;

    /** A coordinate's proposal keeps the prior's mean of 0 unless the posterior mean is further from it than this. */
    private static final double SHIFT_THRESHOLD = 0.5;

    /**
     * A coordinate's proposal keeps the prior's sd of 1 unless the posterior sd is under this; it is then their ratio.
     */
    private static final double SD_THRESHOLD = 0.6;

    private final Population population;
    private final CopulaPopulationBlock prior;
    private final PatientProposal patientProposal;
    private final ResamplingKernel resampling;
    private final HamiltonianKernel hamiltonian;

    /** The moments of the population's whitened coordinates since the last tuning. */
    private final RunningMoments whitenedMoments;

    // The normal distributions that propose those coordinates.
    private final double[] proposalMeans;
    private final double[] proposalSds;

    /**
     * The result of one sweep. A weight is the unnormalised posterior density over the proposal's density.
     *
     * @param logWeight the log importance weight of the chain's point
     * @param proposedLogWeight the log importance weight of an independent draw from the proposal
     */
    public record SweepResult(ParameterPoint position, double logWeight, double proposedLogWeight) {}

    /**
     * Starts a chain at one of the patient's modes.
     *
     * @param thetas the cohort's draws of θ
     * @param noises the noise's parameters in the same draws
     * @param wideStart whether to search for that mode under a very wide population, and not the median one. A clone
     *     that escapes its dose is a mode that a chain from the median may never reach.
     */
    public NewPatientChain(
            HierarchicalModel hierarchy,
            List<double[]> thetas,
            List<double[]> noises,
            Patient patient,
            NoiseModel noise,
            boolean wideStart,
            RandomGenerator random) {
        population = new Population(hierarchy);
        prior = new CopulaPopulationBlock(population, patient, noise, thetas, noises);
        patientProposal = new PatientProposal(population, patient, noise);
        if (wideStart) {
            prior.moveToWidePopulation();
            // The kernel's constructor makes the last search.
            for (int search = 1; search < WIDE_START_SEARCHES; search++) {
                patientProposal.adapt(population, prior.noise(), List.of(), random);
            }
        }
        resampling = new ResamplingKernel(population, patientProposal, prior.noise(), List.of(), random);
        hamiltonian = new HamiltonianKernel(hierarchy, prior, new LeapfrogTuner(1, INITIAL_STEP_SIZE));
        whitenedMoments = new RunningMoments(prior.whitened.length);
        proposalMeans = new double[prior.whitened.length];
        proposalSds = SampleStatistics.repeated(1, proposalMeans.length);
    }

    /** Makes one iteration. */
    public SweepResult sweep(RandomGenerator random) {
        hamiltonian.move(population, List.of(resampling.current()), random);

        // The independent draw overwrites the population, so the chain's point is applied after it.
        double independentLogWeight = drawIndependentLogWeight(random);
        prior.apply(prior.whitened, population);
        NoiseModel.NoiseValues level = prior.noise();

        resampling.current().recordForTuning(population, level);
        if (resampling.hasUnknownClones()) {
            for (int move = 0; move < OTHER_CLONE_MOVES; move++) {
                resampling.proposeOtherClone(population, level, random);
                chooseAndAccept(random);
            }
        }
        resampling.propose(population, level, RESAMPLING_DRAWS, random);
        chooseAndAccept(random);
        whitenedMoments.add(prior.whitened);

        double[] values = resampling.values(population, random);
        return new SweepResult(
                new ParameterPoint(
                        population.hierarchy().toDraw(population.theta()), prior.noiseVector(), List.of(values)),
                resampling.logWeight(population, level) + logPriorOverProposal(prior.whitened),
                independentLogWeight);
    }

    private void chooseAndAccept(RandomGenerator random) {
        resampling.chooseSubgroup(population.cloneSetShares(), random);
        resampling.accept();
    }

    /** Draws a population and a patient from the proposal, and returns their log importance weight. */
    private double drawIndependentLogWeight(RandomGenerator random) {
        double[] whitened = new double[proposalMeans.length];
        Arrays.setAll(whitened, i -> proposalMeans[i] + proposalSds[i] * random.nextGaussian());
        if (!prior.apply(whitened, population)) {
            return Double.NEGATIVE_INFINITY;
        }
        patientProposal.thetaChanged();
        return patientProposal.logWeights(population, prior.noise(), 1, random)[0] + logPriorOverProposal(whitened);
    }

    /** Returns the logarithm of the standard normal density of whitened coordinates over their proposal's density. */
    private double logPriorOverProposal(double[] whitened) {
        double sum = 0;
        for (int i = 0; i < whitened.length; i++) {
            double standardised = (whitened[i] - proposalMeans[i]) / proposalSds[i];
            double logSd = proposalSds[i] < 1 ? Math.log(proposalSds[i]) : 0;
            sum += (standardised * standardised - whitened[i] * whitened[i]) / 2 + logSd;
        }
        return sum;
    }

    /** Adapts the proposals to the sweeps since the last call. */
    public void retune(RandomGenerator random) {
        double[] values = resampling.values(population, random);
        for (int i = 0; i < proposalMeans.length; i++) {
            double mean = whitenedMoments.mean(i);
            double sd = Math.sqrt(whitenedMoments.covariance(i, i));
            proposalMeans[i] = Math.abs(mean) > SHIFT_THRESHOLD ? mean : 0;
            proposalSds[i] = sd > 0 && sd < SD_THRESHOLD ? sd / SD_THRESHOLD : 1;
        }
        prior.apply(proposalMeans, population);
        resampling.retune(population, prior.noise(), values, random);
        prior.apply(prior.whitened, population);
        hamiltonian.retune();
        whitenedMoments.clear();
    }

    /**
     * Returns how far the patient's data shift the population: the squared Mahalanobis distance between the centre of
     * the cohort's posterior and the chain's mean since the last tuning. A fall in a scale of the noise does not count,
     * because measurements that are more precise than expected do not make a patient unusual.
     */
    public double squaredPopulationShift() {
        double sum = 0;
        for (int i = 0; i < proposalMeans.length; i++) {
            double shift = whitenedMoments.mean(i);
            if (shift > 0 || !prior.isNoiseScale(i)) {
                sum += shift * shift;
            }
        }
        return sum;
    }
}

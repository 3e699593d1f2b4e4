package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.numerics.RunningMoments;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;
import org.mindose.population.Position;

/**
 * A chain on one new patient and the population that a cohort has left open. It is {@link PopulationChain} for a cohort of one, with a
 * {@link SmoothedBlock} for its priors. Beside each sweep it weighs a draw from its proposals, which gives the marginal likelihood.
 */
public final class NewPatientChain {
    private static final double FIRST_STEP = 0.25;
    private static final int CLONE_ROUNDS = 4;
    private static final int DRAWS = 6;
    private static final int SEARCHES = 6;
    /** A proposal of the population stays its prior, except in a coordinate that the patient has moved or narrowed by this much. */
    private static final double MOVED = 0.5;

    private static final double NARROWED = 0.6;

    private final Population population;
    private final SmoothedBlock prior;
    private final Proposal proposal;
    private final ResamplingKernel patient;
    private final HamiltonianKernel trajectories;
    /** The population's white coordinates since the last tuning, and the normal law that proposes each. */
    private final RunningMoments seen;

    private final double[] centre;
    private final double[] scale;

    /**
     * What one sweep gives.
     *
     * @param logWeight the position's log importance weight under the proposals
     * @param proposedLogWeight that of a fresh draw from them
     */
    public record Step(Position position, double logWeight, double proposedLogWeight) {}

    /** Takes the cohort's draws of θ and of the noise. It starts in their middle, or else at a mode that only a far wider population allows. */
    public NewPatientChain(
            Hierarchy hierarchy,
            List<double[]> thetas,
            List<double[]> noises,
            Patient record,
            Noise noise,
            boolean far,
            RandomGenerator random) {
        population = new Population(hierarchy);
        prior = new SmoothedBlock(population, record, noise, thetas, noises);
        proposal = new Proposal(population, record, noise);
        if (far) {
            prior.widen();
            for (int search = 1; search < SEARCHES; search++) {
                proposal.learn(population, prior.noise(), List.of(), random);
            }
        }
        patient = new ResamplingKernel(population, proposal, prior.noise(), List.of(), random);
        trajectories = new HamiltonianKernel(hierarchy, prior, new Leapfrog(1, FIRST_STEP));
        seen = new RunningMoments(prior.white.length);
        centre = new double[prior.white.length];
        scale = Sample.repeated(1, centre.length);
    }

    public Step sweep(RandomGenerator random) {

        trajectories.move(population, List.of(patient.current()), random);

        double proposed = proposedLogWeight(random);
        prior.moveTo(prior.white, population);
        Noise.Level level = prior.noise();

        patient.current().settle(population, level, true);
        for (int round = 0; round < CLONE_ROUNDS && patient.isOpen(); round++) {
            patient.proposeOtherClone(population, level, random);
            choose(random);
        }
        patient.propose(population, level, DRAWS, random);
        choose(random);
        seen.add(prior.white);

        double[] values = patient.values(population, random);
        return new Step(
                new Position(population.hierarchy().toDraw(population.theta()), prior.noiseVector(), List.of(values)),
                patient.logWeight(population, level) + logPriorOverProposal(prior.white),
                proposed);
    }

    private void choose(RandomGenerator random) {
        double[] theta = population.theta();
        patient.chooseClones(
                Arrays.copyOfRange(theta, population.hierarchy().parameters().size(), theta.length), random);
        patient.accept();
    }

    private double proposedLogWeight(RandomGenerator random) {
        double[] white = new double[centre.length];
        Arrays.setAll(white, i -> centre[i] + scale[i] * random.nextGaussian());
        if (!prior.moveTo(white, population)) {
            return Double.NEGATIVE_INFINITY;
        }
        proposal.follow();
        return proposal.logWeights(population, prior.noise(), 1, random)[0] + logPriorOverProposal(white);
    }

    private double logPriorOverProposal(double[] white) {
        double log = 0;
        for (int i = 0; i < white.length; i++) {
            double own = (white[i] - centre[i]) / scale[i];
            log += (own * own - white[i] * white[i]) / 2 + (scale[i] < 1 ? Math.log(scale[i]) : 0);
        }
        return log;
    }

    /** Changes the proposals in the light of the sweeps since the last call.  */
    public void retune(RandomGenerator random) {
        double[] values = patient.values(population, random);
        for (int i = 0; i < centre.length; i++) {
            double sd = Math.sqrt(seen.covariance(i, i));
            centre[i] = Math.abs(seen.mean(i)) > MOVED ? seen.mean(i) : 0;
            scale[i] = sd > 0 && sd < NARROWED ? sd / NARROWED : 1;
        }
        prior.moveTo(centre, population);
        patient.retune(population, prior.noise(), values, random);
        prior.moveTo(prior.white, population);
        trajectories.retune();
        seen.clear();
    }

    /** Returns how far, since the last tuning, the patient has pulled the population, as a squared distance in its standard deviations. */
    public double pull() {
        return IntStream.range(0, centre.length)
                .mapToDouble(i -> seen.mean(i) * seen.mean(i))
                .sum();
    }
}

package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.FastExp;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/**
 * Iterated sampling importance resampling (Andrieu, Lee and Vihola 2018, Bernoulli 24) of one patient in one chain,
 * which lets them jump between subgroups and between modes. The noise and all of θ but the shares stay fixed.
 *
 * <p>The <em>candidates</em> are the current point and some independent draws from a proposal q. The patient moves to
 * one of them with a probability in proportion to its weight, ω(c) L(c, v) N(v; 0, I)/q(c, v). That is a Gibbs step on
 * an extended target, in which one candidate follows the posterior and the others follow q. It needs q to be
 * independent of the current point. Nor does q depend on the shares of the sets of clones, so the chain can draw the
 * choice and the shares in turn many times without evaluating another likelihood.
 *
 * <p>A move has three steps: {@link #propose} or {@link #proposeOtherClone}, then {@link #chooseSubgroup} once or more,
 * then {@link #accept}. A subgroup is given by its index in {@link HierarchicalModel#subgroups}, which runs through the
 * patient's sets of clones once for each class.
 */
final class ResamplingKernel {
    /** The number of draws from the proposal in one move. */
    private static final int DRAWS = 6;

    /** The number for a patient whose clones no measurement tells apart, whose posterior has more modes. */
    private static final int DRAWS_IF_CLONES_UNKNOWN = 12;

    /** The number of candidates with both clones in {@link #proposeOtherClone}. */
    private static final int OTHER_CLONE_CANDIDATES = 4;

    // The indices in the status: the current subgroup, and the moves tried and made since the last tuning.
    private static final int CURRENT_SUBGROUP = 0;
    private static final int TRIED = 1;
    private static final int MOVED = 2;

    private final PatientProposal proposal;
    private final boolean hasUnknownClones;

    /** The number of sets of clones that the patient may have, which is 3 if they are inferred and otherwise 1. */
    private final int cloneSetCount;

    private final List<PatientState> stateBySubgroup;
    private final double[] status = new double[MOVED + 1];

    /** The logarithm of the total weight of each subgroup's candidates, without the share of its clones. */
    private final double[] logTotalWeights;

    /** The same totals, normalised to sum to 1. */
    private final double[] normalisedWeights;

    /** One candidate of each subgroup, selected in proportion to its weight. */
    private final double[][] selectedCandidates;

    private int chosenSubgroup;

    /**
     * Adapts the proposal, draws a subgroup from it, and starts at the highest mode of that subgroup.
     *
     * @param startValues values of the patient from which to search for modes; may be empty
     */
    ResamplingKernel(
            Population population,
            PatientProposal proposal,
            NoiseModel.NoiseValues noise,
            List<double[]> startValues,
            RandomGenerator random) {
        this.proposal = proposal;
        HierarchicalModel hierarchy = population.hierarchy();
        hasUnknownClones =
                !proposal.patient().clonesKnown() && hierarchy.model().hasClones();
        cloneSetCount = hierarchy.cloneSets(proposal.patient()).size();
        proposal.adapt(population, noise, startValues, random);
        stateBySubgroup = proposal.mixtures().stream().map(PatientState::new).toList();
        stateBySubgroup.forEach(PatientState::retune);
        logTotalWeights = new double[stateBySubgroup.size()];
        normalisedWeights = new double[stateBySubgroup.size()];
        selectedCandidates = stateBySubgroup.stream()
                .map(state -> state.randomEffects.clone())
                .toArray(double[][]::new);
        int subgroup = proposal.draw(population, random);
        moveTo(stateBySubgroup.get(subgroup), proposal.mixtures().get(subgroup).highestMode(), population);
    }

    /** Says whether no measurement tells the patient's clones apart. A model then infers them, or assumes both. */
    boolean hasUnknownClones() {
        return hasUnknownClones;
    }

    private int currentSubgroup() {
        return (int) status[CURRENT_SUBGROUP];
    }

    /** Returns the patient's state in their current subgroup. */
    PatientState current() {
        return stateBySubgroup.get(currentSubgroup());
    }

    /** Returns the first subgroup of the patient's current class. */
    private int firstSubgroupOfClass() {
        return currentSubgroup() / cloneSetCount * cloneSetCount;
    }

    /** Returns the state with a given set of clones in the current class. The patient's clones must be inferred. */
    PatientState stateWithClones(List<Clone> clones) {
        return stateBySubgroup.get(firstSubgroupOfClass() + Patient.CLONE_SETS.indexOf(clones));
    }

    /** Moves the patient to the subgroup of one of their states, and to a latent vector in it. */
    void moveTo(PatientState state, double[] latent, Population population) {
        status[CURRENT_SUBGROUP] = stateBySubgroup.indexOf(state);
        state.setLatent(latent, population);
    }

    /** Makes the candidates from the current point and the default number of draws from the {@link PatientProposal}. */
    void propose(Population population, NoiseModel.NoiseValues noise, RandomGenerator random) {
        propose(population, noise, hasUnknownClones ? DRAWS_IF_CLONES_UNKNOWN : DRAWS, random);
    }

    /** Makes the candidates from the current point and a given number of draws from the {@link PatientProposal}. */
    void propose(Population population, NoiseModel.NoiseValues noise, int draws, RandomGenerator random) {
        proposal.thetaChanged();
        clearCandidates();
        double[] current = current().randomEffects;
        addCandidate(
                currentSubgroup(), current, proposal.logWeight(currentSubgroup(), current, population, noise), random);
        for (int i = 0; i < draws; i++) {
            int subgroup = proposal.draw(population, random);
            double[] v = proposal.lastDraw(subgroup);
            addCandidate(subgroup, v, proposal.logWeight(subgroup, v, population, noise), random);
        }
        normaliseWeights();
    }

    /**
     * Makes candidates that keep the class and one clone, chosen at random, and differ in the other clone. The VAF
     * alone often says little about a second clone, so its population distribution given the kept clone is a good
     * proposal.
     *
     * <p>That density cancels, and the weights are likelihoods. Four candidates have both clones, and each has the
     * weight ω(both) L/4. The current point is one of them if it has both. If clones are inferred, the kept clone alone
     * is a fifth, with the weight ω(kept) L. A patient who lacks the kept clone stays where they are.
     */
    void proposeOtherClone(Population population, NoiseModel.NoiseValues noise, RandomGenerator random) {
        clearCandidates();
        int keptClone = random.nextInt(Patient.BOTH.size());
        int keptAlone = firstSubgroupOfClass() + keptClone;
        int both = firstSubgroupOfClass() + cloneSetCount - 1;
        boolean hasBoth = currentSubgroup() == both;
        if (hasBoth || currentSubgroup() == keptAlone) {
            LatentLikelihood likelihoodOfBoth = stateBySubgroup.get(both).likelihood();
            PatientDistribution bothClones = likelihoodOfBoth.distribution(population);
            PatientDistribution oneClone = population.distribution(Patient.CLONE_SETS.get(keptClone));
            double[] v = stateBySubgroup.get(both).randomEffects.clone();
            double[] keptEffects = Arrays.copyOf(current().randomEffects, oneClone.size());
            if (hasBoth) {
                bothClones.restrictToClone(v, oneClone, keptEffects);
            }
            for (int i = 0; i < OTHER_CLONE_CANDIDATES; i++) {
                boolean isCurrentPoint = hasBoth && i == 0;
                if (!isCurrentPoint) {
                    bothClones.drawGivenClone(oneClone, keptEffects, random, v);
                }
                addCandidate(
                        both, v, likelihoodOfBoth.log(v, bothClones, noise) - Math.log(OTHER_CLONE_CANDIDATES), random);
            }
            if (cloneSetCount > 1) {
                double logLikelihood =
                        stateBySubgroup.get(keptAlone).likelihood().log(keptEffects, oneClone, noise);
                addCandidate(keptAlone, keptEffects, logLikelihood, random);
            }
        }
        normaliseWeights();
    }

    /** Forgets the candidates. The current point stays selected until one with a positive weight is added. */
    private void clearCandidates() {
        chosenSubgroup = currentSubgroup();
        Arrays.fill(logTotalWeights, Double.NEGATIVE_INFINITY);
        double[] current = current().randomEffects;
        System.arraycopy(current, 0, selectedCandidates[chosenSubgroup], 0, current.length);
    }

    /**
     * Adds a candidate by weighted reservoir sampling: it becomes its subgroup's selected one with the probability of
     * its weight over the subgroup's total so far.
     */
    private void addCandidate(int subgroup, double[] v, double logWeight, RandomGenerator random) {
        if (logWeight > Double.NEGATIVE_INFINITY) {
            double previous = logTotalWeights[subgroup];
            logTotalWeights[subgroup] =
                    Math.max(logWeight, previous) + Math.log(1 + FastExp.of(-Math.abs(logWeight - previous)));
            if (logWeight - logTotalWeights[subgroup] >= -random.nextExponential()) {
                System.arraycopy(v, 0, selectedCandidates[subgroup], 0, v.length);
            }
        }
    }

    /** Normalises the subgroups' total weights. If their sum is not positive and finite, the current one gets all. */
    private void normaliseWeights() {
        double logTotal = SampleStatistics.logSumExp(logTotalWeights);
        if (Double.isFinite(logTotal)) {
            Arrays.setAll(normalisedWeights, subgroup -> Math.exp(logTotalWeights[subgroup] - logTotal));
        } else {
            Arrays.fill(normalisedWeights, 0);
            normalisedWeights[currentSubgroup()] = 1;
        }
    }

    /**
     * Draws a subgroup in proportion to its candidates' total weight, and returns the index of its clones in
     * {@link Patient#CLONE_SETS}.
     *
     * @param shares the population's share of each of those sets
     */
    int chooseSubgroup(double[] shares, RandomGenerator random) {
        int subgroups = normalisedWeights.length;
        if (subgroups > 1) {
            double total = 0;
            for (int subgroup = 0; subgroup < subgroups; subgroup++) {
                total += weight(subgroup, shares);
            }
            double remaining = random.nextDouble() * total;
            chosenSubgroup = 0;
            while (chosenSubgroup + 1 < subgroups && remaining >= weight(chosenSubgroup, shares)) {
                remaining -= weight(chosenSubgroup, shares);
                chosenSubgroup++;
            }
        }
        return cloneSetCount > 1 ? chosenSubgroup % cloneSetCount : Patient.CLONE_SETS.indexOf(proposal.clones(0));
    }

    private double weight(int subgroup, double[] shares) {
        double weight = normalisedWeights[subgroup];
        return cloneSetCount > 1 ? weight * shares[subgroup % cloneSetCount] : weight;
    }

    /** Moves the patient to the selected candidate of the subgroup that was last chosen. */
    void accept() {
        double[] candidate = selectedCandidates[chosenSubgroup];
        status[TRIED]++;
        status[MOVED] += Arrays.equals(current().randomEffects, candidate) ? 0 : 1;
        status[CURRENT_SUBGROUP] = chosenSubgroup;
        System.arraycopy(candidate, 0, current().randomEffects, 0, candidate.length);
    }

    /** Returns the current point's whole log importance weight, under the population of the last {@link #propose}. */
    double logWeight(Population population, NoiseModel.NoiseValues noise) {
        return proposal.logWeight(currentSubgroup(), current().randomEffects, population, noise)
                + proposal.logCloneShare(currentSubgroup(), population);
    }

    /** Returns the share of the moves since the last tuning that changed the patient's point. */
    double moveRate() {
        return status[MOVED] / status[TRIED];
    }

    /**
     * Adapts the proposal, and each subgroup's transport map and metric.
     *
     * @param population a population near the posterior mean
     * @param values the patient's current values, from which the search for modes also starts
     */
    void retune(Population population, NoiseModel.NoiseValues noise, double[] values, RandomGenerator random) {
        proposal.adapt(population, noise, List.of(values), random);
        stateBySubgroup.forEach(PatientState::retune);
        status[TRIED] = 0;
        status[MOVED] = 0;
    }

    /** Returns the patient's current values. The random numbers are for the parameters of an absent clone. */
    double[] values(Population population, RandomGenerator random) {
        return proposal.values(currentSubgroup(), current().randomEffects, population, random);
    }

    Stream<double[]> state() {
        Stream<double[]> ofSubgroups = stateBySubgroup.stream().flatMap(PatientState::state);
        return Stream.of(Stream.of(status), proposal.state(), ofSubgroups).flatMap(Function.identity());
    }
}

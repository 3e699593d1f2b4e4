package org.mindose.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.numerics.Exponential;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/**
 * One patient in one chain, and their jumps between subgroups and between modes, by iterated sampling importance resampling
 * (Andrieu, Lee and Vihola 2018, Bernoulli 24). The current point joins fresh draws from a {@link Proposal}, and one of them is chosen
 * by weight. The draws do not depend on the shares of the sets of clones, so the choice of set and the shares can be drawn in turn many
 * times at no further cost.
 */
final class ResamplingKernel {
    /** A patient whose clones no measurement tells apart has more modes, and gets more draws. */
    private static final int DRAWS = 6;

    private static final int DRAWS_IF_OPEN = 12;

    private static final int CLONE_DRAWS = 4;
    private final Proposal proposal;
    private final boolean open;
    /** The number of sets of clones, which the explanations run through once for each class. */
    private final int sets;

    private final List<PatientState> explanations;

    /** The index of the current explanation, then the tries and moves since the last tuning. */
    private final double[] state = new double[3];

    /** For each set: the log weight of all its points, and one of them chosen by weight. */
    private final double[] logTotals;

    private final double[][] chosen;
    private final double[] odds;
    private int choice;

    /** Starts at one of the patient's modes, which are also sought from any known values. */
    ResamplingKernel(
            Population population, Proposal proposal, Noise.Level level, List<double[]> known, RandomGenerator random) {
        this.proposal = proposal;
        open = !proposal.patient().clonesKnown()
                && population.hierarchy().model().hasClones();
        sets = population.hierarchy().cloneSets(proposal.patient()).size();
        proposal.learn(population, level, known, random);
        explanations = proposal.mixtures().stream().map(PatientState::new).toList();
        explanations.forEach(PatientState::retune);
        logTotals = new double[explanations.size()];
        odds = new double[explanations.size()];
        chosen = explanations.stream().map(own -> own.scores.clone()).toArray(double[][]::new);
        state[0] = proposal.draw(population, random);
        moveTo(current(), proposal.mixtures().get((int) state[0]).mode(), population);
    }

    /** Says whether no measurement tells the clones apart. */
    boolean isOpen() {
        return open;
    }

    PatientState current() {
        return explanations.get((int) state[0]);
    }

    /** Returns the explanation with some clones, in the current class. */
    PatientState with(List<Clone> clones) {
        return explanations.get((int) state[0] / sets * sets + Patient.CLONE_SETS.indexOf(clones));
    }

    void moveTo(PatientState explanation, double[] latent, Population population) {
        state[0] = explanations.indexOf(explanation);
        explanation.law(population).toScores(latent, explanation.scores);
    }

    /** Weighs the current point and fresh ones from the proposal. */
    void propose(Population population, Noise.Level noise, RandomGenerator random) {
        propose(population, noise, isOpen() ? DRAWS_IF_OPEN : DRAWS, random);
    }

    void propose(Population population, Noise.Level noise, int draws, RandomGenerator random) {
        proposal.follow();
        begin();
        offer(choice, current().scores, proposal.logWeight(choice, current().scores, population, noise), random);
        for (int i = 0; i < draws; i++) {
            int set = proposal.draw(population, random);
            offer(set, proposal.scores(set), proposal.logWeight(set, proposal.scores(set), population, noise), random);
        }
        end();
    }

    /**
     * Holds one clone, chosen at random, and weighs the other's absence and fresh values of it from the law. VAF alone often says
     * little of a second clone, and no approximation is needed for that.
     */
    void proposeOtherClone(Population population, Noise.Level noise, RandomGenerator random) {
        begin();
        int kept = random.nextInt(2);
        int held = choice / sets * sets + kept;
        int both = choice / sets * sets + sets - 1;
        if (choice == both || choice == held) {
            LatentLikelihood whole = explanations.get(both).likelihood();
            PatientDistribution law = whole.law(population);
            PatientDistribution alone = population.law(Patient.CLONE_SETS.get(kept));
            double[] v = explanations.get(both).scores.clone();
            double[] part = Arrays.copyOf(current().scores, alone.size());
            if (choice == both) {
                law.restrict(v, alone, part);
            }
            for (int i = 0; i < CLONE_DRAWS; i++) {
                if (i > 0 || choice != both) {
                    law.complete(alone, part, random, v);
                }

                offer(both, v, whole.log(v, law, noise) - Math.log(CLONE_DRAWS), random);
            }
            if (sets > 1) {
                offer(held, part, explanations.get(held).likelihood().log(part, alone, noise), random);
            }
        }
        end();
    }

    private void begin() {
        choice = (int) state[0];
        Arrays.fill(logTotals, Double.NEGATIVE_INFINITY);
        System.arraycopy(current().scores, 0, chosen[choice], 0, chosen[choice].length);
    }

    /** Adds a point to those of its set, of which one is kept by weight. */
    private void offer(int set, double[] scores, double log, RandomGenerator random) {
        if (log > Double.NEGATIVE_INFINITY) {
            logTotals[set] =
                    Math.max(log, logTotals[set]) + Math.log(1 + Exponential.of(-Math.abs(log - logTotals[set])));
            if (log - logTotals[set] >= -random.nextExponential()) {
                System.arraycopy(scores, 0, chosen[set], 0, scores.length);
            }
        }
    }

    private void end() {
        double total = Sample.logSumExp(logTotals);
        Arrays.setAll(odds, set -> Double.isFinite(total) ? Math.exp(logTotals[set] - total) : set == choice ? 1 : 0);
    }

    /** Draws the subgroup given the points and the shares of {@link Patient#CLONE_SETS}, and returns the place of its clones among those. */
    int chooseClones(double[] shares, RandomGenerator random) {
        if (odds.length > 1) {
            double total = 0;
            for (int set = 0; set < odds.length; set++) {
                total += weight(set, shares);
            }
            double left = random.nextDouble() * total;
            for (choice = 0; choice + 1 < odds.length && left >= weight(choice, shares); choice++) {
                left -= weight(choice, shares);
            }
        }
        return sets > 1 ? choice % sets : Patient.CLONE_SETS.indexOf(proposal.clones(0));
    }

    private double weight(int set, double[] shares) {
        return sets > 1 ? odds[set] * shares[set % sets] : odds[set];
    }

    /** Moves to the point of the set last chosen. */
    void accept() {
        state[1]++;
        state[2] += Arrays.equals(current().scores, chosen[choice]) ? 0 : 1;
        state[0] = choice;
        System.arraycopy(chosen[choice], 0, current().scores, 0, chosen[choice].length);
    }

    /** Returns the current point's log importance weight, under the population of the last {@link #propose}. */
    double logWeight(Population population, Noise.Level noise) {
        return proposal.logWeight(choice, current().scores, population, noise) + proposal.logShare(choice, population);
    }

    double rate() {
        return state[2] / state[1];
    }

    /** Learns the proposals again under a typical θ, from the patient's present values among others. */
    void retune(Population typical, Noise.Level noise, double[] values, RandomGenerator random) {
        proposal.learn(typical, noise, List.of(values), random);
        explanations.forEach(PatientState::retune);
        Arrays.fill(state, 1, state.length, 0);
    }

    double[] values(Population population, RandomGenerator random) {
        return proposal.values((int) state[0], current().scores, population, random);
    }

    Stream<double[]> state() {
        return Stream.of(
                        Stream.of(state),
                        proposal.state(),
                        explanations.stream().flatMap(PatientState::state))
                .flatMap(Function.identity());
    }
}

package org.mindose.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.CloneMixtures;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.hierarchy.Population;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;

/**
 * One patient in one chain, and their jumps between sets of clones and between modes, by iterated sampling importance
 * resampling (Andrieu, Lee and Vihola 2018, Bernoulli 24). The current point joins fresh draws from {@link
 * CloneMixtures}, and one of them is chosen by weight. The draws do not depend on the shares of the sets of clones, so the
 * choice of set and the shares can be drawn in turn many times at no further cost.
 */
final class ResamplingKernel {
    private static final int DRAWS_FOR_EACH_SET = 8;

    private final Patient patient;
    private final double[] row;
    private final CloneMixtures proposals;
    private final List<Explanation> explanations;
    /** The index of the current explanation, then the tries and moves since the last tuning. */
    private final double[] state = new double[3];
    /** For each set: the log weight of all its points, and one of them chosen by weight. */
    private final double[] logTotals;

    private final double[][] chosen;
    private final double[][] drawn;
    private final double[] odds;
    private int choice;

    /** Starts at a draw from the patient's approximate posterior. */
    ResamplingKernel(Population population, Patient patient, Noise noise, Noise.Level level, RandomGenerator random) {
        this.patient = patient;
        row = population.hierarchy().effects().row(patient);
        proposals = new CloneMixtures(population, patient, noise);
        proposals.learn(population.focus(row), level, set -> List.of(), random);
        explanations = proposals.mixtures().stream()
                .map(mixture -> new Explanation(mixture, mixture.mode().length, row))
                .toList();
        explanations.forEach(Explanation::retune);
        logTotals = new double[explanations.size()];
        odds = new double[explanations.size()];
        chosen = explanations.stream().map(own -> own.u.clone()).toArray(double[][]::new);
        drawn = explanations.stream().map(own -> own.u.clone()).toArray(double[][]::new);
        state[0] = proposals.choose(random);
        System.arraycopy(proposals.mixtures().get((int) state[0]).mode(), 0, current().u, 0, current().u.length);
    }

    Explanation current() {
        return explanations.get((int) state[0]);
    }

    Explanation with(List<Clone> clones) {
        return explanations.stream()
                .filter(own -> own.likelihood().clones().equals(clones))
                .findFirst()
                .orElseThrow();
    }

    void moveTo(Explanation explanation, double[] u) {
        state[0] = explanations.indexOf(explanation);
        System.arraycopy(u, 0, explanation.u, 0, u.length);
    }

    /** Weighs the current point and fresh ones. */
    void propose(Population population, Noise.Level noise, RandomGenerator random) {
        proposals.condition(population.focus(row));
        choice = (int) state[0];
        Arrays.fill(logTotals, Double.NEGATIVE_INFINITY);
        logTotals[choice] = proposals.logWeight(choice, current().u, population, noise);
        System.arraycopy(current().u, 0, chosen[choice], 0, chosen[choice].length);
        for (int i = 0; i < DRAWS_FOR_EACH_SET * odds.length; i++) {
            int set = proposals.choose(random);
            proposals.mixtures().get(set).draw(explanations.get(set).law(population), random, drawn[set]);
            double log = proposals.logWeight(set, drawn[set], population, noise);
            if (log > Double.NEGATIVE_INFINITY) {
                logTotals[set] = Math.max(log, logTotals[set]) + Math.log1p(Math.exp(-Math.abs(log - logTotals[set])));
                if (log - logTotals[set] >= -random.nextExponential()) {
                    System.arraycopy(drawn[set], 0, chosen[set], 0, drawn[set].length);
                }
            }
        }
        double total = Sample.logSumExp(logTotals);
        Arrays.setAll(odds, set -> Double.isFinite(total) ? Math.exp(logTotals[set] - total) : set == choice ? 1 : 0);
    }

    /** Draws the set of clones given the points and the shares in θ, and returns it. */
    List<Clone> chooseClones(Hierarchy hierarchy, double[] theta, RandomGenerator random) {
        double total = 0;
        for (int set = 0; set < odds.length; set++) {
            double weight = odds[set] * hierarchy.share(proposals.clones(set), theta);
            total += weight;
            if (random.nextDouble() * total < weight) {
                choice = set;
            }
        }
        return proposals.clones(choice);
    }

    /** Moves to the point of the set last chosen. */
    void accept() {
        state[1]++;
        state[2] += Arrays.equals(current().u, chosen[choice]) ? 0 : 1;
        moveTo(explanations.get(choice), chosen[choice]);
    }

    double rate() {
        return state[2] / state[1];
    }

    void retune(Population typical, Noise.Level noise, RandomGenerator random) {
        proposals.learn(
                typical.focus(row), noise, set -> set == (int) state[0] ? List.of(current().u) : List.of(), random);
        explanations.forEach(Explanation::retune);
        Arrays.fill(state, 1, state.length, 0);
    }

    double[] values(Population population, RandomGenerator random) {
        return population
                .focus(row)
                .values(patient.clones(), current().likelihood().clones(), current().u, random);
    }

    Stream<double[]> state() {
        return Stream.of(
                        Stream.of(state),
                        proposals.state(),
                        explanations.stream().flatMap(Explanation::state))
                .flatMap(Function.identity());
    }
}

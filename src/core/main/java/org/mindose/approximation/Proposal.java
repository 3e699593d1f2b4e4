package org.mindose.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;

/**
 * Importance sampling of one patient given the population: a {@link Mixture} for each {@link Subgroup} that they may belong to, and the
 * probability of drawing from each. Not thread-safe.
 */
public final class Proposal {
    /** An explanation that looks poor still gets this part of an even share, so that it is never lost. */
    private static final double EVEN = 0.3;

    /** The resistant class is rare, and has this part of that. */
    private static final double RESISTANT_PART = 0.15;

    private final Patient patient;
    private final List<Mixture> mixtures;
    private final double[] chances;
    /** Which mixtures have been conditioned since θ last changed. Some are seldom drawn from, so that waits until one is. */
    private final boolean[] conditioned;

    private final boolean infersClones;

    /** The scores last drawn for each set. */
    private final double[][] drawn;

    public Proposal(Population population, Patient patient, Noise noise) {
        this.patient = patient;
        mixtures = population.hierarchy().subgroups(patient).stream()
                .map(set -> new Mixture(new LatentLikelihood(population, patient, set, noise)))
                .toList();
        chances = new double[mixtures.size()];
        conditioned = new boolean[mixtures.size()];
        infersClones = population.hierarchy().cloneSets(patient).size() > 1;
        drawn = mixtures.stream().map(Mixture::mode).toArray(double[][]::new);
    }

    public Patient patient() {
        return patient;
    }

    public List<Mixture> mixtures() {
        return mixtures;
    }

    public List<Clone> clones(int set) {
        return mixtures.get(set).likelihood().clones();
    }

    private PatientDistribution law(int set, Population population) {
        return mixtures.get(set).likelihood().law(population);
    }

    /**
     * Searches for the patient's modes, and conditions on the population. Call this first.
     *
     * @param known values of the patient that fit their measurements, if any
     */
    public void learn(Population population, Noise.Level noise, List<double[]> known, RandomGenerator random) {

        double[] logs = new double[chances.length];
        for (int set = 0; set < logs.length; set++) {
            PatientDistribution law = law(set, population);
            List<Clone> clones = clones(set);
            List<double[]> own = known.stream()
                    .filter(values -> clonesOf(values, population).equals(clones))
                    .map(law::latent)
                    .toList();
            logs[set] = mixtures.get(set).learn(law, noise, own, random)
                    + mixtures.get(set).likelihood().logClassShare(population);
        }
        double total = Sample.logSumExp(logs);
        double even = Double.isFinite(total) ? EVEN : 1;
        double[] parts = mixtures.stream()
                .mapToDouble(
                        mixture -> mixture.likelihood().subgroup().resistant() ? RESISTANT_PART : 1 - RESISTANT_PART)
                .toArray();
        double allParts = Arrays.stream(parts).sum();
        Arrays.fill(conditioned, true);
        Arrays.setAll(
                chances,
                set -> even * parts[set] / allParts + (even < 1 ? (1 - even) * Math.exp(logs[set] - total) : 0));
    }

    /** Notes that θ has changed, which the mixtures follow without a search. */
    public void follow() {
        Arrays.fill(conditioned, false);
    }

    private Mixture conditioned(int set, Population population) {
        Mixture mixture = mixtures.get(set);
        if (!conditioned[set]) {
            mixture.condition(law(set, population));
            conditioned[set] = true;
        }
        return mixture;
    }

    /** Draws a subgroup, whose place it returns, and the {@link #scores} in it. */
    public int draw(Population population, RandomGenerator random) {
        double left = random.nextDouble();
        int set = 0;
        while (set + 1 < chances.length && left >= chances[set]) {
            left -= chances[set++];
        }
        conditioned(set, population).draw(random, drawn[set]);
        return set;
    }

    /** Returns the scores last drawn for a set, which the next draw may overwrite. */
    public double[] scores(int set) {
        return drawn[set];
    }

    /** Returns the log importance weight of a point, without the population's share of its clones. */
    public double logWeight(int set, double[] v, Population population, Noise.Level noise) {
        return conditioned(set, population).logWeight(v, law(set, population), noise)
                + mixtures.get(set).likelihood().logClassShare(population)
                - Math.log(chances[set]);
    }

    /** Returns the logarithm of that share. Known clones are taken as given, as in the models that do not infer them. */
    public double logShare(int set, Population population) {
        return infersClones ? Math.log(population.hierarchy().share(clones(set), population.theta())) : 0;
    }

    /** Makes some draws, and returns their log weights with the shares. The mean weight estimates the marginal likelihood. */
    public double[] logWeights(Population population, Noise.Level noise, int count, RandomGenerator random) {
        double[] logs = new double[count];
        for (int i = 0; i < count; i++) {
            int set = draw(population, random);
            logs[i] = logWeight(set, drawn[set], population, noise) + logShare(set, population);
        }
        return logs;
    }

    /** Returns the same for given values of the patient, whose class is drawn given those. */
    public double logWeight(double[] values, Population population, Noise.Level noise, RandomGenerator random) {
        double resistant = population.resistantProbability(patient, values);
        int set = population
                .hierarchy()
                .subgroups(patient)
                .indexOf(new Subgroup(clonesOf(values, population), resistant > 0 && random.nextDouble() < resistant));
        PatientDistribution law = law(set, population);
        law.toScores(law.latent(values), drawn[set]);
        return logWeight(set, drawn[set], population, noise) + logShare(set, population);
    }

    private List<Clone> clonesOf(double[] values, Population population) {
        return infersClones ? population.hierarchy().model().present(patient.clones(), values) : clones(0);
    }

    /** Returns the values of a point; see {@link Population#values}. */
    public double[] values(int set, double[] v, Population population, RandomGenerator random) {
        law(set, population);
        return population.values(patient.clones(), clones(set), v, random);
    }

    public Stream<double[]> state() {
        return Stream.concat(Stream.of(chances), mixtures.stream().flatMap(Mixture::state));
    }
}

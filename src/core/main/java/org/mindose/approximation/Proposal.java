package org.mindose.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.Noise;
import org.mindose.numerics.Sample;
import org.mindose.population.PatientLaw;
import org.mindose.population.Population;

/**
 * Importance sampling of one patient given the population: a {@link Mixture} for each set of clones that they may have, and the
 * chance of drawing from each. Not thread-safe.
 */
public final class Proposal {
    /** An explanation that looks poor still gets this part of an even share, so that it is never lost. */
    private static final double EVEN = 0.3;

    private final Patient patient;
    private final List<Mixture> mixtures;
    private final double[] chances;

    /** The scores last drawn for each set. */
    private final double[][] drawn;

    public Proposal(Population population, Patient patient, Noise noise) {
        this.patient = patient;
        mixtures = population.hierarchy().cloneSets(patient).stream()
                .map(set -> new Mixture(new LatentLikelihood(population, patient, set, noise)))
                .toList();
        chances = new double[mixtures.size()];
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

    private PatientLaw law(int set, Population population) {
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
            PatientLaw law = law(set, population);
            int place = set;
            List<double[]> own = known.stream()
                    .filter(values -> setOf(values, population) == place)
                    .map(law::latent)
                    .toList();
            logs[set] = mixtures.get(set).learn(law, noise, own, random);
        }
        double total = Sample.logSumExp(logs);
        double even = Double.isFinite(total) ? EVEN : 1;
        Arrays.setAll(
                chances, set -> even / chances.length + (even < 1 ? (1 - even) * Math.exp(logs[set] - total) : 0));
    }

    /** Follows a change of θ without a search. */
    public void condition(Population population) {
        for (int set = 0; set < chances.length; set++) {
            mixtures.get(set).condition(law(set, population));
        }
    }

    /** Draws a set of clones, which it returns, and their {@link #scores}. */
    public int draw(RandomGenerator random) {
        double left = random.nextDouble();
        int set = 0;
        while (set + 1 < chances.length && left >= chances[set]) {
            left -= chances[set++];
        }
        mixtures.get(set).draw(random, drawn[set]);
        return set;
    }

    /** Returns the scores last drawn for a set, which the next draw may overwrite. */
    public double[] scores(int set) {
        return drawn[set];
    }

    /** Returns the log importance weight of a point, without the population's share of its clones. */
    public double logWeight(int set, double[] v, Population population, Noise.Level noise) {
        return mixtures.get(set).logWeight(v, law(set, population), noise) - Math.log(chances[set]);
    }

    /** Returns the logarithm of that share. Known clones are taken as given, as in the models that do not infer them. */
    public double logShare(int set, Population population) {
        return chances.length > 1 ? Math.log(population.hierarchy().share(clones(set), population.theta())) : 0;
    }

    /** Makes some draws, and returns their log weights with the shares. The mean weight estimates the marginal likelihood. */
    public double[] logWeights(Population population, Noise.Level noise, int count, RandomGenerator random) {
        double[] logs = new double[count];
        for (int i = 0; i < count; i++) {
            int set = draw(random);
            logs[i] = logWeight(set, drawn[set], population, noise) + logShare(set, population);
        }
        return logs;
    }

    /** Returns the same for given values of the patient. */
    public double logWeight(double[] values, Population population, Noise.Level noise) {
        int set = setOf(values, population);
        PatientLaw law = law(set, population);
        law.toScores(law.latent(values), drawn[set]);
        return logWeight(set, drawn[set], population, noise) + logShare(set, population);
    }

    private int setOf(double[] values, Population population) {
        return chances.length > 1
                ? Patient.CLONE_SETS.indexOf(population.hierarchy().model().present(patient.clones(), values))
                : 0;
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

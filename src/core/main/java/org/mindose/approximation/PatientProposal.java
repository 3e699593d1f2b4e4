package org.mindose.approximation;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;

/**
 * The importance sampling proposal for one patient given the population. It draws a {@link Subgroup} c with the
 * probability q(c), and then the random effects v from that subgroup's {@link MixtureProposal} q(v | c). The weight is
 *
 * <pre>ω(clones) ω(class) L(c, v) N(v; 0, I) / (q(c) q(v | c))</pre>
 *
 * <p>where each ω is a share of the population. The mean weight estimates the patient's marginal likelihood. The
 * proposal does not depend on ω(clones), so {@link #logCloneShare} gives that factor separately.
 *
 * <p>A subgroup is given by its index in {@link Hierarchy#subgroups}. The class is not thread-safe.
 */
public final class PatientProposal {
    /**
     * The part of q(c) that is fixed, so that a subgroup which looks improbable is still proposed. The rest follows the
     * subgroups' estimated marginal likelihoods, times ω(class).
     */
    private static final double DEFENSIVE_WEIGHT = 0.3;

    /** The resistant class is rare, and gets this fraction of the fixed part. */
    private static final double RESISTANT_FRACTION = 0.15;

    private final Patient patient;
    private final boolean infersClones;
    private final List<MixtureProposal> mixtures;

    /** The probabilities q(c). */
    private final double[] subgroupProbabilities;

    /** Whether each mixture has been updated for the current θ. Some are seldom used, so each waits until it is. */
    private final boolean[] upToDate;

    /** The random effects that were last drawn in each subgroup. */
    private final double[][] lastDraws;

    /** Makes a proposal that must be adapted with {@link #adapt} before it is used. */
    public PatientProposal(Population population, Patient patient, NoiseModel noise) {
        this.patient = patient;
        infersClones = population.hierarchy().cloneSets(patient).size() > 1;
        mixtures = population.hierarchy().subgroups(patient).stream()
                .map(subgroup -> new MixtureProposal(new LatentLikelihood(population, patient, subgroup, noise)))
                .toList();
        subgroupProbabilities = new double[mixtures.size()];
        upToDate = new boolean[mixtures.size()];
        lastDraws = new double[mixtures.size()][];
        Arrays.setAll(lastDraws, subgroup -> new double[likelihood(subgroup).size()]);
    }

    public Patient patient() {
        return patient;
    }

    /** Returns the mixture of each subgroup. */
    public List<MixtureProposal> mixtures() {
        return mixtures;
    }

    public List<Clone> clones(int subgroup) {
        return likelihood(subgroup).clones();
    }

    private LatentLikelihood likelihood(int subgroup) {
        return mixtures.get(subgroup).likelihood();
    }

    /**
     * Adapts every mixture, and the probabilities q(c), to the patient's posterior under a population.
     *
     * @param startValues values of the patient that fit their measurements, from which to search for modes; may be
     *     empty
     */
    public void adapt(
            Population population, NoiseModel.NoiseValues noise, List<double[]> startValues, RandomGenerator random) {
        double[] logMarginals = new double[mixtures.size()];
        for (int subgroup = 0; subgroup < logMarginals.length; subgroup++) {
            PatientDistribution distribution = likelihood(subgroup).distribution(population);
            List<Clone> clones = clones(subgroup);
            List<double[]> latentStarts = startValues.stream()
                    .filter(values -> clonesOf(values, population).equals(clones))
                    .map(distribution::latent)
                    .toList();
            logMarginals[subgroup] = mixtures.get(subgroup).adapt(distribution, noise, latentStarts, random)
                    + likelihood(subgroup).logClassShare(population);
        }
        Arrays.fill(upToDate, true);
        setSubgroupProbabilities(logMarginals);
    }

    private void setSubgroupProbabilities(double[] logMarginals) {
        double[] fixed = new double[mixtures.size()];
        Arrays.setAll(fixed, c -> likelihood(c).subgroup().resistant() ? RESISTANT_FRACTION : 1 - RESISTANT_FRACTION);
        double fixedTotal = Arrays.stream(fixed).sum();
        double logTotal = SampleStatistics.logSumExp(logMarginals);
        for (int c = 0; c < fixed.length; c++) {
            if (Double.isFinite(logTotal)) {
                subgroupProbabilities[c] = DEFENSIVE_WEIGHT * fixed[c] / fixedTotal
                        + (1 - DEFENSIVE_WEIGHT) * Math.exp(logMarginals[c] - logTotal);
            } else {
                subgroupProbabilities[c] = fixed[c] / fixedTotal;
            }
        }
    }

    /** Notes that θ has changed. Each mixture is then updated, without a search, when it is next used. */
    public void thetaChanged() {
        Arrays.fill(upToDate, false);
    }

    private MixtureProposal updatedMixture(int subgroup, Population population) {
        MixtureProposal mixture = mixtures.get(subgroup);
        if (!upToDate[subgroup]) {
            mixture.condition(likelihood(subgroup).distribution(population));
            upToDate[subgroup] = true;
        }
        return mixture;
    }

    /** Draws a subgroup and random effects. It returns the subgroup, and {@link #lastDraw} gives the random effects. */
    public int draw(Population population, RandomGenerator random) {
        double remaining = random.nextDouble();
        int subgroup = 0;
        while (subgroup + 1 < subgroupProbabilities.length && remaining >= subgroupProbabilities[subgroup]) {
            remaining -= subgroupProbabilities[subgroup];
            subgroup++;
        }
        updatedMixture(subgroup, population).draw(random, lastDraws[subgroup]);
        return subgroup;
    }

    /** Returns the random effects that were last drawn in a subgroup. The next draw may overwrite them. */
    public double[] lastDraw(int subgroup) {
        return lastDraws[subgroup];
    }

    /** Returns the log importance weight of a point, without the factor ω(clones). */
    public double logWeight(int subgroup, double[] v, Population population, NoiseModel.NoiseValues noise) {
        MixtureProposal mixture = updatedMixture(subgroup, population);
        return mixture.logWeight(v, likelihood(subgroup).distribution(population), noise)
                + likelihood(subgroup).logClassShare(population)
                - Math.log(subgroupProbabilities[subgroup]);
    }

    /**
     * Returns ln ω(clones). It is 0 for known clones, which are taken as given, as in models that do not infer them.
     */
    public double logCloneShare(int subgroup, Population population) {
        return infersClones ? Math.log(population.hierarchy().share(clones(subgroup), population.theta())) : 0;
    }

    /** Makes some draws, and returns their whole log importance weights. */
    public double[] logWeights(Population population, NoiseModel.NoiseValues noise, int draws, RandomGenerator random) {
        double[] logWeights = new double[draws];
        for (int i = 0; i < draws; i++) {
            int subgroup = draw(population, random);
            logWeights[i] =
                    logWeight(subgroup, lastDraws[subgroup], population, noise) + logCloneShare(subgroup, population);
        }
        return logWeights;
    }

    /** Returns the whole log importance weight of given values. It draws the patient's class given those values. */
    public double logWeight(
            double[] values, Population population, NoiseModel.NoiseValues noise, RandomGenerator random) {
        double resistantProbability = population.resistantProbability(patient, values);
        boolean resistant = resistantProbability > 0 && random.nextDouble() < resistantProbability;
        List<Subgroup> subgroups = population.hierarchy().subgroups(patient);
        int subgroup = subgroups.indexOf(new Subgroup(clonesOf(values, population), resistant));
        PatientDistribution distribution = likelihood(subgroup).distribution(population);
        distribution.toRandomEffects(distribution.latent(values), lastDraws[subgroup]);
        return logWeight(subgroup, lastDraws[subgroup], population, noise) + logCloneShare(subgroup, population);
    }

    private List<Clone> clonesOf(double[] values, Population population) {
        return infersClones ? population.hierarchy().model().present(patient.clones(), values) : clones(0);
    }

    /** Returns the patient's values at a point. {@link Population#values} says what an absent clone gets. */
    public double[] values(int subgroup, double[] v, Population population, RandomGenerator random) {
        // This call selects the patient's covariates and class in the population.
        likelihood(subgroup).distribution(population);
        return population.values(patient.clones(), clones(subgroup), v, random);
    }

    /** Returns the arrays that a checkpoint saves and restores. */
    public Stream<double[]> state() {
        return Stream.concat(Stream.of(subgroupProbabilities), mixtures.stream().flatMap(MixtureProposal::state));
    }
}

package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.approximation.LaplaceApproximation;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.BfgsInformation;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;
import org.mindose.population.ParameterPoint;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;

/**
 * A point estimate of the population parameters θ and the noise. It approximately maximises the marginal likelihood,
 * times any priors that the model or the user states.
 *
 * <p>The method alternates between a Laplace approximation at each patient's mode and a maximisation over θ (Lindstrom
 * and Bates 1990, Biometrics 46), with a correction for skewness. Unlike EM, that maximisation integrates the patients
 * out, so it does not slow down when a standard deviation tends to zero. On two small test cohorts the approximation
 * leaves the marginal AIC 0.3 too high; with the VAF alone it can be several units.
 *
 * <p>The starting points are the same under every seed. In every model the initial clone sizes η have the paper's flat
 * prior, since a model with a fitted distribution for η would win the weight for that reason alone.
 */
public final class PopulationEstimate {
    private static final int MIN_ROUNDS = 6;
    private static final int MAX_ROUNDS = 30;

    /**
     * These rounds search afresh for each patient's mode, since another mode can become the highest as the population
     * distribution narrows.
     */
    private static final List<Integer> SEARCH_ROUNDS = List.of(0, 2, 5);

    private static final int RANDOM_STARTS = 2;

    /**
     * From this round on, θ is near enough to its optimum for the correction for skewness, {@link LaplaceApproximation#correctForSkewness}, to be
     * worth its cost.
     */
    private static final int FIRST_SKEW_CORRECTED_ROUND = 3;

    /**
     * The estimate has converged once a round gains less log marginal likelihood than this, and the noise has converged
     * too.
     */
    private static final double TOLERANCE = 0.02;

    /** The noise has converged once a round moves it less than this on its scale. */
    private static final double NOISE_TOLERANCE = 0.01;

    /** The least standard deviation, as a multiple of its {@link Hyperparameter#typicalScale}. */
    private static final double MIN_SD = 0.01;

    /**
     * The greatest standard deviation, in the same units. A truncated normal distribution this wide is nearly uniform.
     */
    private static final double MAX_SD = 24;

    /** Any other parameter stays this far inside its bounds, in the same units. */
    private static final double BOUND_MARGIN = 1e-4;

    /** The damping of the ascent over θ, per squared unit of each parameter. */
    private static final double DAMPING = 0.05;

    /** The number of EM steps in each round for the shares of the sets of clones. */
    private static final int SHARE_STEPS = 5;

    /** A subgroup that is less probable than this for a patient is left out when the noise is fitted. */
    private static final double NEGLIGIBLE_PROBABILITY = 1e-3;

    private final HierarchicalModel hierarchy;
    private final Cohort cohort;
    private final NoiseModel noiseModel;
    private final Population population;
    private final double[] theta;
    private final double[] noise;
    private final BfgsInformation information;

    /**
     * The Laplace approximations, by patient and subgroup. A subgroup is a set of clones, in or outside the resistant
     * class.
     */
    private final List<List<LaplaceApproximation>> approximations;

    /** The posterior probabilities of the subgroups, by patient and subgroup. */
    private final double[][] probabilities;

    private boolean converged;

    public PopulationEstimate(Model model, Cohort cohort, NoiseModel noiseModel) {
        this(model, cohort, noiseModel, MAX_ROUNDS);
    }

    PopulationEstimate(Model model, Cohort cohort, NoiseModel noiseModel, int maxRounds) {
        this.cohort = cohort;
        this.noiseModel = noiseModel;
        hierarchy = hierarchyOf(model, cohort);
        theta = hierarchy.approximatePriorMean();
        noise = noiseModel.typical();
        population = new Population(hierarchy).set(theta);
        approximations = cohort.patients().stream().map(this::newApproximations).toList();
        probabilities = new double[cohort.size()][];
        information = new BfgsInformation(perSquaredUnit(cohort.size()));
        double trustRadius = 2;
        double previousValue = Double.NEGATIVE_INFINITY;
        double predictedGain = 0;
        for (int round = 0; round < maxRounds && !converged; round++) {
            List<ToDoubleFunction<NoiseModel.NoiseValues>> expectedLogLikelihoods = updateApproximations(round);
            for (int step = 0; step < (hierarchy.infersClones() ? SHARE_STEPS : 1); step++) {
                logMarginal();
                improveShares();
            }
            double noiseStep = improveNoise(expectedLogLikelihoods);
            double value =
                    logPosterior(Arrays.copyOf(theta, hierarchy.parameters().size()));
            // The trust region is halved if the gain is under a quarter of that predicted.
            if (round > 2 && value - previousValue < predictedGain / 4) {
                trustRadius *= 0.5;
            }
            previousValue = value;
            predictedGain = improveTheta(trustRadius);
            converged = round + 1 >= MIN_ROUNDS && predictedGain < TOLERANCE && noiseStep < NOISE_TOLERANCE;
        }
    }

    /** Returns the population model whose parameters are estimated. */
    public static HierarchicalModel hierarchyOf(Model model, Cohort cohort) {
        return new HierarchicalModel(model, cohort.clones(), cohort.covariates()).withFlatInitialFractions();
    }

    private List<LaplaceApproximation> newApproximations(Patient patient) {
        return hierarchy.subgroups(patient).stream()
                .map(subgroup ->
                        new LaplaceApproximation(new LatentLikelihood(population, patient, subgroup, noiseModel)))
                .toList();
    }

    /**
     * Moves every approximation to its mode under the present θ. Returns the expected log-likelihood of each as a
     * function of the noise, by patient and then by subgroup.
     */
    private List<ToDoubleFunction<NoiseModel.NoiseValues>> updateApproximations(int round) {
        NoiseModel.NoiseValues level = noiseModel.at(noise);
        List<ToDoubleFunction<NoiseModel.NoiseValues>> expectedLogLikelihoods = new ArrayList<>();
        for (List<LaplaceApproximation> ofPatient : approximations) {
            for (LaplaceApproximation laplace : ofPatient) {
                PatientDistribution distribution = laplace.likelihood().distribution(population);
                if (SEARCH_ROUNDS.contains(round)) {
                    List<double[]> knownModes = round == 0
                            ? List.of()
                            : List.of(laplace.likelihood().latent().clone());
                    double[] highestMode = laplace.findModes(
                                    distribution, level, knownModes, RANDOM_STARTS, Seeds.stream(round, "modes"))
                            .get(0)
                            .randomEffects();
                    laplace.expand(highestMode, distribution, level);
                } else {
                    laplace.updateMode(distribution, level);
                }
                expectedLogLikelihoods.add(laplace.expectedLogLikelihood(distribution));
                if (round >= FIRST_SKEW_CORRECTED_ROUND) {
                    laplace.correctForSkewness(distribution, level);
                }
            }
        }
        return expectedLogLikelihoods;
    }

    /** Takes one EM step for the noise, and returns how far the noise moved. */
    private double improveNoise(List<ToDoubleFunction<NoiseModel.NoiseValues>> expectedLogLikelihoods) {
        double[] weights = SampleStatistics.concatenate(probabilities);
        int[] terms = IntStream.range(0, weights.length)
                .filter(t -> weights[t] > NEGLIGIBLE_PROBABILITY)
                .toArray();
        return noiseModel.improve(
                noise,
                level -> Arrays.stream(terms)
                        .mapToDouble(
                                t -> weights[t] * expectedLogLikelihoods.get(t).applyAsDouble(level))
                        .sum());
    }

    /**
     * Takes one EM step for the shares of the sets of clones, which are the last elements of θ. Each set gets a
     * pseudo-count of one patient, so that no share becomes 0.
     */
    private void improveShares() {
        int firstShare = hierarchy.parameters().size();
        if (firstShare == theta.length) {
            return;
        }
        Arrays.fill(theta, firstShare, theta.length, 1);
        for (int i = 0; i < probabilities.length; i++) {
            for (int s = 0; s < probabilities[i].length; s++) {
                List<Clone> clones = approximations.get(i).get(s).likelihood().clones();
                theta[firstShare + Patient.CLONE_SETS.indexOf(clones)] += probabilities[i][s];
            }
        }
        double total = Arrays.stream(theta, firstShare, theta.length).sum();
        for (int a = firstShare; a < theta.length; a++) {
            theta[a] /= total;
        }
    }

    /** Returns the approximate log marginal likelihood at θ, and updates the probabilities of the subgroups. */
    private double logMarginal() {
        population.set(theta);
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            double[] logs = new double[approximations.get(i).size()];
            for (int s = 0; s < logs.length; s++) {
                LaplaceApproximation laplace = approximations.get(i).get(s);
                LatentLikelihood likelihood = laplace.likelihood();
                logs[s] = laplace.logMarginal(likelihood.distribution(population))
                        + Math.log(hierarchy.share(likelihood.clones(), theta))
                        + likelihood.logClassShare(population);
            }
            double total = SampleStatistics.logSumExp(logs);
            if (Double.isFinite(total)) {
                probabilities[i] = SampleStatistics.normalised(logs);
                sum += total;
            } else {
                // A patient whom no start could explain is left out, so that the others still give an estimate.
                probabilities[i] = new double[logs.length];
            }
        }
        return sum;
    }

    /** Maximises the approximate log posterior over θ within the trust region, and returns the gain. */
    private double improveTheta(double trustRadius) {
        List<Hyperparameter> parameters = hierarchy.parameters();
        double[] x = Arrays.copyOf(theta, parameters.size());
        double[] lower = new double[x.length];
        double[] upper = new double[x.length];
        for (int a = 0; a < x.length; a++) {
            Hyperparameter parameter = parameters.get(a);
            boolean isSd = hierarchy.isSd(a);
            double margin = (isSd ? MIN_SD : BOUND_MARGIN) * parameter.typicalScale();
            double maxStep =
                    trustRadius * (isSd ? Math.max(x[a], parameter.typicalScale()) / 2 : parameter.typicalScale() / 2);
            double ceiling =
                    Math.min(parameter.upper() - margin, isSd ? MAX_SD * parameter.typicalScale() : Double.MAX_VALUE);
            lower[a] = Math.min(x[a], Math.max(parameter.lower() + margin, x[a] - maxStep));
            upper[a] = Math.max(x[a], Math.min(ceiling, x[a] + maxStep));
        }
        FisherScoring.Objective objective = information.of(this::logPosterior, this::computeGradient);
        double before = objective.at(x);
        double after = new FisherScoring(lower, upper, perSquaredUnit(DAMPING))
                .maximiseFromWarmStart(objective, x, TOLERANCE / 10);
        // The ascent may have evaluated a rejected point last, so θ is set to the accepted one.
        logPosterior(x);
        return after - before;
    }

    /** Returns factor / unit² for each parameter: the diagonal of a curvature that suits the parameters' scales. */
    private double[] perSquaredUnit(double factor) {
        return hierarchy.parameters().stream()
                .mapToDouble(parameter -> factor / (parameter.typicalScale() * parameter.typicalScale()))
                .toArray();
    }

    /** Copies x into θ, and returns the log marginal likelihood plus the log density of the stated priors. */
    private double logPosterior(double[] x) {
        System.arraycopy(x, 0, theta, 0, x.length);
        double sum = logMarginal();
        for (int a = 0; a < x.length; a++) {
            Hyperparameter parameter = hierarchy.parameters().get(a);
            sum += (parameter.hasPriorFromBounds() ? 0 : parameter.logPrior(x[a]))
                    + (hasBoundaryPenalty(a) ? Math.log(x[a]) : 0);
        }
        return sum;
    }

    /** Writes the gradient of {@link #logPosterior} at the point where it was last evaluated. */
    private void computeGradient(double[] gradient) {
        for (int i = 0; i < probabilities.length; i++) {
            for (int s = 0; s < probabilities[i].length; s++) {
                LaplaceApproximation laplace = approximations.get(i).get(s);
                if (probabilities[i][s] > 0) {
                    laplace.addLogMarginalGradient(laplace.likelihood().distribution(population), probabilities[i][s]);
                    population.addClassShareGradient(
                            laplace.likelihood().subgroup().resistant(), probabilities[i][s]);
                }
            }
        }
        for (int a = 0; a < gradient.length; a++) {
            Hyperparameter parameter = hierarchy.parameters().get(a);
            gradient[a] = population.gradient()[a]
                    + (parameter.hasPriorFromBounds() ? 0 : parameter.logPriorSlope(theta[a]))
                    + (hasBoundaryPenalty(a) ? 1 / theta[a] : 0);
        }
    }

    /**
     * Says whether a parameter's logarithm is added to the objective, which takes its mode on the log scale. A
     * standalone model has more standard deviations than a cohort can inform. Without this penalty they would collapse
     * to 0 and make its forecasts overconfident (Chung et al. 2013, Psychometrika 78).
     */
    private boolean hasBoundaryPenalty(int a) {
        return hierarchy.model().isStandalone() && hierarchy.isSd(a);
    }

    /** Says whether the search met its tolerances within its limit of rounds. */
    public boolean converged() {
        return converged;
    }

    /** Returns the estimate, with each patient at the mode of their most probable subgroup. */
    public ParameterPoint position() {
        List<double[]> modes = new ArrayList<>();
        for (int i = 0; i < probabilities.length; i++) {
            LatentLikelihood best = approximations
                    .get(i)
                    .get(SampleStatistics.argMax(probabilities[i]))
                    .likelihood();
            double[] standardised = new double[best.size()];
            best.distribution(population).toRandomEffects(best.latent(), standardised);
            modes.add(population.values(
                    cohort.patients().get(i).clones(), best.clones(), standardised, Seeds.stream(0, "absent clones")));
        }
        return new ParameterPoint(hierarchy.toDraw(theta), noise.clone(), modes);
    }
}

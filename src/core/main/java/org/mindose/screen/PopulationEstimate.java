package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.approximation.Laplace;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Sample;
import org.mindose.numerics.SecantInformation;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.population.PatientDistribution;
import org.mindose.population.Population;
import org.mindose.population.Position;

/**
 * The θ and noise that about maximise the marginal likelihood, times any priors that the model or the user states. It alternates
 * between expanding each patient's likelihood at their mode and maximising over θ (Lindstrom and Bates 1990, Biometrics 46). Unlike
 * EM, that step integrates the patients out, so it does not crawl when a spread tends to zero.
 *
 * <p>Its starts are the same under every seed. The clones start from the paper's flat prior, since a fitted law for η would by
 * itself win a model the weight.
 */
public final class PopulationEstimate {
    private static final int MOST_ROUNDS = 30;

    /** As the law narrows it points at a patient's other modes, so these rounds search for them. */
    private static final List<Integer> SEARCH_ROUNDS = List.of(0, 2, 5);

    /** From this round on, θ is near enough for {@link Laplace#tilt} to be worth its cost. */
    private static final int FIRST_TILT = 3;

    private static final int FEWEST_ROUNDS = 6;

    /** The search ends when a round gains less log marginal likelihood than this. */
    private static final double TOLERANCE = 0.02;

    /** The range of a spread, in its units. A truncated normal this wide is as good as uniform. */
    private static final double LEAST_SD = 0.01;

    private static final double GREATEST_SD = 24;

    private static final int SHARE_STEPS = 5;

    private final Hierarchy hierarchy;
    private final Cohort cohort;
    private final Noise noiseModel;
    private final Population population;
    private final double[] theta;
    private final double[] noise;
    private final SecantInformation information;

    /** By patient and subgroup: the approximation, and the probability of that subgroup. */
    private final List<List<Laplace>> patients;

    private final double[][] chances;

    private boolean settled;

    public PopulationEstimate(Model model, Cohort cohort, Noise noiseModel) {
        this(model, cohort, noiseModel, MOST_ROUNDS);
    }

    PopulationEstimate(Model model, Cohort cohort, Noise noiseModel, int mostRounds) {
        this.cohort = cohort;
        this.noiseModel = noiseModel;
        hierarchy = hierarchyOf(model, cohort);
        theta = hierarchy.typical();
        noise = noiseModel.typical();
        population = new Population(hierarchy).set(theta);
        patients = cohort.patients().stream()
                .map(patient -> hierarchy.subgroups(patient).stream()
                        .map(set -> new Laplace(new LatentLikelihood(population, patient, set, noiseModel)))
                        .toList())
                .toList();
        chances = new double[cohort.size()][];
        information = new SecantInformation(stiffness(cohort.size()));
        double reach = 2;
        double last = Double.NEGATIVE_INFINITY;
        double gain = 0;
        for (int round = 0; round < mostRounds && !settled; round++) {
            double noiseStep = expand(round);
            double value =
                    logPosterior(Arrays.copyOf(theta, hierarchy.parameters().size()));
            // A step that kept little of its promise went further than the expansions hold.
            reach *= round > 2 && value - last < gain / 4 ? 0.5 : 1;
            last = value;
            gain = improveTheta(reach);
            settled = round + 1 >= FEWEST_ROUNDS && gain < TOLERANCE && noiseStep < 0.01;
        }
    }

    /** Returns the population model that is estimated. */
    public static Hierarchy hierarchyOf(Model model, Cohort cohort) {
        return new Hierarchy(model, cohort.clones(), cohort.covariates()).withFlatStart();
    }

    /** Finds every mode, improves the noise, and returns how far that moved. */
    private double expand(int round) {
        Noise.Level level = noiseModel.at(noise);
        List<ToDoubleFunction<Noise.Level>> terms = new ArrayList<>();
        for (List<Laplace> sets : patients) {
            for (Laplace own : sets) {
                PatientDistribution law = own.likelihood().law(population);
                if (SEARCH_ROUNDS.contains(round)) {
                    List<double[]> known = round == 0
                            ? List.of()
                            : List.of(own.likelihood().latent().clone());
                    own.expand(
                            own.search(law, level, known, 2, Seeds.stream(round, "modes"))
                                    .get(0)
                                    .scores(),
                            law,
                            level);
                } else {
                    own.follow(law, level);
                }
                terms.add(own.expectedLogLikelihood(law));
                if (round >= FIRST_TILT) {
                    own.tilt(law, level);
                }
            }
        }
        for (int step = 0; step < (hierarchy.infersClones() ? SHARE_STEPS : 1); step++) {
            logMarginal();
            improveShares();
        }
        double[] weights = Sample.join(chances);
        return noiseModel.improve(
                noise,
                other -> IntStream.range(0, weights.length)
                        .filter(t -> weights[t] > 1e-3)
                        .mapToDouble(t -> weights[t] * terms.get(t).applyAsDouble(other))
                        .sum());
    }

    /** Takes an EM step, with one patient more in each set so that none is lost for good. */
    private void improveShares() {
        int first = hierarchy.parameters().size();
        Arrays.fill(theta, first, theta.length, 1);
        for (int i = 0; i < chances.length && first < theta.length; i++) {
            for (int set = 0; set < chances[i].length; set++) {
                theta[
                        first
                                + Patient.CLONE_SETS.indexOf(
                                        patients.get(i).get(set).likelihood().clones())] += chances[i][set];
            }
        }
        double total = Arrays.stream(theta, first, theta.length).sum();
        Arrays.setAll(theta, a -> a < first ? theta[a] : theta[a] / total);
    }

    /** Returns the approximations' log marginal likelihood at θ, and finds the chances of the sets. */
    private double logMarginal() {
        population.set(theta);
        double sum = 0;
        for (int i = 0; i < chances.length; i++) {
            double[] logs = new double[patients.get(i).size()];
            for (int set = 0; set < logs.length; set++) {
                LatentLikelihood own = patients.get(i).get(set).likelihood();
                logs[set] = patients.get(i).get(set).logMarginal(own.law(population))
                        + Math.log(hierarchy.share(own.clones(), theta))
                        + own.logClassShare(population);
            }
            double total = Sample.logSumExp(logs);
            // A patient whom no start could explain must not spoil the estimate for the others.
            chances[i] = Double.isFinite(total) ? Sample.normalised(logs) : new double[logs.length];
            sum += Double.isFinite(total) ? total : 0;
        }
        return sum;
    }

    /** Climbs within some units of θ, and returns the gain. */
    private double improveTheta(double reach) {
        List<Hyperparameter> parameters = hierarchy.parameters();
        double[] x = Arrays.copyOf(theta, parameters.size());
        double[] lower = new double[x.length];
        double[] upper = new double[x.length];
        for (int a = 0; a < x.length; a++) {
            Hyperparameter own = parameters.get(a);
            boolean spread = hierarchy.isSpread(a);
            double margin = (spread ? LEAST_SD : 1e-4) * own.unit();
            double stride = reach * (spread ? Math.max(x[a], own.unit()) / 2 : own.unit() / 2);
            lower[a] = Math.min(x[a], Math.max(own.lower() + margin, x[a] - stride));
            upper[a] = Math.max(
                    x[a],
                    Math.min(
                            Math.min(own.upper() - margin, x[a] + stride),
                            spread ? GREATEST_SD * own.unit() : Double.MAX_VALUE));
        }
        FisherScoring.Objective objective = information.of(this::logPosterior, this::differentiate);
        double before = objective.at(x);
        double after = new FisherScoring(lower, upper, stiffness(0.05)).follow(objective, x, TOLERANCE / 10);
        logPosterior(x);
        return after - before;
    }

    private double[] stiffness(double factor) {
        return hierarchy.parameters().stream()
                .mapToDouble(own -> factor / (own.unit() * own.unit()))
                .toArray();
    }

    private double logPosterior(double[] x) {
        System.arraycopy(x, 0, theta, 0, x.length);
        double sum = logMarginal();
        for (int a = 0; a < x.length; a++) {
            Hyperparameter own = hierarchy.parameters().get(a);
            sum += (own.followsBounds() ? 0 : own.logPrior(x[a])) + (avoidsZero(a) ? Math.log(x[a]) : 0);
        }
        return sum;
    }

    private void differentiate(double[] score) {
        for (int i = 0; i < chances.length; i++) {
            for (int set = 0; set < chances[i].length; set++) {
                Laplace own = patients.get(i).get(set);
                if (chances[i][set] > 0) {
                    own.pullBack(own.likelihood().law(population), chances[i][set]);
                    population.gatherClassShare(own.likelihood().subgroup().resistant(), chances[i][set]);
                }
            }
        }
        for (int a = 0; a < score.length; a++) {
            Hyperparameter own = hierarchy.parameters().get(a);
            score[a] = population.gradient()[a]
                    + (own.followsBounds() ? 0 : own.logPriorSlope(theta[a]))
                    + (avoidsZero(a) ? 1 / theta[a] : 0);
        }
    }

    /**
     * Says whether a parameter's mode is taken on the log scale. A standalone model has more spreads than a cohort can inform, and those would
     * otherwise collapse to 0 and make its forecasts overconfident (Chung et al. 2013, Psychometrika 78).
     */
    private boolean avoidsZero(int a) {
        return hierarchy.model().isStandalone() && hierarchy.isSpread(a);
    }

    /** Says whether the search met its tolerance, and did not just reach its cap of rounds. */
    public boolean settled() {
        return settled;
    }

    /** Returns the estimate, with each patient at the mode of their likeliest clones. */
    public Position position() {
        List<double[]> modes = new ArrayList<>();
        for (int i = 0; i < chances.length; i++) {
            LatentLikelihood best =
                    patients.get(i).get(Sample.greatest(chances[i])).likelihood();
            double[] scores = new double[best.size()];
            best.law(population).toScores(best.latent(), scores);
            modes.add(population.values(
                    cohort.patients().get(i).clones(), best.clones(), scores, Seeds.stream(0, "absent clones")));
        }
        return new Position(hierarchy.toDraw(theta), noise.clone(), modes);
    }
}

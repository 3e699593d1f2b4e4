package org.mindose.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.ChainFactory;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;
import org.mindose.sampler.Chain;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.MarginalAic;
import org.mindose.screen.PopulationEstimate;

/**
 * Scores families of models on held-out visits. The patients are split into two folds, and for each fold in turn the
 * later half of its patients' visits is hidden. Each family's best model by marginal AIC is then fitted to the
 * remaining data, and forecasts the hidden visits. So no population has seen the visits that score it, although the
 * screen that chose each family's representatives has. An outcome is scored only if every model predicts it.
 *
 * <p>Each fit is one short chain, since a forecast needs far fewer draws than parameter estimates do. The screen's
 * point estimate would not be enough, because a flexible model has several local maxima. The random numbers are the
 * same under every seed, and so are the resulting weights.
 */
public record CrossValidation(Cohort cohort, NoiseModel noise) {
    private static final int FOLDS = 2;

    /**
     * The floor of a patient's log density. Files hold only finite numbers, and this value already rules the model out
     * for that patient.
     */
    private static final double MIN_LOG_DENSITY = -1e6;

    /** The number of sweeps in each warm-up window. The chain is tuned after each. */
    private static final int[] WARM_UP_WINDOWS = {10, 10, 15, 20};

    /**
     * A chain runs this many sweeps divided by the number of patients, within the limits of its thinning. A small
     * cohort gets more, since its population is more uncertain.
     */
    private static final int SWEEPS_TIMES_PATIENTS = 1600;

    private static final int POPULATION_DRAWS = 32;
    private static final int MAX_THINNING = 5;

    /** The number of importance samples that integrate a patient out under each draw of the population. */
    private static final int IMPORTANCE_SAMPLES = 32;

    /** Returns a score for each family among the models, or an empty list if there is only one family. */
    public List<FamilyScore> score(List<Model> models, Workers workers) {
        SortedMap<String, List<Model>> families = groupBy(models, Model::family);
        return families.size() < 2 ? List.of() : scoreGroups(families, models, workers);
    }

    /**
     * Scores each model of {@code scored} as a family with the model's name, on the measurements that every model of
     * {@code all} predicts.
     */
    public List<FamilyScore> scoreEach(List<Model> scored, List<Model> all, Workers workers) {
        return scoreGroups(groupBy(scored, Model::name), all, workers);
    }

    private static SortedMap<String, List<Model>> groupBy(List<Model> models, Function<Model, String> key) {
        return models.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
    }

    private List<FamilyScore> scoreGroups(
            SortedMap<String, List<Model>> groups, List<Model> allModels, Workers workers) {
        List<String> families = List.copyOf(groups.keySet());
        List<List<Model>> members = List.copyOf(groups.values());
        List<List<Patient>> folds = folds(allModels);
        if (folds.isEmpty()) {
            return List.of();
        }
        int foldCount = folds.size();
        List<Map<String, Double>> results = workers.map(
                families.size() * foldCount,
                job -> scoreFold(members.get(job / foldCount), folds.get(job % foldCount)));
        List<FamilyScore> scores = new ArrayList<>();
        for (int f = 0; f < families.size(); f++) {
            NavigableMap<String, Double> logDensities = new TreeMap<>();
            results.subList(f * foldCount, (f + 1) * foldCount).forEach(logDensities::putAll);
            scores.add(new FamilyScore(families.get(f), logDensities));
        }
        return scores;
    }

    /**
     * Splits the patients who have a later visit to score into folds. They are dealt out in order of follow-up and
     * total dose, which balances the folds and keeps them independent of the patients' ids.
     */
    private List<List<Patient>> folds(List<Model> models) {
        List<Patient> scored = new ArrayList<>();
        for (Patient patient : cohort.patients()) {
            withCommonMeasurements(patient, models).ifPresent(scored::add);
        }
        scored.sort(Comparator.comparingDouble(Patient::lastDay)
                .thenComparingDouble(patient -> patient.doseDays(0, patient.lastDay())));
        List<List<Patient>> folds = new ArrayList<>();
        for (int i = 0; i < scored.size(); i++) {
            if (i < FOLDS) {
                folds.add(new ArrayList<>());
            }
            folds.get(i % FOLDS).add(scored.get(i));
        }
        return folds;
    }

    private static List<Visit> earlierVisits(Patient patient) {
        return patient.visits().subList(0, (patient.visits().size() + 1) / 2);
    }

    /**
     * Returns the patient with only those later measurements that every model predicts, or nothing if there are none.
     */
    private Optional<Patient> withCommonMeasurements(Patient patient, List<Model> models) {
        List<Visit> visits = new ArrayList<>(earlierVisits(patient));
        int earlierCount = visits.size();
        for (Visit visit :
                patient.visits().subList(earlierCount, patient.visits().size())) {
            Measurement measurement = visit.measurement();
            Map<String, Double> values = new HashMap<>();
            for (ObservationModel observation : noise.models()) {
                if (visit.has(observation)
                        && models.stream().allMatch(model -> model.predicts(noise, observation, measurement))) {
                    for (Column column : observation.columns()) {
                        values.put(column.name(), measurement.get(column.name()));
                    }
                }
            }
            if (!values.isEmpty()) {
                visits.add(new Visit(visit.day(), new Measurement(values, measurement.upperLimits())));
            }
        }
        return visits.size() > earlierCount ? Optional.of(patient.withVisits(visits)) : Optional.empty();
    }

    /** Returns the log predictive density of the later visits of a fold's patients under one family, by patient id. */
    private Map<String, Double> scoreFold(List<Model> family, List<Patient> fold) {
        Map<String, Patient> foldById = fold.stream().collect(Collectors.toMap(Patient::id, patient -> patient));
        Cohort training = new Cohort(cohort.patients().stream()
                .map(patient ->
                        foldById.containsKey(patient.id()) ? patient.withVisits(earlierVisits(patient)) : patient)
                .toList());
        List<ParameterPoint> estimates = family.stream()
                .map(model -> new PopulationEstimate(model, training, noise).position())
                .toList();
        int best = bestByMarginalAic(family, training, estimates);
        FitVariables variables = new FitVariables(family.get(best), training, noise);
        List<ParameterPoint> draws = runShortChain(variables, estimates.get(best));
        Map<String, Double> logDensities = new HashMap<>();
        for (int i = 0; i < training.size(); i++) {
            Patient withAllVisits = foldById.get(training.patients().get(i).id());
            if (withAllVisits != null) {
                logDensities.put(withAllVisits.id(), logPredictiveDensity(variables, draws, i, withAllVisits));
            }
        }
        return logDensities;
    }

    /** Returns the index of the family's best model on the training data. */
    private int bestByMarginalAic(List<Model> family, Cohort training, List<ParameterPoint> estimates) {
        if (family.size() == 1) {
            return 0;
        }
        double[] negatedAics = new double[family.size()];
        for (int m = 0; m < negatedAics.length; m++) {
            negatedAics[m] = -new MarginalAic(family.get(m), training, noise, estimates.get(m))
                    .criterion()
                    .value();
        }
        return SampleStatistics.argMax(negatedAics);
    }

    private static List<ParameterPoint> runShortChain(FitVariables variables, ParameterPoint estimate) {
        Chain chain = new ChainFactory(variables, FitSettings.standard(0), Workers.ONE).startOneNear(estimate);
        RandomGenerator random = Seeds.stream(0, "cross-validation");
        for (int sweeps : WARM_UP_WINDOWS) {
            advance(chain, sweeps, random);
            chain.retune();
        }
        int thinning = Math.max(
                1,
                Math.min(
                        MAX_THINNING,
                        SWEEPS_TIMES_PATIENTS
                                / POPULATION_DRAWS
                                / variables.cohort().size()));
        List<ParameterPoint> draws = new ArrayList<>();
        while (draws.size() < POPULATION_DRAWS) {
            advance(chain, thinning, random);
            draws.add(chain.position());
        }
        return draws;
    }

    private static void advance(Chain chain, int sweeps, RandomGenerator random) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            chain.sweep(random);
        }
    }

    /**
     * Returns the logarithm of the mean, over the draws of θ, of p(all visits | θ) / p(earlier visits | θ) for the i-th
     * patient.
     */
    private double logPredictiveDensity(
            FitVariables variables, List<ParameterPoint> draws, int i, Patient withAllVisits) {
        double[] ofEarlier =
                logMarginals(variables, draws, i, variables.cohort().patients().get(i));
        double[] ofAll = logMarginals(variables, draws, i, withAllVisits);
        double[] logRatios = new double[draws.size()];
        Arrays.setAll(logRatios, t -> Double.isFinite(ofEarlier[t]) ? ofAll[t] - ofEarlier[t] : MIN_LOG_DENSITY);
        double logDensity = Numbers.round(SampleStatistics.logSumExp(logRatios) - Math.log(logRatios.length));
        return logDensity > MIN_LOG_DENSITY && Double.isFinite(logDensity) ? logDensity : MIN_LOG_DENSITY;
    }

    /**
     * Returns the log marginal likelihood of some visits of the i-th patient under each draw of the population, up to a
     * constant that cancels in a ratio.
     */
    private double[] logMarginals(FitVariables variables, List<ParameterPoint> draws, int i, Patient patient) {
        RandomGenerator random = Seeds.stream(i, "held out");
        ParameterPoint middleDraw = draws.get(draws.size() / 2);
        Population population = new Population(variables.hierarchy()).setFromDraw(middleDraw.theta());
        PatientProposal proposal = new PatientProposal(population, patient, noise);
        proposal.adapt(
                population,
                noise.at(middleDraw.noise()),
                List.of(middleDraw.patients().get(i)),
                random);
        double[] logs = new double[draws.size()];
        for (int t = 0; t < logs.length; t++) {
            population.setFromDraw(draws.get(t).theta());
            proposal.thetaChanged();
            logs[t] = SampleStatistics.logSumExp(
                    proposal.logWeights(population, noise.at(draws.get(t).noise()), IMPORTANCE_SAMPLES, random));
        }
        return logs;
    }
}

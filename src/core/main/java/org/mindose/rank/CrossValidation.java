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
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.Chains;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Population;
import org.mindose.population.Position;
import org.mindose.sampler.Chain;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.MarginalAic;
import org.mindose.screen.PopulationEstimate;

/**
 * Scores families of models on visits that were held out. The patients are split into two folds. For each fold in turn, the later half of its
 * patients' visits is hidden, each family's best model is chosen by marginal AIC and fitted afresh to what is left, and the
 * hidden visits are forecast from that posterior. An outcome is scored only if every model predicts it.
 *
 * <p>A fit is one short chain, since a forecast needs far fewer draws of the population than its parameters do. The screen's estimate would not
 * serve, because a flexible model has several local maxima. The random numbers are the same under every seed, and so are the weights.
 */
public record CrossValidation(Cohort cohort, Noise noise) {
    private static final int FOLDS = 2;

    /** Files hold finite numbers, and a model that cannot explain a patient has lost them at this already. */
    private static final double LEAST_LOG = -1e6;

    private static final int[] WARM_UP = {10, 10, 15, 20};

    /** A chain keeps this many sweeps over the number of patients, within bounds. A small cohort leaves its population more uncertain. */
    private static final int PATIENT_SWEEPS = 1600;

    private static final int POPULATIONS = 32;
    private static final int MOST_THINNING = 5;

    /** The draws that integrate a patient out under each population. */
    private static final int SAMPLES = 32;

    /** Returns a score for each family of some models, or none if there is only one family. */
    public List<FamilyScore> score(List<Model> models, Workers workers) {
        SortedMap<String, List<Model>> families =
                models.stream().collect(Collectors.groupingBy(Model::family, TreeMap::new, Collectors.toList()));
        return families.size() < 2 ? List.of() : score(families, models, workers);
    }

    /** Scores each of some models as if it were a family, under its own name, on the measurements that all of some others predict. */
    public List<FamilyScore> scoreEach(List<Model> scored, List<Model> all, Workers workers) {
        return score(
                scored.stream().collect(Collectors.groupingBy(Model::name, TreeMap::new, Collectors.toList())),
                all,
                workers);
    }

    private List<FamilyScore> score(SortedMap<String, List<Model>> groups, List<Model> models, Workers workers) {
        List<String> families = List.copyOf(groups.keySet());
        List<List<Model>> members = List.copyOf(groups.values());
        List<Patient> scored = cohort.patients().stream()
                .flatMap(patient -> withCommonMeasurements(patient, models).stream())
                // This balances the folds, and keeps them apart from the patients' names.
                .sorted(Comparator.comparingDouble(Patient::lastDay)
                        .thenComparingDouble(patient -> patient.doseDays(0, patient.lastDay())))
                .toList();
        if (scored.isEmpty()) {
            return List.of();
        }

        int count = Math.min(FOLDS, scored.size());
        List<Map<String, Double>> folds = workers.map(
                families.size() * count,
                job -> fold(
                        members.get(job / count),
                        IntStream.range(0, scored.size())
                                .filter(i -> i % count == job % count)
                                .mapToObj(scored::get)
                                .toList()));
        List<FamilyScore> scores = new ArrayList<>();
        for (int f = 0; f < families.size(); f++) {
            NavigableMap<String, Double> logDensities = new TreeMap<>();
            folds.subList(f * count, (f + 1) * count).forEach(logDensities::putAll);
            scores.add(new FamilyScore(families.get(f), logDensities));
        }
        return scores;
    }

    private static List<Visit> earlierVisits(Patient patient) {
        return patient.visits().subList(0, (patient.visits().size() + 1) / 2);
    }

    /** Returns a patient whose later visits keep only what every model predicts, unless that leaves them none. */
    private Optional<Patient> withCommonMeasurements(Patient patient, List<Model> models) {
        List<Visit> visits = new ArrayList<>(earlierVisits(patient));
        int earlier = visits.size();
        for (Visit visit : patient.visits().subList(earlier, patient.visits().size())) {
            Map<String, Double> values = new HashMap<>();
            for (ObservationModel observation : noise.models()) {
                if (visit.has(observation)
                        && models.stream().allMatch(model -> model.predicts(noise, observation, visit.measurement()))) {
                    observation
                            .columns()
                            .forEach(column -> values.put(
                                    column.name(), visit.measurement().get(column.name())));
                }
            }
            if (!values.isEmpty()) {
                visits.add(new Visit(
                        visit.day(), new Measurement(values, visit.measurement().upperLimits())));
            }
        }
        return visits.size() > earlier ? Optional.of(patient.withVisits(visits)) : Optional.empty();
    }

    /** Returns the log density of some patients' later visits, by id, under one family. */
    private Map<String, Double> fold(List<Model> family, List<Patient> hidden) {
        Map<String, Patient> byId = hidden.stream().collect(Collectors.toMap(Patient::id, patient -> patient));
        Cohort training = new Cohort(cohort.patients().stream()
                .map(patient -> byId.containsKey(patient.id()) ? patient.withVisits(earlierVisits(patient)) : patient)
                .toList());
        List<Position> estimates = family.stream()
                .map(model -> new PopulationEstimate(model, training, noise).position())
                .toList();
        double[] fit = new double[family.size()];
        Arrays.setAll(
                fit,
                m -> fit.length == 1
                        ? 0
                        : -new MarginalAic(family.get(m), training, noise, estimates.get(m))
                                .criterion()
                                .value());
        int best = Sample.greatest(fit);
        Variables variables = new Variables(family.get(best), training, noise);
        List<Position> draws = sample(variables, estimates.get(best));

        Map<String, Double> logDensities = new HashMap<>();
        for (int i = 0; i < training.size(); i++) {
            Patient whole = byId.get(training.patients().get(i).id());
            if (whole != null) {
                double[] earlier =
                        logMarginals(variables, draws, i, training.patients().get(i));
                double[] ratios = logMarginals(variables, draws, i, whole);
                Arrays.setAll(ratios, t -> Double.isFinite(earlier[t]) ? ratios[t] - earlier[t] : LEAST_LOG);
                double log = Numbers.round(Sample.logSumExp(ratios) - Math.log(ratios.length));
                logDensities.put(whole.id(), log > LEAST_LOG && Double.isFinite(log) ? log : LEAST_LOG);
            }
        }
        return logDensities;
    }

    private static List<Position> sample(Variables variables, Position estimate) {
        Chain chain = new Chains(variables, FitSettings.standard(0), Workers.ONE).near(estimate);
        RandomGenerator random = Seeds.stream(0, "cross-validation");
        for (int sweeps : WARM_UP) {
            IntStream.range(0, sweeps).forEach(unused -> chain.sweep(random));
            chain.retune();
        }

        int thin = Math.max(
                1,
                Math.min(
                        MOST_THINNING,
                        PATIENT_SWEEPS / POPULATIONS / variables.cohort().size()));
        List<Position> draws = new ArrayList<>();
        while (draws.size() < POPULATIONS) {
            IntStream.range(0, thin).forEach(unused -> chain.sweep(random));
            draws.add(chain.position());
        }
        return draws;
    }

    /** Returns the log marginal likelihood of a record of the i-th patient, under the population of each draw. */
    private double[] logMarginals(Variables variables, List<Position> draws, int i, Patient record) {
        RandomGenerator random = Seeds.stream(i, "held out");
        Position middle = draws.get(draws.size() / 2);
        Population population = new Population(variables.hierarchy()).at(middle.theta());
        Proposal proposal = new Proposal(population, record, noise);
        proposal.learn(
                population, noise.at(middle.noise()), List.of(middle.patients().get(i)), random);

        double[] logs = new double[draws.size()];
        for (int t = 0; t < logs.length; t++) {
            population.at(draws.get(t).theta());
            proposal.follow();
            logs[t] = Sample.logSumExp(
                    proposal.logWeights(population, noise.at(draws.get(t).noise()), SAMPLES, random));
        }
        return logs;
    }
}

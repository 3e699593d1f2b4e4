package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.approximation.Proposal;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Sample;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/**
 * A patient's draws under some populations, by sampling importance resampling. That takes milliseconds where a {@link Forecast} takes
 * seconds, and is good enough for the band of their next VAF.
 */
public final class QuickDraws {
    /** A lighter model hardly moves the ends of a band. */
    private static final double LEAST_WEIGHT = 0.02;

    private static final int DRAWS_A_POPULATION = 20;

    private QuickDraws() {}

    /** Returns about so many draws. */
    public static PatientDraws of(
            List<PopulationPosterior> populations,
            double[] weights,
            Patient patient,
            Noise noise,
            int count,
            RandomGenerator random) {
        List<PatientDraws.Draw> draws = new ArrayList<>();
        for (int m = 0; m < weights.length; m++) {
            if (weights[m] >= LEAST_WEIGHT || m == Sample.greatest(weights)) {
                draws.addAll(under(populations.get(m), patient, noise, (int) Math.ceil(count * weights[m]), random));
            }
        }
        return new PatientDraws(patient, noise, draws);
    }

    private static List<PatientDraws.Draw> under(
            PopulationPosterior population, Patient patient, Noise noise, int count, RandomGenerator random) {
        Hierarchy hierarchy = population.hierarchy();
        Population laws = new Population(hierarchy).at(hierarchy.meanOfDraws(population.thetas()));
        Proposal proposal = new Proposal(laws, patient, noise);
        proposal.learn(laws, noise.at(noise.mean(population.noise())), List.of(), random);
        int turns = count / DRAWS_A_POPULATION + 1;
        List<PatientDraws.Draw> proposed = new ArrayList<>();
        double[] logs = new double[turns * DRAWS_A_POPULATION];
        for (int turn = 0; turn < turns; turn++) {
            int t = population.lawOf(turn, turns);
            laws.at(population.thetas().get(t));
            proposal.follow();
            Noise.Level level = noise.at(population.noise().get(t));
            for (int i = 0; i < DRAWS_A_POPULATION; i++) {
                int set = proposal.draw(laws, random);
                logs[proposed.size()] =
                        proposal.logWeight(set, proposal.scores(set), laws, level) + proposal.logShare(set, laws);
                proposed.add(new PatientDraws.Draw(
                        population.model(),
                        proposal.values(set, proposal.scores(set), laws, random),
                        population.noise().get(t)));
            }
        }
        // Truncated weights (Ionides 2008) keep one lucky draw from making the band narrow.
        double cap = Sample.logSumExp(logs) - Math.log(logs.length) / 2;
        Arrays.setAll(logs, i -> Double.isFinite(cap) ? Math.min(cap, logs[i]) : 0);
        PatientLikelihood likelihood = new PatientLikelihood(population.model(), patient, noise);
        return Arrays.stream(Sample.resample(Sample.normalised(logs), count, random))
                .mapToObj(proposed::get)
                .map(draw -> new PatientDraws.Draw(
                        draw.model(),
                        draw.values(),
                        draw.noise(),
                        likelihood.drawDeviation(draw.values(), noise.at(draw.noise()), random)))
                .toList();
    }
}

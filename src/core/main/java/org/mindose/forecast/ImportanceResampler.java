package org.mindose.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.approximation.PatientProposal;
import org.mindose.cohort.Patient;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * Draws from a patient's posterior by sampling importance resampling. That takes milliseconds where a {@link NewPatientForecast}
 * takes seconds, and is precise enough for the predictive band of the next VAF.
 */
public final class ImportanceResampler {
    /** A model with less weight than this is skipped, since it hardly moves the limits of a band. */
    private static final double MIN_WEIGHT = 0.02;

    /** The number of proposals for each draw of the population's parameters. */
    private static final int DRAWS_PER_POPULATION = 20;

    private ImportanceResampler() {}

    /** Returns about {@code count} draws, which the models share in proportion to their weights. */
    public static PatientDraws of(
            List<PopulationPosterior> populations,
            double[] weights,
            Patient patient,
            NoiseModel noise,
            int count,
            RandomGenerator random) {
        List<PatientDraws.Draw> draws = new ArrayList<>();
        for (int m = 0; m < weights.length; m++) {
            if (weights[m] >= MIN_WEIGHT || m == SampleStatistics.argMax(weights)) {
                draws.addAll(drawUnderModel(
                        populations.get(m), patient, noise, (int) Math.ceil(count * weights[m]), random));
            }
        }
        return new PatientDraws(patient, noise, draws);
    }

    private static List<PatientDraws.Draw> drawUnderModel(
            PopulationPosterior population, Patient patient, NoiseModel noise, int count, RandomGenerator random) {
        HierarchicalModel hierarchy = population.hierarchy();
        Population distributions = new Population(hierarchy).setFromDraw(hierarchy.meanOfDraws(population.thetas()));
        PatientProposal proposal = new PatientProposal(distributions, patient, noise);
        proposal.adapt(distributions, noise.at(noise.mean(population.noise())), List.of(), random);
        int batches = count / DRAWS_PER_POPULATION + 1;
        List<PatientDraws.Draw> proposed = new ArrayList<>();
        double[] logWeights = new double[batches * DRAWS_PER_POPULATION];
        for (int batch = 0; batch < batches; batch++) {
            int populationDraw = population.thetaIndexOf(batch, batches);
            distributions.setFromDraw(population.thetas().get(populationDraw));
            proposal.thetaChanged();
            NoiseModel.NoiseValues level = noise.at(population.noise().get(populationDraw));
            for (int i = 0; i < DRAWS_PER_POPULATION; i++) {
                int cloneSet = proposal.draw(distributions, random);
                logWeights[proposed.size()] =
                        proposal.logWeight(cloneSet, proposal.lastDraw(cloneSet), distributions, level)
                                + proposal.logCloneShare(cloneSet, distributions);
                proposed.add(new PatientDraws.Draw(
                        population.model(),
                        proposal.values(cloneSet, proposal.lastDraw(cloneSet), distributions, random),
                        population.noise().get(populationDraw)));
            }
        }
        // Each weight is truncated at √n times the mean (Ionides 2008), so that one draw cannot make the band narrow.
        double cap = SampleStatistics.logSumExp(logWeights) - Math.log(logWeights.length) / 2;
        Arrays.setAll(logWeights, i -> Double.isFinite(cap) ? Math.min(cap, logWeights[i]) : 0);
        PatientLikelihood likelihood = new PatientLikelihood(population.model(), patient, noise);
        return Arrays.stream(SampleStatistics.resample(SampleStatistics.normalised(logWeights), count, random))
                .mapToObj(proposed::get)
                .map(draw -> new PatientDraws.Draw(
                        draw.model(),
                        draw.values(),
                        draw.noise(),
                        likelihood.drawDeviation(draw.values(), noise.at(draw.noise()), random)))
                .toList();
    }
}

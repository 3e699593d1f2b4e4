package org.mindose.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * The response of new patients to two years of a constant starting dose, as a trial would report it. Each interval is
 * the credible interval of the population's value, and not the range of single patients.
 *
 * @param dose the dose, in µg/week
 * @param halved the share of the patients whose VAF has halved
 * @param underTarget the share of the patients whose VAF is under the target
 */
public record StartingResponse(
        double dose, CentralInterval medianVaf, CentralInterval halved, CentralInterval underTarget) {
    public static final int MONTHS = 24;

    /** The doses that are tried, as fractions of the highest dose. */
    private static final double[] DOSE_FRACTIONS = {0.125, 0.25, 0.5, 1};

    /** The number of draws of the population's parameters. */
    private static final int POPULATIONS = 60;
    /** The number of virtual patients for each such draw. */
    private static final int PATIENTS = 200;

    private static final double[] DAYS = {0, MONTHS * TrialProtocol.MONTH};

    /** Simulates each dose in the same virtual patients, whose first VAFs are drawn from the population. */
    public static List<StartingResponse> of(
            List<PopulationPosterior> populations,
            double[] weights,
            NoiseModel noise,
            double target,
            long seed,
            Workers workers) {
        double maxDose = populations.get(0).model().biology().maxDose();
        double[] doses =
                Arrays.stream(DOSE_FRACTIONS).map(share -> share * maxDose).toArray();
        int[] models = SampleStatistics.resample(weights, POPULATIONS, Seeds.stream(seed, "starting response"));
        List<PatientDraws> enrolled = workers.map(POPULATIONS, d -> {
            RandomGenerator random = Seeds.stream(seed, "starting response", d);
            PopulationPosterior population = populations.get(models[d]);
            double[] theta =
                    population.thetas().get(random.nextInt(population.thetas().size()));
            return new Enrolment(population.hierarchy(), noise)
                    .draw(theta, Double.NaN, PATIENTS, random)
                    .orElseThrow();
        });
        TrialEndpoint.Levels levels = new TrialEndpoint.Levels(target, TrialEndpoint.Levels.DEFAULT_LIMIT);
        List<StartingResponse> responses = new ArrayList<>();
        for (double dose : doses) {
            List<Dose> arm = List.of(new Dose(0, dose, "", Dose.WEEK));
            List<List<double[]>> courses = workers.map(
                    enrolled, patients -> patients.courses(patients.patient().withPlan(arm), Fraction.VAF, DAYS));
            responses.add(new StartingResponse(
                    dose,
                    interval(TrialEndpoint.MEDIAN_VAF, courses, levels),
                    interval(TrialEndpoint.P_HALVED, courses, levels),
                    interval(TrialEndpoint.P_UNDER_TARGET, courses, levels)));
        }
        return responses;
    }

    /** Returns the interval of an endpoint after two years, over the draws of the population. */
    private static CentralInterval interval(
            TrialEndpoint outcome, List<List<double[]>> coursesByPopulation, TrialEndpoint.Levels levels) {
        return CentralInterval.of(coursesByPopulation.stream()
                .mapToDouble(courses ->
                        outcome.toFraction(outcome.statistic(courses, 1, levels).value()))
                .toArray());
    }
}

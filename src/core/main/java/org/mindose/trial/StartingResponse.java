package org.mindose.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Noise;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * What a constant starting dose does for new patients within two years, in the terms of a trial. Each interval is that of the population's figure.
 *
 * @param dose in µg/week
 */
public record StartingResponse(double dose, Interval medianVaf, Interval halved, Interval underTarget) {
    public static final int MONTHS = 24;

    /** The doses, as shares of the highest one. */
    private static final double[] LADDER = {0.125, 0.25, 0.5, 1};

    private static final int POPULATIONS = 60;
    private static final int PATIENTS = 200;
    private static final double[] DAYS = {0, MONTHS * Protocol.MONTH};

    /** Tries each dose on the same virtual patients, who start at the population's own first VAFs. */
    public static List<StartingResponse> of(
            List<PopulationPosterior> populations,
            double[] weights,
            Noise noise,
            double target,
            long seed,
            Workers workers) {
        double maxDose = populations.get(0).model().biology().maxDose();
        double[] doses = Arrays.stream(LADDER).map(share -> share * maxDose).toArray();
        int[] models = Sample.resample(weights, POPULATIONS, Seeds.stream(seed, "starting response"));
        List<PatientDraws> enrolled = workers.map(POPULATIONS, d -> {
            RandomGenerator random = Seeds.stream(seed, "starting response", d);
            PopulationPosterior population = populations.get(models[d]);
            double[] theta =
                    population.thetas().get(random.nextInt(population.thetas().size()));
            return new Enrolment(population.hierarchy(), noise)
                    .draw(theta, Double.NaN, PATIENTS, random)
                    .orElseThrow();
        });
        Outcome.Levels levels = new Outcome.Levels(target, Outcome.Levels.USUAL_LIMIT);
        List<StartingResponse> responses = new ArrayList<>();
        for (double dose : doses) {
            List<Dose> arm = List.of(new Dose(0, dose, "", Dose.WEEK));
            List<List<double[]>> courses = workers.map(
                    enrolled, patients -> patients.courses(patients.patient().following(arm), Fraction.VAF, DAYS));
            Function<Outcome, Interval> figure = outcome -> Interval.of(courses.stream()
                    .mapToDouble(ofPopulation -> outcome.toFraction(
                            outcome.of(ofPopulation, 1, levels).value()))
                    .toArray());
            responses.add(new StartingResponse(
                    dose,
                    figure.apply(Outcome.MEDIAN_VAF),
                    figure.apply(Outcome.P_HALVED),
                    figure.apply(Outcome.P_UNDER_TARGET)));
        }
        return responses;
    }
}

package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.mindose.api.Column;
import org.mindose.api.Fraction;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.model.Trajectory;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * The forecast of an outcome other than the VAF, such as the platelet count, averaged over the models that predict it.
 *
 * @param truth the band of the outcome's true value
 * @param measured the band of a measurement of it, on the same days
 */
public record OutcomeForecast(String outcome, Band truth, Band measured) {
    /** The fewest draws that give a 95% band. The models that predict an outcome thus need about 2% of the weight. */
    private static final int MIN_DRAWS = 60;

    private static final int MAX_DRAWS = 1000;

    /** Forecasts each outcome that the cohort measured, on some ascending days and under the doses of a record. */
    public static List<OutcomeForecast> of(PatientDraws draws, Patient treated, double[] days) {
        List<OutcomeForecast> forecasts = new ArrayList<>();
        for (ObservationModel observation : draws.noise().models()) {
            for (Column column : observation.columns()) {
                List<PatientDraws.Draw> predicting = drawsThatPredict(draws, column.name());
                if (predicting.size() >= MIN_DRAWS) {
                    PatientDraws thinned =
                            new PatientDraws(treated, draws.noise(), SampleStatistics.thinned(predicting, MAX_DRAWS));
                    forecastOutcome(column.name(), observation, thinned, days).ifPresent(forecasts::add);
                }
            }
        }
        return forecasts;
    }

    private static List<PatientDraws.Draw> drawsThatPredict(PatientDraws draws, String outcome) {
        return draws.draws().stream()
                .filter(draw -> draw.model().namedOutcomes().contains(outcome))
                .toList();
    }

    /**
     * Forecasts one outcome. A draw whose equations could not be solved is left out, because an outcome, unlike the
     * VAF, has no worst value to put in its place. Each draw uses the same random numbers on every day, so the band is
     * smooth.
     */
    private static Optional<OutcomeForecast> forecastOutcome(
            String outcome, ObservationModel observation, PatientDraws draws, double[] days) {
        CourseSolver courses = new CourseSolver(draws.patient(), Fraction.VAF, days);
        Measurement lastMeasurement = Measurement.of(Map.of());
        for (Visit visit : draws.patient().visits()) {
            if (visit.has(observation)) {
                lastMeasurement = visit.measurement();
            }
        }
        Map<String, Double> design = observation.designOf(lastMeasurement);
        RandomGenerator seeds = Seeds.stream(0, outcome, draws.patient().id());
        List<double[]> truths = new ArrayList<>();
        List<double[]> measurements = new ArrayList<>();
        for (PatientDraws.Draw draw : draws.draws()) {
            Trajectory solved = courses.solve(draw);
            long seed = seeds.nextLong();
            if (solved.isFinite()) {
                double[] truth = new double[days.length];
                double[] measured = new double[days.length];
                for (int s = 0; s < days.length; s++) {
                    truth[s] = solved.at(s).get(outcome);
                    measured[s] = draws.noise()
                            .draw(observation, solved.at(s), draw.noise(), design, new SplittableRandom(seed))
                            .get(outcome);
                }
                truths.add(truth);
                measurements.add(measured);
            }
        }
        return truths.size() < MIN_DRAWS
                ? Optional.empty()
                : Optional.of(new OutcomeForecast(outcome, Band.of(days, truths), Band.of(days, measurements)));
    }
}

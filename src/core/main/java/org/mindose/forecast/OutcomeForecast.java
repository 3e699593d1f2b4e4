package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Column;
import org.mindose.api.Fraction;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * The course of one of the dynamics' named outcomes, averaged over the models that predict it.
 *
 * @param measured a measurement of it on the same days
 */
public record OutcomeForecast(String outcome, Band truth, Band measured) {
    /** Fewer draws than this give no 95% band, so the models that predict an outcome need about 2% of the weight. */
    private static final int FEWEST_DRAWS = 60;

    private static final int MOST_DRAWS = 1000;

    /** Forecasts each outcome that the cohort measured, on some ascending days and under the doses of a record. */
    public static List<OutcomeForecast> of(PatientDraws draws, Patient treated, double[] days) {
        List<OutcomeForecast> forecasts = new ArrayList<>();
        for (ObservationModel observation : draws.noise().models()) {
            for (Column column : observation.columns()) {
                List<PatientDraws.Draw> predicting = draws.draws().stream()
                        .filter(draw -> draw.model().namedOutcomes().contains(column.name()))
                        .toList();
                if (predicting.size() >= FEWEST_DRAWS) {
                    of(
                                    column.name(),
                                    observation,
                                    new PatientDraws(treated, draws.noise(), Sample.thinned(predicting, MOST_DRAWS)),
                                    days)
                            .ifPresent(forecasts::add);
                }
            }
        }
        return forecasts;
    }

    /** A draw without a solution is left out, since an outcome has no worst value for it to count as. A draw has the same random numbers on every day. */
    private static Optional<OutcomeForecast> of(
            String outcome, ObservationModel observation, PatientDraws draws, double[] days) {
        Courses courses = new Courses(draws.patient(), Fraction.VAF, days);
        Map<String, Double> design = observation.designOf(draws.patient().visits().stream()
                .filter(visit -> visit.has(observation))
                .map(Visit::measurement)
                .reduce(Measurement.of(Map.of()), (earlier, later) -> later));
        RandomGenerator seeds = Seeds.stream(0, outcome, draws.patient().id());
        List<double[]> truths = new ArrayList<>();
        List<double[]> measurements = new ArrayList<>();
        for (PatientDraws.Draw draw : draws.draws()) {
            Trajectory solved = courses.solve(draw);
            long seed = seeds.nextLong();
            if (solved.isFinite()) {
                truths.add(IntStream.range(0, days.length)
                        .mapToDouble(s -> solved.at(s).get(outcome))
                        .toArray());
                measurements.add(IntStream.range(0, days.length)
                        .mapToDouble(s -> draws.noise()
                                .draw(observation, solved.at(s), draw.noise(), design, new SplittableRandom(seed))
                                .get(outcome))
                        .toArray());
            }
        }
        return truths.size() < FEWEST_DRAWS
                ? Optional.empty()
                : Optional.of(new OutcomeForecast(outcome, Band.of(days, truths), Band.of(days, measurements)));
    }
}

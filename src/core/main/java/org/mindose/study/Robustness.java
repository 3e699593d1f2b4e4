package org.mindose.study;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.model.ModelSpace;
import org.mindose.numerics.Sample;

/** How right the model average's doses were in some cohorts. Doses are in µg/week, and capped at the maximal one. */
public record Robustness(String world, List<CohortScore> cohorts) {
    /** Returns the result of all cohorts that have doses to score, and then those of each world if there are several. */
    public static List<Robustness> of(List<CohortScore> scores) {
        List<CohortScore> scored = scores.stream()
                .filter(cohort -> cohort.recoveries().stream()
                        .anyMatch(own -> own.quantity().equals(Recovery.AVERAGED_MEDIAN)))
                .toList();
        SortedMap<String, List<CohortScore>> byWorld = scored.stream()
                .collect(Collectors.groupingBy(
                        CohortScore::trueModel, () -> new TreeMap<>(ModelSpace.ORDER), Collectors.toList()));
        return Stream.concat(
                        Stream.of(new Robustness("all", scored)).filter(all -> !scored.isEmpty()),
                        byWorld.entrySet().stream()
                                .filter(entry -> byWorld.size() > 1)
                                .map(entry -> new Robustness(entry.getKey(), entry.getValue())))
                .toList();
    }

    /** Returns the mean absolute error of the median. */
    public double error() {
        return mean(Recovery.AVERAGED_MEDIAN, Recovery::error);
    }

    /** Returns that of giving every patient their cohort's true median. */
    public double guessError() {
        return mean(Recovery.MEDIAN_GUESS, Recovery::error);
    }

    public Rate covered() {
        return Rate.of("covered", recoveries(Recovery.AVERAGED_DOSE), own -> own.covered() == 1);
    }

    /** Returns how many patients need more than their interval's upper end, which is the dangerous miss. */
    public Rate tooLow() {
        return Rate.of("too low", recoveries(Recovery.AVERAGED_DOSE), own -> own.truth() > own.upper());
    }

    public double intervalScore() {
        return mean(Recovery.AVERAGED_DOSE, Recovery::intervalScore);
    }

    private List<Recovery> recoveries(String quantity) {
        return cohorts.stream()
                .flatMap(cohort -> cohort.recoveries().stream())
                .filter(own -> own.quantity().equals(quantity))
                .toList();
    }

    private double mean(String quantity, ToDoubleFunction<Recovery> value) {
        return Sample.mean(recoveries(quantity).stream().mapToDouble(value).toArray());
    }
}

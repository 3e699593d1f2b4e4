package org.mindose.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mindose.model.Slot;
import org.mindose.numerics.Interval;

/** A share with its 95% Wilson interval. */
public record Rate(String what, long count, long total) {
    private static final double Z = 1.959963984540054;

    /** Returns the rates of a selection study. */
    public static List<Rate> of(List<CohortScore> cohorts) {
        List<Rate> rates = new ArrayList<>();
        BiConsumer<String, Predicate<CohortScore>> add = (what, test) ->
                rates.add(new Rate(what, cohorts.stream().filter(test).count(), cohorts.size()));
        add.accept("true model shortlisted", CohortScore::shortlisted);
        add.accept("true model selected", cohort -> cohort.selected().equals(cohort.trueModel()));
        rates.add(new Rate(
                "shortlisted fits converged",
                cohorts.stream().mapToInt(CohortScore::convergedFits).sum(),
                cohorts.stream().mapToInt(CohortScore::fits).sum()));
        cohorts.get(0)
                .ranks()
                .keySet()
                .forEach(criterion -> add.accept(
                        "true model first by " + criterion,
                        cohort -> cohort.ranks().getOrDefault(criterion, 0) == 1));
        List<Integer> ranks = cohorts.stream()
                .flatMap(cohort -> cohort.patientRanks().stream())
                .toList();
        rates.add(new Rate(
                "true model first by a patient's own aic",
                ranks.stream().filter(rank -> rank == 1).count(),
                ranks.size()));
        IntStream.range(0, Slot.ALL.size())
                .forEach(s -> add.accept(
                        "true " + Slot.ALL.get(s).label() + " shape selected",
                        cohort -> cohort.trueShapes()
                                .get(s)
                                .equals(cohort.selectedShapes().get(s))));
        cohorts.stream()
                .flatMap(cohort -> cohort.warnings().stream())
                .distinct()
                .sorted()
                .forEach(code -> add.accept(
                        "warned: " + code, cohort -> cohort.warnings().contains(code)));
        return rates;
    }

    /** Returns the share in place of a median, between its limits. */
    public Interval interval() {
        double centre = (count + Z * Z / 2) / (total + Z * Z);
        double half = Z * Math.sqrt((double) count * (total - count) / total + Z * Z / 4) / (total + Z * Z);
        return new Interval((double) count / total, count == 0 ? 0 : centre - half, count == total ? 1 : centre + half);
    }
}

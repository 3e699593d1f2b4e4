package org.mindose.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;
import org.mindose.notice.Numbers;

/**
 * The doses in which one interferon product can be given. The bundled products are in {@code data/products.csv}.
 *
 * @param injections the µg that one injection can hold, in ascending order; the last is the label's limit
 * @param intervals the days between injections, in ascending order; the first is the label's
 * @param startingInjection the µg with which treatment starts, at the first interval
 */
public record Product(String name, List<Double> injections, List<Double> intervals, double startingInjection) {
    /** A step goes to the available dose that is nearest to this factor above or below the present one. */
    private static final double STEP_FACTOR = 1.5;

    /** The allowance for rounding errors when doses are compared, in µg. */
    private static final double TOLERANCE = 1e-6;

    /** Returns the product with a name. The first of the list is the default, for a table that names none. */
    public static Product named(String name, List<Product> all) {
        return all.stream()
                .filter(product -> product.name.equals(name))
                .findFirst()
                .orElse(all.get(0));
    }

    /** Returns whether a dose is within the label, both for one injection and for a week. */
    public boolean permits(Dose dose) {
        double largest = injections.get(injections.size() - 1) + TOLERANCE;
        return dose.perInjection() <= largest && dose.weekly() <= largest * Dose.WEEK / intervals.get(0);
    }

    /** Returns every dose that the label permits at the interval of the given dose. */
    public List<Dose> atIntervalOf(Dose dose) {
        return dosesAtInterval(dose, dose.interval()).filter(this::permits).toList();
    }

    /** Returns the starting dose, with the day and the product name of the given dose. */
    Dose startingDose(Dose template) {
        return dose(template, startingInjection, intervals.get(0));
    }

    /** Returns the dose one step up, or nothing if the label or the weekly ceiling allows none. */
    Optional<Dose> stepUp(Dose dose, double ceiling) {
        return step(dose, STEP_FACTOR, weekly -> weekly > dose.weekly() + TOLERANCE && weekly <= ceiling);
    }

    /** Returns the dose one step down, or nothing if the product has none. */
    Optional<Dose> stepDown(Dose dose) {
        return step(dose, 1 / STEP_FACTOR, weekly -> weekly < dose.weekly() - TOLERANCE);
    }

    /**
     * Returns the dose that is nearest to a factor times the present one, and at most halves or doubles it. The
     * interval changes only if no injection makes such a step at the present interval. The smallest injection that
     * makes the step is then taken.
     */
    private Optional<Dose> step(Dose from, double factor, DoublePredicate direction) {
        Predicate<Dose> isStep =
                dose -> permits(dose) && direction.test(dose.weekly()) && Dose.isOneStep(from.weekly(), dose.weekly());
        Comparator<Dose> nearest =
                Comparator.comparingDouble(dose -> Math.abs(Math.log(dose.weekly() / (factor * from.weekly()))));
        Optional<Dose> atSameInterval =
                dosesAtInterval(from, from.interval()).filter(isStep).min(nearest);
        if (atSameInterval.isPresent()) {
            return atSameInterval;
        }
        return intervals.stream()
                .flatMap(interval -> dosesAtInterval(from, interval))
                .filter(isStep)
                .min(Comparator.comparingDouble(Dose::roundedInjection).thenComparing(nearest));
    }

    private Stream<Dose> dosesAtInterval(Dose template, double interval) {
        return injections.stream().map(injection -> dose(template, injection, interval));
    }

    private static Dose dose(Dose template, double injection, double interval) {
        return new Dose(template.day(), Numbers.round(injection * Dose.WEEK / interval), template.product(), interval);
    }
}

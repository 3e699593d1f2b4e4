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
 * The ways in which one product of interferon can be given.
 *
 * @param injections the µg that one injection can hold, ascending; the last is the label's limit
 * @param intervals the days between injections, ascending; the first is the label's
 * @param startingInjection the µg with which a treatment starts, at the first interval
 */
public record Product(String name, List<Double> injections, List<Double> intervals, double startingInjection) {
    /** A step aims at this factor, and takes the nearest dose that the product has. */
    private static final double USUAL_STEP = 1.5;

    private static final double ROUNDING = 1e-6;

    /** Returns the product of a name. The first of the list stands for one that a table does not name. */
    public static Product named(String name, List<Product> all) {
        return all.stream()
                .filter(product -> product.name.equals(name))
                .findFirst()
                .orElse(all.get(0));
    }

    /** Says whether a dose is within the label, both in one injection and in a week. */
    public boolean permits(Dose dose) {
        double largest = injections.get(injections.size() - 1) + ROUNDING;
        return dose.perInjection() <= largest && dose.weekly() <= largest * Dose.WEEK / intervals.get(0);
    }

    /** Returns each injection at the interval of a dose, as far as the label permits it. */
    public List<Dose> atIntervalOf(Dose dose) {
        return at(dose, dose.interval()).filter(this::permits).toList();
    }

    /** Returns the starting dose, on the day of another. */
    Dose starting(Dose like) {
        return dose(like, startingInjection, intervals.get(0));
    }

    /** Returns one step up from a dose, unless the label or a weekly ceiling leaves none. */
    Optional<Dose> above(Dose dose, double ceiling) {
        return step(dose, USUAL_STEP, weekly -> weekly > dose.weekly() + ROUNDING && weekly <= ceiling);
    }

    /** Returns one step down from a dose, unless it is the least. */
    Optional<Dose> below(Dose dose) {
        return step(dose, 1 / USUAL_STEP, weekly -> weekly < dose.weekly() - ROUNDING);
    }

    /** The interval changes only if no injection makes the step at the present one, and then the smallest injection that makes it is taken. */
    private Optional<Dose> step(Dose from, double factor, DoublePredicate direction) {
        Predicate<Dose> isStep =
                dose -> permits(dose) && direction.test(dose.weekly()) && Dose.isOneStep(from.weekly(), dose.weekly());
        Comparator<Dose> nearest =
                Comparator.comparingDouble(dose -> Math.abs(Math.log(dose.weekly() / (factor * from.weekly()))));
        return at(from, from.interval())
                .filter(isStep)
                .min(nearest)
                .or(() -> intervals.stream()
                        .flatMap(interval -> at(from, interval))
                        .filter(isStep)
                        .min(Comparator.comparingDouble(Dose::injection).thenComparing(nearest)));
    }

    private Stream<Dose> at(Dose like, double interval) {
        return injections.stream().map(injection -> dose(like, injection, interval));
    }

    private static Dose dose(Dose like, double injection, double interval) {
        return new Dose(like.day(), Numbers.round(injection * Dose.WEEK / interval), like.product(), interval);
    }
}

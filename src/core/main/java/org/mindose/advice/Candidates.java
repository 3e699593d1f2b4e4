package org.mindose.advice;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;

/**
 * The doses among which the advice chooses: the present one, and one step each way.
 *
 * @param up the starting dose for a patient who is off treatment
 * @param down a pause for one who is on the product's least dose
 * @param starting the product's starting dose, in µg/week
 * @param withinLimits whether the present dose is within the ceiling, and within the label of a product that the table names
 */
record Candidates(Dose present, Optional<Dose> up, Optional<Dose> down, double starting, boolean withinLimits) {
    /** Takes the highest weekly dose that may be advised. */
    static Candidates of(Dose present, Product product, double ceiling) {
        Dose starting = product.starting(present);
        if (present.weekly() == 0) {
            return new Candidates(
                    present,
                    Optional.of(starting).filter(dose -> dose.weekly() <= ceiling),
                    Optional.empty(),
                    starting.weekly(),
                    true);
        }
        if (!product.permits(present)) {
            // An unnamed product with such injections is not the one that stands for it, so its steps are unknown.
            return new Candidates(
                    present,
                    Optional.empty(),
                    Optional.empty(),
                    starting.weekly(),
                    present.product().isEmpty() && present.weekly() <= ceiling);
        }
        return new Candidates(
                present,
                product.above(present, ceiling),
                product.below(present).or(() -> Optional.of(present.changed(present.day(), 0))),
                starting.weekly(),
                present.weekly() <= ceiling);
    }

    List<Dose> steps() {
        return Stream.concat(down.stream(), up.stream()).toList();
    }
}

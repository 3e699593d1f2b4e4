package org.mindose.advice;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.cohort.Dose;

/**
 * The doses among which the advice chooses: the present dose, and one step up and down where there is one.
 *
 * @param up the step up, which is the starting dose for a patient who is off treatment
 * @param down the step down, which is a pause for a patient on the product's lowest dose
 * @param startingDose the product's starting dose, in µg/week
 * @param withinLimits whether the present dose is within the ceiling and, if the table names the product, within its
 *     label
 */
record CandidateDoses(Dose present, Optional<Dose> up, Optional<Dose> down, double startingDose, boolean withinLimits) {
    /**
     * Returns the candidates around the present dose.
     *
     * @param ceiling the highest dose that may be advised, in µg/week
     */
    static CandidateDoses of(Dose present, Product product, double ceiling) {
        Dose starting = product.startingDose(present);
        if (present.weekly() == 0) {
            return new CandidateDoses(
                    present,
                    Optional.of(starting).filter(dose -> dose.weekly() <= ceiling),
                    Optional.empty(),
                    starting.weekly(),
                    true);
        }
        if (!product.permits(present)) {
            // The dose is above the label, so no step is offered. If the table names no product, the patient may be on
            // another product than the default one, and the dose is then held only to the ceiling.
            return new CandidateDoses(
                    present,
                    Optional.empty(),
                    Optional.empty(),
                    starting.weekly(),
                    present.product().isEmpty() && present.weekly() <= ceiling);
        }
        return new CandidateDoses(
                present,
                product.stepUp(present, ceiling),
                product.stepDown(present).or(() -> Optional.of(present.withDayAndWeekly(present.day(), 0))),
                starting.weekly(),
                present.weekly() <= ceiling);
    }

    /** Returns the step down and then the step up, as far as they exist. */
    List<Dose> steps() {
        return Stream.concat(down.stream(), up.stream()).toList();
    }
}

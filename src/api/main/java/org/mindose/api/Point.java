package org.mindose.api;

/**
 * The arguments of a model's equations: the day, the treatment, the parameters and the states. The engine reuses the
 * object, so read it only during the call.
 */
public interface Point {
    /** Returns the days since day 0. */
    double day();

    /** Returns the scaled dose or, with pharmacokinetics, the blood level on that scale. */
    double dose();

    /** Returns one of the {@link Dynamics#parameters}. A weekly dose is scaled, as {@link #dose} is. */
    double parameter(int index);

    /** Returns one of the {@link Dynamics#states}. */
    double state(int index);

    Constants constants();

    /** Returns the maximal dose in µg/week, which {@link #dose} gives as 1. */
    default double maxDose() {
        return 180;
    }

    /** Returns the interferon product and the other drugs. */
    default Medication medication() {
        return Medication.NONE;
    }

    /** Returns the day of the patient's last visit, or 0 if there is none. */
    default double lastVisit() {
        return 0;
    }
}

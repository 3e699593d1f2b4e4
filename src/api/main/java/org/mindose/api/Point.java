package org.mindose.api;

/** Where {@link Dynamics} are asked for something. The engine reuses the object, so read it only during the call. */
public interface Point {
    /** Returns the days since day 0. */
    double day();

    /** Returns the weekly dose over the maximal dose; with pharmacokinetics, the blood level on that scale. */
    double dose();

    /** Returns a parameter, within its bounds. One that is a weekly dose comes on the scale of {@link #dose}. */
    double parameter(int index);

    double state(int index);

    Constants constants();

    /** Returns the maximal dose in µg/week, which {@link #dose} gives as 1. */
    default double maxDose() {
        return 180;
    }

    /** Returns the product and the other drugs. */
    default Medication medication() {
        return Medication.NONE;
    }

    /** Returns the day of the patient's last visit, or 0.  */
    default double lastVisit() {
        return 0;
    }
}

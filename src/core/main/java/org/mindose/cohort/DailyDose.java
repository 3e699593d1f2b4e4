package org.mindose.cohort;

import java.util.List;

/** A dose in mg a day of a drug other than interferon. It applies from its day until that drug's next dose. */
public record DailyDose(double day, double milligrams) {
    public static final String HYDROXYUREA = "hydroxyurea";
    public static final String RUXOLITINIB = "ruxolitinib";
    /** The drugs besides interferon that a patient's record can hold. */
    public static final List<String> DRUGS = List.of(HYDROXYUREA, RUXOLITINIB);
}

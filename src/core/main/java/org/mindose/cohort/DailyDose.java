package org.mindose.cohort;

import java.util.List;

/** A dose of another drug than interferon, in mg a day, which holds from its day until that drug's next dose. */
public record DailyDose(double day, double milligrams) {
    public static final String HYDROXYUREA = "hydroxyurea";
    public static final String RUXOLITINIB = "ruxolitinib";
    /** The other drugs that a record keeps. */
    public static final List<String> DRUGS = List.of(HYDROXYUREA, RUXOLITINIB);
}

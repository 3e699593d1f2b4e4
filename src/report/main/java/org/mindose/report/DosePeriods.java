package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** Describes a patient's treatment as periods of constant dose. */
public final class DosePeriods {
    private static final int MAX_CHANGES_LISTED = 30;

    private DosePeriods() {}

    /** Returns the doses that differ from the previous one. The dose before the first is taken to be 0. */
    static List<Dose> changes(Patient patient) {
        List<Dose> changes = new ArrayList<>();
        double previous = 0;
        for (Dose dose : patient.doses()) {
            if (dose.weekly() != previous) {
                changes.add(dose);
            }
            previous = dose.weekly();
        }
        return changes;
    }

    /**
     * Returns one line, such as "90 µg/week from day 0, stopped on day 120, 45 from day 182, with no end; 1 visit,
     * day 364."
     */
    public static String sentence(Patient patient) {
        return describeDoses(changes(patient)) + "; " + describeVisits(patient.visitDays()) + ".";
    }

    private static String describeDoses(List<Dose> changes) {
        if (changes.isEmpty()) {
            return "never treated";
        }
        StringJoiner periods = new StringJoiner(", ");
        for (int i = 0; i < Math.min(MAX_CHANGES_LISTED, changes.size()); i++) {
            Dose dose = changes.get(i);
            String day = Numbers.brief(dose.day());
            if (dose.weekly() == 0) {
                periods.add("stopped on day " + day);
            } else {
                periods.add(Numbers.format(dose.weekly(), 4) + (i == 0 ? " µg/week" : "") + " from day " + day);
            }
        }
        if (changes.size() > MAX_CHANGES_LISTED) {
            return periods + " and " + Names.count(changes.size() - MAX_CHANGES_LISTED, "more change");
        }
        return periods + (changes.get(changes.size() - 1).weekly() > 0 ? ", with no end" : "");
    }

    private static String describeVisits(double[] days) {
        String count = Names.count(days.length, "visit");
        return switch (days.length) {
            case 0 -> count;
            case 1 -> count + ", day " + Numbers.brief(days[0]);
            default -> count + ", days " + Numbers.brief(days[0]) + " to " + Numbers.brief(days[days.length - 1]);
        };
    }
}

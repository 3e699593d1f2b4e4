package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** A patient's doses as the periods between their changes. */
public final class DosePeriods {
    private static final int MOST_LISTED = 30;

    private DosePeriods() {}

    /** Returns the doses that differ from the one before, which is 0 at first. */
    static List<Dose> changes(Patient patient) {
        List<Dose> changes = new ArrayList<>();
        double last = 0;
        for (Dose dose : patient.doses()) {
            if (dose.weekly() != last) {
                changes.add(dose);
            }
            last = dose.weekly();
        }
        return changes;
    }

    /** Returns one line, such as "90 µg/week from day 0, stopped on day 120, 45 from day 182, with no end; 1 visit, day 364." */
    public static String sentence(Patient patient) {
        List<Dose> changes = changes(patient);
        String doses = changes.stream()
                .limit(MOST_LISTED)
                .map(dose -> (dose.weekly() == 0
                                ? "stopped on day "
                                : Numbers.format(dose.weekly(), 4) + (dose.equals(changes.get(0)) ? " µg/week" : "")
                                        + " from day ")
                        + Numbers.brief(dose.day()))
                .collect(Collectors.joining(", "));
        String rest = changes.size() > MOST_LISTED
                ? " and " + Names.count(changes.size() - MOST_LISTED, "more change")
                : !changes.isEmpty() && changes.get(changes.size() - 1).weekly() > 0 ? ", with no end" : "";
        double[] days = patient.visitDays();
        String span = days.length == 0
                ? ""
                : days.length == 1
                        ? ", day " + Numbers.brief(days[0])
                        : ", days " + Numbers.brief(days[0]) + " to " + Numbers.brief(days[days.length - 1]);
        return (changes.isEmpty() ? "never treated" : doses + rest) + "; " + Names.count(days.length, "visit") + span
                + ".";
    }
}

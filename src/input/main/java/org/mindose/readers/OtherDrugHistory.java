package org.mindose.readers;

import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DURATION;
import static org.mindose.roles.Roles.END;
import static org.mindose.roles.Roles.VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.mindose.cohort.DailyDose;
import org.mindose.notice.Numbers;

/** One patient's doses of a drug other than interferon. Each holds until its end, or until the next. */
final class OtherDrugHistory {
    private final NavigableMap<Double, DrugCourse> courses = new TreeMap<>();

    /** A dose in mg a day, with the first time without it. */
    private record DrugCourse(ValueSource source, double milligrams, double end) {}

    void add(ValueSource source, double time, double milligrams, double end) {
        DrugCourse other = courses.get(time);
        if (other != null && other.milligrams != milligrams) {
            source.view()
                    .findings()
                    .error(other.source.conflictMessage(
                                    source,
                                    "the dose in mg a day",
                                    Numbers.brief(other.milligrams),
                                    Numbers.brief(milligrams))
                            + ", with their sum if both were taken.");
        }
        courses.putIfAbsent(time, new DrugCourse(source, milligrams, end));
    }

    /**
     * Says whether the last dose began before a time and cannot have been ended, because it comes from a column of
     * several drugs in a table without ends or durations.
     */
    boolean hasNoEndBefore(double time) {
        Map.Entry<Double, DrugCourse> last = courses.lastEntry();
        ValueSource source = last.getValue().source;
        return last.getKey() < time
                && last.getValue().milligrams > 0
                && source.view().valueField().hasRole(DOSE, VALUE)
                && source.table().fieldsWithRole(END, DURATION).isEmpty();
    }

    /**
     * Stops the drug because another one starts, unless a row gives its dose at that time or it has a column of its
     * own.
     */
    void stopForSwitchAt(double time, ValueSource source) {
        Map.Entry<Double, DrugCourse> before = courses.floorEntry(time);
        if (before != null
                && before.getValue().milligrams > 0
                && before.getValue().source.view().valueField().hasRole(DOSE, VALUE)) {
            courses.putIfAbsent(time, new DrugCourse(source, 0, Double.POSITIVE_INFINITY));
        }
    }

    /**
     * Returns the doses with days counted from an origin. A dose that began earlier is in force on day 0.
     *
     * @param rows receives each dose with the row that it came from
     */
    List<DailyDose> doses(double origin, BiConsumer<DailyDose, ValueSource> rows) {
        NavigableMap<Double, DrugCourse> changes = new TreeMap<>();
        courses.forEach((time, course) -> {
            changes.tailMap(Math.max(0, time - origin)).clear();
            changes.put(Math.max(0, time - origin), course);
            if (course.end - origin <= TimeColumns.LATEST_DAY && course.milligrams > 0) {
                changes.put(
                        Math.max(0, Math.max(time, course.end) - origin), new DrugCourse(course.source, 0, course.end));
            }
        });
        List<DailyDose> doses = new ArrayList<>();
        changes.forEach((day, course) -> {
            doses.add(new DailyDose(Numbers.round(day), course.milligrams));
            rows.accept(doses.get(doses.size() - 1), course.source);
        });
        return doses;
    }
}

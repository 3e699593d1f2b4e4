package org.mindose.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import org.mindose.advice.AdviceChange;
import org.mindose.advice.AdviceSnapshot;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** Describes how the advice and the VAFs have changed since an earlier run. */
public final class ChangeText {
    private ChangeText() {}

    /** Returns one line on the advice and one on the new VAFs, or no lines if there is no earlier run. */
    public static List<String> lines(List<AdviceChange> changes) {
        return changes.isEmpty()
                ? List.of()
                : List.of(
                        advice(changes),
                        forecasts(changes.stream()
                                .filter(change -> change.before() != null)
                                .toList()));
    }

    private static String advice(List<AdviceChange> changes) {
        List<String> changed = changes.stream()
                .filter(change -> change.status() == AdviceChange.Status.CHANGED)
                .map(change -> change.patient() + " (from " + brief(requireNonNull(change.before())) + " to "
                        + brief(requireNonNull(change.now())) + ")")
                .toList();
        return "Since the previous run, the advice has changed for "
                + (changed.isEmpty() ? "no patient" : Names.abbreviatedList(changed)) + "."
                + listPatients(" New in the table: ", changes, change -> change.status() == AdviceChange.Status.NEW)
                + listPatients(
                        " No longer in the table: ", changes, change -> change.status() == AdviceChange.Status.LEFT);
    }

    /** Compares the new VAFs of the earlier run's patients with that run's forecasts. */
    private static String forecasts(List<AdviceChange> returning) {
        int newVafs = returning.stream().mapToInt(AdviceChange::newVafs).sum();
        int comparable = returning.stream().mapToInt(AdviceChange::judged).sum();
        int outsideRange = returning.stream()
                .mapToInt(change -> change.above() + change.below())
                .sum();
        if (newVafs == 0) {
            return "The patients of the previous run have no new VAF.";
        }
        return "The patients of the previous run have " + Names.count(newVafs, "new VAF") + ". That run had forecast "
                + comparable + " of them under the dose that was then given"
                + (comparable == 0 ? "." : ", and the expected range covered " + (comparable - outsideRange) + ".")
                + listPatients(" Higher than expected: ", returning, change -> change.above() > 0)
                + listPatients(" Lower than expected: ", returning, change -> change.below() > 0);
    }

    private static String brief(AdviceSnapshot snapshot) {
        return "'" + snapshot.action().label() + "' at " + Numbers.format(snapshot.dose(), 4) + " µg/week";
    }

    /** Lists the patients who pass a test after a prefix, or returns an empty string if there are none. */
    private static String listPatients(String prefix, List<AdviceChange> changes, Predicate<AdviceChange> test) {
        List<String> ids =
                changes.stream().filter(test).map(AdviceChange::patient).toList();
        return ids.isEmpty() ? "" : prefix + Names.abbreviatedList(ids) + ".";
    }
}

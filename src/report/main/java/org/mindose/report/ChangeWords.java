package org.mindose.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import org.mindose.advice.Change;
import org.mindose.advice.Verdict;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;

/** Says what has changed since an earlier run. */
public final class ChangeWords {
    private ChangeWords() {}

    /** Returns no sentence without an earlier run. */
    public static List<String> lines(List<Change> changes) {
        return changes.isEmpty()
                ? List.of()
                : List.of(
                        advice(changes),
                        forecasts(changes.stream()
                                .filter(change -> change.before() != null)
                                .toList()));
    }

    private static String advice(List<Change> changes) {
        List<String> changed = changes.stream()
                .filter(change -> change.status() == Change.Status.CHANGED)
                .map(change -> change.patient() + " (from " + brief(requireNonNull(change.before())) + " to "
                        + brief(requireNonNull(change.now())) + ")")
                .toList();
        return "Since the previous run, the advice has changed for "
                + (changed.isEmpty() ? "nobody" : Names.some(changed)) + "."
                + naming(" New in the table: ", changes, change -> change.status() == Change.Status.NEW)
                + naming(" No longer in it: ", changes, change -> change.status() == Change.Status.LEFT);
    }

    private static String forecasts(List<Change> known) {
        int fresh = known.stream().mapToInt(Change::newVafs).sum();
        int judged = known.stream().mapToInt(Change::judged).sum();
        int missed = known.stream()
                .mapToInt(change -> change.above() + change.below())
                .sum();
        if (fresh == 0) {
            return "That run's patients have no new VAF.";
        }
        return "That run's patients have " + Names.count(fresh, "new VAF") + ". It had forecast the dose behind "
                + judged
                + (judged == 0 ? "." : ", and the range that it expected held " + (judged - missed) + ".")
                + naming(" Higher than expected: ", known, change -> change.above() > 0)
                + naming(" Lower than expected: ", known, change -> change.below() > 0);
    }

    private static String brief(Verdict verdict) {
        return "'" + verdict.action().label() + "' at " + Numbers.format(verdict.dose(), 4) + " µg/week";
    }

    private static String naming(String lead, List<Change> changes, Predicate<Change> test) {
        List<String> ids = changes.stream().filter(test).map(Change::patient).toList();
        return ids.isEmpty() ? "" : lead + Names.some(ids) + ".";
    }
}

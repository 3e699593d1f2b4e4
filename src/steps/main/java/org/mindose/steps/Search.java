package org.mindose.steps;

import java.util.List;
import java.util.stream.Collectors;
import org.mindose.advice.Request;
import org.mindose.forecast.PlanSearch;
import org.mindose.notice.Flags;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/**
 * A search for plans, as the user asked for it.
 *
 * @param levels the weekly doses that can be given; empty for the injections of each patient's product
 */
public record Search(double confidence, List<Double> levels) {
    /** Refuses values out of range. */
    Request.Optimisation checked(double maxDose) {
        levels.forEach(level -> OptionValues.within("Each of " + Flags.DOSE_LEVELS, level, 0, maxDose));
        List<Double> distinct = levels.stream().distinct().sorted().toList();
        if (distinct.size() > PlanSearch.Settings.MOST_LEVELS) {
            throw new Refusal(Flags.DOSE_LEVELS + " has " + distinct.size() + " doses, past the limit of "
                    + PlanSearch.Settings.MOST_LEVELS + ". Keep those that the clinic can give.");
        }
        return new Request.Optimisation(OptionValues.within(Flags.CONFIDENCE, confidence, 0.01, 0.999), distinct);
    }

    /** Returns a sentence for the report. */
    String describe() {
        return "Plans were searched among each patient's present dose and "
                + (levels.isEmpty()
                        ? "the injections of their product"
                        : levels.stream()
                                        .distinct()
                                        .sorted()
                                        .map(Numbers::brief)
                                        .collect(Collectors.joining(", ")) + " µg/week")
                + ", within the label, with at most one step every three months. A plan counts if it meets the goal with a probability of "
                + Numbers.brief(100 * confidence) + "%, on the draws that chose it and on others.";
    }
}

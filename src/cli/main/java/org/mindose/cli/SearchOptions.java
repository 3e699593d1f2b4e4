package org.mindose.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.forecast.PlanSearch;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.steps.Search;
import picocli.CommandLine.Option;

/** The options of a search for plans. */
final class SearchOptions {
    @Option(
            names = {Flags.OPTIMISE, Flags.OPTIMIZE},
            order = Help.USUAL,
            description =
                    "Finds the constant, step-down and stop-and-go plans that meet the goal with the least interferon, within the limits of the advice.")
    boolean optimise;

    @Option(
            names = Flags.CONFIDENCE,
            paramLabel = "PROBABILITY",
            order = Help.PLANS,
            description = "The probability with which a plan that is found must succeed. Default: 0.9.")
    @Nullable
    Double confidence;

    @Option(
            names = Flags.DOSE_LEVELS,
            paramLabel = "DOSE",
            split = ",",
            order = Help.PLANS,
            description =
                    "The doses that it may use, in µg/week, beside the present one. Default: the injections of the patient's product.")
    List<Double> levels = new ArrayList<>();

    @Nullable
    Search search() {
        if (optimise) {
            return new Search(confidence == null ? PlanSearch.Settings.USUAL_CONFIDENCE : confidence, levels);
        }
        if (confidence != null || !levels.isEmpty()) {
            throw new Refusal(Flags.CONFIDENCE + " and " + Flags.DOSE_LEVELS + " only shape a search for plans. Add "
                    + Flags.OPTIMISE + ", or leave them out.");
        }
        return null;
    }
}

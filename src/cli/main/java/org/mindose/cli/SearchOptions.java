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
                    "Finds the constant, step-down and stop-and-go plans that reach the target, and hold it for 180 days, with the least interferon.")
    boolean optimise;

    @Option(
            names = Flags.CONFIDENCE,
            paramLabel = "CHANCE",
            order = Help.PLANS,
            description = "The probability with which a plan that is found must succeed. Default: 0.9.")
    @Nullable
    Double confidence;

    @Option(
            names = Flags.DOSE_LEVELS,
            paramLabel = "DOSE",
            split = ",",
            order = Help.PLANS,
            description = "The doses that it may use, in µg/week. Default: 45,90,135,180.")
    List<Double> levels = new ArrayList<>();

    @Option(
            names = Flags.DOSE_CEILING,
            paramLabel = "[PATIENT=]DOSE",
            order = Help.PLANS,
            description = "The most that everyone, or one patient, tolerates, in µg/week. Repeat it for more patients.")
    List<String> ceilings = new ArrayList<>();

    @Nullable
    Search search() {
        if (optimise) {
            return new Search(confidence == null ? PlanSearch.Settings.USUAL_CONFIDENCE : confidence, levels, ceilings);
        }
        if (confidence != null || !levels.isEmpty() || !ceilings.isEmpty()) {
            throw new Refusal(Flags.CONFIDENCE + ", " + Flags.DOSE_LEVELS + " and " + Flags.DOSE_CEILING
                    + " only shape a search for plans. Add " + Flags.OPTIMISE + ", or leave them out.");
        }
        return null;
    }
}

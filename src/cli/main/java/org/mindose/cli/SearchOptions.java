package org.mindose.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.forecast.PlanSearch;
import org.mindose.notice.Refusal;
import org.mindose.steps.Search;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options of a search for plans. */
final class SearchOptions {
    @Option(
            names = {"--optimise", "--optimize"},
            description =
                    "Finds the constant, step-down and stop-and-go plans that reach the target, and hold it for 180 days, with the least interferon.")
    boolean optimise;

    @Option(
            names = "--confidence",
            description = "The probability with which such a plan must succeed. Default: 0.9.",
            showDefaultValue = Visibility.NEVER)
    @Nullable
    Double confidence;

    @Option(
            names = "--dose-levels",
            paramLabel = "DOSE",
            split = ",",
            description = "The doses that it may use, in µg/week. Default: 45,90,135,180.",
            showDefaultValue = Visibility.NEVER)
    List<Double> levels = new ArrayList<>();

    @Option(
            names = "--dose-ceiling",
            paramLabel = "[PATIENT=]DOSE",
            description = "The most that everyone, or one patient, tolerates, in µg/week. Repeat it for more patients.",
            showDefaultValue = Visibility.NEVER)
    List<String> ceilings = new ArrayList<>();

    @Nullable
    Search search() {
        if (optimise) {
            return new Search(confidence == null ? PlanSearch.Settings.USUAL_CONFIDENCE : confidence, levels, ceilings);
        }
        if (confidence != null || !levels.isEmpty() || !ceilings.isEmpty()) {
            throw new Refusal(
                    "--confidence, --dose-levels and --dose-ceiling only shape a search for plans. Add --optimise, or leave them out.");
        }
        return null;
    }
}

package org.mindose.store;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.notice.Warning;

/**
 * {@code summary.json}: a run's answer, its warnings, and all that is needed to run it again.
 *
 * @param converged whether the selected model's fit did, and every fit with 1% of the weight or more
 * @param synthetic whether the cohort was simulated in this run
 */
public record SummaryFile(
        String selectedModel,
        Map<String, String> selectedShapes,
        boolean converged,
        boolean synthetic,
        List<Warning> warnings,
        List<String> assumptions,
        Map<String, Object> settings,
        List<Intake.Source> input,
        Stamp product,
        List<Stamp> plugins) {
    public static final String NAME = "summary.json";

    /** Returns what to print at the end of a run. */
    public List<String> lines() {
        String shapes = new TreeMap<>(selectedShapes)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .collect(Collectors.joining(", "));
        return Stream.concat(
                        Stream.of("Selected model: " + selectedModel + " (" + shapes + ")"
                                + (converged ? "" : "; NOT CONVERGED")
                                + (synthetic ? "; the cohort is synthetic" : "")),
                        warnings.stream().map(warning -> "Warning: " + warning.text()))
                .toList();
    }
}

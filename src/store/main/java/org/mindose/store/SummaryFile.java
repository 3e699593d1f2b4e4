package org.mindose.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.notice.Warning;

/**
 * {@code summary.json}: a run's answer, its warnings, and all that is needed to run it again.
 *
 * @param answer the averaged doses, in a few sentences
 * @param converged whether every patient's averaged answer did
 * @param synthetic whether the cohort was simulated in this run
 */
public record SummaryFile(
        String selectedModel,
        Map<String, String> selectedShapes,
        List<String> answer,
        boolean converged,
        boolean synthetic,
        List<Warning> warnings,
        List<String> assumptions,
        Map<String, Object> settings,
        List<Intake.Source> input,
        Stamp product,
        List<Stamp> plugins) {
    public static final String NAME = "summary.json";

    /** Version 1 has no answer in words. */
    private static final List<Consumer<JsonNode>> MIGRATIONS = List.of(root -> ((ObjectNode) root).putArray("answer"));

    public static SummaryFile read(Path file) {
        return Json.read(file, SummaryFile.class, "report", MIGRATIONS);
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, MIGRATIONS));
    }

    /** Returns what to print at the end of a run. */
    public List<String> lines() {
        String shapes = new TreeMap<>(selectedShapes)
                .entrySet().stream()
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .collect(Collectors.joining(", "));
        return Stream.of(
                        answer.stream(),
                        Stream.of("Selected model: " + selectedModel + " (" + shapes + ")"
                                + (converged ? "" : "; NOT CONVERGED")
                                + (synthetic ? "; the cohort is synthetic" : "")),
                        warnings.stream()
                                .sorted(Comparator.comparing(Warning::isTechnical))
                                .map(Warning::line))
                .flatMap(Function.identity())
                .toList();
    }
}

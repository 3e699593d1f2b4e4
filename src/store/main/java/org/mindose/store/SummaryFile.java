package org.mindose.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Backtest;
import org.mindose.migration.Migrations;
import org.mindose.model.Model;
import org.mindose.model.ShapeSlot;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Warning;

/**
 * The file {@code summary.json}, which holds the answer, its warnings, and all that is needed to reproduce it.
 *
 * @param selectedModel the selected model's name; empty after a backtest alone
 * @param selectedShapes that model's shapes, by slot
 * @param answer the result in a few sentences
 * @param converged whether every patient's model-averaged answer converged
 * @param synthetic whether the cohort was simulated in this run, or is a bundled example
 * @param backtest how accurate the cohort's forecasts were; null without a backtest
 * @param assumptions what was assumed in reading the input
 * @param product the version and checksum of mindose itself
 */
public record SummaryFile(
        Command command,
        String selectedModel,
        Map<String, String> selectedShapes,
        List<String> answer,
        boolean converged,
        boolean synthetic,
        @Nullable Backtest backtest,
        List<Warning> warnings,
        List<String> assumptions,
        Map<String, Object> settings,
        List<IntakeFile.InputChecksum> input,
        ComponentVersion product,
        List<ComponentVersion> plugins) {
    public static final String NAME = "summary.json";

    /** The subcommand that wrote the file. */
    public enum Command {
        RUN,
        FORECAST,
        BACKTEST,
        TRIAL
    }

    /** Refuses a folder that holds the results of another subcommand, which would be overwritten. */
    public static void requireSameCommand(Path folder, Command command, String remedy) {
        Path file = folder.resolve(NAME);
        if (!Files.exists(file)) {
            return;
        }
        Command earlier = read(file).command;
        if (earlier != command) {
            throw new BadInputException(folder + " holds the results of '"
                    + earlier.name().toLowerCase(Locale.ROOT) + "', which would be overwritten. " + remedy);
        }
    }

    /** Returns the names of a model's shapes, by slot. */
    public static Map<String, String> shapesOf(Model model) {
        return ShapeSlot.ALL.stream().collect(Collectors.toMap(ShapeSlot::label, slot -> slot.in(model.shapeNames())));
    }

    public static SummaryFile read(Path file) {
        return Json.read(file, SummaryFile.class, "report", Migrations.SUMMARY);
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.SUMMARY));
    }

    /** Returns the lines to print at the end of a run. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(answer);
        if (command == Command.RUN) {
            lines.add(selectedModelLine());
        }
        lines.addAll(Warning.lines(warnings));
        return List.copyOf(lines);
    }

    private String selectedModelLine() {
        Map<String, String> sortedShapes = new TreeMap<>(selectedShapes);
        String shapes = sortedShapes.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(", "));
        return "Selected model: " + selectedModel + (shapes.isEmpty() ? "" : " (" + shapes + ")")
                + (converged ? "" : "; NOT CONVERGED")
                + (synthetic ? "; the cohort is synthetic" : "");
    }
}

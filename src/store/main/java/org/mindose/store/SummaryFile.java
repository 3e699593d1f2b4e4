package org.mindose.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Backtest;
import org.mindose.migration.Migrations;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;

/**
 * {@code summary.json}: the answer, its warnings, and all that is needed to run it again.
 *
 * @param selectedModel empty after a backtest alone
 * @param answer in a few sentences
 * @param converged whether every patient's averaged answer did
 * @param synthetic whether the cohort was simulated in this run, or is a bundled example
 * @param backtest how the cohort's forecasts did, if that was checked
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
        List<Intake.Source> input,
        Stamp product,
        List<Stamp> plugins) {
    public static final String NAME = "summary.json";

    /** What wrote it. */
    public enum Command {
        RUN,
        FORECAST,
        BACKTEST,
        TRIAL
    }

    /** Refuses to let one command replace the results of another. */
    public static void requireRoom(Path folder, Command command, String remedy) {
        if (Files.exists(folder.resolve(NAME)) && read(folder.resolve(NAME)).command != command) {
            throw new Refusal(folder + " holds the results of '"
                    + read(folder.resolve(NAME)).command.name().toLowerCase(Locale.ROOT)
                    + "', which would be overwritten. " + remedy);
        }
    }

    /** Returns the names of a model's shapes, by slot. */
    public static Map<String, String> shapesOf(Model model) {
        return Slot.ALL.stream().collect(Collectors.toMap(Slot::label, slot -> slot.in(model.shapeNames())));
    }

    public static SummaryFile read(Path file) {
        return Json.read(file, SummaryFile.class, "report", Migrations.SUMMARY);
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.SUMMARY));
    }

    /** Returns what to print at the end of a run. */
    public List<String> lines() {
        String shapes = new TreeMap<>(selectedShapes)
                .entrySet().stream()
                        .filter(entry -> !entry.getValue().isEmpty())
                        .map(entry -> entry.getKey() + " " + entry.getValue())
                        .collect(Collectors.joining(", "));
        return Stream.of(
                        answer.stream(),
                        Stream.of("Selected model: " + selectedModel + (shapes.isEmpty() ? "" : " (" + shapes + ")")
                                        + (converged ? "" : "; NOT CONVERGED")
                                        + (synthetic ? "; the cohort is synthetic" : ""))
                                .filter(unused -> command == Command.RUN),
                        Warning.lines(warnings).stream())
                .flatMap(Function.identity())
                .toList();
    }
}

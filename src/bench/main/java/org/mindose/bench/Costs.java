package org.mindose.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Target;
import org.mindose.numerics.Workers;
import org.mindose.store.Bundled;
import org.mindose.store.Csv;

/** Measures what options cost, as the CPU time of a whole command with each over the same command without. */
record Costs(Path scratch) {
    /** The paper's Δ shapes again, as formulas and their parameters. */
    private static final Map<String, String> DELTA = Map.of(
            "constant", "level\nparameters: {level: [-1, 1]}",
            "linear", "slope * d\nparameters: {slope: [-1, 0]}",
            "affine", "baseline + slope * d\nparameters: {baseline: [0, 0.5], slope: [-1, 0]}",
            "sigmoid", "-tanh(steepness * d / 2)\nparameters: {steepness: [0, 10]}",
            "affine-sigmoid",
                    "baseline - (1 + baseline) * tanh(steepness * d / 2)\nparameters: {baseline: [0, 0.5], steepness: [0, 10]}");

    private static final Map<String, String> GAMMA = Map.of(
            "constant", "1 / days\nparameters: {days: [10, 300]}",
            "inverse", "1 / (1 / gamma_wt + slope * d)\nparameters: {slope: [-290, 0]}",
            "affine", "gamma_wt + slope * d\nparameters: {slope: [0, 29/300]}");

    Csv measure() throws IOException {
        Path formulas = Files.createDirectory(scratch.resolve("formulas"));
        for (Target target : Target.values()) {
            for (Map.Entry<String, String> shape : (target == Target.DELTA ? DELTA : GAMMA).entrySet()) {
                Files.writeString(
                        formulas.resolve(target + shape.getKey() + ".yaml"),
                        "name: f-" + shape.getKey() + "\ntarget: " + target.label() + "\nformula: " + shape.getValue());
            }
        }
        String models = Bundled.paperModels().keySet().stream()
                .map(name -> "f-" + name.replace("_", "_f-"))
                .collect(Collectors.joining(","));
        List<Object> screen = List.of("screen", "--classic");
        List<Object> screenPk = List.of("screen", "--classic", "--pk");
        List<Object> screenFixed = List.of("screen", "--classic", "--sigma-m", "0.1");
        List<Object> screenFormulas = List.of("screen", "--classic", "--plugin-dir", formulas, "--models", models);
        List<Object> fit = List.of("fit", "--model", 217, "--max-sweeps", 1000);
        List<Object> fitPk = List.of("fit", "--model", 217, "--max-sweeps", 1000, "--pk");
        List<List<Object>> longestFirst = List.of(screenPk, fitPk, fit, screen, screenFixed, screenFormulas);
        List<Double> times =
                new Workers(2).map(longestFirst.size(), c -> run(longestFirst.get(c), scratch.resolve("out-" + c)));
        Function<List<Object>, Double> seconds = command -> times.get(longestFirst.indexOf(command));
        Csv table = new Csv("option,cpu_seconds_with,cpu_seconds_without,ratio");
        row(table, "screen, sigma_m estimated", seconds.apply(screen), seconds.apply(screenFixed));
        row(table, "screen, formula shapes", seconds.apply(screenFormulas), seconds.apply(screen));
        row(table, "screen, pharmacokinetics", seconds.apply(screenPk), seconds.apply(screen));
        row(table, "fit of model 217 for 1300 sweeps, pharmacokinetics", seconds.apply(fitPk), seconds.apply(fit));
        return table;
    }

    private static double run(List<Object> arguments, Path out) {
        return Bench.mindose(Stream.concat(arguments.stream(), Stream.of("--input", Bench.REFERENCE, "--out", out))
                .toArray());
    }

    private static void row(Csv table, String option, double with, double without) {
        table.row(option, Bench.brief(with), Bench.brief(without), Bench.brief(with / without));
    }
}

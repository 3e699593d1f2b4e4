package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.options.PipelineOptions;
import org.mindose.store.Folders;
import picocli.CommandLine.Model.CommandSpec;

class OptionsTest {
    /** An option's name inside a string of Java. */
    private static final Pattern IN_A_MESSAGE = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*[a-z](?=.*\")");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"nextflow_schema.json", "docs/reference.md"})
    void theGeneratedFilesAreCurrent(String name) throws IOException {
        Files.copy(
                Cli.HOME.resolve("docs/reference.md"),
                Files.createDirectory(folder.resolve("docs")).resolve("reference.md"));
        Cli.ok("pipeline", "describe", "--out", folder);
        assertEquals(
                Cli.read(folder.resolve(name)),
                Cli.read(Cli.HOME.resolve(name)),
                "Run: bin/mindose pipeline describe --out .");
    }

    @ParameterizedTest
    @CsvSource({
        "fits, --effort=full",
        "forecast, --method=paper",
        "forecast, --max-dose=90",
        "rank, --seed=2",
        "backtest, --optimise",
        "simulate, --covariates=age",
        "trial, --gene=CALR",
        "predict, --method=paper"
    })
    void anOptionThatACommandWouldIgnoreIsRefused(String command, String option) {
        List<String> required = command.equals("predict") ? List.of("--parameters", "p.csv") : List.of();
        Cli.run(command, option, required, "--out", folder).refused("Unknown option", option);
    }

    @ParameterizedTest
    @CsvSource({
        "--draws=3, between 50",
        "--threads=0, between 1",
        "--criterion=dicc, 'dic'",
        "--max-dose=NaN, not a number",
        "--seed=1.5, whole number"
    })
    void aValueThatAnOptionCannotTakeIsRefused(String option, String advice) {
        Cli.run("run", option, "--out", folder).refused(option.split("=", 2)[0], advice);
    }

    @Test
    void aUsersPathIsNamedAsItWasTyped() {
        Cli.run("check", "cohort--my_own.csv").refused("cohort--my_own.csv does not exist");
    }

    @Test
    void everyOptionInAMessageExistsAndTheScienceNamesNone() {
        Set<String> declared = new HashSet<>(List.of("--qos", "--restore", "--java"));
        Stream.of("run", "fit", "fits", "predict", "hindcast", "simulate", "plugins", "score", "tabulate")
                .forEach(command -> declared.addAll(Main.optionsOf(command)));
        declared.addAll(CommandSpec.forAnnotatedObject(new PipelineOptions())
                .optionsMap()
                .keySet());
        Map<String, Set<String>> named = new TreeMap<>();
        for (String module : List.of("core", "input", "store", "loader", "report", "app")) {
            named.put(module, new TreeSet<>());
            for (Path file : Folders.files(Cli.HOME.resolve("src/" + module + "/main/java"))
                    .values()) {
                IN_A_MESSAGE
                        .matcher(Cli.read(file).replaceAll("(--[a-z]+)_", "$1-"))
                        .results()
                        .forEach(found -> named.get(module).add(found.group()));
            }
        }
        assertEquals(Set.of(), named.get("core"));
        assertTrue(named.get("app").contains("--max-sweeps"));
        named.values().forEach(options -> options.removeAll(declared));
        named.forEach((module, unknown) -> assertEquals(Set.of(), unknown, module));
    }
}

package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mindose.store.Json;
import org.mindose.store.Output;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The options that the steps of a run were given, which its folder keeps so that later steps need not repeat them.
 *
 * @param byStep each option's values, by the step that was given it
 */
record RememberedOptions(Map<String, Map<String, List<String>>> byStep) {
    private static final String NAME = ".options.json";
    private static final String INPUT = "--input";

    /** A step takes over the options of those before it in this list, so running one again starts from a clean slate. */
    private static final List<String> STEPS = List.of(
            "run",
            "check",
            "noise",
            "screen",
            "shortlist",
            "fits",
            "fit",
            "rank",
            "hindcast",
            "dose",
            "advise",
            "report");

    /** These say where and how one command runs, and nothing about the analysis. */
    private static final Set<String> PASSING = Set.of("--out", "--from", "--threads", "--previous", "--checkpoints");

    /** Returns what holds for a command in a folder. That is nothing if the command names another table than the earlier steps had. */
    static RememberedOptions before(ParseResult command, Path folder) {
        Map<String, Map<String, List<String>>> earlier = new HashMap<>();
        if (Files.isRegularFile(folder.resolve(NAME))) {
            earlier.putAll(Json.read(folder.resolve(NAME), RememberedOptions.class, "check").byStep);
        }
        earlier.keySet()
                .retainAll(STEPS.subList(
                        0, Math.max(0, STEPS.indexOf(command.commandSpec().name()))));
        RememberedOptions found = new RememberedOptions(earlier);
        List<String> input = given(command).get(INPUT);
        return input == null || input.equals(found.merged().get(INPUT)) ? found : none();
    }

    static RememberedOptions none() {
        return new RememberedOptions(Map.of());
    }

    private Map<String, List<String>> merged() {
        Map<String, List<String>> merged = new TreeMap<>();
        STEPS.forEach(step -> merged.putAll(byStep.getOrDefault(step, Map.of())));
        return merged;
    }

    /** Returns the options that a command takes and was not given, as words of its command line. */
    List<String> missingFrom(ParseResult command) {
        List<String> words = new ArrayList<>();
        merged().forEach((option, values) -> {
            if (command.commandSpec().findOption(option) != null && !command.hasMatchedOption(option)) {
                values.forEach(value -> words.add(option + "=" + value));
            }
        });
        return words;
    }

    /** Returns a command's options by name, and its files by their absolute paths. */
    static Map<String, List<String>> given(ParseResult command) {
        Map<String, List<String>> given = new TreeMap<>();
        for (CommandLine.Model.ArgSpec argument : command.matchedArgs()) {
            // The positional arguments of 'check' count as --input. Those of other commands are not remembered.
            if (argument.isPositional() && !command.commandSpec().name().equals("check")) {
                continue;
            }
            String name = argument instanceof OptionSpec option ? option.longestName() : INPUT;
            boolean isPath = argument.auxiliaryTypes()[0] == Path.class;
            List<String> values = argument.type() == boolean.class
                    ? List.of(String.valueOf(argument.<Boolean>getValue()))
                    : argument.originalStringValues();
            given.put(name, isPath ? values.stream().map(RememberedOptions::absolute).toList() : values);
        }
        given.keySet().removeAll(PASSING);
        return given;
    }

    /** Adds what a step was given, and keeps all of it in the step's output folder. */
    void save(String step, Map<String, List<String>> options, Path folder) {
        if (STEPS.contains(step) && !step.equals("fit")) {
            Map<String, Map<String, List<String>>> all = new TreeMap<>(byStep);
            all.put(step, options);
            Output.into(folder, out -> out.write(NAME, Json.file(new RememberedOptions(all))));
        }
    }

    /** Returns the absolute path of an existing file. Any other value, such as the name "extras", is unchanged. */
    private static String absolute(String value) {
        Path path = Path.of(value);
        return Files.exists(path) ? path.toAbsolutePath().normalize().toString() : value;
    }
}

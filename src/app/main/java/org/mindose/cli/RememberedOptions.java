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
 * The options that each step of a run was given. They are saved in the run's folder, so that the user need not repeat
 * them for later steps.
 *
 * @param byStep the values of each option, by the name of the step and then of the option
 */
record RememberedOptions(Map<String, Map<String, List<String>>> byStep) {
    private static final String NAME = ".options.json";
    private static final String INPUT = "--input";

    /**
     * The steps in their order. A step inherits only from those before it, so a repeated step forgets the options of
     * its previous invocation.
     */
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

    /** The options that concern only one invocation, and so are not remembered. */
    private static final Set<String> NOT_REMEMBERED =
            Set.of("--out", "--from", "--threads", "--previous", "--checkpoints");

    /**
     * Returns the options of the steps that precede a command in a folder. There are none if the command's
     * {@code --input} differs from theirs.
     */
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

    /** Returns the values of each option, where a later step's override an earlier one's. */
    private Map<String, List<String>> merged() {
        Map<String, List<String>> merged = new TreeMap<>();
        STEPS.forEach(step -> merged.putAll(byStep.getOrDefault(step, Map.of())));
        return merged;
    }

    /** Returns, as command-line arguments, the remembered options that a command accepts but was not given. */
    List<String> missingFrom(ParseResult command) {
        List<String> arguments = new ArrayList<>();
        merged().forEach((option, values) -> {
            if (command.commandSpec().findOption(option) != null && !command.hasMatchedOption(option)) {
                values.forEach(value -> arguments.add(option + "=" + value));
            }
        });
        return arguments;
    }

    /** Returns the options to remember from a command line, by name. Paths are made absolute. */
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
            given.put(
                    name,
                    isPath ? values.stream().map(RememberedOptions::absolute).toList() : values);
        }
        given.keySet().removeAll(NOT_REMEMBERED);
        return given;
    }

    /** Adds a step's options, and saves all in its output folder. {@code fit} writes to a subfolder, and saves none. */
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

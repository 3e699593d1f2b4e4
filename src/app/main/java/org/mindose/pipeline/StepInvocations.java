package org.mindose.pipeline;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.mindose.cells.UserFile;
import org.mindose.model.NamedConstants;
import org.mindose.notice.Names;
import org.mindose.options.OptionSection;
import org.mindose.options.PipelineOptions;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.Installation;
import org.mindose.steps.OutputMapping;
import org.mindose.store.AdviceFile;
import org.mindose.store.Csv;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Builds each step's command-line options and the files to stage for it. A pipeline parameter goes to every step whose
 * subcommand has an option of that name.
 */
final class StepInvocations {
    /** The files that every task needs in order to run mindose. */
    private static final List<String> RUNTIME_FILES =
            List.of("lib/mindose.jar", "bin/java.sh", "bin/jvm.options", "src/pipeline/step.sh");

    /** The options that the workflow passes itself, because they differ between the tasks of a step. */
    private static final Set<String> PER_TASK_OPTIONS = Set.of(
            "--input",
            "--doses",
            "--patients",
            "--plan",
            "--models",
            "--plugin-dir",
            "--seed",
            "--design",
            "--laws",
            "--replicates");

    private final Function<String, Set<String>> optionsOf;
    private final CommandSpec declared =
            PipelineParameters.declared(new PipelineOptions()).getCommandSpec();
    private final Map<String, String> given;
    private final List<String> runtimeFiles;

    /** The path of the snapshot of each option's file, by the option's name. */
    private final Map<String, String> copies = new TreeMap<>();

    StepInvocations(
            PipelineParameters parameters,
            Function<String, Set<String>> optionsOf,
            AnalysisSetup setup,
            InputSnapshots snapshots,
            OutputMapping mapping) {
        this.optionsOf = optionsOf;
        given = new TreeMap<>(parameters.given());
        given.keySet().removeAll(PER_TASK_OPTIONS);
        given.remove("--outdir");
        Path home = Installation.folder().orElseThrow();
        runtimeFiles = RUNTIME_FILES.stream()
                .map(file -> snapshots.of(file.substring(file.lastIndexOf('/') + 1), home.resolve(file)))
                .toList();
        given.forEach((option, value) -> {
            if (option.equals("--mapping") && mapping.given() != null) {
                copies.put(
                        option, snapshots.of(copyName(option, UserFile.read(Path.of(value))), mapping.bytesOfGiven()));
            } else if (declared.findOption(option).type() == Path.class) {
                copies.put(option, copy(option, Path.of(value), setup, snapshots));
            }
        });
    }

    /**
     * Takes a snapshot of an option's file, and returns its path. Constants and priors are written as they were parsed,
     * because a task has neither all the plugins nor the table's decimal mark.
     */
    private static String copy(String option, Path file, AnalysisSetup setup, InputSnapshots snapshots) {
        return switch (option) {
            case "--constants" -> {
                Csv table = new Csv("name,value");
                NamedConstants.named(setup.biology().constants())
                        .forEach((name, value) -> table.row(name, new BigDecimal(value)));
                yield snapshots.of("constants.csv", table.toString().getBytes(StandardCharsets.UTF_8));
            }
            case "--priors" ->
                snapshots.of(
                        "priors.txt",
                        String.join("\n", setup.priors().changes()).getBytes(StandardCharsets.UTF_8));
            case "--previous" -> snapshots.of("previous-advice.json", AdviceFile.find(file));
            default -> {
                UserFile read = UserFile.read(file);
                yield snapshots.of(copyName(option, read), read.bytes());
            }
        };
    }

    /**
     * Returns a step's options and files.
     *
     * @param readsUsersFile whether the step gets the table options; the other steps read only what mindose wrote
     * @param overrides options that override or add to the parameters; an empty value removes the option
     */
    PipelinePlan.Invocation of(String step, boolean readsUsersFile, Map<String, String> overrides) {
        Set<String> accepted = optionsOf.apply(step);
        Map<String, String> options = new TreeMap<>(given);
        options.keySet()
                .removeIf(option -> !accepted.contains(option)
                        || (!readsUsersFile && declared.findOption(option).order() == OptionSection.TABLE));
        List<String> files = new ArrayList<>(runtimeFiles);
        copies.forEach((option, copy) -> {
            if (options.replace(option, String.valueOf(Path.of(copy).getFileName())) != null) {
                files.add(copy);
            }
        });
        options.putAll(overrides);
        options.values().removeIf(String::isEmpty);
        return new PipelinePlan.Invocation(
                PipelinePlan.quote(options.entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .toList()),
                files);
    }

    private static String copyName(String option, UserFile file) {
        return option.substring("--".length()) + "-" + Names.safeFileName(file.name());
    }
}

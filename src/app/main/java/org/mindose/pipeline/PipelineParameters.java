package org.mindose.pipeline;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.cells.Findings;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.options.OptionSection;
import org.mindose.options.OptionValues;
import org.mindose.options.PipelineOptions;
import org.mindose.steps.Log;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The pipeline's parameters, parsed and validated by the same declarations as the command line's options.
 *
 * @param given the values as text, by option name
 */
public record PipelineParameters(PipelineOptions options, Map<String, String> given) {
    /**
     * The scheduler's parameters, each with the Nextflow setting that does the same. {@code nextflow.config} applies
     * them, and it cannot see parameters that another configuration file sets.
     */
    private static final Map<String, String> SCHEDULER_SETTINGS = Map.of(
            "--queue", "process.queue", "--account", "executor.account", "--cluster-options", "process.clusterOptions");

    /** The patterns that sizes and durations must match. */
    private static final Map<String, String> VALUE_PATTERNS =
            Map.of("--max-memory", "\\d+(\\.\\d+)?[. ]?[MGT]B", "--max-time", "(\\d+(\\.\\d+)?[. ]?(s|m|min|h|d) ?)+");

    /** A name of at least this length counts as a misspelling if it is within two edits of a known one. */
    private static final int LONG_NAME = 8;

    /** Returns a parser of the pipeline's parameters. It lacks {@code --threads}, which Nextflow sets for each task. */
    static CommandLine declared(PipelineOptions options) {
        CommandSpec spec = CommandSpec.forAnnotatedObject(options);
        spec.remove(spec.findOption("--threads"));
        return OptionValues.withConverters(new CommandLine(spec));
    }

    /** Returns an option's name as a pipeline parameter: {@code max_dose} for {@code --max-dose}. */
    static String nameOf(String option) {
        return option.substring(2).replace('-', '_');
    }

    /** Parses a launch's parameters, and refuses a misspelt name or an invalid value. */
    public static PipelineParameters of(LaunchRequest launch, Log log) {
        PipelineOptions options = new PipelineOptions();
        CommandLine line = declared(options);
        Map<String, String> given = new TreeMap<>();
        new TreeMap<>(launch.parameters()).forEach((name, value) -> {
            // Nextflow turns --sigma-m into sigmaM.
            String flag = "--"
                    + name.replaceAll("([a-z])([A-Z])", "$1-$2")
                            .replace('_', '-')
                            .toLowerCase(Locale.ROOT);
            OptionSpec option = line.getCommandSpec().findOption(flag);
            // nextflow.config reads the cluster parameters itself, so only their exact spelling has an effect.
            if (option == null || (option.order() == OptionSection.CLUSTER && !name.equals(nameOf(flag)))) {
                requireSiteParameter(name, launch, line.getCommandSpec(), log);
            } else {
                requireUsable(option, value, launch.typed().contains(name), launch);
                given.put(option.longestName(), value);
            }
        });
        // The test profile sets a design, which must not conflict with the user's --input.
        if (given.containsKey("--input") && !launch.typed().contains("design")) {
            given.remove("--design");
        }
        List<String> arguments = new ArrayList<>();
        given.forEach((option, value) -> {
            if (option.equals("--plugin-dir") && !Files.exists(Path.of(value))) {
                for (String folder : value.split(",", -1)) {
                    arguments.add(option + "=" + folder);
                }
            } else {
                arguments.add(option + "=" + value);
            }
        });
        try {
            OptionValues.requireRanges(line.parseArgs(arguments.toArray(String[]::new)));
        } catch (CommandLine.ParameterException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        return new PipelineParameters(options, given);
    }

    /** Refuses a parameter whose value is missing or malformed, or which could have no effect in this launch. */
    private static void requireUsable(OptionSpec option, String value, boolean typed, LaunchRequest launch) {
        String flag = option.longestName();
        // Nextflow gives "true" to a parameter that has no value.
        if (value.isBlank() || (value.equals("true") && option.arity().min() > 0)) {
            throw new BadInputException(flag + ": a value is missing. " + option.description()[0]);
        }
        if (!value.matches(VALUE_PATTERNS.getOrDefault(flag, "(?s).*"))) {
            throw new BadInputException(
                    flag + ": " + Findings.quote(value) + " is not understood. " + option.description()[0]);
        }
        if (SCHEDULER_SETTINGS.containsKey(flag) && !typed) {
            throw new BadInputException("params." + nameOf(flag) + " has no effect in a configuration. Set "
                    + SCHEDULER_SETTINGS.get(flag) + " there, or give --" + nameOf(flag) + " with the command.");
        }
        if (SCHEDULER_SETTINGS.containsKey(flag) && !launch.slurm() && !launch.configured()) {
            throw new BadInputException(
                    "--" + nameOf(flag) + " needs a scheduler, such as -profile slurm. Add that, or leave it out.");
        }
        if (flag.equals("--container") && typed && !launch.containers()) {
            throw new BadInputException(
                    "--container needs a container engine, such as -profile apptainer. Add that, or leave it out.");
        }
    }

    /**
     * Refuses an unknown parameter, unless a site's configuration may read it and it does not look like a misspelling.
     */
    private static void requireSiteParameter(String name, LaunchRequest launch, CommandSpec declared, Log log) {
        if (List.of("resume", "profile").contains(name)) {
            throw new BadInputException("--" + name + " is Nextflow's own option, and takes one dash: -" + name + ".");
        }
        List<String> known = declared.options().stream()
                .map(option -> "--" + nameOf(option.longestName()))
                .toList();
        // nf-core site configurations define clusterOptions, which is not a misspelling of cluster_options.
        boolean misspelt = !name.equals("clusterOptions")
                && known.stream().anyMatch(other -> resembles(normalised(name), normalised(other)));
        if (misspelt || !launch.configured()) {
            throw new BadInputException("There is no parameter --" + name + ". " + Names.suggest("--" + name, known));
        }
        if (launch.typed().contains(name)) {
            log.line("Warning: mindose has no parameter --" + name + ", so only your configuration can use it.");
        }
    }

    /** Returns whether two names are within one edit, or within two if the name is long or has the same letters. */
    private static boolean resembles(String typed, String known) {
        boolean sameLetters = Arrays.equals(
                typed.chars().sorted().toArray(), known.chars().sorted().toArray());
        return Names.editDistance(typed, known) <= (typed.length() >= LONG_NAME || sameLetters ? 2 : 1);
    }

    private static String normalised(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }

    /**
     * Returns a command line that reproduces the results. It omits the parameters that only say where they are
     * computed.
     */
    String command() {
        CommandSpec declared = declared(new PipelineOptions()).getCommandSpec();
        List<String> arguments = new ArrayList<>(List.of("./nextflow", "run", "."));
        given.keySet().stream()
                .filter(option -> declared.findOption(option).order() != OptionSection.CLUSTER
                        && !List.of("--outdir", "--checkpoint-seconds").contains(option))
                .sorted(Comparator.comparing(option -> !option.equals("--study")))
                .forEach(option -> arguments.addAll(List.of("--" + nameOf(option), requireNonNull(given.get(option)))));
        return PipelinePlan.quote(arguments);
    }
}

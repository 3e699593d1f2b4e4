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
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.options.PipelineOptions;
import org.mindose.options.Section;
import org.mindose.options.Values;
import org.mindose.steps.Log;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The pipeline's parameters, checked by the declarations that the command line has too.
 *
 * @param given their values as text, by the names of their options
 */
public record PipelineParameters(PipelineOptions options, Map<String, String> given) {
    /** These take effect in nextflow.config, which cannot see the parameters of a configuration. Each has a setting of Nextflow's for that. */
    private static final Map<String, String> OF_SCHEDULER = Map.of(
            "--queue", "process.queue", "--account", "executor.account", "--cluster-options", "process.clusterOptions");

    private static final Map<String, String> FORMS =
            Map.of("--max-memory", "\\d+(\\.\\d+)?[. ]?[MGT]B", "--max-time", "(\\d+(\\.\\d+)?[. ]?(s|m|min|h|d) ?)+");

    /** From this length on, a name two edits from a known one is taken for it. */
    private static final int LONG_NAME = 8;

    /** Returns the options that are parameters. */
    static CommandLine declared(PipelineOptions options) {
        CommandSpec spec = CommandSpec.forAnnotatedObject(options);
        spec.remove(spec.findOption("--threads"));
        return Values.readBy(new CommandLine(spec));
    }

    /** Returns the parameter's name of an option. */
    static String nameOf(String option) {
        return option.substring(2).replace('-', '_');
    }

    /** Reads a launch's parameters, and refuses a mistyped name or value. */
    public static PipelineParameters of(Launch launch, Log log) {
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
            if (option == null || (option.order() == Section.CLUSTER && !name.equals(nameOf(flag)))) {
                requireSitesOwn(name, launch, line.getCommandSpec(), log);
            } else {
                requireUsable(option, value, launch.typed().contains(name), launch);
                given.put(option.longestName(), value);
            }
        });
        // The test profile sets a design, which must not conflict with the user's --input.
        if (given.containsKey("--input") && !launch.typed().contains("design")) {
            given.remove("--design");
        }
        List<String> words = new ArrayList<>();
        given.forEach((option, value) -> {
            if (option.equals("--plugin-dir") && !Files.exists(Path.of(value))) {
                for (String folder : value.split(",", -1)) {
                    words.add(option + "=" + folder);
                }
            } else {
                words.add(option + "=" + value);
            }
        });
        try {
            Values.requireRanges(line.parseArgs(words.toArray(String[]::new)));
        } catch (CommandLine.ParameterException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
        return new PipelineParameters(options, given);
    }

    private static void requireUsable(OptionSpec option, String value, boolean typed, Launch launch) {
        String flag = option.longestName();
        // Nextflow gives "true" to a parameter that has no value.
        if (value.isBlank() || (value.equals("true") && option.arity().min() > 0)) {
            throw new Refusal(flag + ": a value is missing. " + option.description()[0]);
        }
        if (!value.matches(FORMS.getOrDefault(flag, "(?s).*"))) {
            throw new Refusal(flag + ": " + Findings.quote(value) + " is not understood. " + option.description()[0]);
        }
        if (OF_SCHEDULER.containsKey(flag) && !typed) {
            throw new Refusal("params." + nameOf(flag) + " has no effect in a configuration. Set "
                    + OF_SCHEDULER.get(flag) + " there, or give --" + nameOf(flag) + " with the command.");
        }
        if (OF_SCHEDULER.containsKey(flag) && !launch.slurm() && !launch.configured()) {
            throw new Refusal(
                    "--" + nameOf(flag) + " needs a scheduler, such as -profile slurm. Add that, or leave it out.");
        }
        if (flag.equals("--container") && typed && !launch.containers()) {
            throw new Refusal(
                    "--container needs a container engine, such as -profile apptainer. Add that, or leave it out.");
        }
    }

    /** Lets an unknown parameter pass only if a site's configuration may read it, and it is no likely misspelling. */
    private static void requireSitesOwn(String name, Launch launch, CommandSpec declared, Log log) {
        if (List.of("resume", "profile").contains(name)) {
            throw new Refusal("--" + name + " is Nextflow's own option, and takes one dash: -" + name + ".");
        }
        List<String> known = declared.options().stream()
                .map(option -> "--" + nameOf(option.longestName()))
                .toList();
        // nf-core site configurations define clusterOptions, which is not a misspelling of cluster_options.
        boolean misspelt = !name.equals("clusterOptions")
                && known.stream().anyMatch(other -> resembles(plain(name), plain(other)));
        if (misspelt || !launch.configured()) {
            throw new Refusal("There is no parameter --" + name + ". " + Names.suggest("--" + name, known));
        }
        if (launch.typed().contains(name)) {
            log.line("Warning: mindose has no parameter --" + name + ", so only your configuration can use it.");
        }
    }

    private static boolean resembles(String typed, String known) {
        boolean sameLetters = Arrays.equals(
                typed.chars().sorted().toArray(), known.chars().sorted().toArray());
        return Names.distance(typed, known) <= (typed.length() >= LONG_NAME || sameLetters ? 2 : 1);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }

    /** Returns the command line that gives the same results, which leaves out where they are computed. */
    String command() {
        CommandSpec declared = declared(new PipelineOptions()).getCommandSpec();
        List<String> words = new ArrayList<>(List.of("./nextflow", "run", "."));
        given.keySet().stream()
                .filter(option -> declared.findOption(option).order() != Section.CLUSTER
                        && !List.of("--outdir", "--checkpoint-seconds").contains(option))
                .sorted(Comparator.comparing(option -> !option.equals("--study")))
                .forEach(option -> words.addAll(List.of("--" + nameOf(option), requireNonNull(given.get(option)))));
        return PipelinePlan.quote(words);
    }
}

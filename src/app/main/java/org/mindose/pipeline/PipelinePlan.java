package org.mindose.pipeline;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the workflow needs to start its tasks. {@code main.nf} reads it as JSON, by these names. Every file
 * in it is a snapshot in the work folder.
 *
 * @param study the study's name, or empty
 * @param simulates whether the cohorts are synthetic, as they are without {@code --input}
 * @param trial whether {@code --arms} was given; without {@code --input}, only the trial is run
 * @param steps each step's options and files, by the name of its subcommand
 * @param plans the user's file of dosing plans, if there is one
 * @param plugins all installed plugins
 * @param probes the plugins that the choice of the observation models needs
 * @param models the plugins that each candidate model needs, by its name
 * @param checkpoints the folder of checkpoints, which is the only place outside its own folder where a task writes
 */
public record PipelinePlan(
        String outdir,
        String study,
        boolean simulates,
        boolean trial,
        Map<String, Invocation> steps,
        List<String> plans,
        List<String> plugins,
        List<String> probes,
        Map<String, List<String>> models,
        List<Batch> batches,
        List<Job> jobs,
        String checkpoints) {
    /**
     * What a step needs besides its data.
     *
     * @param options the command-line options, quoted for the shell
     * @param files mindose itself, and the files that the options name
     */
    public record Invocation(String options, List<String> files) {}

    /** The models that one task screens, joined by commas, and the plugins that they need. */
    public record Batch(String name, String models, List<String> plugins) {}

    /** The key that identifies one cohort's tasks. */
    public record RunKey(String id, String design, long seed) {}

    /** How one task simulates: the true model, the design's variant, and the number of cohorts. */
    public record SimulationTask(String model, String variant, int replicates) {}

    /**
     * A cohort to read or to simulate.
     *
     * @param recipe how to simulate it, or null for the user's cohort
     * @param files its files by parameter name: input, doses and patients, or design and laws
     * @param plugins the plugins that its simulation needs
     */
    public record Job(RunKey run, @Nullable SimulationTask recipe, Map<String, String> files, List<String> plugins) {}

    /** Quotes words for a POSIX shell, so that the shell interprets nothing in a user's text. */
    public static String quote(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w=,./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}

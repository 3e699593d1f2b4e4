package org.mindose.pipeline;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the workflow runs. Every file that a task reads is a copy in the work folder.
 *
 * @param study its name, or empty
 * @param trial whether arms were given; without a cohort's table, they are tried alone
 * @param steps by the name of the subcommand
 * @param plans the copy of the user's file of plans, if any
 * @param plugins all that are installed
 * @param probes those with which the data choose among the observation models
 * @param models the plugins of each model that may be fitted
 * @param checkpoints the one folder outside its own that a task writes in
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
     * What a process needs beside its data.
     *
     * @param options quoted for the shell
     * @param files the product, and the files that the options name
     */
    public record Invocation(String options, List<String> files) {}

    /** Models that one task screens. */
    public record Batch(String name, String models, List<String> plugins) {}

    /** What tells one cohort's tasks from another's. */
    public record Run(String id, String design, long seed) {}

    /** How to draw synthetic cohorts: the true model, the design's variant, and how many one task draws. */
    public record Recipe(String model, String variant, int replicates) {}

    /**
     * A cohort to read or to simulate.
     *
     * @param files by their parameter: input, doses and patients, or design and laws
     */
    public record Job(Run run, @Nullable Recipe recipe, Map<String, String> files, List<String> plugins) {}

    /** Quotes words for a POSIX shell, so that a user's text stays text. */
    public static String quote(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w=,./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}

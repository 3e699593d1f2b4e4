package org.mindose.launch;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the workflow runs. Every path is a copy in the work folder, and every text of options is quoted for the shell.
 *
 * @param study its name, or empty
 * @param kit what every task needs: the product's jar, the JVM's options, the step's script and the constants
 * @param plugins all that are installed
 * @param observers those of the observation models in use
 * @param shapes the plugin of each shape, by target and name
 * @param options for each kind of step
 */
public record Plan(
        String outdir,
        String study,
        boolean simulates,
        List<String> kit,
        List<String> plugins,
        List<String> observers,
        Map<String, String> shapes,
        List<Batch> batches,
        List<Job> jobs,
        Map<String, String> options) {

    /** Models that one task screens. */
    public record Batch(String name, String models, List<String> plugins) {}

    /** What tells one cohort's tasks from another's. */
    public record Run(String id, String design, long seed) {}

    /** A cohort to read or to simulate: the options that make it, and the files and plugins that they need. */
    public record Job(Run run, String recipe, List<String> files, List<String> plugins) {}

    /** Quotes words for a POSIX shell, so that a user's text stays text. */
    public static String quote(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w=,./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}

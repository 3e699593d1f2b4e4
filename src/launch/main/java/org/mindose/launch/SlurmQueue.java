package org.mindose.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Finds a job of this run that can never start. Unless a site enforces its limits at submission, SLURM takes such a job
 * and keeps it pending for ever, and Nextflow waits with it.
 *
 * @param mark a line that the scripts of this run's jobs have, and no others
 */
record SlurmQueue(String mark) {
    private static final List<String> SQUEUE =
            List.of("squeue", "--noheader", "--me", "--states=PENDING", "--format=%r|%i|%P|%C|%m|%l|%Z");
    private static final int FIELDS = 7;
    /** The reasons that lie in the request itself, and not in what else is running. */
    private static final Pattern HOPELESS =
            Pattern.compile("Partition(Config|TimeLimit)|BadConstraints|(QOS|Assoc)Max\\w*Per(Job|Node)\\w*");

    private static final int PATIENCE_SECONDS = 20;

    /** Asks SLURM, and returns what to tell the user. No answer is no news. */
    Optional<String> hopelessJob() {
        try {
            Process squeue = new ProcessBuilder(SQUEUE)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .execute(squeue::destroy);
            return hopelessJob(new String(squeue.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    Optional<String> hopelessJob(String listing) {
        return listing.lines()
                .map(line -> line.split("\\|", FIELDS))
                .filter(job -> job.length == FIELDS && HOPELESS.matcher(job[0]).matches() && isOurs(job[6]))
                .map(
                        job -> "SLURM can never start job " + job[1] + " (" + job[0] + "): it asks the partition '"
                                + job[2]
                                + "' for " + job[3] + " CPUs, " + job[4] + " of memory and the time " + job[5]
                                + ". Ask for less with --max_cpus, --max_memory or --max_time, or choose another --queue, and add -resume.")
                .findFirst();
    }

    private boolean isOurs(String folder) {
        try {
            return Files.readString(Path.of(folder, ".command.run")).contains(mark);
        } catch (IOException notATask) {
            return false;
        }
    }
}

package org.mindose.launch;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.mindose.notice.Refusal;
import org.mindose.report.Html;
import org.mindose.steps.Heartbeat;
import org.mindose.store.Cache;
import org.mindose.store.Folders;
import org.mindose.store.Json;
import org.mindose.store.OutputLock;
import org.mindose.store.Publication;
import org.mindose.store.SummaryFile;

/**
 * Stays on the launch node while tasks run. It holds the output folder, shows the fits' progress, stops a run whose job
 * can never start, and publishes the results.
 *
 * <p>The workflow sends two lines of JSON: a {@link Request}, and at the end the {@link Results}. If its end of the pipe
 * closes between them, however Nextflow ended, nothing is published and the folder is free again.
 */
public final class Attendant {
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_QUEUE_PAUSE = Duration.ofMinutes(1);
    /** Looking at a large study's files may take this share of the time. */
    private static final int PAUSES_PER_LOOK = 20;

    /** The job mark is empty without SLURM. */
    record Request(String outdir, List<String> inputs, String progress, String jobMark) {}

    /** Tasks' files, and folders whose contents go into the output folder. */
    record Results(List<String> results) {}

    private Attendant() {}

    /** Its first line says that the folder is taken, and the others are for the user. */
    public static void attend(BufferedReader in, Consumer<String> out) throws IOException {
        Request request = parse(in.readLine(), Request.class);
        Path folder = Path.of(request.outdir);
        try (OutputLock unused = OutputLock.on(folder)) {
            FitProgress progress = new FitProgress(Path.of(request.progress));
            Publication publication = new Publication(folder);
            List<String> notes =
                    publication.prepare(request.inputs.stream().map(Path::of).toList());
            out.accept("ready");
            notes.forEach(note -> out.accept("Note: " + note));
            CompletableFuture<Optional<String>> last = CompletableFuture.supplyAsync(() -> line(in));
            try (Heartbeat heartbeat = new Heartbeat(Heartbeat.USUAL, out)) {
                watch(last, progress, request.jobMark, out.andThen(line -> heartbeat.said()));
            }
            if (last.join().isPresent()) {
                publication.publish(byName(parse(last.join().orElseThrow(), Results.class)));
                if (Files.exists(folder.resolve(SummaryFile.NAME))) {
                    SummaryFile.read(folder.resolve(SummaryFile.NAME)).lines().forEach(out);
                }
                out.accept("Report: " + folder.resolve(Html.NAME));
            }
        }
    }

    private static void watch(CompletableFuture<?> end, FitProgress progress, String jobMark, Consumer<String> out) {
        Instant start = Instant.now();
        Instant nextQuestion = start;
        Duration pause = PAUSE;
        boolean ended;
        do {
            ended = end.thenApply(unused -> true)
                    .completeOnTimeout(false, pause.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
            Instant now = Instant.now();
            progress.news().forEach(out);
            pause = PAUSE.plus(Duration.between(now, Instant.now()).multipliedBy(PAUSES_PER_LOOK));
            if (!ended && !jobMark.isEmpty() && now.isAfter(nextQuestion)) {
                new SlurmQueue(jobMark).hopelessJob().ifPresent(message -> {
                    throw new Refusal(message);
                });
                // Ever more seldom, to spare the scheduler.
                Duration wait = Duration.between(start, now).dividedBy(2);
                nextQuestion = now.plus(wait.compareTo(LONGEST_QUEUE_PAUSE) < 0 ? wait : LONGEST_QUEUE_PAUSE);
            }
        } while (!ended);
    }

    private static Map<String, Path> byName(Results results) {
        Map<String, Path> byName = new TreeMap<>();
        for (Path result : results.results.stream().map(Path::of).toList()) {
            byName.putAll(
                    Files.isDirectory(result)
                            ? Folders.files(result)
                            : Map.of(String.valueOf(result.getFileName()), result));
        }
        byName.keySet().removeIf(name -> name.startsWith(Cache.FOLDER + "/"));
        return byName;
    }

    private static Optional<String> line(BufferedReader in) {
        try {
            return Optional.ofNullable(in.readLine());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> T parse(String line, Class<T> type) throws IOException {
        return Json.parse(new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8)), type);
    }
}

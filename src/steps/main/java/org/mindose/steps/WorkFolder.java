package org.mindose.steps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mindose.numerics.Workers;
import org.mindose.store.Cache;
import org.mindose.store.Checksums;
import org.mindose.store.CohortTable;
import org.mindose.store.Folders;
import org.mindose.store.Output;
import org.mindose.store.TruthFile;

/**
 * Where a {@link Run} works. Each step writes into a folder of its own, and its files are then gathered with those of the
 * steps before it, where the next step reads them. The gathering starts afresh with every run, so nothing stale is read.
 *
 * <p>A finished step leaves a receipt: a checksum of what it was given, and of what it wrote. While both still match, the
 * step is not run again.
 */
final class WorkFolder {
    private final Path root;
    private final String settings;
    private final Log log;

    /** The steps that this run has used. */
    private final Set<String> used = ConcurrentHashMap.newKeySet();

    /**
     * A step as a run needs it.
     *
     * @param options those of its own that bear on its files
     * @param job writes into the folder that it is given
     */
    record Task(String name, List<?> options, Consumer<Path> job) {}

    /** Takes a text that changes with anything that bears on every step. */
    WorkFolder(Path root, String settings, Log log) {
        this.root = root;
        this.settings = settings;
        this.log = log;
        remove(gathered());
    }

    Path gathered() {
        return root.resolve("gathered");
    }

    Path checkpoints() {
        return root.resolve("checkpoints");
    }

    /** Returns the table that the steps analyse. */
    List<Path> cohort() {
        return List.of(gathered().resolve(CohortTable.NAME));
    }

    /** Returns the folder in which another table is analysed with the same settings. */
    WorkFolder part(String name) {
        return new WorkFolder(of(name), settings, log);
    }

    Path of(String step) {
        used.add(step);
        return root.resolve(step);
    }

    /** Empties the folder of a step that reads the user's own files, which may have changed. */
    Path fresh(String step) {
        remove(of(step));
        return of(step);
    }

    /** Gathers one file under a name. */
    void take(Path file, String name) {
        Output.into(gathered(), out -> out.copy(file, name));
    }

    void once(String name, List<?> options, Consumer<Path> job) {
        once(List.of(new Task(name, options, job)), Workers.ONE);
    }

    /** Runs steps that do not read each other's files, but for those that are done. */
    void once(List<Task> tasks, Workers workers) {
        String given = settings + checksums(gathered());
        AtomicInteger done = new AtomicInteger();
        workers.map(tasks, task -> {
            Path folder = of(task.name);
            Path receipt = of(task.name + ".receipt");
            Supplier<String> state = () -> Checksums.of(given + task.options + checksums(folder));
            if (Files.exists(receipt) && state.get().equals(new String(bytes(receipt), StandardCharsets.UTF_8))) {
                log.line("Kept from an earlier run: " + task.name + ".");
            } else {
                remove(folder);
                task.job.accept(folder);
                Output.into(root, out -> out.write(task.name + ".receipt", state.get()));
            }
            log.advance(done.incrementAndGet(), tasks.size());
            return task;
        });
        tasks.forEach(task -> gather(task.name));
    }

    /** Returns the results by name, which leaves out what the steps only hand to each other, and the truth's second copy. */
    Map<String, Path> results() {
        Map<String, Path> results = Folders.files(gathered());
        results.keySet().removeIf(name -> name.startsWith(Cache.FOLDER + "/") || name.equals(TruthFile.PARAMETERS));
        return results;
    }

    /** Keeps only this run's steps, since those of an earlier one may hold a patient who has left the table. */
    void tidy() {
        try (Stream<Path> entries = Files.list(root)) {
            entries.filter(entry -> !used.contains(String.valueOf(entry.getFileName())))
                    .toList()
                    .forEach(WorkFolder::remove);
        } catch (IOException e) {
            throw Output.failure(root, e);
        }
    }

    void gather(String name) {
        Output.into(gathered(), out -> Folders.files(root.resolve(name)).forEach((to, file) -> out.copy(file, to)));
    }

    private static List<String> checksums(Path folder) {
        return Folders.files(folder).entrySet().stream()
                .map(file -> file.getKey() + " " + Checksums.of(bytes(file.getValue())))
                .toList();
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
        }
    }

    private static void remove(Path folder) {
        try {
            Output.delete(folder);
        } catch (IOException e) {
            throw Output.failure(folder, e);
        }
    }
}

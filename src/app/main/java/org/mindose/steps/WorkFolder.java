package org.mindose.steps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mindose.store.Cache;
import org.mindose.store.Checksums;
import org.mindose.store.Folders;
import org.mindose.store.Output;

/**
 * Where a {@link Run} keeps each step's files, in a folder of the step's name. Beside them it notes their checksums under the step's
 * {@link Fingerprint}. While both still match, the step is not run again.
 */
final class WorkFolder {
    private final Path root;
    private final Log log;

    /** The entries that this run has used. */
    private final Set<String> used = ConcurrentHashMap.newKeySet();

    private record Receipt(Map<String, String> checksums) {}

    WorkFolder(Path root, Log log) {
        this.root = root;
        this.log = log;
    }

    /** Returns the path of an entry that this run uses. */
    Path of(String name) {
        used.add(name);
        return root.resolve(name);
    }

    /** Returns the folder in which another table is analysed. */
    WorkFolder part(String name) {
        return new WorkFolder(of(name), log);
    }

    /** Writes the files of a step that reads the user's own, and so is never kept. */
    Path afresh(String name, Consumer<Output> job) {
        Output.delete(of(name));
        Output.into(of(name), job);
        return of(name);
    }

    /**
     * Returns the folder with a step's files, and runs the step unless they are there. Callers read the value back from that folder, so it is
     * rounded as in the pipeline, and the same whether it is new or was kept.
     */
    Path once(Step<?> step) {
        Path folder = of(step.name());
        Cache<Receipt> receipt = new Cache<>("receipt", Receipt.class, step.fingerprint());
        if (receipt.read(folder).filter(receiptOf(folder)::equals).isPresent()) {
            log.line("Kept from an earlier run: " + step.name() + ".");
        } else {
            Output.delete(folder);
            step.save(folder);
            Output.into(folder, out -> receipt.write(out, receiptOf(folder)));
        }
        return folder;
    }

    private static Receipt receiptOf(Path folder) {
        Map<String, String> checksums = new TreeMap<>();
        Folders.files(folder).forEach((name, file) -> {
            if (!name.startsWith(".") && !name.equals(Cache.file("receipt"))) {
                checksums.put(name, Checksums.of(file));
            }
        });
        return new Receipt(checksums);
    }

    /** Keeps only this run's steps, since those of an earlier one may hold a patient who has left the table. */
    void tidy() {
        try (Stream<Path> entries = Files.list(root)) {
            entries.filter(entry -> !used.contains(String.valueOf(entry.getFileName())))
                    .toList()
                    .forEach(Output::delete);
        } catch (IOException e) {
            throw Output.failure(root, e);
        }
    }
}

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
 * The folder in which a {@link LocalRun} keeps each step's files, so that it can be resumed.
 *
 * <p>Each step has a subfolder, which also records the step's {@link Fingerprint} and its files' checksums. The step is
 * not run again while both still match.
 */
final class WorkFolder {
    private final Path root;
    private final Log log;

    /** The names of the subfolders that this run has used. */
    private final Set<String> used = ConcurrentHashMap.newKeySet();

    /** The checksum of each file of a step, by the file's name. */
    private record FileChecksums(Map<String, String> checksums) {}

    WorkFolder(Path root, Log log) {
        this.root = root;
        this.log = log;
    }

    /** Returns the path of a subfolder, and marks it as used. */
    Path subfolder(String name) {
        used.add(name);
        return root.resolve(name);
    }

    /** Returns a nested work folder, for the analysis of one cut of a backtest. */
    WorkFolder nested(String name) {
        return new WorkFolder(subfolder(name), log);
    }

    /**
     * Runs a job in an emptied subfolder, and returns that. It is for steps that read the user's files, whose results
     * are never reused.
     */
    Path runFresh(String name, Consumer<Output> job) {
        Output.delete(subfolder(name));
        Output.into(subfolder(name), job);
        return subfolder(name);
    }

    /**
     * Runs a step unless its files can be reused, and returns their folder. Callers read the result back from those
     * files, so that it is rounded as in the pipeline, whether it was computed or reused.
     */
    Path runOrReuse(AnalysisStep<?> step) {
        Path folder = subfolder(step.name());
        Cache<FileChecksums> checksumCache = new Cache<>("receipt", FileChecksums.class, step.fingerprint());
        if (checksumCache.read(folder).filter(checksumsOf(folder)::equals).isPresent()) {
            log.line("Kept from an earlier run: " + step.name() + ".");
        } else {
            Output.delete(folder);
            step.save(folder);
            Output.into(folder, out -> checksumCache.write(out, checksumsOf(folder)));
        }
        return folder;
    }

    private static FileChecksums checksumsOf(Path folder) {
        Map<String, String> checksums = new TreeMap<>();
        Folders.files(folder).forEach((name, file) -> {
            if (!name.startsWith(".") && !name.equals(Cache.file("receipt"))) {
                checksums.put(name, Checksums.of(file));
            }
        });
        return new FileChecksums(checksums);
    }

    /**
     * Deletes the subfolders that this run did not use, since they may hold the data of a patient who has since been
     * removed from the table.
     */
    void deleteUnused() {
        try (Stream<Path> entries = Files.list(root)) {
            entries.filter(entry -> !used.contains(String.valueOf(entry.getFileName())))
                    .toList()
                    .forEach(Output::delete);
        } catch (IOException e) {
            throw Output.writeFailure(root, e);
        }
    }
}

package org.mindose.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * The hidden folder in which a step's files are written until all are complete. Its writer holds a lock file of the
 * same name. A folder whose lock is free was left by a killed process, and is deleted, since it may hold patients'
 * results.
 */
record StagingFolder(Path folder, OutputLock lock) implements AutoCloseable {

    private static final String PREFIX = ".writing-";
    private static final String LOCK = ".lock";

    /** Reserves a staging folder with a random name, after deleting any abandoned ones. */
    static StagingFolder in(Path parent) throws IOException {
        removeAbandoned(Files.createDirectories(parent));
        while (true) {
            String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong());
            Optional<StagingFolder> staging = tryLock(parent, name);
            if (staging.isPresent()) {
                return staging.orElseThrow();
            }
        }
    }

    static void removeAbandoned(Path parent) throws IOException {
        List<String> names;
        try (Stream<Path> entries = Files.list(parent)) {
            names = entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> name.startsWith(PREFIX))
                    .map(name -> name.replace(LOCK, ""))
                    .distinct()
                    .toList();
        }
        for (String name : names) {
            try {
                Optional<StagingFolder> abandoned = tryLock(parent, name);
                if (abandoned.isPresent()) {
                    abandoned.orElseThrow().close();
                }
            } catch (AccessDeniedException ofAnotherUser) {
                // Another user's folder must not stop this run. That user's next run deletes it.
            }
        }
    }

    /** Locks the staging folder of a name, unless a running writer holds it. */
    private static Optional<StagingFolder> tryLock(Path parent, String name) throws IOException {
        return OutputLock.tryLock(parent, name + LOCK).map(lock -> new StagingFolder(parent.resolve(name), lock));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            Output.delete(folder);
        }
    }
}

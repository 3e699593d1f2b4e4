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
 * The hidden folder in which files wait until all are whole. Its writer holds a lock of the same name, by which the next
 * writer tells it from one that a kill left behind, with patients' results in it.
 */
record Staging(Path folder, OutputLock lock) implements AutoCloseable {

    private static final String PREFIX = ".writing-";
    private static final String LOCK = ".lock";

    static Staging in(Path parent) throws IOException {
        removeAbandoned(Files.createDirectories(parent));
        while (true) {
            String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong());
            Optional<Staging> staging = take(parent, name);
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
                Optional<Staging> abandoned = take(parent, name);
                if (abandoned.isPresent()) {
                    abandoned.orElseThrow().close();
                }
            } catch (AccessDeniedException ofAnotherUser) {
                // It waits for that user's next run, and must not stop this one.
            }
        }
    }

    private static Optional<Staging> take(Path parent, String name) throws IOException {
        return OutputLock.take(parent, name + LOCK).map(lock -> new Staging(parent.resolve(name), lock));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            Output.delete(folder);
        }
    }
}

package org.mindose.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mindose.notice.Refusal;

/**
 * Marks a folder as in use for as long as its writer lives. The lock is the operating system's, so it ends with its
 * holder, however that ends. On a file system without locks, no other process is kept out.
 */
public final class OutputLock implements AutoCloseable {

    private static final String NAME = ".lock";

    /** On POSIX systems, closing any channel to a file ends the process's lock on it. So these are not opened again. */
    private static final Set<Path> OF_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private OutputLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Takes a folder, and refuses one that another run has. */
    public static OutputLock on(Path folder) {
        Output.requireUsable(folder);
        try {
            return take(Files.createDirectories(folder), NAME)
                    .orElseThrow(() -> new Refusal("Another run is writing to " + folder
                            + ". Wait until it ends, or choose another output folder."));
        } catch (IOException e) {
            throw Output.failure(folder.resolve(NAME), e);
        }
    }

    /** Takes the lock of a name in a folder, unless a living writer has it. */
    static Optional<OutputLock> take(Path folder, String name) throws IOException {
        Path file = folder.toRealPath().resolve(name);
        if (!OF_THIS_PROCESS.add(file)) {
            return Optional.empty();
        }
        Optional<OutputLock> lock = Optional.empty();
        try {
            lock = locked(file).map(channel -> new OutputLock(file, channel));
            return lock;
        } finally {
            if (lock.isEmpty()) {
                OF_THIS_PROCESS.remove(file);
            }
        }
    }

    private static Optional<FileChannel> locked(Path file) throws IOException {
        while (true) {
            Optional<Object> before = identity(file);
            FileChannel channel = FileChannel.open(file, CREATE, WRITE);
            if (isHeld(channel)) {
                channel.close();
                return Optional.empty();
            }
            // A holder removes the file as it leaves, so the one just locked may no longer be the folder's.
            if (before.isPresent() && before.equals(identity(file))) {
                return Optional.of(channel);
            }
            channel.close();
        }
    }

    private static boolean isHeld(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    private static Optional<Object> identity(Path file) throws IOException {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return Optional.of(key == null ? file : key);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Java opens a file so that Windows too lets it be removed meanwhile. */
    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Output.failure(file, e);
        } finally {
            OF_THIS_PROCESS.remove(file);
        }
    }
}

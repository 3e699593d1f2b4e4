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
import org.mindose.notice.BadInputException;

/**
 * A lock file that marks a folder as in use. The operating system holds the lock, so it is released however the process
 * ends. On a file system without locks, other processes are not kept out.
 */
public final class OutputLock implements AutoCloseable {

    private static final String NAME = ".lock";

    /**
     * The files that this process has locked. They are never opened a second time, because on POSIX systems closing any
     * channel to a file releases the process's lock on it.
     */
    private static final Set<Path> HELD_BY_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private OutputLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks a folder, and refuses one that another run has locked. */
    public static OutputLock on(Path folder) {
        Output.requireUsable(folder);
        try {
            return tryLock(Files.createDirectories(folder), NAME)
                    .orElseThrow(() -> new BadInputException("Another run is writing to " + folder
                            + ". Wait until it ends, or choose another output folder."));
        } catch (IOException e) {
            throw Output.writeFailure(folder.resolve(NAME), e);
        }
    }

    /** Locks the file of a name in a folder, unless a running writer holds it. */
    static Optional<OutputLock> tryLock(Path folder, String name) throws IOException {
        Path file = folder.toRealPath().resolve(name);
        if (!HELD_BY_THIS_PROCESS.add(file)) {
            return Optional.empty();
        }
        Optional<OutputLock> lock = Optional.empty();
        try {
            lock = openLocked(file).map(channel -> new OutputLock(file, channel));
            return lock;
        } finally {
            if (lock.isEmpty()) {
                HELD_BY_THIS_PROCESS.remove(file);
            }
        }
    }

    private static Optional<FileChannel> openLocked(Path file) throws IOException {
        while (true) {
            Optional<Object> before = identity(file);
            FileChannel channel = FileChannel.open(file, CREATE, WRITE);
            if (isHeldElsewhere(channel)) {
                channel.close();
                return Optional.empty();
            }
            // The previous holder deletes the file on release, so the file just locked may no longer be in the folder.
            if (before.isPresent() && before.equals(identity(file))) {
                return Optional.of(channel);
            }
            channel.close();
        }
    }

    /** Tries to take the lock, and says whether another process holds it. */
    private static boolean isHeldElsewhere(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    /** Returns a key that identifies the file, such as its inode, or nothing if the file does not exist. */
    private static Optional<Object> identity(Path file) throws IOException {
        try {
            Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
            return Optional.of(key == null ? file : key);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Deletes the lock file and then releases it. Windows allows that order for files that Java has opened. */
    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Output.writeFailure(file, e);
        } finally {
            HELD_BY_THIS_PROCESS.remove(file);
        }
    }
}

package org.mindose.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.mindose.notice.Refusal;

/**
 * Keeps a second run out of an output folder while the first lives. The lock is the operating system's, so it ends with
 * its holder, however that ends. On a file system without locks, nothing is kept out.
 */
public final class OutputLock implements AutoCloseable {
    private static final String NAME = ".lock";

    private final Path file;
    private final FileChannel channel;

    private OutputLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Takes a folder, and refuses one that another run has. */
    public static OutputLock on(Path folder) {
        Output.requireUsable(folder);
        Path file = folder.resolve(NAME);
        try {
            Files.createDirectories(folder);
            while (true) {
                Optional<Object> before = identity(file);
                FileChannel channel = FileChannel.open(file, CREATE, WRITE);
                if (isHeld(channel)) {
                    channel.close();
                    throw new Refusal("Another run is writing to " + folder
                            + ". Wait until it ends, or choose another output folder.");
                }
                // A holder removes the file as it leaves, so the one just locked may no longer be the folder's.
                if (before.isPresent() && before.equals(identity(file))) {
                    return new OutputLock(file, channel);
                }
                channel.close();
            }
        } catch (IOException e) {
            throw Output.failure(file, e);
        }
    }

    private static boolean isHeld(FileChannel channel) {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException byThisProgram) {
            return true;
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

    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Output.failure(file, e);
        }
    }
}

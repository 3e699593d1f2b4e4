package org.mindose.steps;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.mapping.Mapping;
import org.mindose.notice.Refusal;
import org.mindose.store.Checksums;
import org.mindose.store.Output;

/**
 * The mapping in an output folder, which its user edits. A guess ends in its checksum, so that no later guess replaces an edit.
 *
 * @param given the user's own, if any
 */
public record KeptMapping(@Nullable Path given) {
    private static final String SEAL = "# Leave this line, which tells a guess from an edit: ";

    /** Refuses to guess where the folder holds the user's own mapping. */
    public void requireSpared(Path out) {
        Path file = out.resolve(Mapping.NAME);
        if (given == null && Files.isRegularFile(file)) {
            String text = new String(UserFile.read(file).bytes(), StandardCharsets.UTF_8);
            if (!text.equals(sealed(text.substring(0, Math.max(0, text.lastIndexOf(SEAL)))))) {
                throw new Refusal(
                        file
                                + " is a mapping of your own, which a new guess would replace. Give it with --mapping, or remove it.");
            }
        }
    }

    /** Writes the mapping of a table that was read. One that was given is kept as it is, with the user's comments. */
    void write(String guess, Output output) {
        output.bytes(
                Mapping.NAME,
                given == null
                        ? sealed(guess).getBytes(StandardCharsets.UTF_8)
                        : UserFile.read(given).bytes());
    }

    /** Writes the mapping of a refused table, unless that would replace the given one. */
    public void writeOpen(String guess, Path out) {
        if (given == null || !Output.isAmong(out.resolve(Mapping.NAME), List.of(given))) {
            Output.into(out, output -> output.write(Mapping.NAME, sealed(guess)));
        }
    }

    private static String sealed(String guess) {
        return guess + SEAL + Checksums.of(guess).substring(0, 8) + "\n";
    }
}

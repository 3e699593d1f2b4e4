package org.mindose.steps;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.mapping.Mapping;
import org.mindose.notice.Refusal;
import org.mindose.report.CheckPage;
import org.mindose.store.Checksums;
import org.mindose.store.Output;
import org.mindose.store.SummaryFile;

/**
 * The mapping in an output folder, which its user edits. A guess ends in its checksum, so that no later guess replaces an edit.
 *
 * @param given the user's own, if any
 */
public record KeptMapping(@Nullable Path given) {
    private static final String SEAL = "# Leave this line, which tells a guess from an edit: ";

    private static final String SEAL_OF_COPY = "# Leave this line, which tells a copy from an edit: ";

    /** Refuses a run that would replace the user's own mapping. The copy that the last run published is older than its summary, and may go. */
    public void requireSpared(Path out) {
        Path file = out.resolve(Mapping.NAME);
        Path summary = out.resolve(SummaryFile.NAME);
        try {
            if (given == null || !Files.exists(file) || !Files.exists(summary) || PathUtils.isNewer(file, summary)) {
                requireNoOtherEdit(out);
            }
        } catch (IOException e) {
            throw Output.failure(file, e);
        }
    }

    /** Refuses to put a guess, or the given mapping, in the place of another that was edited in the folder. */
    public void requireNoOtherEdit(Path out) {
        Path file = out.resolve(Mapping.NAME);
        if (!Files.isRegularFile(file)) {
            return;
        }
        String text = text(file);
        if (!isSealed(text, SEAL) && (given == null || !(isSealed(text, SEAL_OF_COPY) || text.equals(text(given))))) {
            throw new Refusal(file + " is a mapping of your own, which " + (given == null ? "a new guess" : given)
                    + " would replace. Give it with --mapping, or remove it.");
        }
    }

    /** Marks the copy of a mapping from another folder, so that a later version of that mapping may replace it. */
    public void markCopy(Path out, Output output) {
        if (given != null && !Output.isAmong(out.resolve(Mapping.NAME), List.of(given))) {
            output.write(Mapping.NAME, sealed(UserFile.read(given).text().stripTrailing() + "\n", SEAL_OF_COPY));
        }
    }

    /** Writes the mapping of a table that was read. One that was given is kept as it is, with the user's comments. */
    void write(String guess, Output output) {
        output.bytes(
                Mapping.NAME,
                given == null
                        ? sealed(guess, SEAL).getBytes(StandardCharsets.UTF_8)
                        : UserFile.read(given).bytes());
    }

    /** Writes the mapping of a refused table, unless that would replace the given one, and removes the page of an earlier reading. */
    public void writeOpen(String guess, Path out) {
        Output.into(out, output -> {
            output.outdate(CheckPage.NAME);
            if (given == null || !Output.isAmong(out.resolve(Mapping.NAME), List.of(given))) {
                output.write(Mapping.NAME, sealed(guess, SEAL));
            }
        });
    }

    private static String text(Path file) {
        return new String(UserFile.read(file).bytes(), StandardCharsets.UTF_8);
    }

    private static boolean isSealed(String text, String seal) {
        return text.equals(sealed(text.substring(0, Math.max(0, text.lastIndexOf(seal))), seal));
    }

    private static String sealed(String text, String seal) {
        return text + seal + Checksums.of(text).substring(0, 8) + "\n";
    }
}

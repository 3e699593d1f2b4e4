package org.mindose.steps;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.mapping.Mapping;
import org.mindose.notice.BadInputException;
import org.mindose.options.RunOptions;
import org.mindose.report.CheckPage;
import org.mindose.store.Checksums;
import org.mindose.store.Output;

/**
 * Manages the {@code mapping.yaml} in an output folder, so that no command overwrites a user's edits to it.
 *
 * <p>Whenever mindose generates this file, or copies it from elsewhere, it appends a line with the checksum of the
 * text. A file whose checksum is missing or no longer matches counts as edited. That includes a copy made by a release
 * that did not yet mark copies.
 *
 * @param given the file of {@code --mapping}, if any
 * @param folder the output folder
 */
public record OutputMapping(@Nullable Path given, Path folder) {
    private static final String GENERATED_MARKER = "# Leave this line, which tells a guess from an edit: ";
    private static final String COPY_MARKER = "# Leave this line, which tells a copy from an edit: ";
    private static final int CHECKSUM_DIGITS = 8;

    /** Returns the mapping of a run's output folder. A synthetic cohort always gets a generated one. */
    public static OutputMapping of(RunOptions options, Path folder) {
        return new OutputMapping(options.simulates() ? null : options.table.mapping, folder);
    }

    /**
     * Refuses to go on if the folder's mapping would be lost. An unedited generated mapping may always be replaced. A
     * given mapping may also replace an unedited copy, or a file with the same text.
     */
    public void requireReplaceable() {
        if (!Files.isRegularFile(file())) {
            return;
        }
        String existing = text(file());
        if (isUnedited(existing, GENERATED_MARKER)) {
            return;
        }
        if (given != null && (isUnedited(existing, COPY_MARKER) || existing.equals(text(given)))) {
            return;
        }
        throw new BadInputException(file() + " is a mapping of your own, which "
                + (given == null ? "a new guess" : given) + " would replace. Give it with --mapping, or remove it.");
    }

    /**
     * Returns the given mapping as the output folder will hold it, with the user's comments. A mapping from elsewhere
     * is marked as a copy, so that a later version can replace it. A pipeline task adds no mark, because it cannot see
     * the output folder and the launch node has already done so.
     */
    public byte[] bytesOfGiven() {
        Path source = requireNonNull(given);
        UserFile mapping = UserFile.read(source);
        if (isEditedInPlace() || Installation.isTask() || isUnedited(text(source), GENERATED_MARKER)) {
            return mapping.bytes();
        }
        return withChecksum(mapping.text().stripTrailing() + "\n", COPY_MARKER).getBytes(StandardCharsets.UTF_8);
    }

    /** Writes the given mapping, or else the one that was generated from the table. */
    void write(String generated, Output output) {
        if (given == null) {
            output.write(Mapping.NAME, withChecksum(generated, GENERATED_MARKER));
        } else {
            output.bytes(Mapping.NAME, bytesOfGiven());
        }
    }

    /**
     * Writes the mapping of a refused table, with its open questions, unless that would overwrite the given mapping. It
     * also removes any earlier {@code check.html}.
     */
    public void writeAfterRefusal(String generated) {
        Output.into(folder, output -> {
            output.markObsolete(CheckPage.NAME);
            if (!isEditedInPlace()) {
                output.write(Mapping.NAME, withChecksum(generated, GENERATED_MARKER));
            }
        });
    }

    private Path file() {
        return folder.resolve(Mapping.NAME);
    }

    /** Returns whether the given mapping is the output folder's own file. */
    private boolean isEditedInPlace() {
        return given != null && Output.isAmong(file(), List.of(given));
    }

    private static String text(Path file) {
        return new String(UserFile.read(file).bytes(), StandardCharsets.UTF_8);
    }

    private static boolean isUnedited(String text, String marker) {
        int start = text.lastIndexOf(marker);
        return start >= 0 && text.equals(withChecksum(text.substring(0, start), marker));
    }

    private static String withChecksum(String text, String marker) {
        return text + marker + Checksums.of(text).substring(0, CHECKSUM_DIGITS) + "\n";
    }
}

package org.mindose.cells;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.mindose.notice.Refusal;

/** The bytes of a file that a user wrote, and their text in whichever encoding it was saved. */
public record UserFile(String name, byte[] bytes) {
    public static UserFile read(Path path) {
        String name = String.valueOf(path.getFileName());
        if (Files.isDirectory(path)) {
            throw new Refusal(path + " is a folder. Give a file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes.length > Limits.FILE_BYTES) {
                throw Limits.past(name, "the file's size in bytes", Limits.FILE_BYTES);
            }
            return new UserFile(name, bytes);
        } catch (NoSuchFileException e) {
            throw new Refusal(path + " does not exist. Check the name and the folder.", e);
        } catch (IOException e) {
            throw new Refusal(path + " cannot be read (" + e + "). Check its permissions.", e);
        }
    }

    /** Returns a file from the product's jar. */
    public static UserFile bundled(String name) {
        try (InputStream in = requireNonNull(UserFile.class.getResourceAsStream("/" + name), name)) {
            return new UserFile(name.substring(name.lastIndexOf('/') + 1), in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isZip() {
        return startsWith('P', 'K', 3, 4);
    }

    /** Decodes UTF-8, UTF-16 or, failing those, Windows-1252, and makes every line end in a line feed. */
    public String text(Findings findings) {
        if (startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
            throw new Refusal(
                    name
                            + " is an old or password-protected Excel workbook. Save it as .xlsx without a password, or as CSV.");
        }
        String text = decode(findings);
        if (text.indexOf(0) >= 0 || isZip() || startsWith(0x1F, 0x8B) || startsWith('%', 'P', 'D', 'F')) {
            throw new Refusal(
                    name + " is not a text file. Save it as plain text in UTF-8; a table may be CSV, .xlsx or .ods.");
        }
        // Editors put a byte-order mark wherever files were joined, and DOS ends a file with Ctrl-Z.
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private String decode(Findings findings) {
        Charset charset = startsWith(0xFF, 0xFE) || mostlyZero(1)
                ? StandardCharsets.UTF_16LE
                : startsWith(0xFE, 0xFF) || mostlyZero(0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(StandardCharsets.UTF_8) || startsWith(0xEF, 0xBB, 0xBF) || hasUtf8Letters()) {
                throw new Refusal(
                        name + " mixes encodings, or was cut short: it is not valid " + charset
                                + ". Save it again as UTF-8.",
                        e);
            }
            String western = new String(bytes, Charset.forName("windows-1252"));
            // Bytes that this code page lacks would all become one character, and could merge two patients' ids.
            if (western.indexOf('\uFFFD') >= 0) {
                throw new Refusal(name + " is neither UTF-8, UTF-16 nor Windows-1252. Save it again as UTF-8.", e);
            }
            findings.assume(name + " is not UTF-8, and was read as Windows-1252.");
            return western;
        }
    }

    /** Says whether part of the file is UTF-8, in which case one patient could be spelled in two ways. */
    private boolean hasUtf8Letters() {
        return IntStream.range(1, bytes.length).anyMatch(i -> bytes[i - 1] == (byte) 0xC3 && (bytes[i] & 0xC0) == 0x80);
    }

    private boolean mostlyZero(int parity) {
        int pairs = Math.min(200, bytes.length / 2);
        return 2
                        * IntStream.range(0, pairs)
                                .filter(i -> bytes[2 * i + parity] == 0 && bytes[2 * i + 1 - parity] != 0)
                                .count()
                > pairs;
    }

    private boolean startsWith(int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
    }
}

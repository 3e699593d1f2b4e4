package org.mindose.cells;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.mindose.notice.BadInputException;
import org.mozilla.universalchardet.ReaderFactory;

/** The name and the bytes of a file that a user supplied. */
public record UserFile(String name, byte[] bytes) {
    public static UserFile read(Path path) {
        String name = String.valueOf(path.getFileName());
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder. Give a file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(InputLimits.FILE_BYTES + 1);
            if (bytes.length > InputLimits.FILE_BYTES) {
                throw InputLimits.exceeded(name, "the file's size in bytes", InputLimits.FILE_BYTES);
            }
            return new UserFile(name, bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(path + " does not exist. Check the name and the folder.", e);
        } catch (IOException e) {
            throw new BadInputException(path + " cannot be read (" + e + "). Check its permissions.", e);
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

    /** Says whether the file has the signature of a zip archive, as .xlsx and .ods files do. */
    public boolean isZip() {
        return startsWith('P', 'K', 3, 4);
    }

    /** Says whether the file has the signature of an .xlsx, .ods or .xls file. */
    public boolean isWorkbook() {
        return isZip() || startsWith(0xD0, 0xCF, 0x11, 0xE0);
    }

    /**
     * Decodes the file, and turns every line ending into a line feed. The library detects the encoding, with
     * Windows-1252 as the default.
     */
    public String text() {
        try (BufferedReader in = ReaderFactory.createBufferedReader(bytes, Charset.forName("windows-1252"))) {
            StringWriter decoded = new StringWriter();
            in.transferTo(decoded);
            // Removes the zero bytes of UTF-16 that has no byte-order mark, the byte-order marks that remain
            // where files were concatenated, and the Ctrl-Z with which DOS ends a file.
            String text =
                    decoded.toString().replace("\0", "").replace("\uFEFF", "").replace("\u001A", "");
            if (text.chars().anyMatch(c -> c < 7)) {
                throw new IOException("control characters");
            }
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
        } catch (IOException e) {
            throw new BadInputException(
                    name
                            + " is not a text file. Save it as plain text in UTF-8; a table may also be .xlsx, .xls or .ods.",
                    e);
        }
    }

    /**
     * Returns the text of a YAML file. Tabs, non-breaking spaces and curly quotes, which editors insert and YAML does
     * not accept, are replaced.
     */
    public String yaml() {
        return text().replace('\u00A0', ' ').replace("\t", "  ").replaceAll("(?<=: |\\[|”, )[“”](.*?)[“”]", "\"$1\"");
    }

    private boolean startsWith(int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
    }
}

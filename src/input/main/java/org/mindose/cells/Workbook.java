package org.mindose.cells;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.mindose.notice.Refusal;

/** Reads the visible sheets of an .xlsx or .ods file, within the {@link Limits}. */
final class Workbook {
    /** No tag or text in a sound workbook is this long; the XML parser would hold a longer one whole. */
    private static final int LONGEST_RUN = 200_000;

    private Workbook() {}

    static List<Sheet> read(UserFile file, Findings findings) {
        try (ZipFile zip = ZipFile.builder().setByteArray(file.bytes()).get()) {
            requireWithinLimits(file, zip);
            SheetCollector sheets = new SheetCollector(file.name(), findings);
            if (zip.getEntry(Ods.CONTENT) == null) {
                new Xlsx(zip, sheets).read();
            } else {
                new Ods(sheets).read(zip);
            }
            return sheets.all();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new Refusal(
                    file.name() + " is damaged, or is not an .xlsx or .ods workbook. Save it again as .xlsx or CSV.",
                    e);
        }
    }

    /** Unpacks every part once without keeping it, since the sizes that a zip file declares can be false. */
    private static void requireWithinLimits(UserFile file, ZipFile zip) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (var entry : Collections.list(zip.getEntries())) {
            // The reader streams the sheets, but holds any other part in memory.
            boolean streamed =
                    entry.getName().contains("worksheets/") || entry.getName().equals(Ods.CONTENT);
            boolean xml = entry.getName().endsWith(".xml");
            long size = 0;
            int run = 0;
            try (InputStream in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    size += count;
                    for (int i = 0; i < count && xml && run <= LONGEST_RUN; i++) {
                        run = buffer[i] == '<' ? 0 : run + 1;
                    }
                    if (run > LONGEST_RUN) {
                        throw Limits.past(file.name(), "a cell's length", Limits.CELL_LENGTH);
                    }
                    if (total + size > Limits.UNPACKED_BYTES) {
                        throw Limits.past(file.name(), "the workbook's unpacked size in bytes", Limits.UNPACKED_BYTES);
                    }
                    if (!streamed && size > Limits.FILE_BYTES) {
                        throw Limits.past(
                                file.name(),
                                "the unpacked size in bytes of the workbook's texts or styles",
                                Limits.FILE_BYTES);
                    }
                }
            }
            total += size;
        }
    }
}

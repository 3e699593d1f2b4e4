package org.mindose.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.EncryptedDocumentException;
import org.mindose.notice.BadInputException;
import org.xml.sax.SAXException;

/**
 * Reads the visible sheets of an .xlsx, .xls or .ods file, within the {@link InputLimits}. Apache POI is reached only
 * through this class.
 */
final class WorkbookReader {
    /**
     * No XML tag or text in a valid workbook has this many characters. The XML parser would load a longer one into
     * memory.
     */
    private static final int MAX_XML_TOKEN_LENGTH = 200_000;
    /**
     * The largest unpacked size of an .xlsx file that is loaded into memory, which is needed to see words struck out
     * within a cell. POI needs about forty times this much memory.
     */
    private static final int MAX_IN_MEMORY_BYTES = 5_000_000;

    private static final Pattern FILLED_CELL = Pattern.compile("</(?:v|is)></c>");
    private static final Pattern FILLED_ROW = Pattern.compile("</c>(?:<c [^>]*/>)*+</row>");
    private static final Pattern AWAITS_RECALCULATION = Pattern.compile("fullCalcOnLoad=.(1|true)");

    private final UserFile file;
    private int unpacked;
    private boolean awaitsRecalculation;
    private boolean hasStruckWords;

    WorkbookReader(UserFile file) {
        this.file = file;
    }

    List<Sheet> read(Findings findings) {
        SheetCollector sheets = new SheetCollector(file.name(), findings);
        try {
            if (!file.isZip()) {
                new ExcelReader(sheets, false).read(file, true);
                return sheets.all();
            }
            try (ZipFile zip = ZipFile.builder().setByteArray(file.bytes()).get()) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    inspect(entry.getName(), zip.getInputStream(entry));
                }
                if (zip.getEntry(OdsReader.CONTENT) == null) {
                    new ExcelReader(sheets, awaitsRecalculation)
                            .read(file, hasStruckWords && unpacked <= MAX_IN_MEMORY_BYTES);
                } else {
                    new OdsReader(sheets).read(zip.getInputStream(zip.getEntry(OdsReader.CONTENT)));
                }
            }
            return sheets.all();
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (EncryptedDocumentException e) {
            throw new BadInputException(file.name() + " is protected by a password. Save a copy without one.", e);
        } catch (IOException | SAXException | ParserConfigurationException | RuntimeException e) {
            throw new BadInputException(
                    file.name()
                            + " is damaged, or is not an .xlsx, .xls or .ods workbook. Save it again as .xlsx or CSV.",
                    e);
        }
    }

    /**
     * Unpacks one part of the archive to check it against the limits, since the sizes that a zip file declares can be
     * false. Also notes whether the workbook awaits recalculation or has struck-out words.
     */
    private void inspect(String name, InputStream in) throws IOException {
        // The sheets are streamed, but any other part is held in memory.
        boolean isSheet = name.contains("worksheets/") || name.equals(OdsReader.CONTENT);
        String part = new String(in.readNBytes(InputLimits.UNPACKED_BYTES - unpacked + 1), StandardCharsets.ISO_8859_1);
        unpacked += part.length();
        if (unpacked > InputLimits.UNPACKED_BYTES) {
            throw InputLimits.exceeded(
                    file.name(), "the workbook's unpacked size in bytes", InputLimits.UNPACKED_BYTES);
        }
        if (!isSheet && part.length() > InputLimits.FILE_BYTES) {
            throw InputLimits.exceeded(
                    file.name(), "the unpacked size in bytes of its texts or styles", InputLimits.FILE_BYTES);
        }
        for (int at = MAX_XML_TOKEN_LENGTH; at < part.length() && name.endsWith(".xml"); at += MAX_XML_TOKEN_LENGTH) {
            if (part.lastIndexOf('<', at) < at - MAX_XML_TOKEN_LENGTH) {
                throw InputLimits.exceeded(file.name(), "a cell's length", InputLimits.CELL_LENGTH);
            }
        }
        // Rows and cells are counted here because POI would take long to reach these limits.
        if (isSheet && occursMoreOftenThan(FILLED_ROW, part, InputLimits.ROWS)) {
            throw InputLimits.exceeded(file.name(), "the number of rows", InputLimits.ROWS);
        }
        if (isSheet && occursMoreOftenThan(FILLED_CELL, part, InputLimits.CELLS)) {
            throw InputLimits.exceeded(file.name(), "the number of cells", InputLimits.CELLS);
        }
        awaitsRecalculation |= name.endsWith("workbook.xml")
                && AWAITS_RECALCULATION.matcher(part).find();
        hasStruckWords |= (isSheet || name.endsWith("Strings.xml")) && part.contains("strike");
    }

    private static boolean occursMoreOftenThan(Pattern pattern, String text, int limit) {
        return pattern.matcher(text).results().skip(limit).findAny().isPresent();
    }
}

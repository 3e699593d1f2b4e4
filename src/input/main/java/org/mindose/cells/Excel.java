package org.mindose.cells;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.RichTextString;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;

/** Reads the cells of an .xlsx or .xls workbook with Apache POI. */
final class Excel {
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");

    private static final Style PLAIN = new Style("General", false, false, false);

    private final SheetCollector sheets;
    private final boolean awaitsComputing;
    private final DataFormatter formatter = new DataFormatter(Locale.ROOT);
    private final Map<Short, Style> styles = new HashMap<>();
    private LocalDate epoch = Sheet.Format.USUAL_EPOCH;

    private record Style(String format, boolean date, boolean percent, boolean struck) {}

    /** Libraries that cannot compute a formula store 0 for it, and mark the workbook as awaiting computation. */
    Excel(SheetCollector sheets, boolean awaitsComputing) {
        this.sheets = sheets;
        this.awaitsComputing = awaitsComputing;
    }

    /** Streams the rows, unless the workbook is to be held whole, which .xls needs, and which shows the fonts within a cell. */
    void read(UserFile file, boolean whole) throws IOException {
        // The unpacked size has its own limit, and a table of repeated values packs very well.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxFileCount(5L * Limits.PATIENTS);
        InputStream in = new ByteArrayInputStream(file.bytes());
        StreamingReader.Builder streaming = StreamingReader.builder()
                .setAvoidTempFiles(true)
                .setSharedStringsImplementationType(SharedStringsImplementationType.POI_READ_ONLY);
        try (Workbook book = whole ? WorkbookFactory.create(in) : streaming.open(in)) {
            boolean from1904 = book instanceof HSSFWorkbook old
                    ? old.getInternalWorkbook().isUsing1904DateWindowing()
                    : ((Date1904Support) book).isDate1904();
            epoch = from1904 ? LocalDate.of(1904, 1, 1) : epoch;
            for (int i = 0; i < book.getNumberOfSheets(); i++) {
                if (sheets.start(book.getSheetName(i), !book.isSheetHidden(i) && !book.isSheetVeryHidden(i))) {
                    read(book.getSheetAt(i));
                }
            }
        }
    }

    private void read(org.apache.poi.ss.usermodel.Sheet sheet) {
        for (var row : sheet) {
            for (var cell : row) {
                CellStyle style = cell.getCellStyle();
                add(
                        cell,
                        style == null
                                ? PLAIN
                                : styles.computeIfAbsent(
                                        style.getIndex(), unused -> style(style, sheet.getWorkbook())));
            }
            sheets.endRow(row.getRowNum() + 1, row.getZeroHeight());
        }
        sheet.getMergedRegions()
                .forEach(
                        range -> sheets.merge(range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn()));
        sheets.end(epoch);
    }

    private static Style style(CellStyle style, Workbook book) {
        String format = Objects.toString(style.getDataFormatString(), "General");
        String code = LITERAL.matcher(format).replaceAll("");
        boolean struck = style instanceof XSSFCellStyle modern
                ? modern.getCoreXf().isSetFontId() && modern.getFont().getStrikeout()
                : book.getFontAt(style.getFontIndex()).getStrikeout();
        // A time of day alone is no date.
        boolean date = DateUtil.isADateFormat(style.getDataFormat(), code) && !code.matches("(?i)[^dy]*:[^dy]*");
        // POI shows no text around the word General, and multiplies by 100 for a percent sign that is only text.
        String safe = code.equals(format)
                ? format
                : format.replaceAll("(?i)general", "0.#########").replace("%", code.contains("%") ? "%" : "％");
        return new Style(safe, date || code.contains("yy"), code.contains("%"), struck);
    }

    private void add(org.apache.poi.ss.usermodel.Cell cell, Style style) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
        int row = cell.getRowIndex() + 1;
        boolean empty = type == CellType.BLANK || (type == CellType.NUMERIC && lacksNumber(cell));
        if (formula && (empty || (awaitsComputing && type == CellType.NUMERIC && cell.getNumericCellValue() == 0))) {
            sheets.add(row, cell.getColumnIndex(), Cell.UNCOMPUTED);
            return;
        }
        if (type == CellType.STRING) {
            RichTextString text = cell.getRichStringCellValue();
            String kept = unstruck(text, style.struck, cell.getSheet().getWorkbook());
            sheets.add(row, cell.getColumnIndex(), SheetCollector.text(text.getString(), kept));
            return;
        }
        Cell value = switch (empty ? CellType.BLANK : type) {
            case NUMERIC -> number(cell.getNumericCellValue(), style);
            case BOOLEAN -> Cell.of(String.valueOf(cell.getBooleanCellValue()));
            case ERROR -> Cell.of(FormulaError.forInt(cell.getErrorCellValue()).getString());
            default -> Cell.EMPTY;
        };
        sheets.add(row, cell.getColumnIndex(), style.struck ? value.struckOut() : value);
    }

    /** Where a number is missing, POI gives 0 for a workbook that it holds, and fails for one that it streams. */
    private static boolean lacksNumber(org.apache.poi.ss.usermodel.Cell cell) {
        try {
            return cell.getNumericCellValue() == 0
                    && cell instanceof XSSFCell held
                    && Objects.toString(held.getRawValue(), "").isBlank();
        } catch (NumberFormatException empty) {
            return true;
        }
    }

    private Cell number(double value, Style style) {
        if (style.date) {
            return new Cell(epoch.plusDays((long) Math.floor(value + 1e-9)).toString(), true);
        }
        String shown = style.format.equals("General") ? "" : formatter.formatRawCellContents(value, -1, style.format);
        return SheetCollector.number(value, style.percent, shown.replace("％", "%"));
    }

    /** Returns the characters that are not struck out. Those without a font of their own have the cell's. */
    private static String unstruck(RichTextString text, boolean cellIsStruck, Workbook book) {
        String whole = text.getString();
        if (text.numFormattingRuns() == 0) {
            return cellIsStruck ? "" : whole;
        }
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < Math.min(whole.length(), Limits.CELL_LENGTH + 1); i++) {
            Font font = text instanceof HSSFRichTextString old
                    ? (old.getFontAtIndex(i) == 0 ? null : book.getFontAt(old.getFontAtIndex(i)))
                    : ((XSSFRichTextString) text).getFontAtIndex(i);
            if (!(font == null ? cellIsStruck : font.getStrikeout())) {
                kept.append(whole.charAt(i));
            }
        }
        return kept.toString();
    }
}

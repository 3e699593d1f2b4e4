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
import org.jspecify.annotations.Nullable;

/** Reads the cells of an .xlsx or .xls workbook with Apache POI. */
final class ExcelReader {
    /** Matches the quoted or escaped text in a number format. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.");

    private static final CellFormat PLAIN = new CellFormat("General", false, false, false);

    /** This fraction of a day is added to a date before rounding down, in case it is stored just short of midnight. */
    private static final double DAY_TOLERANCE = 1e-9;

    private final SheetCollector sheets;
    private final boolean awaitsRecalculation;
    private final DataFormatter formatter = new DataFormatter(Locale.ROOT);
    private final Map<Short, CellFormat> styles = new HashMap<>();
    private LocalDate epoch = Sheet.SheetFormat.USUAL_EPOCH;

    /**
     * What a cell's style says about its value: the number format, and whether it is a date, a percentage or struck
     * out.
     */
    private record CellFormat(String format, boolean date, boolean percent, boolean struck) {}

    /**
     * Creates a reader that hands its cells to a collector.
     *
     * @param awaitsRecalculation whether the workbook is marked for recalculation; libraries that cannot compute a
     *     formula set this mark and store 0 as the formula's value
     */
    ExcelReader(SheetCollector sheets, boolean awaitsRecalculation) {
        this.sheets = sheets;
        this.awaitsRecalculation = awaitsRecalculation;
    }

    /**
     * Reads the visible sheets.
     *
     * @param whole whether to load the workbook into memory instead of streaming it; an .xls file needs this, and only
     *     this shows the fonts within a cell
     */
    void read(UserFile file, boolean whole) throws IOException {
        // The unpacked size has its own limit, and a table of repeated values packs very well.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxFileCount(5L * InputLimits.PATIENTS);
        InputStream in = new ByteArrayInputStream(file.bytes());
        StreamingReader.Builder streaming = StreamingReader.builder()
                .setAvoidTempFiles(true)
                .setSharedStringsImplementationType(SharedStringsImplementationType.POI_READ_ONLY);
        try (Workbook book = whole ? WorkbookFactory.create(in) : streaming.open(in)) {
            boolean from1904 = book instanceof HSSFWorkbook xls
                    ? xls.getInternalWorkbook().isUsing1904DateWindowing()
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
                add(cell, cachedStyle(cell.getCellStyle(), sheet.getWorkbook()));
            }
            sheets.endRow(row.getRowNum() + 1, row.getZeroHeight());
        }
        sheet.getMergedRegions()
                .forEach(
                        range -> sheets.merge(range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn()));
        sheets.end(epoch);
    }

    private CellFormat cachedStyle(@Nullable CellStyle style, Workbook book) {
        return style == null ? PLAIN : styles.computeIfAbsent(style.getIndex(), unused -> style(style, book));
    }

    private static CellFormat style(CellStyle style, Workbook book) {
        String format = Objects.toString(style.getDataFormatString(), "General");
        String code = LITERAL.matcher(format).replaceAll("");
        boolean struck = style instanceof XSSFCellStyle xlsx
                ? xlsx.getCoreXf().isSetFontId() && xlsx.getFont().getStrikeout()
                : book.getFontAt(style.getFontIndex()).getStrikeout();
        // A format that shows only a time of day is not a date format.
        boolean date = DateUtil.isADateFormat(style.getDataFormat(), code) && !code.matches("(?i)[^dy]*:[^dy]*");
        // POI shows no text around the word General, and multiplies by 100 for a percent sign that is only text.
        String displayFormat = format;
        if (!code.equals(format)) {
            displayFormat =
                    format.replaceAll("(?i)general", "0.#########").replace("%", code.contains("%") ? "%" : "％");
        }
        return new CellFormat(displayFormat, date || code.contains("yy"), code.contains("%"), struck);
    }

    private void add(org.apache.poi.ss.usermodel.Cell cell, CellFormat style) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
        int row = cell.getRowIndex() + 1;
        boolean empty = type == CellType.BLANK || (type == CellType.NUMERIC && lacksNumber(cell));
        if (formula
                && (empty || (awaitsRecalculation && type == CellType.NUMERIC && cell.getNumericCellValue() == 0))) {
            sheets.add(row, cell.getColumnIndex(), Cell.UNCOMPUTED);
            return;
        }
        if (type == CellType.STRING) {
            RichTextString text = cell.getRichStringCellValue();
            String kept = withoutStruckText(text, style.struck, cell.getSheet().getWorkbook());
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

    /**
     * Says whether a numeric cell has no stored number. For such a cell, POI returns 0 if the workbook is in memory,
     * and throws if it is streamed.
     */
    private static boolean lacksNumber(org.apache.poi.ss.usermodel.Cell cell) {
        try {
            return cell.getNumericCellValue() == 0
                    && cell instanceof XSSFCell inMemoryCell
                    && Objects.toString(inMemoryCell.getRawValue(), "").isBlank();
        } catch (NumberFormatException empty) {
            return true;
        }
    }

    private Cell number(double value, CellFormat style) {
        if (style.date) {
            return new Cell(
                    epoch.plusDays((long) Math.floor(value + DAY_TOLERANCE)).toString(), true);
        }
        String shown = style.format.equals("General") ? "" : formatter.formatRawCellContents(value, -1, style.format);
        return SheetCollector.number(value, style.percent, shown.replace("％", "%"));
    }

    /** Returns the characters that are not struck out. A character without a font has the font of the cell. */
    private static String withoutStruckText(RichTextString text, boolean cellIsStruck, Workbook book) {
        String whole = text.getString();
        if (text.numFormattingRuns() == 0) {
            return cellIsStruck ? "" : whole;
        }
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < Math.min(whole.length(), InputLimits.CELL_LENGTH + 1); i++) {
            Font font = fontAt(text, i, book);
            if (!(font == null ? cellIsStruck : font.getStrikeout())) {
                kept.append(whole.charAt(i));
            }
        }
        return kept.toString();
    }

    /** Returns the font of one character, or null if it has the font of the cell. */
    private static @Nullable Font fontAt(RichTextString text, int index, Workbook book) {
        if (text instanceof HSSFRichTextString xls) {
            return xls.getFontAtIndex(index) == 0 ? null : book.getFontAt(xls.getFontAtIndex(index));
        }
        return ((XSSFRichTextString) text).getFontAtIndex(index);
    }
}

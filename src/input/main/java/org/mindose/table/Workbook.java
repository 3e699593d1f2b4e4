package org.mindose.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/** Reads the visible sheets of an .xlsx file. A number becomes the text that its format stands for. */
final class Workbook {
    /** No tag or text in a sound workbook is this long; the XML parser would hold a longer one whole. */
    private static final int LONGEST_RUN = 200_000;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");

    private Workbook() {}

    static List<Sheet> read(UserFile file, Findings findings) {
        try {
            requireWithinLimits(file);
            return sheets(file, findings);
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw new Refusal(
                    file.name() + " is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.", e);
        }
    }

    /** Unpacks every part once without keeping it, since the sizes that a zip file declares can be false. */
    private static void requireWithinLimits(UserFile file) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setByteArray(file.bytes())
                .get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                // The reader streams the sheets, but holds any other part in memory.
                boolean streamed = entry.getName().contains("worksheets/");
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
                            throw Limits.past(
                                    file.name(), "the workbook's unpacked size in bytes", Limits.UNPACKED_BYTES);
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

    private static List<Sheet> sheets(UserFile file, Findings findings) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        RowCollector collector = new RowCollector();
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(file.bytes()), new ReadingOptions(true, true))) {
            for (var sheet : workbook.getSheets().toList()) {
                String name = file.name() + ", sheet " + Findings.quote(sheet.getName());
                if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
                    findings.assume(name + " is hidden, and was skipped.");
                    continue;
                }
                try (var rows = sheet.openStream()) {
                    rows.forEach(row -> {
                        for (var cell : row) {
                            if (cell != null) {
                                add(collector, name, row.getRowNum(), cell);
                            }
                        }
                        collector.endRow(name, row.getRowNum());
                    });
                }
                sheets.add(collector.endSheet(name, '\0'));
            }
        }
        return sheets;
    }

    private static void add(RowCollector collector, String sheet, int row, org.dhatim.fastexcel.reader.Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            collector.add(sheet, row, cell.getColumnIndex(), shown(cell, number), true);
        } else if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            collector.add(sheet, row, cell.getColumnIndex(), "=" + cell.getFormula(), false);
        } else {
            String text =
                    cell.getType() == CellType.ERROR ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText();
            collector.add(sheet, row, cell.getColumnIndex(), text, false);
        }
    }

    private static String shown(org.dhatim.fastexcel.reader.Cell cell, BigDecimal number) {
        String format = LITERALS.matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 17) || id == 22 || format.contains("d") || format.contains("yy")) {
            return cell.asDate().toLocalDate().toString();
        }
        // A workbook stores 0.607 as 0.60699999999999998, and shows 15 digits.
        double value = number.doubleValue();
        if (id == 9 || id == 10 || format.contains("%")) {
            return Numbers.format(100 * value, 14) + "%";
        }
        String text = Numbers.format(value, 15);
        return format.matches("00+") && text.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - text.length())) + text
                : text;
    }
}

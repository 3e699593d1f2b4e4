package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellPropertyType;
import org.apache.poi.ss.util.CellUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.cells.UserFile;

/** The expected values are what a spreadsheet shows, by ECMA-376 (18.8.31) and OpenDocument 1.2. */
class WorkbooksTest {
    private static final String HEADER = "patient,day,dose,vaf\n";

    private static Tables.Outcome read(UserFile file) {
        return Tables.read(List.of(file), List.of());
    }

    private static Tables.Outcome xlsx(String rows, String format, String settings) {
        return read(Workbooks.xlsx(Map.of("Data", rows), format, settings));
    }

    private static void assertHolds(String part, String text) {
        assertTrue(text.contains(part), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.0"%"                 | 0.5   | 0.005
            0.0\\ \\%              | 0.5   | 0.005
            0.0%                   | 0.507 | 0.507
            "<"0.00                | 0.01  | <0.01
            \\<0.0%                | 0.01  | <0.01
            "< "General"%"         | 1     | <0.01
            [<0.01]"<0.01";0.00    | 0.004 | <0.01
            [<0.01]"<0.01";0.00    | 0.4   | 0.4
            [Red]0.00_);(0.00);"-" | 0     | 0
            """)
    void aNumberKeepsTheSignsThatItsFormatShows(String format, String stored, String vaf) {
        assertEquals(
                "A 0:90 | 0:" + vaf,
                xlsx(HEADER + "A,0,90,<c s='1'><v>" + stored + "</v></c>", format, "")
                        .meaning());
    }

    @Test
    void aDoseKeepsTheUnitThatItsFormatShows() {
        assertEquals(
                "A 0:50 | 0:0.5",
                xlsx(HEADER + "A,0,<c s='1'><v>100</v></c>,0.5", "0\" µg/2 weeks\"", "")
                        .meaning());
    }

    @Test
    void datesMayCountFrom1904() {
        String rows = "patient,date,dose,vaf\nA,2020-01-01,90,\nA,<c s='1'><v>42379</v></c>,,0.5";
        assertEquals(
                "A 0:90 | 10:0.5",
                xlsx(rows, "dd/mm/yyyy", "<workbookPr date1904='1'/>").meaning());
    }

    @Test
    void aFormulaCountsOnlyWithItsValue() {
        String rows = HEADER + "A,0,90,0.6\nA,90,<c><f>C2*0</f><v>0</v></c>,<c t='str'><f>\"\"</f><v></v></c>";
        assertEquals("A 0:90 90:0 | 0:0.6", xlsx(rows, "", "").meaning());
        assertHolds(
                "row 3: the formula under 'dose' has no stored value",
                xlsx(rows, "", "<calcPr fullCalcOnLoad='1'/>").meaning());
        // A struck-out word makes POI hold the workbook whole.
        for (String note : List.of("", "<c t='inlineStr'><is><r><rPr><strike/></rPr><t>x</t></r></is></c>")) {
            assertHolds(
                    "no stored value",
                    xlsx("patient,day,dose,vaf,note\nA,0,<c><f>45*2</f><v/></c>,0.6," + note, "", "")
                            .meaning());
        }
        assertHolds(
                "formula",
                read(Workbooks.ods(Map.of("Data", HEADER + "A,0,<table-cell formula='of:=45*2'/>,0.6")))
                        .meaning());
    }

    @Test
    void hiddenRowsAreReadWithAWarning() {
        Tables.Outcome read = xlsx(
                HEADER + "1,0,90,0.6\n<row hidden='1'><c><v>1</v></c><c><v>9</v></c><c r='D3'><v>0.5</v></c></row>",
                "",
                "");
        assertEquals("1 0:90 | 0:0.6 9:0.5", read.meaning());
        assertHolds("row 3: hidden", read.messages());
    }

    @Test
    void wordsThatAreStruckOutAreDroppedAndAWholeCellIsAQuestion() {
        String corrected = "<c t='inlineStr'><is><r><rPr><strike/></rPr><t>90</t></r><r><t> 135</t></r></is></c>";
        assertEquals(
                "A 0:135 | 0:0.6",
                xlsx(HEADER + "A,0," + corrected + ",0.6", "", "").meaning());
        String span = "<table-cell><p><span style-name='struck'>90</span><s/>135</p></table-cell>";
        assertEquals(
                "A 0:135 | 0:0.6",
                read(Workbooks.ods(Map.of("Data", HEADER + "A,0," + span + ",0.6")))
                        .meaning());
        assertHolds(
                "row 3, patient 'A': '~~0.5~~' under 'vaf' is struck out",
                xlsx(HEADER + "A,0,90,0.6\nA,9,,<c s='2'><v>0.5</v></c>", "", "")
                        .meaning());
    }

    @Test
    void anOldWorkbookIsReadAsANewOneIs() throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            var sheet = book.createSheet("Data");
            var struck = book.createFont();
            struck.setStrikeout(true);
            HSSFRichTextString corrected = new HSSFRichTextString("90 135");
            corrected.applyFont(0, 2, struck);
            var header = sheet.createRow(0);
            Stream.of("patient", "date", "dose", "vaf")
                    .forEach(name ->
                            header.createCell(header.getPhysicalNumberOfCells()).setCellValue(name));
            for (int i = 1; i <= 2; i++) {
                var row = sheet.createRow(i);
                row.createCell(0).setCellValue("A");
                row.createCell(1).setCellValue(LocalDate.of(2020, i, 1));
                row.createCell(2).setCellValue(corrected);
                row.createCell(3).setCellValue(0.607 / i);
                CellUtil.setCellStyleProperty(row.getCell(1), CellPropertyType.DATA_FORMAT, (short) 14);
                CellUtil.setCellStyleProperty(row.getCell(3), CellPropertyType.DATA_FORMAT, (short) 9);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            assertEquals(
                    "A 0:135 | 0:0.607 31:0.3035",
                    read(new UserFile("book.xls", bytes.toByteArray())).meaning());
        }
    }

    @Test
    void anOpenDocumentSheetMayRepeatMergeAndAnnotateItsCells() {
        String rows = "patient,date,x,y,dose,vaf\n"
                + "<table-cell number-rows-spanned='2'><annotation><p>seen</p></annotation><p>A</p></table-cell>,2020-01-01,<table-cell number-columns-repeated='2'/>,90,"
                + "<table-cell value-type='percentage' value='0.607'><p>61%</p></table-cell>\n"
                + "<covered-table-cell/>,<table-cell date-value='2020-01-11T09:00:00'><p>11/01/20</p></table-cell>,,,,"
                + "<table-cell value-type='float' value='0.5'><p>&lt;0.5<s/>%</p></table-cell>\n"
                + "<table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='16384'/></table-row>";
        assertEquals(
                "A 0:90 | 0:0.607 10:<0.005",
                read(Workbooks.ods(Map.of("Data", rows))).meaning());
    }

    @Test
    void patientsSheetsShareOneUnitAndLeaveOutTheSummary() {
        Map<String, String> sheets = Map.of(
                "A", "day,dose,vaf\n0,90,60\n90,,50\nMean,90,55",
                "Sheet2", "Patient:,B\nday,dose,vaf\n0,45,9\n90,,0.9",
                "Summary", "day,dose,vaf\n0,67,30");
        assertEquals(
                "A 0:90 | 0:0.6 90:0.5; B 0:45 | 0:0.09 90:0.009",
                read(Workbooks.xlsx(sheets, "", "")).meaning());
    }

    @Test
    void repeatsAndVisitsCountTowardsTheLimits() {
        String cell = "<table-cell number-columns-repeated='%d'><p>1</p></table-cell>";
        String row = "<table-row number-rows-repeated='%d'>" + cell + "</table-row>";
        assertHolds(
                "number of rows",
                read(Workbooks.ods(Map.of("Data", HEADER + row.formatted(2_000_000_000, 1))))
                        .meaning());
        assertHolds(
                "number of columns",
                read(Workbooks.ods(Map.of("Data", HEADER + row.formatted(1, 2_000_000_000))))
                        .meaning());
        String wide = IntStream.range(0, 400)
                        .mapToObj(week -> ",VAF W" + week)
                        .collect(Collectors.joining("", "patient,dose", "\n"))
                + IntStream.range(0, 501)
                        .mapToObj(id -> id + ",90" + ",5".repeat(400) + "\n")
                        .collect(Collectors.joining());
        assertHolds("number of rows", read(Tables.file("wide.csv", wide)).meaning());
        String flow = ("Patient,A\nDate,2020-01-01\nVAF" + ",5".repeat(400) + "\n").repeat(501);
        assertHolds("number of rows", read(Tables.file("flow.csv", flow)).meaning());
    }
}

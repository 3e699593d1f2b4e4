package org.mindose.readers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mindose.cells.UserFile;

/** Writes small workbooks from lines of comma-separated cells. A cell or a line that starts with "<" and a letter is XML. */
final class Workbooks {
    private Workbooks() {}

    /** Style 1 has the number format, and style 2 is struck through. */
    static UserFile xlsx(Map<String, String> sheets, String format, String settings) {
        Map<String, String> parts = new HashMap<>();
        StringBuilder tabs = new StringBuilder();
        StringBuilder links = new StringBuilder("<Relationship Id='s' Type='x/styles' Target='styles.xml'/>");
        for (String name : sheets.keySet().stream().sorted().toList()) {
            String id = "t" + parts.size();
            tabs.append("<sheet name='" + name + "' r:id='" + id + "'/>");
            links.append("<Relationship Id='" + id + "' Type='x/worksheet' Target='/xl/worksheets/" + id + ".xml'/>");
            parts.put(
                    "xl/worksheets/" + id + ".xml",
                    "<worksheet><sheetData>"
                            + rows(
                                    sheets.getOrDefault(name, ""),
                                    "row",
                                    cell -> isNumber(cell)
                                            ? "<c><v>" + cell + "</v></c>"
                                            : "<c t='inlineStr'><is><t>" + escaped(cell) + "</t></is></c>")
                            + "</sheetData></worksheet>");
        }
        parts.put("xl/workbook.xml", "<workbook xmlns:r='r'><sheets>" + tabs + "</sheets>" + settings + "</workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + escaped(format) + "'/></numFmts>"
                        + "<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf numFmtId='164'/><xf fontId='1'/></cellXfs></styleSheet>");
        return zip("book.xlsx", parts);
    }

    static UserFile ods(Map<String, String> sheets) {
        String tables = sheets.keySet().stream()
                .sorted()
                .map(name -> "<table name='" + name + "'>"
                        + rows(
                                sheets.getOrDefault(name, ""),
                                "table-row",
                                cell -> "<table-cell"
                                        + (isNumber(cell) ? " value-type='float' value='" + cell + "'" : "") + "><p>"
                                        + escaped(cell) + "</p></table-cell>")
                        + "</table>")
                .collect(Collectors.joining());
        return zip("book.ods", Map.of("content.xml", "<document-content>" + tables + "</document-content>"));
    }

    private static String rows(String lines, String tag, UnaryOperator<String> cellOf) {
        return lines.lines()
                .map(line -> line.startsWith("<" + tag)
                        ? line
                        : Stream.of(line.split(",", -1))
                                .map(cell -> cell.matches("<[a-z].*") ? cell : cellOf.apply(cell))
                                .collect(Collectors.joining("", "<" + tag + ">", "</" + tag + ">")))
                .collect(Collectors.joining());
    }

    private static boolean isNumber(String cell) {
        return cell.matches("-?\\d+(\\.\\d+)?");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    private static UserFile zip(String name, Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : List.copyOf(parts.entrySet())) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new UserFile(name, bytes.toByteArray());
    }
}

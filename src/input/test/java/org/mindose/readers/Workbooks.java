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

/**
 * Writes small workbooks from lines of comma-separated cells. A cell or a line that starts with "<" and a letter is
 * XML.
 */
final class Workbooks {
    private Workbooks() {}

    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";
    private static final String SHEETS = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";

    /** Style 1 has the number format, and style 2 is struck through. */
    static UserFile xlsx(Map<String, String> sheets, String format, String settings) {
        Map<String, String> parts = new HashMap<>();
        StringBuilder tabs = new StringBuilder();
        StringBuilder types = new StringBuilder(type("workbook", "sheet.main") + type("styles", "styles"));
        StringBuilder links = new StringBuilder(link("styles", "styles"));
        for (String name : sheets.keySet().stream().sorted().toList()) {
            String id = "t" + parts.size();
            tabs.append("<sheet name='" + name + "' sheetId='" + (parts.size() + 1) + "' r:id='" + id + "'/>");
            types.append(type("worksheets/" + id, "worksheet"));
            links.append(link("worksheets/" + id, "worksheet"));
            parts.put(
                    "xl/worksheets/" + id + ".xml",
                    "<worksheet" + SHEETS + "><sheetData>"
                            + rows(
                                    sheets.getOrDefault(name, ""),
                                    "row",
                                    cell -> isNumber(cell)
                                            ? "<c><v>" + cell + "</v></c>"
                                            : "<c t='inlineStr'><is><t>" + escaped(cell) + "</t></is></c>")
                            + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='" + PACKAGE + "content-types'>"
                        + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + types + "</Types>");
        parts.put("_rels/.rels", links(link("workbook", "officeDocument")));
        parts.put(
                "xl/workbook.xml",
                "<workbook" + SHEETS + " xmlns:r='" + OFFICE + "'><sheets>" + tabs + "</sheets>" + settings
                        + "</workbook>");
        parts.put("xl/_rels/workbook.xml.rels", links(links.toString()));
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + SHEETS + "><numFmts><numFmt numFmtId='164' formatCode='" + escaped(format)
                        + "'/></numFmts>"
                        + "<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf numFmtId='164'/><xf fontId='1'/></cellXfs></styleSheet>");
        return zip("book.xlsx", parts);
    }

    private static String type(String part, String type) {
        return "<Override PartName='/xl/" + part
                + ".xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml." + type + "+xml'/>";
    }

    private static String link(String part, String type) {
        return "<Relationship Id='" + part.replaceFirst(".*/", "") + "' Type='" + OFFICE + "/" + type + "' Target='/xl/"
                + part + ".xml'/>";
    }

    private static String links(String links) {
        return "<Relationships xmlns='" + PACKAGE + "relationships'>" + links + "</Relationships>";
    }

    /** The style "struck" is struck through. */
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
        return zip(
                "book.ods",
                Map.of(
                        "content.xml",
                        "<document-content><style name='struck'><text-properties text-line-through-style='solid'/></style>"
                                + tables + "</document-content>"));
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

package org.mindose.cells;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Reads the cells of an Office Open XML workbook (ECMA-376). It reads the XML itself because it needs what a cell's value
 * does not say: whether its row is hidden, it is struck through, or its formula was ever computed.
 */
final class Xlsx {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern RANGE = Pattern.compile("[A-Z]+(\\d+):[A-Z]+(\\d+)");
    private static final Style PLAIN = new Style(NumberFormat.builtIn(0), false);

    private final ZipFile zip;
    private final SheetCollector sheets;
    private final List<String> texts = new ArrayList<>();
    private final List<Style> styles = new ArrayList<>();
    private LocalDate origin = Sheet.Format.USUAL_EPOCH;
    /** Libraries that cannot compute a formula store 0 for it, and ask the spreadsheet to compute it on opening. */
    private boolean awaitsComputing;

    private int row;
    private int column;

    private record Style(NumberFormat format, boolean struck) {}

    private record Tab(String name, boolean visible, String link) {}

    Xlsx(ZipFile zip, SheetCollector sheets) {
        this.zip = zip;
        this.sheets = sheets;
    }

    void read() throws IOException, XMLStreamException {
        String main = zip.getEntry("_rels/.rels") == null
                ? "xl/workbook.xml"
                : links("").getOrDefault("officeDocument", "");
        Map<String, String> parts = links(main);
        List<Tab> tabs = new ArrayList<>();
        Xml.read(zip, main, element -> {
            if (element.is("sheet")) {
                tabs.add(new Tab(
                        element.attribute("name"),
                        element.attribute("state").matches("|visible"),
                        element.attribute("id")));
            } else if (element.is("workbookPr") && element.isSet("date1904")) {
                origin = LocalDate.of(1904, 1, 1);
            } else if (element.is("calcPr")) {
                awaitsComputing = element.isSet("fullCalcOnLoad");
            }
        });
        if (zip.getEntry(parts.getOrDefault("sharedStrings", "")) != null) {
            Xml.read(zip, parts.getOrDefault("sharedStrings", ""), element -> {
                if (element.is("si")) {
                    texts.add(richText(element));
                }
            });
        }
        if (zip.getEntry(parts.getOrDefault("styles", "")) != null) {
            readStyles(parts.getOrDefault("styles", ""));
        }
        for (Tab tab : tabs) {
            if (sheets.start(tab.name, tab.visible)) {
                row = 0;
                Xml.read(zip, parts.getOrDefault(tab.link, ""), this::readRow);
                sheets.end(origin);
            }
        }
    }

    /** Returns the parts that one links to, by the link's id and by its type. */
    private Map<String, String> links(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, String> links = new HashMap<>();
        Xml.read(zip, folder + "_rels/" + part.substring(folder.length()) + ".rels", link -> {
            String target = link.attribute("Target");
            String path = target.startsWith("/") ? target.substring(1) : folder + target;
            String type = link.attribute("Type");
            links.put(link.attribute("Id"), path);
            links.put(type.substring(type.lastIndexOf('/') + 1), path);
        });
        return links;
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        Map<Integer, NumberFormat> formats = new HashMap<>();
        List<Boolean> struck = new ArrayList<>();
        Xml.read(zip, part, list -> {
            switch (list.name()) {
                case "numFmts" ->
                    list.inside(format -> formats.put(
                            format.number("numFmtId", 0), new NumberFormat(format.attribute("formatCode"))));
                case "fonts" ->
                    list.inside(font -> {
                        if (font.is("font")) {
                            struck.add(false);
                        } else if (font.is("strike")) {
                            struck.set(struck.size() - 1, font.attribute("val").isEmpty() || font.isSet("val"));
                        }
                    });
                case "cellXfs" ->
                    list.inside(style -> {
                        int font = style.number("fontId", 0);
                        styles.add(new Style(
                                formats.computeIfAbsent(style.number("numFmtId", 0), NumberFormat::builtIn),
                                font < struck.size() && struck.get(font)));
                        style.skip();
                    });
                default -> {}
            }
        });
    }

    private void readRow(Xml element) throws XMLStreamException {
        if (element.is("row")) {
            row = element.number("r", row + 1);
            column = -1;
            boolean hidden = element.isSet("hidden");
            element.inside(this::readCell);
            sheets.endRow(row, hidden);
        } else if (element.is("mergeCell")) {
            Matcher range = RANGE.matcher(element.attribute("ref"));
            if (range.matches()) {
                sheets.merge(
                        Integer.parseInt(range.group(1)),
                        Integer.parseInt(range.group(2)),
                        letters(range.group().split(":", 2)[0]) - 1);
            }
        }
    }

    /** Returns the column of a reference such as AB12, from 1; or 0 if it names none. */
    private static int letters(String reference) {
        return reference.chars().filter(Character::isLetter).limit(4).reduce(0, (sum, c) -> 26 * sum + (c & 31));
    }

    private void readCell(Xml cell) throws XMLStreamException {
        if (!cell.is("c")) {
            return;
        }
        int letters = letters(cell.attribute("r"));
        column = letters == 0 ? column + 1 : letters - 1;
        String type = cell.attribute("t");
        int index = cell.number("s", 0);
        Style style = index < styles.size() ? styles.get(index) : PLAIN;
        Map<String, String> parts = new HashMap<>();
        cell.inside(part -> parts.put(part.name(), part.is("is") ? richText(part) : part.text()));
        String value = parts.getOrDefault("is", parts.getOrDefault("v", ""));
        boolean emptyText = type.equals("str") && parts.containsKey("v");
        boolean uncomputed =
                parts.containsKey("f") && (value.isEmpty() ? !emptyText : awaitsComputing && value.equals("0"));
        sheets.add(
                row,
                column,
                uncomputed ? Cell.of(Cell.UNCOMPUTED + parts.get("f")) : cell(type, value, style),
                style.struck);
    }

    private Cell cell(String type, String value, Style style) {
        if (value.isBlank()) {
            return Cell.EMPTY;
        }
        return switch (type) {
            case "s" -> Cell.of(texts.get(Integer.parseInt(value.strip())));
            case "b" -> Cell.of(String.valueOf(value.equals("1")));
            case "d" -> new Cell(value.replaceFirst("T.*", ""), true);
            case "", "n" -> style.format.show(Double.parseDouble(value), origin);
            default -> Cell.of(value);
        };
    }

    private static String richText(Xml element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        element.inside(part -> {
            if (part.is("rPh")) {
                part.skip();
            } else if (part.is("t") && text.length() <= Limits.CELL_LENGTH) {
                text.append(part.text());
            }
        });
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}

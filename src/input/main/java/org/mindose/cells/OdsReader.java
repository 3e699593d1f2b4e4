package org.mindose.cells;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.util.XMLHelper;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads the cells of an OpenDocument spreadsheet with a SAX parser. POI does not read this format. The library SODS
 * does not give a cell's displayed text, which is the only place where the sign of a limit or a percentage may appear.
 */
final class OdsReader extends DefaultHandler {
    static final String CONTENT = "content.xml";

    private final SheetCollector sheets;
    private final Set<String> hiddenStyles = new HashSet<>();
    private final Set<String> struckStyles = new HashSet<>();
    /** The attributes of the elements that are open, the innermost first. */
    private final Deque<Map<String, String>> openElements = new ArrayDeque<>();

    /** The filled cells of the current row, by column. */
    private final Map<Integer, Cell> cells = new TreeMap<>();
    /** The merges of the current sheet, which can be applied only after all of its rows are read. */
    private final List<Runnable> pendingMerges = new ArrayList<>();
    /** The displayed text of the current cell. */
    private final StringBuilder shown = new StringBuilder();
    /** The displayed text of the current cell, without the parts that are struck out. */
    private final StringBuilder unstruck = new StringBuilder();

    private boolean visible;
    private boolean inText;
    private boolean inAnnotation;
    private int row;
    private int column;

    OdsReader(SheetCollector sheets) {
        this.sheets = sheets;
    }

    void read(InputStream content) throws IOException, SAXException, ParserConfigurationException {
        XMLReader reader = XMLHelper.newXMLReader();
        reader.setContentHandler(this);
        reader.setErrorHandler(this);
        reader.parse(new InputSource(content));
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes given) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < given.getLength(); i++) {
            attributes.putIfAbsent(given.getLocalName(i), given.getValue(i));
        }
        if ("false".equals(attributes.get("display"))) {
            hiddenStyles.add(openElements.element().getOrDefault("name", ""));
        } else if (!attributes.getOrDefault("text-line-through-style", "none").equals("none")) {
            struckStyles.add(openElements.element().getOrDefault("name", ""));
        }
        openElements.push(attributes);
        switch (name) {
            case "table" -> {
                visible = sheets.start(
                        attributes.getOrDefault("name", ""), !hiddenStyles.contains(attributes.get("style-name")));
                row = 0;
            }
            case "table-cell", "covered-table-cell" -> List.of(shown, unstruck).forEach(text -> text.setLength(0));
            case "annotation" -> inAnnotation = true;
            case "p", "s", "tab", "line-break" -> {
                inText = !inAnnotation;
                characters(new char[] {name.equals("p") ? '\n' : ' '}, 0, 1);
            }
            default -> {}
        }
    }

    @Override
    public void characters(char[] text, int start, int length) {
        if (inText && shown.length() <= InputLimits.CELL_LENGTH + 1) {
            shown.append(text, start, length);
            if (openElements.stream().noneMatch(element -> struckStyles.contains(element.get("style-name")))) {
                unstruck.append(text, start, length);
            }
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        Map<String, String> attributes = openElements.pop();
        inText &= !name.equals("p");
        inAnnotation &= !name.equals("annotation");
        switch (visible ? name : "") {
            case "table-cell", "covered-table-cell" -> endCell(attributes);
            case "table-row" -> endRow(attributes);
            case "table" -> {
                pendingMerges.forEach(Runnable::run);
                pendingMerges.clear();
                sheets.end(Sheet.SheetFormat.USUAL_EPOCH);
            }
            default -> {}
        }
    }

    private void endRow(Map<String, String> attributes) {
        int end = Math.addExact(row, count(attributes, "rows-repeated"));
        while (row < end && !cells.isEmpty()) {
            row++;
            cells.forEach((at, cell) -> sheets.add(row, at, cell));
            sheets.endRow(row, attributes.getOrDefault("visibility", "").matches("collapse|filter"));
        }
        cells.clear();
        row = end;
        column = 0;
    }

    private void endCell(Map<String, String> attributes) {
        Cell cell = cell(attributes);
        int top = row + 1;
        int left = column;
        int spanned = count(attributes, "rows-spanned");
        if (spanned > 1) {
            pendingMerges.add(() -> sheets.merge(top, top + spanned - 1, left));
        }
        column = Math.addExact(column, count(attributes, "columns-repeated"));
        // One cell past the limit is enough to have the file refused.
        for (int at = left;
                at < column
                        && cells.size() <= InputLimits.COLUMNS
                        && !cell.text().isEmpty();
                at++) {
            cells.put(at, cell);
        }
    }

    private Cell cell(Map<String, String> attributes) {
        String text = RowCollector.clean(shown.toString());
        Cell value;
        if (attributes.containsKey("date-value")) {
            value = new Cell(attributes.get("date-value").replaceFirst("T.*", ""), true);
        } else if (attributes.containsKey("value") && !text.matches("#\\p{L}.*|Err:.*")) {
            // A formula that failed shows its error, and has the value 0.
            boolean percent = "percentage".equals(attributes.get("value-type"));
            value = SheetCollector.number(Double.parseDouble(attributes.get("value")), percent, text);
        } else if (attributes.containsKey("formula") && !attributes.containsKey("value-type") && shown.isEmpty()) {
            return Cell.UNCOMPUTED;
        } else {
            return SheetCollector.text(text, attributes.getOrDefault("boolean-value", unstruck.toString()));
        }
        return struckStyles.contains(attributes.get("style-name")) ? value.struckOut() : value;
    }

    private static int count(Map<String, String> attributes, String what) {
        return Integer.parseInt(attributes.getOrDefault("number-" + what, "1"));
    }
}

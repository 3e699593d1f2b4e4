package org.mindose.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads the cells of an OpenDocument spreadsheet. */
final class Ods {
    static final String CONTENT = "content.xml";

    private static final Pattern SHOWN = Pattern.compile("(\\D*?)\\s*-?([.,]?\\d[\\d.,]*(?:E[+-]?\\d+)?)\\s*(.*)");

    private final SheetCollector sheets;
    private final Set<String> hiddenStyles = new HashSet<>();
    private final Set<String> struckStyles = new HashSet<>();
    private final List<Runnable> merged = new ArrayList<>();
    private int row;
    private int column;

    private record Placed(int column, Cell cell, boolean struck) {}

    Ods(SheetCollector sheets) {
        this.sheets = sheets;
    }

    void read(ZipFile zip) throws IOException, XMLStreamException {
        Xml.read(zip, CONTENT, element -> {
            if (element.is("style")) {
                readStyle(element);
            } else if (element.is("table")
                    && sheets.start(
                            element.attribute("name"), !hiddenStyles.contains(element.attribute("style-name")))) {
                row = 0;
                element.inside(this::readRow);
                merged.forEach(Runnable::run);
                merged.clear();
                sheets.end(Sheet.Format.USUAL_EPOCH);
            }
        });
    }

    private void readStyle(Xml style) throws XMLStreamException {
        String name = style.attribute("name");
        style.inside(properties -> {
            if (properties.attribute("display").equals("false")) {
                hiddenStyles.add(name);
            } else if (!properties.attribute("text-line-through-style").matches("|none")) {
                struckStyles.add(name);
            }
        });
    }

    private void readRow(Xml element) throws XMLStreamException {
        if (!element.is("table-row")) {
            return;
        }
        int repeats = element.number("number-rows-repeated", 1);
        boolean hidden = element.attribute("visibility").matches("collapse|filter");
        List<Placed> cells = new ArrayList<>();
        column = 0;
        element.inside(cell -> readCell(cell, cells));
        for (int i = 1; i <= repeats && !cells.isEmpty(); i++) {
            for (Placed placed : cells) {
                sheets.add(row + i, placed.column, placed.cell, placed.struck);
            }
            sheets.endRow(row + i, hidden);
        }
        row = Math.addExact(row, repeats);
    }

    private void readCell(Xml element, List<Placed> cells) throws XMLStreamException {
        int repeats = element.number("number-columns-repeated", 1);
        boolean struck = struckStyles.contains(element.attribute("style-name"));
        int spanned = element.number("number-rows-spanned", 1);
        Cell cell = cell(element);
        if (spanned > 1 && !cell.text().isBlank()) {
            int top = row + 1;
            int left = column;
            merged.add(() -> sheets.merge(top, top + spanned - 1, left));
        }
        // One cell past the limit is enough to have the file refused.
        for (int i = 0;
                i < repeats
                        && cells.size() <= Limits.COLUMNS
                        && !RowCollector.clean(cell.text()).isEmpty();
                i++) {
            cells.add(new Placed(column + i, cell, struck));
        }
        column = Math.addExact(column, repeats);
    }

    private static Cell cell(Xml element) throws XMLStreamException {
        String type = element.attribute("value-type");
        String value = element.attribute("value");
        String date = element.attribute("date-value");
        String truth = element.attribute("boolean-value");
        String formula = element.attribute("formula");
        List<String> lines = new ArrayList<>();
        element.inside(part -> {
            if (part.is("p") && lines.size() <= Limits.CELL_LENGTH) {
                lines.add(part.text());
            } else {
                part.skip();
            }
        });
        String shown = String.join("\n", lines);
        if (!date.isEmpty()) {
            return new Cell(date.replaceFirst("T.*", ""), true);
        }
        // A formula that failed shows its error, and has the value 0.
        if (!value.isEmpty() && !shown.matches("#\\p{L}.*|Err:.*")) {
            return number(Double.parseDouble(value), type.equals("percentage"), RowCollector.clean(shown));
        }
        boolean uncomputed = !formula.isEmpty() && type.isEmpty() && lines.isEmpty();
        return Cell.of(
                uncomputed ? Cell.UNCOMPUTED + formula.replaceFirst("^\\w*:?=", "") : truth.isEmpty() ? shown : truth);
    }

    private static Cell number(double value, boolean percent, String shown) {
        String digits = NumberFormat.digits(value, percent);
        Matcher parts = SHOWN.matcher(shown);
        if (!parts.matches()) {
            return NumberFormat.decorated("", digits, percent ? "%" : "");
        }
        boolean padded = parts.group(2).matches("0+" + Pattern.quote(digits));
        return NumberFormat.decorated(parts.group(1), padded ? parts.group(2) : digits, percent ? "%" : parts.group(3));
    }
}

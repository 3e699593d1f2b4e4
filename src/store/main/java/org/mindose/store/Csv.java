package org.mindose.store;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.notice.Numbers;
import org.mindose.notice.SpreadsheetText;

/**
 * Builds the text of a CSV table. Numbers are written by {@link Numbers#format}. Text is quoted where needed, and
 * escaped so that a spreadsheet does not run it as a formula.
 */
public final class Csv {
    private final StringBuilder text = new StringBuilder();
    private final String header;
    private final int width;

    /** Starts a table from its column names, joined by commas. */
    public Csv(String header) {
        this.header = header;
        width = header.split(",", -1).length;
        text.append(header).append('\n');
    }

    Csv(List<String> columns) {
        this(String.join(",", columns));
    }

    /** Adds a row. A list among the cells fills one column for each of its elements. */
    public Csv row(Object... cells) {
        List<String> row = flatten(cells).map(Csv::format).toList();
        if (row.size() != width) {
            throw new IllegalArgumentException(row.size() + " cells do not fit the headings " + header);
        }
        text.append(String.join(",", row)).append('\n');
        return this;
    }

    /** Returns the cells, with each list among them replaced by its elements. */
    public static Stream<Object> flatten(Object[] cells) {
        return Arrays.stream(cells).flatMap(cell -> cell instanceof List<?> list ? list.stream() : Stream.of(cell));
    }

    private static String format(Object value) {
        if (value instanceof Double number) {
            return Numbers.format(number);
        }
        if (!(value instanceof String words)) {
            return value.toString();
        }
        String escaped = SpreadsheetText.escape(words);
        boolean needsQuotes = escaped.chars().anyMatch(c -> ",;\t\"\n\r".indexOf(c) >= 0);
        return needsQuotes ? '"' + escaped.replace("\"", "\"\"") + '"' : escaped;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}

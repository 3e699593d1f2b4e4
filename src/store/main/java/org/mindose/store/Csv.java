package org.mindose.store;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.notice.Numbers;
import org.mindose.notice.SpreadsheetText;

/** Builds a table in UTF-8 CSV. Numbers have our one format, and text is quoted and guarded so that it stays text. */
public final class Csv {
    private final StringBuilder text = new StringBuilder();
    private final String header;
    private final int width;

    /** Takes the header, with its commas. */
    public Csv(String header) {
        this.header = header;
        width = header.split(",", -1).length;
        text.append(header).append('\n');
    }

    Csv(List<String> columns) {
        this(String.join(",", columns));
    }

    /** Adds a row. A list among the cells is spread over as many columns. */
    public Csv row(Object... cells) {
        List<String> row = spread(cells).map(Csv::cell).toList();
        if (row.size() != width) {
            throw new IllegalArgumentException(row.size() + " cells do not fit the headings " + header);
        }
        text.append(String.join(",", row)).append('\n');
        return this;
    }

    /** Returns cells with each list among them replaced by its elements. */
    public static Stream<Object> spread(Object[] cells) {
        return Arrays.stream(cells).flatMap(cell -> cell instanceof List<?> list ? list.stream() : Stream.of(cell));
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Numbers.format(number);
        }
        if (!(value instanceof String words)) {
            return value.toString();
        }
        String guarded = SpreadsheetText.guard(words);
        return guarded.chars().anyMatch(c -> ",;\t\"\n\r".indexOf(c) >= 0)
                ? '"' + guarded.replace("\"", "\"\"") + '"'
                : guarded;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}

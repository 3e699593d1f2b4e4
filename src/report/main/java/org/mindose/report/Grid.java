package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.store.Csv;

/** A table of text in a report. */
public record Grid(String caption, List<String> headings, List<List<String>> rows) {
    /** A list among the headings, or among a row's cells, is spread over as many columns. */
    static Grid of(String caption, Object... headings) {
        return new Grid(caption, texts(headings), new ArrayList<>());
    }

    Grid row(Object... cells) {
        rows.add(texts(cells));
        return this;
    }

    private static List<String> texts(Object[] cells) {
        return Csv.spread(cells).map(Object::toString).toList();
    }
}

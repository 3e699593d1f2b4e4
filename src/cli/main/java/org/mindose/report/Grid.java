package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table of text in a report. */
public record Grid(String caption, List<String> headings, List<List<String>> rows) {
    static Grid of(String caption, String... headings) {
        return new Grid(caption, List.of(headings), new ArrayList<>());
    }

    Grid row(Object... cells) {
        rows.add(Arrays.stream(cells).map(Object::toString).toList());
        return this;
    }
}

package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Numbers;
import org.mindose.store.Csv;

/** An HTML table in a report. */
public record ReportTable(String caption, List<String> headings, List<List<TableCell>> rows, boolean sortable) {
    /**
     * One cell of a table.
     *
     * @param key the number by which the cell is sorted; null to sort by its text
     * @param target the id of the block that the cell links to; null for no link
     */
    public record TableCell(
            String text, @Nullable String key, @Nullable String target, Tone tone) {
        /** A text with more characters than this gets the CSS class {@code long}, which lets it wrap. */
        private static final int LONG = 30;

        static TableCell of(String text, double key, Tone tone) {
            return new TableCell(text, Numbers.format(Math.min(key, Float.MAX_VALUE), 6), null, tone);
        }

        static TableCell of(String text, double key) {
            return of(text, key, Tone.PLAIN);
        }

        /** Returns a cell that is sorted by the declaration order of an enum constant. */
        static <E extends Enum<E>> TableCell ranked(String text, E key, Tone tone) {
            return of(text, List.of(key.getDeclaringClass().getEnumConstants()).indexOf(key), tone);
        }

        static TableCell link(String text, String target) {
            return new TableCell(text, null, target, Tone.PLAIN);
        }

        /** Returns the cell's CSS classes, or null if it has none. */
        public @Nullable String style() {
            String style = ((text.length() > LONG ? "long " : "") + (tone == Tone.PLAIN ? "" : tone.style())).strip();
            return style.isEmpty() ? null : style;
        }
    }

    /** Returns an empty table. A list among the headings, or among a row's cells, fills one column per element. */
    static ReportTable of(String caption, Object... headings) {
        return new ReportTable(
                caption, Csv.flatten(headings).map(Object::toString).toList(), new ArrayList<>(), false);
    }

    /** Lets the reader sort the rows by any column. */
    ReportTable asSortable() {
        return new ReportTable(caption, headings, rows, true);
    }

    ReportTable row(Object... cells) {
        rows.add(Csv.flatten(cells)
                .map(cell -> cell instanceof TableCell formatted
                        ? formatted
                        : new TableCell(cell.toString(), null, null, Tone.PLAIN))
                .toList());
        return this;
    }
}

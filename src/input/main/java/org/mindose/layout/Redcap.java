package org.mindose.layout;

import java.util.List;
import org.mindose.table.DateReader;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** REDCap's repeating instruments. Each has a date field of its own, which is filled on that instrument's rows alone. */
final class Redcap {
    private Redcap() {}

    static Table bind(Table table) {
        boolean repeats =
                table.ignored().stream().anyMatch(header -> header.key().matches("(redcap)?repeatinstrument"));
        return repeats && !table.has(Headings.DAY)
                ? dated(dated(table, Headings.VAF, Headings.SAMPLED), Headings.DOSE, Headings.START)
                : table;
    }

    private static Table dated(Table table, String value, String time) {
        List<Row> rows = table.rows().stream()
                .filter(row -> !table.cell(row, value).isMissing())
                .toList();
        if (table.has(time)
                || rows.stream().anyMatch(row -> !table.cell(row, Headings.DATE).isMissing())) {
            return table;
        }
        List<Header> dates = table.ignored().stream()
                .filter(header -> Guesses.of(header)
                        .filter(guess -> guess.name().equals(Headings.END))
                        .isEmpty())
                .filter(header -> rows.stream()
                        .anyMatch(row -> DateReader.looksLikeDate(
                                row.cell(header.column()).text())))
                .toList();
        return dates.size() == 1 ? table.with(time, dates.get(0)) : table;
    }
}

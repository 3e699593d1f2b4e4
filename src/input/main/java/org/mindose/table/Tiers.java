package org.mindose.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A header of two rows: visits in the upper, often in merged cells, and the same headings again under each. */
final class Tiers {
    private Tiers() {}

    /** Returns the sheet with the two rows joined, if the header at an index is one of them. */
    static Sheet joined(Sheet sheet, int at, Vocabulary vocabulary) {
        List<Row> rows = sheet.rows();
        for (int lower = Math.max(1, at); lower <= at + 1 && lower < rows.size(); lower++) {
            Row upper = rows.get(lower - 1);
            List<String> known = TableReader.headers(rows.get(lower))
                    .filter(header -> vocabulary.meaning(header).isPresent() && !DataRows.isUnit(header.text()))
                    .map(Header::text)
                    .toList();
            boolean repeats = known.stream().distinct().count() < known.size();
            if (repeats
                    && !DataRows.holdsNumbers(rows.get(lower))
                    && upper.cells().stream().filter(cell -> !cell.isMissing()).count() > 1) {
                List<Row> joined = new ArrayList<>(rows);
                joined.set(lower, join(upper, rows.get(lower)));
                joined.remove(lower - 1);
                return new Sheet(sheet.name(), sheet.tab(), sheet.delimiter(), joined);
            }
        }
        return sheet;
    }

    private static Row join(Row upper, Row lower) {
        List<Cell> cells = new ArrayList<>();
        String group = "";
        for (int i = 0; i < Math.max(upper.cells().size(), lower.cells().size()); i++) {
            Cell own = lower.cell(i);
            group = upper.cell(i).text().isEmpty() ? group : upper.cell(i).text();
            boolean repeated = IntStream.range(0, lower.cells().size())
                            .filter(j -> lower.cell(j).equals(own))
                            .count()
                    > 1;
            cells.add(
                    own.text().isEmpty()
                            ? upper.cell(i)
                            : repeated ? Cell.of((own.text() + " " + group).strip()) : own);
        }
        return new Row(lower.number(), cells);
    }
}

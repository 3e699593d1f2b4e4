package org.mindose.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Limits;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** A table with each patient's id on their first row only, or in a merged cell. */
final class Blocks {
    private Blocks() {}

    /** Fills in the ids, if the gaps are the table's habit. One forgotten id, or an unlabelled total, is left to be refused. */
    static Table fill(Table table, Findings findings) {
        Header id = table.columns().get(Headings.PATIENT);
        if (id == null || table.rows().isEmpty() || isBlank(table.rows().get(0), id)) {
            return table;
        }
        List<List<Row>> blocks = new ArrayList<>();
        String last = "";
        for (Row row : table.rows()) {
            String text = row.cell(id.column()).text();
            if (!text.isEmpty() && !text.equals(last)) {
                blocks.add(new ArrayList<>());
                last = text;
            }
            blocks.get(blocks.size() - 1).add(row);
        }
        List<List<Row>> gapped = blocks.stream()
                .filter(block -> block.stream().anyMatch(row -> isBlank(row, id)))
                .toList();
        long full = blocks.stream().filter(block -> block.size() > 1).count() - gapped.size();
        if (gapped.isEmpty()
                || gapped.size() < full
                || (gapped.size() == 1 && gapped.get(0).size() == 2 && blocks.size() > 2)
                || !gapped.stream()
                        .allMatch(block ->
                                block.stream().skip(1).allMatch(row -> isBlank(row, id)) && isInOrder(table, block))) {
            return table;
        }
        if ((long) table.rows().size() * id.column() > Limits.CELLS) {
            throw Limits.past(table.name(), "the number of cells", Limits.CELLS);
        }
        findings.assume(table.name() + ": a row without an id belongs to the patient above it.");
        return table.withRows(blocks.stream()
                .flatMap(block -> block.stream()
                        .map(row -> row.with(id.column(), block.get(0).cell(id.column()))))
                .toList());
    }

    private static boolean isBlank(Row row, Header id) {
        return row.cell(id.column()).text().isEmpty();
    }

    /** Days that start again, in rows that hold the same columns, are another patient's. */
    private static boolean isInOrder(Table table, List<Row> block) {
        double[] days = block.stream()
                .filter(row -> !table.cell(row, Headings.VAF).isMissing())
                .map(row -> table.cell(row, Headings.DAY).text())
                .filter(text -> text.matches("-?\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Set<Double> directions = new HashSet<>();
        for (int i = 1; i < days.length; i++) {
            directions.add(Math.signum(days[i] - days[i - 1]));
        }
        return !(directions.contains(1.0) && directions.contains(-1.0));
    }
}

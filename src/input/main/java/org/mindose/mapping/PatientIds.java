package org.mindose.mapping;

import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.VAF;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Header;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.roles.Roles;

/** Guesses which rows are one patient's: those under an id that is written once, and those whose ids two tables spell differently. */
final class PatientIds {
    private static final class Spelling {
        final Set<Integer> tables = new HashSet<>();
        boolean dosed;
        boolean measured;
    }

    private PatientIds() {}

    /** Says whether ids stand on each patient's first row only. One forgotten id, or an unlabelled total, is left to be refused. */
    static boolean areWrittenOnce(Table table) {
        Predicate<Row> isBlank = row -> table.written(row, PATIENT).text().isEmpty();
        if (table.rows().isEmpty() || isBlank.test(table.rows().get(0))) {
            return false;
        }
        List<List<Row>> blocks = new ArrayList<>();
        String last = "";
        for (Row row : table.rows()) {
            String id = table.written(row, PATIENT).text();
            if (!id.isEmpty() && !id.equals(last)) {
                blocks.add(new ArrayList<>());
                last = id;
            }
            blocks.get(blocks.size() - 1).add(row);
        }
        List<List<Row>> gapped = blocks.stream()
                .filter(block -> block.stream().anyMatch(isBlank))
                .toList();
        long full = blocks.stream().filter(block -> block.size() > 1).count() - gapped.size();
        return gapped.size() >= Math.max(1, full)
                && !(gapped.size() == 1 && gapped.get(0).size() == 2 && blocks.size() > 2)
                && gapped.stream()
                        .allMatch(block -> block.stream().skip(1).allMatch(isBlank) && isInOrder(table, block));
    }

    /** Says whether an id has a block of several rows, with other patients' below it, as no summary has. */
    static boolean isAmongPatients(Table table, Cell id) {
        List<Cell> ids =
                table.rows().stream().map(row -> table.written(row, PATIENT)).toList();
        int first = ids.indexOf(id);
        int last = ids.lastIndexOf(id);
        return first < last
                && last < ids.size() - 1
                && Set.copyOf(ids.subList(first, last)).size() == 1;
    }

    /** Days that start again are another patient's. */
    private static boolean isInOrder(Table table, List<Row> block) {
        double[] days = block.stream()
                .filter(row -> !table.cell(row, VAF).isMissing())
                .map(row -> table.cell(row, DAY).text())
                .filter(text -> text.matches("-?\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return IntStream.range(1, days.length).allMatch(i -> days[i] >= days[i - 1])
                || IntStream.range(1, days.length).allMatch(i -> days[i] <= days[i - 1]);
    }

    /** Returns the spelling to use for each other one, such as P01 for p01. One has the measurements, at most one the doses, and no table has two. */
    static Map<String, String> aliases(List<Table> tables, List<Column> measured) {
        Map<String, Map<String, Spelling>> groups = new HashMap<>();
        for (int t = 0; t < tables.size() && tables.size() > 1; t++) {
            Table table = tables.get(t);
            List<Field> values = table.all(Roles.values(measured).toArray(String[]::new));
            for (Row row : table.rows()) {
                String id = table.written(row, PATIENT).text();
                Spelling spelling = groups.computeIfAbsent(Header.likeness(id), unused -> new HashMap<>())
                        .computeIfAbsent(id, unused -> new Spelling());
                spelling.tables.add(t);
                spelling.dosed |= !table.cell(row, DOSE).isMissing();
                spelling.measured |=
                        values.stream().anyMatch(field -> !field.cell(row).isMissing());
            }
        }
        Map<String, String> aliases = new TreeMap<>();
        for (Map<String, Spelling> group : groups.values()) {
            List<Integer> places = group.values().stream()
                    .flatMap(spelling -> spelling.tables.stream())
                    .toList();
            List<String> withValues = group.entrySet().stream()
                    .filter(entry -> entry.getValue().measured)
                    .map(Map.Entry::getKey)
                    .toList();
            if (withValues.size() == 1
                    && Set.copyOf(places).size() == places.size()
                    && group.values().stream()
                                    .filter(spelling -> spelling.dosed)
                                    .count()
                            <= 1) {
                group.keySet().stream()
                        .filter(id -> !withValues.contains(id))
                        .forEach(id -> aliases.put(id, withValues.get(0)));
            }
        }
        return aliases;
    }
}

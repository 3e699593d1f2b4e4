package org.mindose.mapping;

import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.VAF;

import java.util.ArrayList;
import java.util.Collection;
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

/** Guesses which rows belong to one patient, where an id is written only once or two tables spell it differently. */
final class PatientIds {
    /** The tables in which one spelling of an id occurs, and whether it has doses and measurements there. */
    private static final class IdUsage {
        final Set<Integer> tables = new HashSet<>();
        boolean dosed;
        boolean measured;
    }

    private PatientIds() {}

    /**
     * Says whether the table gives each id only on the patient's first row. A single forgotten id, or an unlabelled
     * total, does not count as such a habit, and is refused later.
     */
    static boolean areWrittenOnce(Table table) {
        Predicate<Row> isBlank = row -> table.rawCell(row, PATIENT).text().isEmpty();
        if (table.rows().isEmpty() || isBlank.test(table.rows().get(0))) {
            return false;
        }
        List<List<Row>> blocks = new ArrayList<>();
        String last = "";
        for (Row row : table.rows()) {
            String id = table.rawCell(row, PATIENT).text();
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

    /** Says whether an id has one block of several rows with further rows below it, which a summary would not have. */
    static boolean isAmongPatients(Table table, Cell id) {
        List<Cell> ids =
                table.rows().stream().map(row -> table.rawCell(row, PATIENT)).toList();
        int first = ids.indexOf(id);
        int last = ids.lastIndexOf(id);
        return first < last
                && last < ids.size() - 1
                && Set.copyOf(ids.subList(first, last)).size() == 1;
    }

    /**
     * Says whether the days of a block's VAFs only rise or only fall. Days that start again suggest another patient.
     */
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

    /**
     * Returns the spelling that replaces each other spelling of an id, such as P01 for p01. Spellings are merged only
     * if exactly one has measurements, at most one has doses, and no table holds two of them.
     */
    static Map<String, String> aliases(List<Table> tables, List<Column> measured) {
        Map<String, String> aliases = new TreeMap<>();
        if (tables.size() < 2) {
            return aliases;
        }
        for (Map<String, IdUsage> spellings : similarIds(tables, measured)) {
            List<Integer> places = spellings.values().stream()
                    .flatMap(usage -> usage.tables.stream())
                    .toList();
            List<String> measuredIds = spellings.entrySet().stream()
                    .filter(entry -> entry.getValue().measured)
                    .map(Map.Entry::getKey)
                    .toList();
            long dosedIds =
                    spellings.values().stream().filter(usage -> usage.dosed).count();
            if (measuredIds.size() == 1 && dosedIds <= 1 && Set.copyOf(places).size() == places.size()) {
                for (String id : spellings.keySet()) {
                    if (!measuredIds.contains(id)) {
                        aliases.put(id, measuredIds.get(0));
                    }
                }
            }
        }
        return aliases;
    }

    /** Groups the ids that differ only in case, accents, punctuation or leading zeros. */
    private static Collection<Map<String, IdUsage>> similarIds(List<Table> tables, List<Column> measured) {
        Map<String, Map<String, IdUsage>> groups = new HashMap<>();
        for (int t = 0; t < tables.size(); t++) {
            Table table = tables.get(t);
            List<Field> values = table.fieldsWithRole(Roles.values(measured).toArray(String[]::new));
            for (Row row : table.rows()) {
                String id = table.rawCell(row, PATIENT).text();
                IdUsage usage = groups.computeIfAbsent(Header.normalisedId(id), unused -> new HashMap<>())
                        .computeIfAbsent(id, unused -> new IdUsage());
                usage.tables.add(t);
                usage.dosed |= !table.cell(row, DOSE).isMissing();
                usage.measured |=
                        values.stream().anyMatch(field -> !field.cell(row).isMissing());
            }
        }
        return groups.values();
    }
}

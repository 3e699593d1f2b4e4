package org.mindose.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mindose.api.Column;
import org.mindose.layout.Headings;
import org.mindose.notice.SpreadsheetText;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Finds the ids that two tables spell differently, such as P01 and p01, or 007 and 7. */
final class PatientIds {
    private static final class Spelling {
        final Set<Integer> tables = new HashSet<>();
        boolean dosed;
        boolean measured;
    }

    private PatientIds() {}

    /**
     * Returns the spelling to use for each other one. Ids are one patient if one has the doses and the other the
     * measurements, and no table has both.
     */
    static Map<String, String> aliases(List<Table> tables, List<Column> measured, Findings findings) {
        Map<String, Spelling> spellings = new LinkedHashMap<>();
        for (int t = 0; t < tables.size() && tables.size() > 1; t++) {
            Table table = tables.get(t);
            for (Row row : table.rows()) {
                Spelling spelling = spellings.computeIfAbsent(
                        SpreadsheetText.unguard(
                                table.cell(row, Headings.PATIENT).text()),
                        unused -> new Spelling());
                spelling.tables.add(t);
                spelling.dosed |= !table.cell(row, Headings.DOSE).isMissing();
                spelling.measured |= measured.stream()
                        .anyMatch(column -> !table.cell(row, column.name()).isMissing());
            }
        }
        Map<String, Map<String, Spelling>> groups = new LinkedHashMap<>();
        spellings.forEach((id, spelling) -> groups.computeIfAbsent(Header.likeness(id), unused -> new LinkedHashMap<>())
                .put(id, spelling));
        Map<String, String> aliases = new HashMap<>();
        List<String> joined = new ArrayList<>();
        for (Map<String, Spelling> group : groups.values()) {
            List<Integer> places = group.values().stream()
                    .flatMap(spelling -> spelling.tables.stream())
                    .toList();
            List<String> withValues = group.entrySet().stream()
                    .filter(entry -> entry.getValue().measured)
                    .map(Map.Entry::getKey)
                    .toList();
            if (group.size() > 1
                    && withValues.size() == 1
                    && Set.copyOf(places).size() == places.size()
                    && group.values().stream()
                                    .filter(spelling -> spelling.dosed)
                                    .count()
                            <= 1) {
                group.keySet().forEach(id -> aliases.put(id, withValues.get(0)));
                joined.add(String.join(" = ", group.keySet()));
            }
        }
        if (!joined.isEmpty()) {
            findings.assume(
                    "These ids differ between tables only in case, punctuation or leading zeros, and are one patient each: "
                            + Findings.quote(joined) + ".");
        }
        return aliases;
    }
}

package org.mindose.layout;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.table.Cell;
import org.mindose.table.Header;
import org.mindose.table.Table;

/** A column for each replicate of a VAF, such as "VAF rep 1" and "VAF rep 2". */
final class Replicates {
    private static final String KIND = "copy";
    private static final String WORD = "(rep|replicate|repl|run|dup|duplicate|repeat|rerun|well)";
    private static final String VAF = "(jak2)?(v617f)?(vaf|jak2|alleleburden)";
    private static final Pattern NAMED =
            Pattern.compile("(" + VAF + WORD + "[1-9a-d]?|" + WORD + "[1-9a-d]" + VAF + ")(pct|percent)?");
    private static final Pattern NUMBERED = Pattern.compile(VAF + "[1-9a-d]|" + WORD + "[1-9a-d]");

    private Replicates() {}

    /** Beside a plain column of VAFs, "VAF 2" could as well be another gene's, and a mean needs no replicates. */
    static Table bind(Table given) {
        List<Header> found = given.ignored().stream()
                .filter(header -> NAMED.matcher(header.key()).matches()
                        || (!given.has(Headings.VAF)
                                && NUMBERED.matcher(header.key()).matches()))
                .toList();
        if (given.has(Headings.VAF)
                ? found.stream().anyMatch(header -> header.key().matches(".*[1a]"))
                : found.size() < 2) {
            return given;
        }
        Table table = given;
        for (Header header : found) {
            table = table.has(Headings.VAF)
                    ? Headings.withAnother(table, KIND, header)
                    : table.with(Headings.VAF, header.key().matches(".*(pct|percent)") ? header.withUnit("%") : header);
        }
        return table;
    }

    /** Gives each replicate a row. */
    static Table unfold(Table table) {
        List<String> copies = Headings.all(table, KIND);
        if (copies.isEmpty()) {
            return table;
        }
        Map<String, Header> columns = new LinkedHashMap<>(table.columns());
        columns.keySet().removeAll(copies);
        boolean named =
                copies.stream().allMatch(copy -> Header.key(table.heading(copy)).matches(".*" + WORD + ".*"));
        columns.putIfAbsent(Headings.REPLICATE, Header.of(0, Headings.REPLICATE));
        return table.unfold(
                columns,
                (row, cells) -> Stream.concat(Stream.of(Headings.VAF), copies.stream())
                        .filter(copy -> copy.equals(Headings.VAF)
                                || !table.cell(row, copy).isMissing())
                        .map(copy -> {
                            Map<String, Cell> one = new HashMap<>(cells);
                            if (!copy.equals(Headings.VAF)) {
                                one.keySet().removeAll(List.of("wt", "het", "hom", Headings.REPEATS));
                            }
                            one.put(Headings.VAF, table.cell(row, copy));
                            one.put(Headings.REPLICATE, named ? Cell.of(copy) : Cell.EMPTY);
                            return one;
                        }));
    }
}

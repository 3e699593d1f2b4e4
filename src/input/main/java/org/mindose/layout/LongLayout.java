package org.mindose.layout;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** One value a row, with columns that say what was measured: a DVID, a test or a gene. */
final class LongLayout {
    /** What each number in DVID stands for, from 1. */
    private static final List<String> KINDS = List.of("vaf", "wt", "het", "hom", "depth");

    /** The column that names where each value belongs. */
    static final String TARGET = "target";

    private static final String OTHER = "other";
    private static final String UNSAID = "";
    private static final Pattern JAK2 = Pattern.compile(
            "(?!.*(exon12|ex12|neg|wildtype|wt|copies|depth|qual|status))(.*(jak2|v617f|val617phe|1849gt).*|jak)");
    private static final Pattern GENE = Pattern.compile(
            "jak2|617|exon12|calr|^mpl|w515|tet2|dnmt3a|asxl1|ezh2|idh[12]|sf3b1|srsf2|u2af1|tp53|ppm1d|bcrabl|tripleneg");
    private static final Pattern OTHER_VARIANT = Pattern.compile("(?i).*\\b(p\\.)?(?!v617f)[a-z]\\d{3}[a-z]\\b.*");
    /** A method, a kind of variant or an answer, none of which names another analyte. */
    private static final Pattern NEUTRAL = Pattern.compile(
            ".*(pcr|ngs|seq|sanger|panel|taqman|ipsogen|mutaquant|illumina).*|wes|wgs|snv|snp|missense|somatic|positive|pos|mutated|present|yes|y|true|\\d*|(assay|method|kit|lab)?[a-z\\d]");

    private final Table table;
    private final List<Column> measured;
    private final Vocabulary vocabulary;
    private final Findings findings;
    private final Map<String, String> verdicts = new HashMap<>();

    LongLayout(Table table, List<Column> measured, Vocabulary vocabulary, Findings findings) {
        this.table = table;
        this.measured = measured;
        this.vocabulary = vocabulary;
        this.findings = findings;
    }

    static boolean namesJak2(Cell cell) {
        return JAK2.matcher(cell.key()).matches() || cell.key().equals(Headings.VAF);
    }

    static boolean namesGene(Cell cell) {
        return GENE.matcher(cell.key()).find();
    }

    static boolean namesOtherGene(Cell cell) {
        return namesGene(cell)
                && (!namesJak2(cell) || OTHER_VARIANT.matcher(cell.text()).matches());
    }

    /** Empties the values of other tests and genes. Every value that is left has the name of its column under {@link #TARGET}. */
    Table select() {
        List<String> tests = Headings.all(table, Headings.TEST);
        boolean isLong = table.has(Headings.VALUE);
        if (!isLong && tests.isEmpty()) {
            return table;
        }
        if (isLong && (table.has(Nonmem.KIND) || tests.isEmpty())) {
            findings.assume(table.name() + " is in the long layout: "
                    + (table.has(Nonmem.KIND)
                            ? "DVID 1 is vaf, 2 wt, 3 het, 4 hom and 5 depth."
                            : "without a DVID, " + table.heading(Headings.VALUE) + " is the vaf."));
        }
        String value = isLong ? Headings.VALUE : Headings.VAF;
        Map<String, Header> columns = new LinkedHashMap<>(table.columns());
        columns.put(TARGET, Header.of(0, Headings.TEST));
        Set<String> others = new TreeSet<>();
        Map<String, Row> dropped = new LinkedHashMap<>();
        Set<String> kept = new HashSet<>();
        Table selected = table.unfold(columns, (row, cells) -> {
            boolean filled = Stream.concat(
                            Stream.of(value, Headings.TEXT), Headings.all(table, Headings.BELOW).stream())
                    .anyMatch(name -> !table.cell(row, name).isMissing());
            String target = filled ? target(row, tests, others) : UNSAID;
            String id = table.cell(row, Headings.PATIENT).text();
            if (target.equals(OTHER)) {
                Stream.of(value, Headings.TEXT, Nonmem.CENSORED).forEach(cells::remove);
                Headings.all(table, Headings.BELOW).forEach(cells::remove);
                dropped.putIfAbsent(id, row);
                if (namesOtherGene(table.cell(row, Nonmem.KIND))
                        || tests.stream().anyMatch(name -> namesOtherGene(table.cell(row, name)))) {
                    findings.otherGene(table.cell(row, Headings.PATIENT));
                }
            } else if (filled) {
                kept.add(id);
                cells.put(TARGET, Cell.of(target));
            }
            return Stream.of(cells);
        });
        dropped.keySet().removeAll(kept);
        if (!tests.isEmpty() && !dropped.isEmpty() && (!isLong || kept.isEmpty())) {
            String test = tests.stream()
                    .filter(name -> verdict(
                                    table.cell(dropped.values().iterator().next(), name))
                            .equals(OTHER))
                    .findFirst()
                    .orElse(tests.get(0));
            findings.fault(table.fault(
                    dropped.values().iterator().next(),
                    test,
                    "names another test or gene, and no row of this patient names JAK2. Write JAK2 where that was measured, and remove patients without it; to read every value as a VAF, set the column aside with "
                            + table.setAside(test)));
        } else if (!others.isEmpty()) {
            findings.assume(table.name() + ": ignored the values of " + Findings.quote(others)
                    + ", which no observation model in use reads.");
        }
        return selected;
    }

    private String target(Row row, List<String> tests, Set<String> others) {
        String target = UNSAID;
        if (table.has(Nonmem.KIND) && table.has(Headings.VALUE)) {
            String kind = Nonmem.code(table.cell(row, Nonmem.KIND));
            target = kind.matches("[1-5]")
                    ? KINDS.get(Integer.parseInt(kind) - 1)
                    : verdict(table.cell(row, Nonmem.KIND));
            if (target.equals(UNSAID) && !table.cell(row, Headings.VALUE).isMissing()) {
                findings.fault(table.fault(
                        row,
                        Nonmem.KIND,
                        "is an unknown DVID. Write 1 (vaf), 2 (wt), 3 (het), 4 (hom), or a column's name"));
            } else if (!isWanted(target) && !target.equals(UNSAID)) {
                others.add(target.equals(OTHER) ? table.cell(row, Nonmem.KIND).text() : target);
                return OTHER;
            }
        }
        for (String test : tests) {
            String verdict = verdict(table.cell(row, test));
            if (verdict.equals(OTHER) || (table.has(Headings.VALUE) && !verdict.equals(UNSAID) && !isWanted(verdict))) {
                others.add(table.cell(row, test).text());
                return OTHER;
            }
            target = target.equals(UNSAID) || (target.equals(Headings.VAF) && !verdict.equals(UNSAID))
                    ? verdict
                    : target;
        }
        if (target.equals(UNSAID) && table.has(Headings.VALUE) && !table.has(Nonmem.KIND) && !tests.isEmpty()) {
            others.add(table.cell(row, tests.get(0)).text());
            return OTHER;
        }
        return target.equals(UNSAID) || !table.has(Headings.VALUE) ? Headings.VAF : target;
    }

    private boolean isWanted(String column) {
        return column.equals(Headings.DOSE)
                || measured.stream().anyMatch(one -> one.name().equals(column));
    }

    /** Returns the column that a test's name stands for, {@link #OTHER}, or {@link #UNSAID}. */
    private String verdict(Cell name) {
        return verdicts.computeIfAbsent(name.text(), text -> {
            Header header = Header.of(0, text);
            Optional<String> column = vocabulary
                    .meaning(header)
                    .or(() -> Guesses.of(header))
                    .map(Vocabulary.Meaning::name)
                    .filter(one -> isWanted(one) || KINDS.contains(one));
            boolean jak2 = namesJak2(name)
                    && (name.key().contains("617")
                            || !OTHER_VARIANT.matcher(text).matches());
            return column.orElse(
                    jak2 ? Headings.VAF : NEUTRAL.matcher(name.key()).matches() ? UNSAID : OTHER);
        });
    }

    /** Moves each value of a table from {@link #select} into its own column. */
    Table spread(Table selected) {
        if (!selected.has(Headings.VALUE)) {
            return selected;
        }
        Map<String, Header> columns = new LinkedHashMap<>(selected.columns());
        Header value = requireNonNull(columns.get(Headings.VALUE));
        measured.forEach(column ->
                columns.put(column.name(), value.withUnit(column.kind() == Column.Kind.FRACTION ? value.unit() : "")));
        if (selected.filled(TARGET).anyMatch(cell -> cell.text().equals(Headings.DOSE))) {
            columns.putIfAbsent(Headings.DOSE, value.withUnit(""));
        }
        return selected.unfold(columns, (row, cells) -> {
            measured.forEach(column -> cells.remove(column.name()));
            String target = selected.cell(row, TARGET).text();
            Cell cell = selected.cell(row, Headings.VALUE);
            // A test's name may carry the unit, as in "Dose (mg)".
            String unit = Headings.all(table, Headings.TEST).stream()
                    .map(test -> Header.of(0, selected.cell(row, test).text()).unit())
                    .filter(stated -> !stated.isEmpty() && (target.equals(Headings.DOSE) || stated.equals("%")))
                    .findFirst()
                    .orElse("");
            cells.put(target, UnitColumns.joined(cell, unit));
            return Stream.of(cells);
        });
    }
}

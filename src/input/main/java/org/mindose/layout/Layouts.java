package org.mindose.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Limits;
import org.mindose.table.Table;
import org.mindose.table.TableReader;
import org.mindose.table.UserFile;
import org.mindose.table.Vocabulary;

/**
 * Brings tables of any layout to the plain columns of {@link Headings}. First every column gets its meaning, and those
 * that have none are checked; then each layout in turn rewrites the cells that are its concern.
 */
public final class Layouts {
    private final Vocabulary vocabulary;
    private final List<Column> measured;
    private final List<String> names;
    private final Findings findings;
    private final TableReader reader;

    public Layouts(Vocabulary vocabulary, List<Column> measured, Findings findings) {
        this.vocabulary = vocabulary;
        this.measured = measured;
        this.findings = findings;
        names = Stream.concat(measured.stream().map(Column::name), Stream.of(Headings.VALUE))
                .toList();
        reader = new TableReader(vocabulary, findings);
    }

    /** Reads the tables of a cohort or a design, after a function has taken from each any columns of its own. */
    public List<Table> cohort(List<UserFile> files, UnaryOperator<Table> taking) {
        List<Table> found = reader.find(files);
        // What one table gives in the usual way is not looked for in the others, which may only sum it up.
        Set<String> wanted = new HashSet<>(names);
        wanted.add(Headings.DOSE);
        found.stream()
                .filter(table -> table.has(Headings.DAY) || table.has(Headings.DATE))
                .forEach(table -> wanted.removeIf(table::has));
        boolean hasColonies = found.stream().anyMatch(table -> table.has("het") || table.has("hom"));
        List<Table> tables = new ArrayList<>();
        for (Table given : found) {
            Table table = Nonmem.bind(Cdisc.bind(taking.apply(Blocks.fill(given, findings))), hasColonies);
            Optional<WideLayout> wide = WideLayout.of(table, vocabulary, wanted, bare(table, found.size()));
            table = wide.map(WideLayout::rest).orElse(table);
            table = new Binding(table, vocabulary, this::measures).values(wanted);
            table = Redcap.bind(wide.isEmpty() && names.contains(Headings.VAF) ? Replicates.bind(table) : table);
            Table bound = qualified(given, table, wide.isPresent());
            tables.add(
                    rewritten(wide.map(layout -> layout.unfold(bound, findings)).orElse(bound)));
            if (tables.stream().mapToLong(one -> one.rows().size()).sum() > (long) Limits.ROWS * files.size()) {
                throw Limits.past(
                        given.name(), "the number of rows, with one for each visit and replicate,", Limits.ROWS);
            }
        }
        return tables;
    }

    /** Reads tables of doses alone, in which an empty patient means everyone. */
    public List<Table> plans(UserFile file) {
        return reader.find(List.of(file)).stream()
                .map(table -> rewritten(qualified(table, table, false)))
                .toList();
    }

    /** Returns what a column holds that is headed by a visit alone: what its rows say, or else the table's name. */
    private String bare(Table table, int tables) {
        boolean named = table.ignored().stream()
                .anyMatch(header -> Guesses.of(header)
                        .filter(guess -> guess.name().equals(Headings.TEST))
                        .isPresent());
        String name = Header.key(table.name().replaceFirst(".*, sheet ", ""));
        if (named) {
            return Headings.VALUE;
        }
        if (name.matches(".*(dos[ei]|ifn).*") && !table.has(Headings.DOSE)) {
            return Headings.DOSE;
        }
        return tables == 1 || table.has(Headings.DOSE) || name.matches(".*(vaf|jak|burden).*") ? Headings.VAF : "";
    }

    private Table qualified(Table given, Table table, boolean wide) {
        Table bound = new Binding(table, vocabulary, one -> wide || measures(one)).qualifiers(wide);
        List<String> found = bound.columns().entrySet().stream()
                .filter(column -> !column.getValue().equals(given.columns().get(column.getKey())))
                .map(column -> Findings.quote(column.getValue().text()) + " as '"
                        + column.getKey().replaceFirst("#.*", "").replaceFirst("^dv$", "value") + "'")
                .toList();
        if (!found.isEmpty()) {
            findings.assume(table.name() + ": read the column " + String.join(", ", found) + ".");
        }
        Suspects.check(bound, wide || measures(bound) || bound.has(Headings.DOSE), findings);
        for (Header header : bound.ignored()) {
            if (LongLayout.namesOtherGene(Cell.of(header.text()))) {
                bound.rows().stream()
                        .filter(row ->
                                !row.cell(header.column()).isMissing() && !Answers.isNo(row.cell(header.column())))
                        .forEach(row -> findings.otherGene(bound.cell(row, Headings.PATIENT)));
            }
        }
        reader.settle(bound);
        return bound;
    }

    private Table rewritten(Table bound) {
        Table table = Exclusions.apply(Replicates.unfold(bound), names, findings);
        LongLayout tests = new LongLayout(Nonmem.apply(table, names, findings), measured, vocabulary, findings);
        table = Drugs.apply(Censoring.apply(tests.select(), findings), findings);
        return Frequencies.apply(tests.spread(UnitColumns.apply(table, findings)), findings);
    }

    private boolean measures(Table table) {
        return names.stream().anyMatch(table::has);
    }
}

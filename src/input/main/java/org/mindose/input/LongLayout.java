package org.mindose.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** Turns the long layout of NONMEM and Monolix, one value a row, into the usual columns. */
final class LongLayout {
    static final String REPEATS = "addl";

    private static final String VALUE = "dv";
    private static final String KIND = "dvid";
    private static final String EVENT = "evid";
    private static final String UNMEASURED = "mdv";
    private static final String CENSORED = "cens";
    /** What each number in DVID stands for, from 1. */
    private static final List<String> KINDS = List.of("vaf", "wt", "het", "hom", "depth");

    private LongLayout() {}

    static Vocabulary addTo(Vocabulary vocabulary) {
        return vocabulary
                .column(VALUE, "y observation")
                .column(KIND, "ytype obsid observationid")
                .column(EVENT, "")
                .column(UNMEASURED, "")
                .column(CENSORED, "censoring")
                .column(REPEATS, "");
    }

    static boolean matches(Table table) {
        return table.has(VALUE) && (table.has(KIND) || !KINDS.stream().anyMatch(table::has));
    }

    /** Returns the table with a column for each kind of measurement; rows keep their numbers. */
    static Table widen(Table table, List<Column> measured, Findings findings) {
        table.require(KIND);
        findings.assume(
                table.name()
                        + " is in the long layout: DVID 1 is vaf, 2 wt, 3 het, 4 hom and 5 depth, and a dose holds until the next dose row.");
        List<String> names = new ArrayList<>(Stream.of(
                        Headings.PATIENT,
                        Headings.DAY,
                        Headings.DATE,
                        Headings.CLONES,
                        Headings.DOSE,
                        Headings.INTERVAL,
                        REPEATS)
                .filter(table::has)
                .toList());
        int kept = names.size();
        measured.forEach(column -> names.add(column.name()));
        Map<String, Header> columns = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            Header old = requireNonNull(table.columns().get(i < kept ? names.get(i) : VALUE));
            boolean hasUnit = i < kept || measured.get(i - kept).kind() == Column.Kind.FRACTION;
            columns.put(names.get(i), new Header(i, old.text(), old.key(), hasUnit ? old.unit() : ""));
        }
        List<Row> rows = table.rows().stream()
                .map(row -> new Row(row.number(), cells(table, row, names, kept, findings)))
                .toList();
        return new Table(table.name(), table.delimiter(), columns, table.ignored(), rows);
    }

    private static List<Cell> cells(Table table, Row row, List<String> names, int kept, Findings findings) {
        Cell value = table.cell(row, VALUE);
        Cell amount = table.cell(row, Headings.DOSE);
        String event = code(table.cell(row, EVENT));
        String kind = code(table.cell(row, KIND));
        String censored = code(table.cell(row, CENSORED));
        boolean hasKind = !kind.equals("0");
        // These tables put a 0 wherever a value does not apply, so a dose of 0 is a stop only on a row of its own.
        boolean isDose = event.equals("1")
                || !code(amount).equals("0")
                || (!table.has(EVENT) && !hasKind && code(value).equals("0"));
        boolean placeholder = code(value).equals("0") && (isDose || !hasKind);
        boolean isMeasured = !value.isMissing()
                && !placeholder
                && event.equals("0")
                && code(table.cell(row, UNMEASURED)).equals("0");
        String column = kind.matches("[1-5]") ? KINDS.get(Integer.parseInt(kind) - 1) : kind;
        if (!event.matches("[012]") || !censored.matches("[01]")) {
            findings.fault(table.place(row)
                    + ": only EVID 0, 1 and 2, and CENS 0 and 1, are understood. Change or remove the row.");
        } else if (isMeasured && names.indexOf(column) < kept && KINDS.contains(column)) {
            findings.assume(
                    table.name() + ": ignored the rows of " + column + ", which no observation model in use reads.");
        } else if (isMeasured && names.indexOf(column) < kept) {
            findings.fault(table.place(row) + ": DVID "
                    + Findings.quote(table.cell(row, KIND).text())
                    + " is unknown. Write 1 (vaf), 2 (wt), 3 (het), 4 (hom), or a column's name.");
        }
        List<Cell> cells = new ArrayList<>();
        for (String name : names.subList(0, kept)) {
            boolean ofDose = name.equals(Headings.DOSE) || name.equals(Headings.INTERVAL) || name.equals(REPEATS);
            boolean unused =
                    !name.equals(Headings.DOSE) && code(table.cell(row, name)).equals("0");
            cells.add(ofDose && (!isDose || unused) ? Cell.EMPTY : table.cell(row, name));
        }
        Cell reading = censored.equals("1") ? new Cell("<" + value.text(), value.typed()) : value;
        names.subList(kept, names.size())
                .forEach(name -> cells.add(isMeasured && name.equals(column) ? reading : Cell.EMPTY));
        return cells;
    }

    /** Returns a code without its decimals; a missing one is 0. */
    private static String code(Cell cell) {
        return cell.isMissing() ? "0" : cell.text().replaceFirst("[.,]0*$", "").toLowerCase(Locale.ROOT);
    }
}

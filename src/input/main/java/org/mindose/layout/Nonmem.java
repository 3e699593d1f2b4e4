package org.mindose.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mindose.notice.WarningCode;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;

/** The event records of NONMEM and Monolix, which put a 0 wherever a value does not apply. This empties those cells. */
public final class Nonmem {
    static final String KIND = "dvid";
    static final String EVENT = "evid";
    static final String CENSORED = "cens";

    private static final String UNMEASURED = "mdv";

    private final Table table;
    private final List<String> values;
    private final Findings findings;
    private final boolean padsAmounts;
    private final List<Integer> missed = new ArrayList<>();

    private Nonmem(Table table, List<String> measured, Findings findings) {
        this.table = table;
        this.findings = findings;
        values = table.has(Headings.VALUE)
                ? List.of(Headings.VALUE)
                : measured.stream().filter(table::has).toList();
        padsAmounts = table.rows().stream()
                .anyMatch(row -> table.cell(row, Headings.DOSE).isZero() && hasValue(row));
    }

    static Vocabulary addTo(Vocabulary vocabulary) {
        return vocabulary
                .column(Headings.VALUE, "y observation")
                .column(KIND, "ytype obsid observationid")
                .column(EVENT, "")
                .column(UNMEASURED, "")
                .column(CENSORED, "censoring")
                .column(Headings.REPEATS, "");
    }

    /** Says whether a table is one of event records, in which an amount is usually a single injection. */
    public static boolean matches(Table table) {
        return table.has(EVENT)
                || table.has(UNMEASURED)
                || table.has(KIND)
                || (Header.key(table.heading(Headings.VALUE)).matches("dv|y|observation") && table.has(Headings.VALUE));
    }

    /** Tells body weight from wild-type colonies, and an endpoint from a column of remarks. */
    static Table bind(Table given, boolean hasColonies) {
        boolean weighs = given.has("wt")
                && (given.unit("wt").matches("(?i)kg|lbs?")
                        || (Header.key(given.heading("wt")).equals("wt")
                                && (given.has(KIND) || (!hasColonies && matches(given)))));
        Table table = weighs ? given.without("wt") : given;
        Header dose = table.columns().get(Headings.DOSE);
        for (Header other : table.ignored()) {
            // DOSE beside AMT is the nominal dose, which is kept as a covariate.
            if (dose != null && (dose.key() + " " + other.key()).matches("am(oun)?t dose|dose am(oun)?t")) {
                boolean first = other.key().equals(Headings.DOSE);
                table = table.with("nominal dose", first ? other : dose).with(Headings.DOSE, first ? dose : other);
            }
        }
        boolean plain = List.of(Headings.VAF, "wt", "het", "hom").stream().anyMatch(table::has);
        return plain && !table.has(KIND) ? table.without(Headings.VALUE) : table;
    }

    static Table apply(Table table, List<String> measured, Findings findings) {
        if (!matches(table)) {
            return table;
        }
        Nonmem records = new Nonmem(table, measured, findings);
        Table emptied = table.edit(records::empty);
        if (!records.missed.isEmpty()) {
            findings.warn(
                    WarningCode.MISSED_SAMPLE,
                    table.name() + ", " + Findings.rows(records.missed)
                            + ": an amount of 0 without a measurement was taken as a missed sample, and the dose goes on. If it is a stop, add an EVID column with 1 there.");
        }
        return emptied;
    }

    private boolean hasValue(Row row) {
        return values.stream().map(name -> table.cell(row, name)).anyMatch(cell -> !cell.isMissing() && !cell.isZero());
    }

    private void empty(Row row, Map<String, Cell> cells) {
        String event = code(table.cell(row, EVENT));
        if (!event.matches("[012]")) {
            findings.fault(
                    table.fault(
                            row,
                            EVENT,
                            "is not understood: only EVID 0, 1 and 2 are. Give each course of treatment its own ID, without a reset"));
        }
        boolean unmeasured = !code(table.cell(row, UNMEASURED)).equals("0");
        boolean hasKind = !code(table.cell(row, KIND)).equals("0");
        boolean isDose = event.equals("1")
                || !code(table.cell(row, Headings.DOSE)).equals("0")
                || isStop(row, hasKind, unmeasured);
        boolean placeholder = !hasValue(row) && (isDose || (table.has(KIND) && !hasKind));
        // MDV 1 beside a BLQ flag only keeps the value from a method that cannot use a limit.
        boolean below =
                Headings.all(table, Headings.BELOW).stream().anyMatch(name -> Answers.isYes(table.cell(row, name)));
        if (placeholder || !event.equals("0") || (unmeasured && !below)) {
            values.forEach(cells::remove);
            Headings.all(table, Headings.BELOW).forEach(cells::remove);
            cells.remove(CENSORED);
        }
        if (!isDose) {
            cells.remove(Headings.DOSE);
        }
        for (String name : List.of(Headings.INTERVAL, Headings.REPEATS)) {
            if (!isDose || table.cell(row, name).isZero()) {
                cells.remove(name);
            }
        }
    }

    /** Without EVID, an amount of 0 is a stop only on a row of its own that cannot be a missed sample. */
    private boolean isStop(Row row, boolean hasKind, boolean unmeasured) {
        if (table.has(EVENT)
                || hasKind
                || hasValue(row)
                || !table.cell(row, Headings.DOSE).isZero()) {
            return false;
        }
        boolean isMissed = padsAmounts && (unmeasured || !table.has(KIND));
        if (isMissed
                && (unmeasured
                        || values.stream()
                                .allMatch(name -> table.cell(row, name).isMissing()))) {
            missed.add(row.number());
        }
        return !isMissed
                && (unmeasured
                        || table.has(KIND)
                        || values.stream()
                                .allMatch(name -> table.cell(row, name).isMissing()));
    }

    /** Returns a code without its decimals; a missing one is 0. */
    static String code(Cell cell) {
        return cell.isMissing() ? "0" : cell.text().replaceFirst("[.,]0*$", "").toLowerCase(Locale.ROOT);
    }
}

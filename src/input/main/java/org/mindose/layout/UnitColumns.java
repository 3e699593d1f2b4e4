package org.mindose.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Columns that give another column's unit, row by row. Each unit is moved into the cell of its number. */
final class UnitColumns {
    static final String OF_DOSE = "unit of dose";
    static final String OF_VALUE = "unit of value";

    static final String OF_TIME = "unit of time";
    private static final String OF_INTERVAL = "unit of interval";
    private static final String OF_FREQUENCY = "unit of frequency";
    private static final String OF_DURATION = "unit of duration";
    private static final Pattern UNIT =
            Pattern.compile("units?|unites?|einheit|unidad|uom|(?<=time|amt|dose|dv|dos)u$");
    private static final Pattern MASS = Pattern.compile(
            "(?iu)([µμum]g|mcg|mi[ck]rog\\w*|m?\\.?i\\.?[ue]\\.?|mu|mio.*|million.*)(?!/[dm]?l)(\\W.*)?");
    private static final Pattern AMOUNT = Pattern.compile("(?iu)\\d ?([µμu]g|mcg|mi[ck]rog)");
    private static final Pattern SHARE = Pattern.compile("pct|percent(age)?|pourcent(age)?|prozent");
    private static final Pattern FRACTION = Pattern.compile("fraction(of1)?|proportion|ratio|1");
    private static final Map<String, List<String>> TARGETS = Map.of(
            OF_DOSE, List.of(Headings.DOSE),
            OF_VALUE, List.of(Headings.VALUE, Headings.VAF),
            OF_TIME, List.of(Headings.DAY, Headings.START, Headings.END, Headings.SAMPLED, Headings.AFTER),
            OF_INTERVAL, List.of(Headings.INTERVAL),
            OF_FREQUENCY, List.of(Headings.FREQUENCY),
            OF_DURATION, List.of(Headings.DURATION));

    private UnitColumns() {}

    /** Says whether a cell holds an amount with a unit of mass, as "Inject 90 mcg weekly" does. */
    static boolean holdsMass(Cell cell) {
        return AMOUNT.matcher(cell.text()).find();
    }

    static Table bind(Table given) {
        Table table = given;
        for (Header header : given.ignored()) {
            if (UNIT.matcher(header.key()).find()
                    && given.filled(header).findAny().isPresent()) {
                String of = owner(
                        given,
                        header,
                        UNIT.matcher(header.key()).replaceFirst("").replaceAll("^of|of(measure)?$|\\d+$", ""));
                table = of.isEmpty() || table.has(of) ? table : table.with(of, header);
            }
        }
        return table;
    }

    /** Returns what a column gives the unit of, by the rest of its heading, or by its cells and its neighbour. */
    private static String owner(Table table, Header header, String rest) {
        if (!rest.isEmpty()) {
            return rest.matches("(" + Guesses.CARE + ")*(interval|ii)")
                    ? (table.has(Headings.INTERVAL) ? OF_INTERVAL : OF_FREQUENCY)
                    : rest.matches("(" + Guesses.CARE + ")*freq(uency)?")
                            ? OF_FREQUENCY
                            : rest.matches("(" + Guesses.CARE + ")*duration")
                                    ? OF_DURATION
                                    : rest.matches("(" + Guesses.CARE + "|amt|amount|dos|dosage)+")
                                            ? OF_DOSE
                                            : rest.matches("time|timepoint|day|visit|zeit|temps")
                                                    ? OF_TIME
                                                    : rest.matches(
                                                                    "(vaf|jak2|v617f|allele|burden|result|value|dv|y|obs|lab|test|measurement)+")
                                                            ? OF_VALUE
                                                            : "";
        }
        String beside = TARGETS.keySet().stream()
                .filter(of -> targets(of).stream()
                        .map(table.columns()::get)
                        .anyMatch(left -> left != null && left.column() == header.column() - 1))
                .findAny()
                .orElse("");
        boolean besideOther = table.ignored().stream()
                .anyMatch(left -> left.column() == header.column() - 1
                        && table.filled(left).anyMatch(cell -> cell.text().matches("[\\d.,]+")));
        List<String> kinds = table.filled(header)
                .distinct()
                .map(UnitColumns::kind)
                .distinct()
                .toList();
        if (besideOther || (kinds.equals(List.of("")) && beside.isEmpty() && !table.has(Headings.VALUE))) {
            return "";
        }
        if (kinds.equals(List.of(OF_TIME))) {
            return beside.isEmpty() || beside.equals(OF_VALUE) ? OF_TIME : beside;
        }
        boolean ofBoth = table.has(Headings.DOSE)
                && kinds.contains(OF_DOSE)
                && (table.has(Headings.VALUE) || kinds.contains(OF_VALUE));
        return ofBoth
                ? Headings.UNIT
                : kinds.contains(OF_DOSE) && table.has(Headings.DOSE)
                        ? OF_DOSE
                        : kinds.contains(OF_VALUE) || table.has(Headings.VALUE)
                                ? OF_VALUE
                                : beside.equals(OF_TIME) && !table.has(Headings.DAY) ? "" : beside;
    }

    private static List<String> targets(String of) {
        return TARGETS.getOrDefault(of, List.of());
    }

    private static String kind(Cell unit) {
        return MASS.matcher(unit.text()).matches()
                ? OF_DOSE
                : share(unit).isPresent()
                        ? OF_VALUE
                        : Spelling.days(unit.text()).isPresent() ? OF_TIME : "";
    }

    private static Optional<String> share(Cell unit) {
        return unit.text().contains("%") || SHARE.matcher(unit.key()).matches()
                ? Optional.of("%")
                : FRACTION.matcher(unit.key()).matches() ? Optional.of("fraction") : Optional.empty();
    }

    /** Returns a number's cell with a unit after it; any other cell stays as it is. */
    static Cell joined(Cell cell, String unit) {
        return unit.isEmpty() || !cell.text().matches("[<≤]?=?\\s*[-+.,]?\\d[\\d.,\\s]*([eE][-+]?\\d+)?")
                ? cell
                : cell.between("", " " + unit);
    }

    static Table apply(Table given, Findings findings) {
        Table table = given;
        for (String of : Stream.concat(TARGETS.keySet().stream().sorted(), Stream.of(Headings.UNIT))
                .filter(given::has)
                .toList()) {
            Table before = table;
            List<Cell> units = table.filled(of).distinct().limit(2).toList();
            Cell only = units.size() == 1 && !of.equals(Headings.UNIT) ? units.get(0) : Cell.EMPTY;
            table = table.edit((row, cells) -> move(
                    before, row, of, before.cell(row, of).isMissing() ? only : before.cell(row, of), cells, findings));
        }
        return table;
    }

    private static void move(
            Table table, Row row, String column, Cell unit, Map<String, Cell> cells, Findings findings) {
        String holds = table.cell(row, LongLayout.TARGET).text();
        boolean shared = column.equals(Headings.UNIT);
        boolean isDose = kind(unit).equals(OF_DOSE)
                || (kind(unit).isEmpty() && !table.cell(row, Headings.DOSE).isMissing());
        String of = !shared ? column : isDose ? OF_DOSE : OF_VALUE;
        for (String target : of.equals(OF_TIME) && table.has(Headings.DATE) ? List.<String>of() : targets(of)) {
            Cell cell = table.cell(row, target);
            boolean isShare = of.equals(OF_VALUE) && !holds.equals(Headings.DOSE);
            if (cell.isZero()
                    || joined(cell, "?").equals(cell)
                    || (isShare && !holds.matches("|vaf"))
                    || (shared && unit.isMissing())) {
                continue;
            }
            if (unit.isMissing() || (isShare && share(unit).isEmpty())) {
                findings.fault(table.fault(
                        row,
                        column,
                        "is no unit for " + Findings.quote(cell.text()) + " under " + table.heading(target) + ". Write "
                                + (isShare ? "% or fraction" : "its unit") + ", or set the column aside with "
                                + table.setAside(column)));
            } else {
                cells.put(target, joined(cell, isShare ? share(unit).orElseThrow() : unit.text()));
            }
        }
        // NONMEM's II is in the unit of its TIME.
        if (of.equals(OF_TIME) && Header.key(table.heading(Headings.INTERVAL)).equals("ii")) {
            cells.put(Headings.INTERVAL, joined(table.cell(row, Headings.INTERVAL), unit.text()));
        }
    }
}

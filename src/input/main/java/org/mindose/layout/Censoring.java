package org.mindose.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mindose.table.Cell;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;

/** Columns that say a value is below the limit of the assay. The value becomes "&lt;limit". */
final class Censoring {
    private static final Pattern BELOW = Pattern.compile(
            "blq|bql|bloq|blod|bdl|below(the)?(l?lo[qd]|limit.*|detection.*)?|notdetected|nondetect(ed|able)?|undetect(ed|able)|l?lo[qd]|lt|le|lessthan");
    private static final Pattern MEASURED =
            Pattern.compile("eq|equals?|detected|positive|pos|quantifi(ed|able)|ok|h|l|high|low|normal|abnormal");

    private Censoring() {}

    /** Says whether a column under any heading marks values as below a limit, and holds no values of its own. */
    static boolean marks(Table table, Header header) {
        boolean isRemark = header.key()
                .matches(
                        "(vaf|jak2|lab|result)*(flag|status|comments?|notes?|remarks?|interpretation|result|qual|rel(ation)?|op)?");
        int left = header.column() - 1;
        int right = header.column() + 1;
        boolean beside = List.of(Headings.VAF, Headings.VALUE).stream()
                .map(table.columns()::get)
                .anyMatch(value -> value != null && (value.column() == left || value.column() == right));
        return isRemark
                ? table.filled(header).anyMatch(Censoring::isBelow)
                : beside
                        && table.filled(header).anyMatch(Censoring::isBelow)
                        && table.filled(header).allMatch(cell -> cell.text().matches("[<>=≤≥]+"));
    }

    private static boolean isBelow(Cell cell) {
        return cell.text().matches("<=?|≤") || BELOW.matcher(cell.key()).matches();
    }

    static Table apply(Table table, Findings findings) {
        List<String> flags = new ArrayList<>(Headings.all(table, Headings.BELOW));
        if (table.has(Nonmem.CENSORED)) {
            flags.add(Nonmem.CENSORED);
        }
        String value = table.has(Headings.VALUE) ? Headings.VALUE : Headings.VAF;
        if (!table.has(value) || (flags.isEmpty() && !table.has(Headings.LIMIT) && !table.has(Headings.TEXT))) {
            return table;
        }
        flags.stream()
                .filter(flag -> !Nonmem.matches(table))
                .forEach(flag -> requireOfAssay(table, flag, value, findings));
        return table.edit((row, cells) -> censor(table, row, value, flags, cells, findings));
    }

    /** In a survival analysis, "censored" describes a patient, on all of their rows. */
    private static void requireOfAssay(Table table, String flag, String value, Findings findings) {
        if (Header.key(table.heading(flag)).startsWith("cens")) {
            table.rows().stream()
                    .filter(row -> Answers.isYes(table.cell(row, flag))
                            && table.cell(row, value).text().matches("0?[.,][1-9]\\d+|[1-9]\\d.*"))
                    .limit(1)
                    .forEach(row -> findings.fault(table.fault(
                            row,
                            flag,
                            "would make "
                                    + Findings.quote(table.cell(row, value).text())
                                    + " a limit of detection. If it is one, write < before it; then set the column aside with "
                                    + table.setAside(flag))));
        }
    }

    private static void censor(
            Table table, Row row, String value, List<String> flags, Map<String, Cell> cells, Findings findings) {
        Cell text = table.cell(row, Headings.TEXT);
        Cell cell = table.cell(row, value).isMissing() || text.text().matches("[<≤].*") ? text : table.cell(row, value);
        boolean inWords = isBelow(cell) || cell.key().matches("neg(ative)?");
        boolean below = inWords && !table.cell(row, Headings.LIMIT).isMissing();
        boolean onDoseRow = cell.isMissing() && !table.cell(row, Headings.DOSE).isMissing();
        for (String flag : flags) {
            Optional<Boolean> says = says(Header.key(table.heading(flag)), table.cell(row, flag));
            if (says.isEmpty() && !cell.isMissing()) {
                findings.fault(table.fault(
                        row,
                        flag,
                        "is not understood: only 0 or = for a measured value, and 1 or < for one below the limit, are. Correct it, or set the column aside with "
                                + table.setAside(flag)));
            }
            below |= says.orElse(false) && !(onDoseRow && Answers.isNo(table.cell(row, flag)));
        }
        Cell limit = table.cell(row, Headings.LIMIT);
        if (!below || cell.text().matches("[<≤].*\\d.*")) {
            cells.put(value, cell);
        } else if (!limit.isMissing() && !limit.isZero()) {
            boolean percent = table.unit(Headings.LIMIT).matches(".*(%|pct|percent).*");
            cells.put(
                    value,
                    UnitColumns.joined(limit, percent ? "%" : "")
                            .between(limit.text().startsWith("<") ? "" : "<", ""));
        } else if (cell.isMissing() || inWords) {
            findings.fault(table.place(row) + ": " + table.heading(flags.get(0))
                    + " says that the value is below the limit, but the limit is not given. Write it under "
                    + table.heading(value) + ", or add an LLOQ column.");
        } else {
            cells.put(value, cell.between(cell.isZero() ? "" : "<", ""));
        }
    }

    private static Optional<Boolean> says(String heading, Cell cell) {
        if (isBelow(cell) || cell.key().matches("neg(ative)?")) {
            return Optional.of(true);
        }
        boolean isFlag = heading.matches(".*(blq|bql|lo[qd]|bdl|below|cens|detect).*");
        if (isFlag && (Answers.isYes(cell) || Answers.isNo(cell))) {
            return Optional.of(Answers.isYes(cell) != heading.matches("(?!.*(un|not|below)detect).*detect(ed|able).*"));
        }
        boolean isRemark = !isFlag
                && !heading.matches(".*(qualifier|operator|comparator|modifier|sign|prefix)")
                && !cell.text().matches("[>≥]=?");
        return cell.isMissing()
                        || isRemark
                        || cell.text().matches("[=~]=?")
                        || MEASURED.matcher(cell.key()).matches()
                ? Optional.of(false)
                : Optional.empty();
    }
}

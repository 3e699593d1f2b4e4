package org.mindose.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.mindose.notice.WarningCode;
import org.mindose.table.Cell;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Row;
import org.mindose.table.Table;

/**
 * Looks at an unread column as a whole, for signs that it sorts a patient's rows into kinds. This works under a heading in
 * any language. A column with one value for each patient only describes them, and passes.
 */
record Mixtures(Table table, Header header) {
    /** Returns the refusal of the column, if it deserves one. */
    Optional<String> refusal(Findings findings) {
        if (header.key()
                        .matches(
                                "(sample|specimen|cell)(type|source)|specimen|tissue|material|(lb|gf|pf)spec|compartment")
                && !table.has(Headings.VALUE)
                && rows(this::isMeasured).stream()
                                .map(row -> cell(row).key())
                                .distinct()
                                .count()
                        > 1) {
            findings.warn(
                    WarningCode.IGNORED_COLUMN,
                    table.name() + ": " + Findings.quote(header.text())
                            + " names more than one kind of sample, and all were read as mature blood cells. Remove those that are not.");
        }
        return say(endpoint(), "more than one endpoint", "Head it DVID, with 1 for the VAF, and remove the other rows")
                .or(() -> say(gene(), "another gene than JAK2", "Head it 'gene'"))
                .or(() -> say(drug(), "another drug than interferon", "Head it 'drug'"))
                .or(() -> say(
                        interval(), "the time between injections", "Head it 'interval (weeks)' or 'interval (days)'"))
                .or(() -> say(end(), "the end of a dose", "Head it 'end'"))
                .or(() -> say(restart(), "an occasion whose time starts again", "Count all time from the first dose"));
    }

    private Optional<String> say(Optional<Row> row, String gives, String remedy) {
        return row.map(one -> Suspects.refusal(table, one, header, gives, remedy));
    }

    private Optional<Row> endpoint() {
        return header.key().matches("cmt|type|name|otype|dvtype|output")
                        && table.has(Headings.VALUE)
                        && !table.has(Nonmem.KIND)
                        && Headings.all(table, Headings.TEST).isEmpty()
                ? table.firstChange(header, rows(row -> isMeasured(row) && !isDosed(row)))
                : Optional.empty();
    }

    private Optional<Row> gene() {
        List<Row> rows = rows(this::isMeasured);
        return Headings.all(table, Headings.TEST).isEmpty()
                        && !LongLayout.namesJak2(
                                Cell.of(table.heading(Headings.VAF).replaceAll("(?i)vaf", "")))
                        && table.firstChange(header, rows).isPresent()
                        && rows.stream().anyMatch(row -> LongLayout.namesJak2(cell(row)))
                ? rows.stream()
                        .filter(row -> LongLayout.namesGene(cell(row)) && !LongLayout.namesJak2(cell(row)))
                        .findFirst()
                : Optional.empty();
    }

    private Optional<Row> drug() {
        List<Row> rows = rows(this::isDosed);
        return !table.has(Headings.DRUG)
                        && !Drugs.isInterferon(Cell.of(table.heading(Headings.DOSE)))
                        && table.firstChange(header, rows).isPresent()
                        && rows.stream().anyMatch(row -> Drugs.isInterferon(cell(row)))
                ? rows.stream()
                        .filter(row -> Drugs.isKnown(cell(row)) && !Drugs.isInterferon(cell(row)))
                        .findFirst()
                : Optional.empty();
    }

    /** Whole weeks that stand beside doses and nowhere else, under a heading in weeks, in days, or in another script. */
    private Optional<Row> interval() {
        boolean inDays = Spelling.days(header.unit())
                .filter(days -> days.intValue() == 1)
                .isPresent();
        boolean inWeeks =
                Spelling.days(header.unit()).filter(Spelling.WEEK::equals).isPresent();
        if (table.has(Headings.INTERVAL)
                || table.has(Headings.FREQUENCY)
                || !(inDays || inWeeks || header.key().matches(".*[\\p{L}&&\\P{IsLatin}].*"))) {
            return Optional.empty();
        }
        List<Row> rows = rows(row -> true);
        return rows.stream()
                        .allMatch(row ->
                                isDosed(row) && cell(row).text().matches(inDays ? "7|10|14|21|28" : "[1-4]|7|14|21|28"))
                ? rows.stream().filter(row -> !cell(row).text().matches("[17]")).findFirst()
                : Optional.empty();
    }

    /** A second date on each dose, in a table of doses alone. */
    private Optional<Row> end() {
        return table.has(Headings.DOSE)
                        && !table.has(Headings.END)
                        && table.rows().stream().noneMatch(this::isMeasured)
                        && !table.has("het")
                        && !header.key()
                                .matches(
                                        ".*(next|enter|entry|creat|modif|updat|export|order|prescri|dispens|record|expir).*")
                ? table.firstChange(
                        header, rows(row -> DateReader.looksLikeDate(cell(row).text())))
                : Optional.empty();
    }

    private Optional<Row> restart() {
        Map<Cell, Row> last = new HashMap<>();
        for (Row row : header.key().matches("occ|occasion") ? rows(row -> day(row) >= 0) : List.<Row>of()) {
            Row before = last.put(table.cell(row, Headings.PATIENT), row);
            if (before != null && !cell(before).equals(cell(row)) && day(row) == 0 && day(before) > 0) {
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }

    private double day(Row row) {
        String text = table.cell(row, Headings.DAY).text().replace(',', '.');
        return text.matches("\\d+(\\.\\d*)?") ? Double.parseDouble(text) : Double.NaN;
    }

    private List<Row> rows(Predicate<Row> wanted) {
        return table.rows().stream()
                .filter(row -> !cell(row).isMissing() && wanted.test(row))
                .toList();
    }

    private Cell cell(Row row) {
        return row.cell(header.column());
    }

    private boolean isMeasured(Row row) {
        return new Suspects.Line(table, row).isMeasured();
    }

    private boolean isDosed(Row row) {
        Cell dose = table.cell(row, Headings.DOSE);
        return !dose.isMissing() && !dose.isZero();
    }
}

package org.mindose.roles;

import static org.mindose.roles.Roles.ANY;
import static org.mindose.roles.Roles.BLQ;
import static org.mindose.roles.Roles.DOSE;
import static org.mindose.roles.Roles.DVID;
import static org.mindose.roles.Roles.GENES;
import static org.mindose.roles.Roles.LLOQ;
import static org.mindose.roles.Roles.OTHER;
import static org.mindose.roles.Roles.OTHER_GENE;
import static org.mindose.roles.Roles.TEST;
import static org.mindose.roles.Roles.TEXT;
import static org.mindose.roles.Roles.VAF;
import static org.mindose.roles.Roles.VAF_UNIT;
import static org.mindose.roles.Roles.VALUE;

import java.util.List;
import java.util.Optional;
import org.mindose.api.Column;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Row;
import org.mindose.cells.Table;

/**
 * Extracts the measurements from a column: which rows hold one, which quantity it is, and whether it is an upper limit.
 *
 * @param measured the quantities that the observation models use
 * @param gene the gene that is analysed
 */
public record ResultExtractor(ColumnView view, List<Column> measured, String gene) {
    /**
     * A row's result.
     *
     * @param column the quantity that was measured; empty if the result is not analysed
     * @param gene the gene that the result is about; empty if the table does not say
     * @param cell the value, with its unit and the sign of an upper limit
     */
    public record TestResult(Optional<Column> column, String gene, Cell cell) {
        /** Says whether the result shows that the patient has the mutation. */
        public boolean isPositive() {
            return !Lexicon.matches("negative", cell.text());
        }
    }

    /** Returns a row's result, or empty if the row has none, is excluded, or raises a question. */
    public Optional<TestResult> of(Row row) {
        Table table = view.table();
        boolean mayBeLimit = view.valueField().hasRole(VAF, VALUE);
        Cell text = mayBeLimit ? table.cell(row, TEXT) : Cell.EMPTY;
        Cell valueCell = view.valueField().cell(row);
        Cell cell = valueCell.isMissing()
                        || text.text().startsWith("<")
                        || text.text().startsWith("≤")
                ? text
                : valueCell;
        boolean flagged = mayBeLimit && view.meaningsWithoutAsking(row, BLQ).contains("below");
        if ((cell.isMissing() && (!flagged || isDoseAlone(row)))
                || view.excludes(row, true)
                || !view.events().isObservation(row, flagged)) {
            return Optional.empty();
        }
        List<String> names = view.meanings(row, DVID, TEST);
        String resultGene = geneOf(names);
        Optional<Column> column =
                resultGene.isEmpty() || resultGene.equals(gene) ? column(row, names) : Optional.empty();
        if (column.isEmpty()) {
            return Optional.of(new TestResult(column, resultGene, flagged ? cell.withAffixes("<", "") : cell));
        }
        Optional<Cell> value = mayBeLimit ? censored(row, cell) : Optional.of(cell);
        if (column.get().kind() == Column.Kind.FRACTION) {
            value = value.flatMap(fraction -> withUnit(row, fraction));
        }
        return value.map(found -> new TestResult(column, resultGene, found));
    }

    private boolean isDoseAlone(Row row) {
        Cell dose = view.table().cell(row, DOSE);
        return !dose.isMissing()
                && !dose.isZero()
                && view.table().cell(row, LLOQ).isMissing();
    }

    /** Returns the gene that the heading or a row's words name. Another gene takes precedence over the analysed one. */
    private String geneOf(List<String> names) {
        String resultGene = view.valueField().productOrGene();
        for (String name : names) {
            if ((resultGene.isEmpty() || resultGene.equals(gene))
                    && (GENES.contains(name) || name.equals(OTHER_GENE))) {
                resultGene = name;
            }
        }
        return resultGene;
    }

    private Optional<Column> column(Row row, List<String> names) {
        if (names.contains(OTHER) || names.contains(Field.OPEN)) {
            return Optional.empty();
        }
        String name = view.valueField().hasRole(VALUE)
                ? quantity(row, names)
                : view.valueField().role();
        for (Column column : measured) {
            if (column.name().equals(name)) {
                return Optional.of(column);
            }
        }
        return Optional.empty();
    }

    /** Returns the quantity that a row's words name, in a column of several quantities. A gene's name means its VAF. */
    private String quantity(Row row, List<String> names) {
        List<String> quantities =
                names.stream().filter(name -> !name.equals(ANY)).toList();
        if (quantities.isEmpty() && view.table().has(DVID)) {
            view.numbers()
                    .reject(
                            row,
                            DVID,
                            "does not say what was measured. Write 1 (vaf), 2 (wt), 3 (het), 4 (hom), or a column's name");
        }
        return quantities.isEmpty() && !view.table().fieldsWithRole(DVID, TEST).isEmpty()
                ? ""
                : quantities.stream()
                        .filter(name -> !name.equals(VAF) && !GENES.contains(name))
                        .findFirst()
                        .orElse(VAF);
    }

    /**
     * Rewrites a value that is flagged as below the assay's limit as "&lt;limit". The limit is the row's LLOQ if it has
     * one, and otherwise the value itself.
     */
    private Optional<Cell> censored(Row row, Cell cell) {
        boolean inWords = cell.text().equals("below");
        if ((!view.meanings(row, BLQ).contains("below") && !inWords)
                || cell.text().matches("[<≤].*\\d.*")) {
            return Optional.of(cell);
        }
        Cell limit = view.table().cell(row, LLOQ);
        if (!limit.isMissing() && !limit.isZero()) {
            return Optional.of(limit.withAffixes(
                    limit.text().startsWith("<") ? "" : "<",
                    limit.isUnitlessNumber() && view.table().unit(LLOQ).equals("%") ? "%" : ""));
        }
        if (cell.isMissing() || inWords) {
            return view.numbers()
                    .reject(
                            row,
                            inWords ? view.valueField().role() : BLQ,
                            "says that the value is below the limit, but the limit is not given. Write it as the value, like <0.01, or add an LLOQ column");
        }
        return Optional.of(cell.withAffixes(cell.isZero() ? "" : "<", ""));
    }

    /** Appends to a fraction the unit that a column of units, or the name of the test, gives on this row. */
    private Optional<Cell> withUnit(Row row, Cell cell) {
        boolean hasDose = !view.table().cell(row, DOSE).isMissing();
        return view.withUnit(
                        row,
                        cell,
                        VAF_UNIT,
                        unit -> unit.matches("%|fraction")
                                || (!hasDose && DoseUnit.of(unit).isEmpty()))
                .map(value -> value.isUnitlessNumber() && view.unitOfTest(row).equals("%")
                        ? value.withAffixes("", "%")
                        : value);
    }
}

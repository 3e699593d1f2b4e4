package org.mindose.readers;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mindose.cells.Cell;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.cells.UserFile;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.Names;
import org.mindose.simulate.SimulationDistributions;

/**
 * Reads the distributions from which a simulation draws its parameters: a table of {@code parameter,shape,law,a,b}. The
 * column {@code law} names the family of the distribution. The columns {@code a} and {@code b} are its mean and sd, or
 * the bounds of a uniform distribution.
 */
public final class DistributionsReader {
    private static final Map<String, SimulationDistributions.DistributionKind> KINDS = Map.of(
            "normal",
            SimulationDistributions.DistributionKind.NORMAL,
            "uniform",
            SimulationDistributions.DistributionKind.UNIFORM,
            "lognormal",
            SimulationDistributions.DistributionKind.LOG_NORMAL,
            "reciprocalnormal",
            SimulationDistributions.DistributionKind.RECIPROCAL_NORMAL);

    private DistributionsReader() {}

    /**
     * Reads the distributions.
     *
     * @param known the keys of the installed parameters; unless it is empty, any other key is an error
     */
    public static SimulationDistributions read(
            UserFile file, Collection<String> known, ReadingOptions readingOptions, Findings findings) {

        Map<String, SimulationDistributions.SimulatedDistribution> distributions = new HashMap<>();
        for (Table table :
                TableReader.of("distributions", "parameter", findings).read(file)) {
            table.require("a", "b");
            NumberReader numbers = new NumberReader(table, List.of("a", "b"), readingOptions.decimal(), findings);
            for (Row row : table.rows()) {
                Cell shape = table.cell(row, "shape");
                String key = SimulationDistributions.key(
                                table.cell(row, "parameter").text(), shape.isMissing() ? "" : shape.text())
                        .toLowerCase(Locale.ROOT);
                SimulationDistributions.DistributionKind kind = table.has("law")
                        ? KINDS.get(Header.key(table.cell(row, "law").text()))
                        : SimulationDistributions.DistributionKind.NORMAL;
                double a = numbers.ratio(row, "a").orElse(Double.NaN);
                double b = numbers.ratio(row, "b").orElse(Double.NaN);
                if (!known.isEmpty() && !known.contains(key)) {
                    findings.error(table.place(row) + ": no installed shape has " + Findings.quote(key) + ". "
                            + Names.suggest(key, known));
                } else if (kind == null) {
                    numbers.reject(row, "law", "must be normal, uniform, log-normal or reciprocal-normal");
                } else if (Double.isNaN(a)
                        || !(kind == SimulationDistributions.DistributionKind.UNIFORM ? b >= a : b >= 0)) {
                    findings.error(
                            table.place(row)
                                    + ": give a mean and an sd of 0 or more, or for a uniform distribution its lower and upper bound.");
                } else if (distributions.put(key, new SimulationDistributions.SimulatedDistribution(kind, a, b))
                        != null) {
                    findings.error(
                            table.place(row) + ": " + Findings.quote(key) + " has a distribution already. Keep one.");
                }
            }
        }
        findings.refuseIfInvalid();
        if (distributions.isEmpty()) {
            findings.note(file.name() + " holds no distribution, and so changes none.");
        }
        return new SimulationDistributions(distributions);
    }
}

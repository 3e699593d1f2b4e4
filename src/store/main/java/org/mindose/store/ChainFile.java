package org.mindose.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.migration.LegacyDraws;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;

/**
 * Writes and reads one chain's draws in Stan's CSV layout: comments that start with #, a header, and one row for each
 * draw. Stan's readers need each array complete and in adjacent columns, so a patient has NaN for the parameters of a
 * clone that they lack.
 */
public final class ChainFile {
    /**
     * Version 2 groups the columns by parameter. Version 1 grouped them by patient, and had none for a clone that a
     * patient lacks. Both can be read, because columns are found by name.
     */
    private static final int FORMAT_VERSION = 2;

    /** The significant digits of each number. */
    private static final int DIGITS = 9;

    private ChainFile() {}

    public static String name(int chain) {
        return ResultTable.CHAIN.fileName(chain);
    }

    static void write(Writer out, Fit fit, int chain, FitSettings settings) throws IOException {
        Posterior posterior = fit.posterior();
        FitVariables variables = posterior.variables();
        long sampled = (long) settings.draws() * fit.round().thin();
        for (String comment : List.of(
                "format_version = " + FORMAT_VERSION,
                "model = mindose_" + posterior.model().name(),
                "converged = " + fit.converged(),
                "method = sample",
                "  num_samples = " + sampled,
                "  num_warmup = " + (fit.round().sweeps() - sampled),
                "  save_warmup = 0",
                "  thin = " + fit.round().thin(),
                "  algorithm = mindose",
                "id = " + (chain + 1),
                "seed = " + settings.seed())) {
            out.write("# " + comment + "\n");
        }
        int patients = posterior.cohort().size();
        List<String> columns = columns(variables);
        int[] indices = indices(columns, variables.names());
        List<String> columnsWithDoses = new ArrayList<>(columns);
        for (int i = 0; i < patients; i++) {
            columnsWithDoses.add(FitVariables.ofPatient("min_dose", i));
        }
        out.write(String.join(",", ResultTable.CHAIN.header(columnsWithDoses)) + "\n");
        ToDoubleFunction<double[]> logDensity = posterior.logDensity();
        for (double[] draw : posterior.chains()[chain]) {
            out.write(Numbers.format(logDensity.applyAsDouble(draw), DIGITS));
            for (int index : indices) {
                out.write(',');
                out.write(index < 0 ? "NaN" : Numbers.format(draw[index], DIGITS));
            }
            for (int i = 0; i < patients; i++) {
                out.write(',');
                out.write(Numbers.format(posterior.minimalDose(draw, i), DIGITS));
            }
            out.write('\n');
        }
        // CmdStanPy counts the draws up to a closing comment of at least two lines.
        out.write("#\n# End of the draws\n");
    }

    /**
     * Returns the column names: first the population's variables up to the deviance, and then, for each patient-level
     * parameter, one column for each patient.
     */
    private static List<String> columns(FitVariables variables) {
        List<String> columns = new ArrayList<>(variables.names().subList(0, variables.devianceIndex() + 1));
        for (int k : variables.model().valuesOf(variables.cohort().clones())) {
            boolean isShared = variables.hierarchy().sharedIndex(k) >= 0;
            if (!isShared) {
                for (int i = 0; i < variables.cohort().size(); i++) {
                    columns.add(FitVariables.ofPatient(variables.model().valueName(k), i));
                }
            }
        }
        return columns;
    }

    /** Returns the index of each name in another list, or -1 if it is not there. */
    private static int[] indices(List<String> names, List<String> others) {
        Map<String, Integer> byName = new HashMap<>();
        others.forEach(name -> byName.put(name, byName.size()));
        return names.stream().mapToInt(name -> byName.getOrDefault(name, -1)).toArray();
    }

    /** Reads all chains of a fit. */
    public static Posterior read(Path folder, FitVariables variables, FitSettings settings) {
        return new Posterior(
                variables,
                IntStream.range(0, settings.chains())
                        .mapToObj(c -> read(folder.resolve(name(c)), variables, settings.draws()))
                        .toArray(double[][][]::new));
    }

    private static double[][] read(Path file, FitVariables variables, int count) {
        try (Stream<String> lines = Files.lines(file)) {
            Iterator<String> rows = lines.filter(line -> !line.startsWith("#") && !line.isEmpty())
                    .iterator();
            String[] header = rows.next().split(",", -1);
            double[][] columns = new double[header.length][count];
            for (int t = 0; t < count; t++) {
                String[] cells = rows.next().split(",", -1);
                if (cells.length != header.length) {
                    throw new IOException("a row is cut short");
                }
                for (int v = 0; v < cells.length; v++) {
                    columns[v][t] = Numbers.parse(cells[v]);
                }
            }
            return LegacyDraws.draws(List.of(header), columns, variables);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(file + " is missing, cut short or changed. Run 'fit' again.", e);
        }
    }
}

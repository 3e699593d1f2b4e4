package org.mindose.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.fit.Fit;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/** One chain's draws in Stan's CSV layout: comments that start with #, a header, and one row for each draw. */
public final class ChainFile {
    private static final int FORMAT_VERSION = 1;
    private static final int DIGITS = 9;

    private ChainFile() {}

    public static String name(int chain) {
        return "chain-" + (chain + 1) + ".csv";
    }

    static void write(Writer out, Fit fit, int chain, FitSettings settings) throws IOException {
        Posterior posterior = fit.posterior();
        Variables variables = posterior.variables();
        long sampled = (long) settings.draws() * fit.thin();
        for (String comment : List.of(
                "format_version = " + FORMAT_VERSION,
                "model = mindose_" + posterior.model().name(),
                "converged = " + fit.converged(),
                "method = sample",
                "  num_samples = " + sampled,
                "  num_warmup = " + (fit.sweeps() - sampled),
                "  save_warmup = 0",
                "  thin = " + fit.thin(),
                "id = " + (chain + 1),
                "seed = " + settings.seed())) {
            out.write("# " + comment + "\n");
        }
        int patients = posterior.cohort().size();
        out.write("lp__," + String.join(",", variables.names())
                + IntStream.range(0, patients)
                        .mapToObj(i -> "," + Variables.ofPatient("min_dose", i))
                        .collect(Collectors.joining())
                + "\n");
        ToDoubleFunction<double[]> logDensity = posterior.logDensity();
        for (double[] draw : posterior.chains()[chain]) {
            out.write(Numbers.format(logDensity.applyAsDouble(draw), DIGITS));
            for (int v = 0; v < draw.length + patients; v++) {
                out.write(',');
                out.write(Numbers.format(
                        v < draw.length ? draw[v] : posterior.minimalDose(draw, v - draw.length), DIGITS));
            }
            out.write('\n');
        }
    }

    /** Reads a fit's chains; columns are found by name. */
    public static Posterior read(Path folder, Variables variables, FitSettings settings) {
        return new Posterior(
                variables,
                IntStream.range(0, settings.chains())
                        .mapToObj(c -> read(folder.resolve(name(c)), variables.names(), settings.draws()))
                        .toArray(double[][][]::new));
    }

    private static double[][] read(Path file, List<String> names, int count) {
        try (Stream<String> lines = Files.lines(file)) {
            Iterator<String> rows = lines.filter(line -> !line.startsWith("#") && !line.isEmpty())
                    .iterator();
            List<String> header = List.of(rows.next().split(",", -1));
            int[] columns = names.stream().mapToInt(header::indexOf).toArray();
            double[][] draws = new double[count][columns.length];
            for (double[] draw : draws) {
                String[] cells = rows.next().split(",", -1);
                if (cells.length != header.size()) {
                    throw new IOException("a row is cut short");
                }
                Arrays.setAll(draw, v -> Double.parseDouble(cells[columns[v]]));
            }
            return draws;
        } catch (IOException | RuntimeException e) {
            throw new Refusal(file + " is missing, cut short or changed. Run 'fit' again.", e);
        }
    }
}

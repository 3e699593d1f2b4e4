package org.mindose.migration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.fit.FitVariables;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;

/**
 * Reads the chains' positions from a checkpoint of format version 1 to 3, so that the present sampler (version 4) can
 * start from them. Such a checkpoint has these arrays, in order:
 *
 * <ul>
 *   <li>one for the progress of the fit;
 *   <li>each chain's state, which begins with the population's parameters θ, or for the paper's distributions up to
 *       version 2 with one array of means and one of standard deviations;
 *   <li>each chain's draws, one array for each;
 *   <li>in some files, a pair of counts for each chain.
 * </ul>
 */
public final class LegacyCheckpoints {
    private LegacyCheckpoints() {}

    /**
     * Returns each chain's last draw, or its θ if it was still warming up. It returns nothing if the arrays do not have
     * the expected layout.
     *
     * @param rowsPerChain the number of draws that each chain had room for
     */
    public static Optional<List<ParameterPoint>> positions(
            List<double[]> arrays, FitVariables variables, int chains, int rowsPerChain) {
        List<String> names = LegacyDraws.formerNames(variables);
        boolean endsWithCounts = arrays.get(arrays.size() - 1).length != names.size();
        int end = arrays.size() - (endsWithCounts ? chains : 0);
        int firstRow = end - chains * rowsPerChain;
        if (firstRow <= 2 * chains
                || arrays.subList(firstRow, end).stream().anyMatch(row -> row.length != names.size())) {
            return Optional.empty();
        }
        List<ParameterPoint> positions = new ArrayList<>();
        for (int c = 0; c < chains; c++) {
            List<double[]> rows = arrays.subList(firstRow + c * rowsPerChain, firstRow + (c + 1) * rowsPerChain);
            List<double[]> state = arrays.subList(1 + c * (firstRow - 1) / chains, firstRow);
            positions.add(lastDraw(rows, names, variables).orElseGet(() -> inWarmUp(state, names, variables)));
        }
        return Optional.of(List.copyOf(positions));
    }

    /** Returns the position at a chain's last draw, if it has one. A row that was never filled has a deviance of 0. */
    private static Optional<ParameterPoint> lastDraw(List<double[]> rows, List<String> names, FitVariables variables) {
        int deviance = names.indexOf(FitVariables.DEVIANCE);
        for (int t = rows.size() - 1; t >= 0; t--) {
            if (rows.get(t)[deviance] != 0) {
                double[][] columns = Arrays.stream(rows.get(t))
                        .mapToObj(value -> new double[] {value})
                        .toArray(double[][]::new);
                return Optional.of(variables.position(LegacyDraws.draws(names, columns, variables)[0]));
            }
        }
        return Optional.empty();
    }

    /** Returns a position with the θ in a chain's state, typical noise, and no values for the patients. */
    private static ParameterPoint inWarmUp(List<double[]> state, List<String> names, FitVariables variables) {
        HierarchicalModel hierarchy = variables.hierarchy();
        if (variables.model().hasPaperDistributions() && state.get(0).length == state.get(1).length) {
            return new ParameterPoint(
                    hierarchy.fromUnitScale(state.get(0), state.get(1)),
                    variables.noise().typical(),
                    List.of());
        }
        double[] theta = hierarchy.approximatePriorMean();
        for (int a = 0; a < theta.length; a++) {
            int former = names.indexOf(hierarchy.names().get(a));
            if (former >= 0) {
                theta[a] = state.get(0)[former];
            }
        }
        return new ParameterPoint(hierarchy.toDraw(theta), variables.noise().typical(), List.of());
    }

    /** Returns the prefixes of the names of a model's checkpoints in a folder, whatever the effort of their fits. */
    public static List<String> prefixes(Path folder, String model) {
        Pattern name = Pattern.compile("(" + Pattern.quote(model) + "(-[^/]+)?)-\\p{XDigit}{24}\\.checkpoint");
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> name.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(file -> file.group(1))
                    .distinct()
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + folder + ": " + e, e);
        }
    }
}

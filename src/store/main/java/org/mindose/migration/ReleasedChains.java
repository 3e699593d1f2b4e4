package org.mindose.migration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.fit.Variables;
import org.mindose.population.Hierarchy;
import org.mindose.population.Position;

/**
 * The arrays of a checkpoint up to version 3: the progress, each chain's own, each chain's rows of draws, and in some a pair of
 * counts for each chain. A chain's own begin with θ, or under the paper's distributions up to version 2 with the means and the spreads.
 */
public final class ReleasedChains {
    private ReleasedChains() {}

    /** Takes the rows that each chain has room for, and returns each chain's last draw; in the warm-up there is none, and then its θ. */
    public static Optional<List<Position>> positions(List<double[]> arrays, Variables variables, int chains, int rows) {
        List<String> names = ReleasedDraws.formerNames(variables);
        int end = arrays.size() - (arrays.get(arrays.size() - 1).length == names.size() ? 0 : chains);
        int firstRow = end - chains * rows;
        if (firstRow <= 2 * chains
                || arrays.subList(firstRow, end).stream().anyMatch(row -> row.length != names.size())) {
            return Optional.empty();
        }

        int deviance = names.indexOf(Variables.DEVIANCE);
        return Optional.of(IntStream.range(0, chains)
                .mapToObj(c -> arrays.subList(firstRow + c * rows, firstRow + (c + 1) * rows).stream()
                        .filter(row -> row[deviance] != 0)
                        .reduce((earlier, later) -> later)
                        .map(row -> variables.position(
                                ReleasedDraws.draws(
                                        names,
                                        Arrays.stream(row)
                                                .mapToObj(value -> new double[] {value})
                                                .toArray(double[][]::new),
                                        variables)[0]))
                        .orElseGet(() ->
                                inWarmUp(arrays.subList(1 + c * (firstRow - 1) / chains, firstRow), names, variables)))
                .toList());
    }

    private static Position inWarmUp(List<double[]> state, List<String> names, Variables variables) {
        Hierarchy hierarchy = variables.hierarchy();
        if (variables.model().hasPaperLaws() && state.get(0).length == state.get(1).length) {
            return new Position(
                    hierarchy.fromUnitScale(state.get(0), state.get(1)),
                    variables.noise().typical(),
                    List.of());
        }
        double[] theta = hierarchy.typical();
        for (int a = 0; a < theta.length; a++) {
            int former = names.indexOf(hierarchy.names().get(a));
            theta[a] = former < 0 ? theta[a] : state.get(0)[former];
        }
        return new Position(hierarchy.toDraw(theta), variables.noise().typical(), List.of());
    }

    /** Returns what the names of a model's checkpoints in a folder start with, whatever the effort of their fits. */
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

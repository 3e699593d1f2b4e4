package org.mindose.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Variables;
import org.mindose.population.Hierarchy;
import org.mindose.population.Position;

/**
 * The arrays of a checkpoint of version 1 or 2: the progress, each chain's own, each chain's rows of draws, and in some a pair of
 * counts for each chain. A chain's own begin with θ and the noise, or under the paper's laws with the means and the spreads.
 */
final class ReleasedChains {
    private ReleasedChains() {}

    /** Returns each chain's last draw; in the warm-up there is none, and then its θ. */
    static Optional<List<Position>> positions(List<double[]> arrays, Variables variables, FitSettings settings) {
        int chains = settings.chains();
        int width = variables.names().size();
        int end = arrays.size() - (arrays.get(arrays.size() - 1).length == width ? 0 : chains);
        int firstRow = end - chains * settings.draws();
        if (firstRow <= 2 * chains || arrays.subList(firstRow, end).stream().anyMatch(row -> row.length != width)) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, chains)
                .mapToObj(c ->
                        arrays.subList(firstRow + c * settings.draws(), firstRow + (c + 1) * settings.draws()).stream()
                                .filter(row -> row[variables.deviance()] != 0)
                                .reduce((earlier, later) -> later)
                                .map(variables::position)
                                .orElseGet(() ->
                                        inWarmUp(arrays.subList(1 + c * (firstRow - 1) / chains, firstRow), variables)))
                .toList());
    }

    private static Position inWarmUp(List<double[]> own, Variables variables) {
        Hierarchy hierarchy = variables.hierarchy();
        return variables.model().hasPaperLaws()
                ? new Position(
                        hierarchy.fromUnitScale(own.get(0), own.get(1)),
                        variables.noise().typical(),
                        List.of())
                : new Position(hierarchy.toDraw(own.get(0)), own.get(1), List.of());
    }
}

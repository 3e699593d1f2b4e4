package org.mindose.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.numerics.SampleStatistics;

/**
 * The draws of a CmdStan run.
 *
 * @param chains the rows of each chain's file
 * @param seconds the CPU time of all chains, including warm-up
 */
record StanFit(List<String> columns, List<List<String[]>> chains, double seconds) {
    static StanFit read(List<Path> files, double seconds) {
        List<List<String[]>> tables = files.stream().map(StanFit::rows).toList();
        return new StanFit(
                List.of(tables.get(0).get(0)),
                tables.stream().map(rows -> rows.subList(1, rows.size())).toList(),
                seconds);
    }

    private static List<String[]> rows(Path file) {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Summarises a column by the same diagnostics as mindose's own draws. */
    PosteriorSummary summary(String column) {
        return PosteriorSummary.of(column, draws(column), Double.POSITIVE_INFINITY);
    }

    long divergences() {
        return Arrays.stream(SampleStatistics.concatenate(draws("divergent__")))
                .filter(flag -> flag > 0)
                .count();
    }

    double stepsPerDraw() {
        return SampleStatistics.mean(SampleStatistics.concatenate(draws("n_leapfrog__")));
    }

    private double[][] draws(String column) {
        int at = columns.indexOf(column);
        if (at < 0) {
            throw new IllegalArgumentException("Stan's draws have no column " + column);
        }
        return chains.stream()
                .map(rows -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[at]))
                        .toArray())
                .toArray(double[][]::new);
    }
}

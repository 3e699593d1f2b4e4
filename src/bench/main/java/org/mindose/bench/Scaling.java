package org.mindose.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Method;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.numerics.Workers;
import org.mindose.screen.ScoringMaximiser;
import org.mindose.screen.Screen;
import org.mindose.store.Bundled;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;

/** Measures 190 patients against 19, and two threads against one, by wall time in a warm JVM with a 1 GB heap. */
record Scaling(Path scratch) {
    private static final int COPIES = 10;
    private static final FitSettings SHORT = new FitSettings(Method.FAST, FitSettings.CHAINS, 100, 100, 1);

    Csv measure() throws IOException {
        Cohort small = Bench.cohort(Bench.REFERENCE);
        List<String> design = Bundled.text("data/design.csv").lines().toList();
        Path file = Files.write(
                scratch.resolve("design.csv"),
                Stream.concat(
                                design.stream().limit(1),
                                IntStream.range(0, COPIES)
                                        .boxed()
                                        .flatMap(copy -> design.stream().skip(1).map(row -> "C" + copy + row)))
                        .toList());
        Bench.mindose("simulate", "--design", file, "--out", scratch);
        Cohort large = Bench.cohort(scratch.resolve(CohortTable.NAME));
        screen(small, 2);
        fit(small, SHORT, 2);
        Csv table = new Csv("job,seconds_19,seconds_190,growth,seconds_190_two_threads,speed_up");
        row(table, "screen", screen(small, 1), screen(large, 1), screen(large, 2));
        row(table, "400 sweeps of four chains", fit(small, SHORT, 1), fit(large, SHORT, 1), fit(large, SHORT, 2));
        double converged = fit(small, FitSettings.standard(1), 2);
        double convergedLarge = fit(large, FitSettings.standard(1), 2);
        return table.row(
                "fit to convergence, two threads",
                Bench.brief(converged),
                "",
                Bench.brief(convergedLarge / converged),
                Bench.brief(convergedLarge),
                "");
    }

    private static void row(Csv table, String job, double small, double large, double parallel) {
        table.row(
                job,
                Stream.of(small, large, large / small, parallel, large / parallel)
                        .map(Bench::brief)
                        .toList());
    }

    private static double screen(Cohort cohort, int threads) {
        return Bench.wallSeconds(() -> new Workers(threads)
                .map(Bench.SPACE.all(), new Screen(cohort, Bench.ESTIMATED, new ScoringMaximiser(), 1)::score));
    }

    private static double fit(Cohort cohort, FitSettings settings, int threads) {
        return Bench.wallSeconds(() -> new Sampler(
                        new Variables(Bench.SPACE.named("217"), cohort, Bench.ESTIMATED),
                        settings,
                        new Workers(threads))
                .run(
                        Checkpoints.NONE,
                        round -> System.err.println(cohort.size() + " patients, " + round.sweeps() + " sweeps: ESS "
                                + Math.round(round.leastEss()) + ", converged " + round.converged())));
    }
}

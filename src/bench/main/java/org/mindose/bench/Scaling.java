package org.mindose.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.fit.Checkpoints;
import org.mindose.fit.FitSettings;
import org.mindose.fit.Method;
import org.mindose.fit.Sampler;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.numerics.Workers;
import org.mindose.rank.Goal;
import org.mindose.screen.Effort;
import org.mindose.screen.FisherScoringMaximiser;
import org.mindose.screen.Screen;
import org.mindose.store.Bundled;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;

/**
 * Measures 190 patients against the same patients in ten cohorts of 19, and two threads against one, by wall time in a
 * warm JVM with a 1 GB heap. The jobs take turns, and each counts its least time: a shared machine only ever adds time.
 */
record Scaling(Path scratch) {
    private static final int COPIES = 10;
    private static final int TURNS = 3;
    private static final int EVERY_NTH_MODEL = 7;
    private static final FitSettings SHORT = new FitSettings(Method.FAST, FitSettings.CHAINS, 100, 100, 1);

    Csv measure() throws IOException {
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
        int size = large.size() / COPIES;
        List<Cohort> parts = IntStream.range(0, COPIES)
                .mapToObj(copy -> new Cohort(large.patients().subList(copy * size, (copy + 1) * size)))
                .toList();
        Csv table = new Csv("job,seconds_19,seconds_190,growth,seconds_190_two_threads,speed_up");
        row(table, "screen of every seventh model", parts, large, Scaling::screen);
        row(table, "400 sweeps of four chains", parts, large, (cohort, threads) -> fit(cohort, SHORT, threads));
        double converged = fit(parts.get(0), FitSettings.standard(1), 2);
        double convergedLarge = fit(large, FitSettings.standard(1), 2);
        return table.row(
                "fit to convergence, two threads",
                Bench.brief(converged),
                "",
                Bench.brief(convergedLarge / converged),
                Bench.brief(convergedLarge),
                "");
    }

    private static void row(
            Csv table, String job, List<Cohort> parts, Cohort whole, ToDoubleBiFunction<Cohort, Integer> seconds) {
        double small = Double.POSITIVE_INFINITY;
        double large = Double.POSITIVE_INFINITY;
        double parallel = Double.POSITIVE_INFINITY;
        for (int turn = 0; turn < TURNS; turn++) {
            small = Math.min(
                    small,
                    parts.stream()
                                    .mapToDouble(part -> seconds.applyAsDouble(part, 1))
                                    .sum()
                            / parts.size());
            large = Math.min(large, seconds.applyAsDouble(whole, 1));
            parallel = Math.min(parallel, seconds.applyAsDouble(whole, 2));
            System.err.println(job + ", least seconds so far: " + List.of(small, large, parallel));
        }
        table.row(
                job,
                Stream.of(small, large, large / small, parallel, large / parallel)
                        .map(Bench::brief)
                        .toList());
    }

    private static double screen(Cohort cohort, int threads) {
        List<Model> models = Bench.everyNthModel(EVERY_NTH_MODEL, 0);
        return Bench.wallSeconds(() -> new Workers(threads)
                .map(models, new Screen(cohort, Bench.ESTIMATED, new FisherScoringMaximiser(), 1)::score));
    }

    private static double fit(Cohort cohort, FitSettings settings, int threads) {
        return Bench.wallSeconds(() -> new Sampler(
                        new Variables(Bench.SPACE.named("217"), cohort, Bench.ESTIMATED),
                        settings,
                        new Workers(threads))
                .run(
                        new Goal(Effort.FULL, settings.seed(), new Workers(threads)),
                        Checkpoints.NONE,
                        (round, shortfall) -> System.err.println(cohort.size() + " patients, " + round.sweeps()
                                + " sweeps: ESS " + Math.round(shortfall.ess()) + ", converged " + shortfall.isMet())));
    }
}

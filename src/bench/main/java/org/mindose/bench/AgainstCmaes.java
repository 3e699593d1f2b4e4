package org.mindose.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.numerics.Workers;
import org.mindose.screen.CmaesMaximiser;
import org.mindose.screen.CohortMaximum;
import org.mindose.screen.FisherScoringMaximiser;
import org.mindose.screen.Maximiser;
import org.mindose.screen.Optimum;
import org.mindose.store.Csv;

/**
 * Measures the search and the whole screen beside Commons Math's CMA-ES, by CPU time. A shared machine's speed drifts, so
 * the peer's models are split into turns, and our two jobs run whole in each turn. Two turns run at once, on one thread each.
 */
record AgainstCmaes(Path scratch) {
    private static final int TURNS = 4;

    private record Turn(double peer, double search, double screen) {}

    Csv measure() {
        Peers peers = new Peers(scratch);
        Map<String, Double> fast = new ConcurrentHashMap<>();
        Map<String, Double> slow = new ConcurrentHashMap<>();
        Cohort reference = Bench.cohort(Bench.REFERENCE);
        maximise(Bench.SPACE.all(), reference, new FisherScoringMaximiser(), fast);
        maximise(Bench.SPACE.all().subList(0, 5), reference, new CmaesMaximiser(), slow);
        List<List<Turn>> turns = peers.cohorts().stream()
                .map(file -> new Workers(2)
                        .map(TURNS, turn -> take(turn, file, file.equals(Bench.REFERENCE) ? slow : new HashMap<>())))
                .toList();
        IntToDoubleFunction cmaes =
                c -> turns.get(c).stream().mapToDouble(Turn::peer).sum();
        Map<String, ToDoubleFunction<Turn>> jobs =
                new TreeMap<>(Map.of("maximum likelihood", Turn::search, "screen command", Turn::screen));
        jobs.forEach((job, seconds) -> peers.compare(
                job,
                "CPU seconds",
                c -> turns.get(c).stream().mapToDouble(seconds).sum() / TURNS,
                cmaes,
                (ours, peer) -> peer / ours));
        return peers.table()
                .row(
                        "fits within 0.1 of the best known",
                        "reference",
                        "share",
                        Bench.brief(quality(fast)),
                        Bench.brief(quality(slow)),
                        "");
    }

    private Turn take(int turn, Path file, Map<String, Double> foundByPeer) {
        Cohort cohort = Bench.cohort(file);
        List<Model> all = Bench.SPACE.all();
        List<Model> share = Bench.everyNthModel(TURNS, turn);
        Turn taken = new Turn(
                Bench.threadSeconds(() -> maximise(share, cohort, new CmaesMaximiser(), foundByPeer)),
                Bench.threadSeconds(() -> maximise(all, cohort, new FisherScoringMaximiser(), new HashMap<>())),
                Bench.mindose(
                        "screen",
                        "--classic",
                        "--sigma-m",
                        0.1,
                        "--input",
                        file,
                        "--out",
                        scratch.resolve("turn-" + turn)));
        System.err.println(taken);
        return taken;
    }

    private static void maximise(List<Model> models, Cohort cohort, Maximiser maximiser, Map<String, Double> found) {
        for (Model model : models) {
            List<Optimum> optima =
                    CohortMaximum.find(model, cohort, Bench.FIXED, maximiser, 1).optima();
            IntStream.range(0, cohort.size())
                    .forEach(i -> found.put(
                            model.name() + cohort.patients().get(i).id(),
                            optima.get(i).logLikelihood()));
        }
    }

    private static double quality(Map<String, Double> found) {
        return Bench.rows(Bench.HOME.resolve("reference/cohort-217.best-likelihood.csv")).stream()
                .mapToDouble(
                        row -> requireNonNull(found.get(row[0] + row[1])) >= Double.parseDouble(row[2]) - 0.1 ? 1 : 0)
                .average()
                .orElseThrow();
    }
}

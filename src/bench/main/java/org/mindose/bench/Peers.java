package org.mindose.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Workers;
import org.mindose.screen.CmaesMaximiser;
import org.mindose.screen.CohortMaximum;
import org.mindose.screen.Maximiser;
import org.mindose.screen.Optimum;
import org.mindose.screen.ScoringMaximiser;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;

/**
 * Measures mindose beside Commons Math's CMA-ES and Stan, on the reference cohort and two simulated ones. Every job has
 * one thread and is timed by CPU time; two jobs run at once, since Stan needs a quarter of an hour for each cohort.
 */
record Peers(Path scratch) {
    private static final Pattern STAN = Pattern.compile("cpu ([\\d.]+) s, least bulk ESS (\\d+)");
    private static final List<String> JOBS = List.of("maximum likelihood", "screen command", "fit of model 217");

    Csv measure() {
        List<Path> cohorts = List.of(Bench.REFERENCE, simulate(2), simulate(3));
        int n = cohorts.size();
        List<double[]> results = new Workers(2)
                .map(2 * n, job -> job < n ? stan(cohorts.get(job), job) : ours(cohorts.get(job - n), job));
        Csv table = new Csv("job,cohort,unit,ours,peer,ratio");
        double[] logRatios = new double[JOBS.size()];
        for (int c = 0; c < n; c++) {
            double[] own = results.get(n + c);
            double[] stan = results.get(c);
            String cohort = c == 0 ? "reference" : "synthetic seed " + (c + 1);
            double[][] pairs = {{own[1], own[0]}, {own[2], own[0]}, {own[4] / own[3], stan[1] / stan[0]}};
            for (int j = 0; j < pairs.length; j++) {
                double ratio = j == 2 ? pairs[j][0] / pairs[j][1] : pairs[j][1] / pairs[j][0];
                logRatios[j] += Math.log(ratio) / n;
                table.row(
                        JOBS.get(j),
                        cohort,
                        j == 2 ? "least bulk ESS per CPU second" : "CPU seconds",
                        Bench.brief(pairs[j][0]),
                        Bench.brief(pairs[j][1]),
                        Bench.brief(ratio));
            }
        }
        IntStream.range(0, JOBS.size())
                .forEach(
                        j -> table.row(JOBS.get(j), "geometric mean", "", "", "", Bench.brief(Math.exp(logRatios[j]))));
        return table.row(
                "fits within 0.1 of the best known",
                "reference",
                "share",
                Bench.brief(results.get(n)[5]),
                Bench.brief(results.get(n)[6]),
                "");
    }

    private Path simulate(int seed) {
        Path folder = scratch.resolve("cohort-" + seed);
        Bench.mindose("simulate", "--model", 217, "--seed", seed, "--out", folder);
        return folder.resolve(CohortTable.NAME);
    }

    /** Returns Stan's CPU seconds and least bulk ESS. */
    private double[] stan(Path cohort, int job) {
        Matcher line = Bench.find(
                STAN,
                Bench.run(
                        "Rscript",
                        Bench.HOME.resolve("src/bench/peer/run-stan.R"),
                        cohort,
                        scratch.resolve("stan-" + job + ".csv")));
        System.err.println("Stan: " + line.group());
        return new double[] {Double.parseDouble(line.group(1)), Double.parseDouble(line.group(2))};
    }

    /** Returns the CPU seconds of CMA-ES, of our search, of the screen and of the fit; the fit's ESS; and both searches' quality. */
    private double[] ours(Path file, int job) {
        Cohort cohort = Bench.cohort(file);
        List<Model> models = Bench.SPACE.all();
        Map<String, Double> fast = new HashMap<>();
        Map<String, Double> slow = new HashMap<>();
        maximise(models, cohort, new ScoringMaximiser(), fast);
        maximise(models.subList(0, 3), cohort, new CmaesMaximiser(), slow);
        double peer = Bench.threadSeconds(() -> maximise(models, cohort, new CmaesMaximiser(), slow));
        double search = Bench.threadSeconds(() -> maximise(models, cohort, new ScoringMaximiser(), fast));
        Path out = scratch.resolve("ours-" + job);
        double screen = Bench.mindose("screen", "--sigma-m", 0.1, "--input", file, "--out", out);
        double fit = Bench.mindose("fit", "--model", 217, "--input", file, "--out", out);
        double ess = Bench.rows(out.resolve("summary.csv")).stream()
                .mapToDouble(row -> Numbers.parse(row[8]))
                .min()
                .orElseThrow();
        double[] result = {peer, search, screen, fit, ess, quality(fast), quality(slow)};
        System.err.println("mindose: " + Arrays.toString(result));
        return result;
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

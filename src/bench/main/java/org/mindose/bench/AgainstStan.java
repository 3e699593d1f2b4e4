package org.mindose.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Workers;
import org.mindose.store.Csv;

/** Measures the fit of model 217 beside Stan. Each job has one thread; two run at once, since Stan takes a quarter of an hour. */
record AgainstStan(Path scratch) {
    private static final Pattern STAN = Pattern.compile("cpu ([\\d.]+) s, least bulk ESS (\\d+)");

    Csv measure() {
        Peers peers = new Peers(scratch);
        int n = peers.cohorts().size();
        List<Double> rates = new Workers(2).map(2 * n, job -> {
            Path cohort = peers.cohorts().get(job % n);
            Path out = scratch.resolve("job-" + job);
            return job < n ? stan(cohort, out) : ours(cohort, out);
        });
        peers.compare(
                "fit of model 217",
                "least bulk ESS per CPU second",
                c -> rates.get(n + c),
                rates::get,
                (ours, peer) -> ours / peer);
        return peers.table();
    }

    private static double stan(Path cohort, Path out) {
        Matcher line =
                Bench.find(STAN, Bench.run("Rscript", Bench.HOME.resolve("src/bench/peer/run-stan.R"), cohort, out));
        System.err.println("Stan: " + line.group());
        return Double.parseDouble(line.group(2)) / Double.parseDouble(line.group(1));
    }

    private static double ours(Path cohort, Path out) {
        double seconds = Bench.mindose("fit", "--model", 217, "--input", cohort, "--out", out);
        return Bench.rows(out.resolve("summary.csv")).stream()
                        .mapToDouble(row -> Numbers.parse(row[8]))
                        .min()
                        .orElseThrow()
                / seconds;
    }
}

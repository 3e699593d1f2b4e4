package org.mindose.bench;

import java.nio.file.Path;
import java.util.List;
import org.mindose.numerics.Workers;
import org.mindose.store.Csv;

/**
 * Compares the speed of mindose and Stan in fitting model 217. Each fit has one thread. Two run at once, since Stan
 * takes a quarter of an hour.
 */
record Model217AgainstStan(Path scratch) {
    Csv measure() {
        CmdStan cmdStan = CmdStan.fromEnvironment();
        PeerComparison peers = new PeerComparison(scratch);
        int n = peers.cohorts().size();
        List<Double> rates = new Workers(2).map(2 * n, job -> {
            Path cohort = peers.cohorts().get(job % n);
            return job < n ? stan(cmdStan, cohort, job) : ours(cohort, scratch.resolve("job-" + job));
        });
        peers.compare(
                "fit of model 217",
                "least bulk ESS per CPU second",
                c -> rates.get(n + c),
                rates::get,
                (ours, peer) -> ours / peer);
        return peers.table();
    }

    /** Returns Stan's least bulk effective sample size per CPU second. */
    private static double stan(CmdStan cmdStan, Path cohort, int job) {
        StanFit fit = cmdStan.sample(new Stan217(Bench.cohort(cohort)), "217-" + job);
        List<VariableSummary> estimates = fit.columns().stream()
                .filter(Stan217::reports)
                .map(column -> VariableSummary.of(fit.summary(column)))
                .toList();
        System.err.println("Stan: " + Bench.brief(fit.seconds()) + " CPU seconds, greatest R-hat "
                + Bench.brief(VariableSummary.greatestRhat(estimates)) + ", " + fit.divergences() + " divergent draws");
        return VariableSummary.leastEss(estimates) / fit.seconds();
    }

    /** Returns mindose's least bulk effective sample size per CPU second. */
    private static double ours(Path cohort, Path out) {
        double seconds = Bench.mindose("fit", "--model", 217, "--input", cohort, "--out", out);
        return VariableSummary.leastEss(VariableSummary.read(out)) / seconds;
    }
}

package org.mindose.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;

/**
 * Holds the three cohorts on which mindose is compared with another program (its peer), and the table of the results.
 */
final class PeerComparison {
    private final List<Path> cohorts;
    private final Csv table = new Csv("job,cohort,unit,ours,peer,ratio");

    PeerComparison(Path scratch) {
        cohorts = List.of(Bench.REFERENCE, simulate(2, scratch), simulate(3, scratch));
    }

    private static Path simulate(int seed, Path scratch) {
        Path folder = scratch.resolve("cohort-" + seed);
        Bench.mindose("simulate", "--model", 217, "--seed", seed, "--out", folder);
        return folder.resolve(CohortTable.NAME);
    }

    /** Returns the reference cohort and two synthetic ones. */
    List<Path> cohorts() {
        return cohorts;
    }

    /**
     * Adds a job's figures for each cohort, and the geometric mean of the ratios.
     *
     * @param advantage takes mindose's figure and the peer's, and returns a ratio that is above 1 where mindose is
     *     better
     */
    void compare(
            String job,
            String unit,
            IntToDoubleFunction ours,
            IntToDoubleFunction peer,
            DoubleBinaryOperator advantage) {
        double logMean = 0;
        for (int c = 0; c < cohorts.size(); c++) {
            double ratio = advantage.applyAsDouble(ours.applyAsDouble(c), peer.applyAsDouble(c));
            logMean += Math.log(ratio) / cohorts.size();
            table.row(
                    job,
                    c == 0 ? "reference" : "synthetic seed " + (c + 1),
                    unit,
                    Bench.brief(ours.applyAsDouble(c)),
                    Bench.brief(peer.applyAsDouble(c)),
                    Bench.brief(ratio));
        }
        table.row(job, "geometric mean", "", "", "", Bench.brief(Math.exp(logMean)));
    }

    Csv table() {
        return table;
    }
}

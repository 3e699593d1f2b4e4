package org.mindose.store;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.mindose.fit.Posterior;
import org.mindose.notice.Numbers;
import org.mindose.rank.VisitLikelihoods;

/**
 * Writes one chain's log-likelihood of each visit at each draw, with the visits in the order of {@code loo.csv}. The
 * table is larger than the draws and no step reads it, so it has a compressed file of its own.
 */
final class LogLikelihoodFile {
    /** The significant digits of each number. */
    private static final int DIGITS = 6;

    private LogLikelihoodFile() {}

    static void write(Output out, Posterior posterior, int chain) {
        List<VisitLikelihoods> patients = IntStream.range(0, posterior.cohort().size())
                .mapToObj(i -> new VisitLikelihoods(posterior.variables(), i))
                .toList();
        int visits = posterior.cohort().patients().stream()
                .mapToInt(patient -> patient.visits().size())
                .sum();
        List<String> visitNumbers =
                IntStream.rangeClosed(1, visits).mapToObj(Integer::toString).toList();
        out.compressed(ResultTable.LOG_LIKELIHOOD.fileName(chain), writer -> {
            writer.write(String.join(",", ResultTable.LOG_LIKELIHOOD.header(visitNumbers)) + "\n");
            for (double[] draw : posterior.chains()[chain]) {
                StringJoiner row = new StringJoiner(",", "", "\n");
                for (VisitLikelihoods patient : patients) {
                    for (double logLikelihood : patient.at(draw)) {
                        row.add(Numbers.format(logLikelihood, DIGITS));
                    }
                }
                writer.write(row.toString());
            }
        });
    }
}

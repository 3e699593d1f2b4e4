package org.mindose.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mindose.api.Column;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Noise;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;

/**
 * The density of a measured VAF's log odds, with which the page weighs its draws by a VAF that is typed in. It is averaged over the noise's
 * draws, on which one patient has little effect.
 *
 * @param truths the true log odds, evenly spaced
 * @param gaps the measured log odds less the true ones, ascending
 * @param logDensities by truth and then by gap
 */
record AssayTable(double[] truths, double[] gaps, double[][] logDensities) {
    private static final double REACH = 10;
    private static final int TRUTHS = 41;
    private static final int GAPS = 121;
    private static final int NOISE_DRAWS = 30;
    private static final double LEAST_LOG = -700;

    /** Returns nothing unless the VAF is measured as a plain fraction. */
    static Optional<AssayTable> of(PatientDraws draws) {
        Noise noise = draws.noise();
        return noise.models().stream()
                .filter(model ->
                        model.columns().stream().map(Column::name).toList().equals(List.of("vaf")))
                .findFirst()
                .map(model -> of(
                        noise,
                        model,
                        Sample.thinned(draws.draws(), NOISE_DRAWS).stream()
                                .map(draw -> noise.parameters(model, draw.noise()))
                                .toList()));
    }

    private static AssayTable of(Noise noise, ObservationModel model, List<double[]> parameters) {
        double[] truths = Sample.grid(-REACH, REACH, TRUTHS);
        // The gaps crowd around 0, where a precise assay has all its mass.
        double[] gaps = Arrays.stream(Sample.grid(-6, 6, GAPS))
                .map(x -> Numbers.round(REACH * Math.sinh(x) / Math.sinh(6)))
                .toArray();
        double[][] logs = new double[TRUTHS][GAPS];
        for (int i = 0; i < TRUTHS; i++) {
            Fractions truth = Fractions.of(expit(truths[i]), 0, 0);
            for (int j = 0; j < GAPS; j++) {
                double vaf = expit(truths[i] + gaps[j]);
                Likelihood term = noise.likelihood(model, Measurement.of(Map.of("vaf", vaf)));
                double log = Sample.logSumExp(Series.values(parameters, own -> term.log(truth, own)))
                        + Math.log(vaf * (1 - vaf) / parameters.size());
                logs[i][j] = log > LEAST_LOG ? Math.round(1000 * log) / 1000.0 : LEAST_LOG;
            }
        }
        return new AssayTable(truths, gaps, logs);
    }

    private static double expit(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}

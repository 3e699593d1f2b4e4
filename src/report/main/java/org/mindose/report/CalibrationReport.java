package org.mindose.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.store.Csv;
import org.mindose.store.Output;
import org.mindose.study.CalibrationReplicate;
import org.mindose.study.Proportion;
import org.mindose.study.RankUniformity;

/**
 * Writes the tables and builds the report of a simulation-based calibration study (Talts et al. 2018). If the sampler
 * is correct, the rank of each true value among its posterior draws is uniformly distributed.
 */
public record CalibrationReport(List<CalibrationReplicate> replicates) {
    /** Writes the tables, and returns the report. */
    public Page write(Output out) {
        List<RankUniformity> tests = RankUniformity.of(replicates, CalibrationReplicate::ranks);
        List<RankUniformity> controls = RankUniformity.of(replicates, CalibrationReplicate::controlRanks);
        writeTables(out, tests, controls);
        Proportion converged = Proportion.of("fits converged", replicates, CalibrationReplicate::converged);
        ReportBlock answer = new ReportBlock("")
                .text("Synthetic cohorts were drawn from the priors and fitted. Fits that converged: "
                        + ReportFormat.rate(converged) + ". All fits are included below.")
                .text(
                        countFailures(tests) + " of " + tests.size()
                                + " variables fail Pearson's chi-square test for uniform ranks, at a family-wise level of 1% (Bonferroni). With a correct sampler, the probability of any failure is at most 1%.")
                .text("As a control, " + countFailures(controls)
                        + " fail when the posterior omits the normalising constant of the truncated distributions.");
        Map<String, ReportBlock> byModel = new LinkedHashMap<>();
        for (int i = 0; i < tests.size(); i++) {
            RankUniformity test = tests.get(i);
            byModel.computeIfAbsent(test.model(), model -> new ReportBlock("Model " + model))
                    .figure(rankHistogram(test, controls.get(i)));
        }
        byModel.values().forEach(block -> block.converged(StudyReport.enoughConverged(converged)));
        return new Page(
                "Calibration study",
                List.of(
                        new Page.ReportSection("answer", "The answer", List.of(answer)),
                        new Page.ReportSection("ranks", "Rank histograms", List.copyOf(byModel.values()))));
    }

    private void writeTables(Output out, List<RankUniformity> tests, List<RankUniformity> controls) {
        Csv table = new Csv("posterior,model,variable,replicates,not_converged,chi_square,p,passes,"
                + IntStream.rangeClosed(1, RankUniformity.BINS)
                        .mapToObj(bin -> "bin_" + bin)
                        .collect(Collectors.joining(",")));
        tests.forEach(test -> addRow(table, "default", test));
        controls.forEach(test -> addRow(table, "without the truncation's constant", test));
        out.write("calibration.csv", table);
        Csv fits = new Csv("model,seed,converged,control_ess");
        replicates.forEach(replicate -> fits.row(
                replicate.model(), replicate.seed(), replicate.converged(), Math.round(replicate.controlSize())));
        out.write("calibration-fits.csv", fits);
    }

    private static long countFailures(List<RankUniformity> tests) {
        return tests.stream().filter(test -> !test.passes()).count();
    }

    private static Figure rankHistogram(RankUniformity test, RankUniformity control) {
        double[] binCentres = SampleStatistics.grid(5, 95, RankUniformity.BINS);
        String caption = "The bars should be of equal height (p = " + Numbers.format(test.p(), 2)
                + "). The line is the control (p = " + Numbers.format(control.p(), 2) + ").";
        return new Figure("ranks", test.model() + " " + test.variable(), test.variable(), caption)
                .axes("rank of the true value among 99 draws", "replicates")
                .yRange(0, Double.NaN)
                .add(Series.of("default", Series.Mark.BARS, Series.Colour.GREY, binCentres, counts(test)))
                .add(Series.of("control", Series.Mark.LINE, Series.Colour.ALERT, binCentres, counts(control)));
    }

    private static double[] counts(RankUniformity test) {
        return Arrays.stream(test.counts()).asDoubleStream().toArray();
    }

    private void addRow(Csv table, String posterior, RankUniformity test) {
        table.row(
                posterior,
                test.model(),
                test.variable(),
                Arrays.stream(test.counts()).sum(),
                replicates.stream()
                        .filter(replicate -> replicate.model().equals(test.model()) && !replicate.converged())
                        .count(),
                test.chiSquare(),
                test.p(),
                test.passes(),
                Arrays.stream(test.counts()).boxed().toList());
    }
}

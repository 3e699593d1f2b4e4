package org.mindose.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.store.Csv;
import org.mindose.store.Output;
import org.mindose.study.Calibration;
import org.mindose.study.Rate;
import org.mindose.study.Uniformity;

/** The tables and report of a calibration study. */
public record CalibrationReport(List<Calibration> replicates) {
    /** Writes the tables, and returns the report. */
    public Page write(Output out) {
        List<Uniformity> tests = Uniformity.of(replicates, Calibration::ranks);
        List<Uniformity> control = Uniformity.of(replicates, Calibration::controlRanks);
        Csv table = new Csv("posterior,model,variable,replicates,not_converged,chi_square,p,passes,"
                + IntStream.rangeClosed(1, Uniformity.BINS)
                        .mapToObj(bin -> "bin_" + bin)
                        .collect(Collectors.joining(",")));
        tests.forEach(test -> addRow(table, "default", test));
        control.forEach(test -> addRow(table, "without the truncation's constant", test));
        out.write("calibration.csv", table);
        Csv fits = new Csv("model,seed,converged,control_ess");
        replicates.forEach(replicate -> fits.row(
                replicate.model(), replicate.seed(), replicate.converged(), Math.round(replicate.controlSize())));
        out.write("calibration-fits.csv", fits);
        long failed = tests.stream().filter(test -> !test.passes()).count();
        Rate converged = Rate.of("fits converged", replicates, Calibration::converged);
        Block lead = new Block("")
                .text("Synthetic cohorts were drawn from the priors and fitted. Fits that converged: "
                        + Words.rate(converged) + ". The others are counted too.")
                .text(
                        failed + " of " + tests.size()
                                + " variables fail Pearson's chi-square test for uniform ranks, at a family-wise level of 1% (Bonferroni). A right sampler fails none, 99 times in 100.")
                .text("As a control, "
                        + control.stream().filter(test -> !test.passes()).count()
                        + " fail when the posterior leaves out the truncation's constant.");
        Map<String, Block> byModel = new LinkedHashMap<>();
        for (int i = 0; i < tests.size(); i++) {
            Uniformity test = tests.get(i);
            double[] middles = Sample.grid(5, 95, Uniformity.BINS);
            byModel.computeIfAbsent(test.model(), model -> new Block("Model " + model))
                    .figure(new Figure(
                                    "ranks",
                                    test.model() + " " + test.variable(),
                                    test.variable(),
                                    "The bars should be level (p = " + Numbers.format(test.p(), 2)
                                            + "); the line is the control (p = "
                                            + Numbers.format(control.get(i).p(), 2) + ").")
                            .axes("rank of the truth among 99 draws", "replicates")
                            .range(0, Double.NaN)
                            .add(Series.of(
                                    "default",
                                    Series.Mark.BARS,
                                    Series.Colour.GREY,
                                    middles,
                                    Arrays.stream(test.counts())
                                            .asDoubleStream()
                                            .toArray()))
                            .add(Series.of(
                                    "control",
                                    Series.Mark.LINE,
                                    Series.Colour.ALERT,
                                    middles,
                                    Arrays.stream(control.get(i).counts())
                                            .asDoubleStream()
                                            .toArray())));
        }
        byModel.values().forEach(block -> block.converged(StudyReport.enough(converged)));
        return new Page(
                "Calibration study",
                List.of(
                        new Page.Section("answer", "The answer", List.of(lead)),
                        new Page.Section("ranks", "Ranks", List.copyOf(byModel.values()))));
    }

    private void addRow(Csv table, String posterior, Uniformity test) {
        table.row(
                posterior,
                test.model(),
                test.variable(),
                Arrays.stream(test.counts()).sum(),
                replicates.stream()
                        .filter(r -> r.model().equals(test.model()) && !r.converged())
                        .count(),
                test.chiSquare(),
                test.p(),
                test.passes(),
                Arrays.stream(test.counts()).boxed().toList());
    }
}

package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.fit.Posterior;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/** The diagnostics of one outcome under one model. The rows, the errors and the corrected values are in one order: by patient, and then by day.
 * There is a VPC by time, and one by dose unless the doses make a single bin. */
public record OutcomeCheck(String outcome, List<Row> rows, Npde npde, List<Vpc> vpcs) {
    /** A check fails if fewer than this share of cohorts from the model would do as badly. */
    public static final double LEVEL = 0.01;

    /** An observation and its two predictions; see {@link Replicates}. */
    public record Row(Observation observation, double individual, double population) {}

    /** Checks each outcome that a fit predicts and its cohort measured, in the model's order. */
    static List<OutcomeCheck> of(Posterior fit, long seed, Workers workers) {
        List<List<Replicates>> patients = Replicates.of(fit, seed, workers);
        List<OutcomeCheck> checks = new ArrayList<>();
        for (String outcome : fit.model().outcomes()) {
            List<List<Replicates>> measured = patients.stream()
                    .map(rows -> rows.stream()
                            .filter(row -> row.observation().outcome().equals(outcome))
                            .toList())
                    .toList();
            List<Replicates> all = measured.stream().flatMap(List::stream).toList();
            if (!all.isEmpty()) {
                checks.add(new OutcomeCheck(
                        outcome,
                        all.stream()
                                .map(row -> new Row(row.observation(), row.individual(), row.population()))
                                .toList(),
                        Npde.of(measured, Seeds.stream(seed, "npde", outcome)),
                        Arrays.stream(Vpc.Axis.values())
                                .map(axis -> Vpc.of(all, axis, Seeds.stream(seed, "vpc", outcome)))
                                .filter(vpc -> vpc.axis() == Vpc.Axis.TIME
                                        || vpc.bins().size() > 1)
                                .toList()));
            }
        }
        return checks;
    }

    /** Names the checks that failed. */
    public List<String> failures() {
        return Stream.concat(
                        vpcs.stream()
                                .filter(vpc -> vpc.p() < LEVEL)
                                .map(vpc -> "the VPC by " + vpc.axis().label()),
                        Stream.of("the NPDE's " + npde.worst().label()).filter(unused -> npde.p() < LEVEL))
                .toList();
    }

    public boolean passes() {
        return failures().isEmpty();
    }

    /** Returns the p of the VPC on an axis; NaN if there is none. */
    public double vpcP(Vpc.Axis axis) {
        return vpcs.stream()
                .filter(vpc -> vpc.axis() == axis)
                .mapToDouble(Vpc::p)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns how many percentiles the VPCs have, or how many of those lie outside their bands. */
    public int percentiles(boolean outside) {
        return vpcs.stream()
                .mapToInt(vpc -> outside ? vpc.outside() : vpc.percentiles())
                .sum();
    }
}

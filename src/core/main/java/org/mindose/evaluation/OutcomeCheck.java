package org.mindose.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mindose.fit.Posterior;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;

/**
 * The diagnostics of one outcome under one model. The rows, the NPDE and the VPCs' corrected values are all ordered by
 * patient and then by day.
 *
 * <p>The model was fitted to the same data, so a true model fails less often than the level says, and a small misfit
 * can pass. The simulations keep the doses as they were given, so even a true model can fail by dose where the doses
 * were chosen by the response.
 *
 * @param vpcs the VPC by time, and the VPC by dose unless the doses form a single bin
 */
public record OutcomeCheck(String outcome, List<PredictedObservation> rows, Npde npde, List<Vpc> vpcs) {
    /**
     * The significance level: a check fails if less than this share of cohorts simulated from the model would do as
     * badly.
     */
    public static final double LEVEL = 0.01;

    /** An observation with its individual and its population prediction; see {@link ReplicatedObservation}. */
    public record PredictedObservation(Observation observation, double individual, double population) {}

    /** Checks each outcome that a fit predicts and its cohort measured, in the order of the model's outcomes. */
    static List<OutcomeCheck> of(Posterior fit, long seed, Workers workers) {
        List<List<ReplicatedObservation>> patients = ReplicatedObservation.of(fit, seed, workers);
        List<OutcomeCheck> checks = new ArrayList<>();
        for (String outcome : fit.model().outcomes()) {
            List<List<ReplicatedObservation>> byPatient = new ArrayList<>();
            for (List<ReplicatedObservation> rows : patients) {
                byPatient.add(rows.stream()
                        .filter(row -> row.observation().outcome().equals(outcome))
                        .toList());
            }
            List<ReplicatedObservation> all =
                    byPatient.stream().flatMap(List::stream).toList();
            if (!all.isEmpty()) {
                List<PredictedObservation> rows = all.stream()
                        .map(row -> new PredictedObservation(row.observation(), row.individual(), row.population()))
                        .toList();
                Npde npde = Npde.of(byPatient, Seeds.stream(seed, "npde", outcome));
                List<Vpc> vpcs = Arrays.stream(Vpc.Axis.values())
                        .map(axis -> Vpc.of(all, axis, Seeds.stream(seed, "vpc", outcome)))
                        .filter(vpc -> vpc.axis() == Vpc.Axis.TIME || vpc.bins().size() > 1)
                        .toList();
                checks.add(new OutcomeCheck(outcome, rows, npde, vpcs));
            }
        }
        return checks;
    }

    /** Names the checks that failed. */
    public List<String> failures() {
        List<String> failures = new ArrayList<>();
        for (Vpc vpc : vpcs) {
            if (vpc.p() < LEVEL) {
                failures.add("the VPC by " + vpc.axis().label());
            }
        }
        if (npde.p() < LEVEL) {
            failures.add("the NPDE's " + npde.worst().label());
        }
        return failures;
    }

    public boolean passes() {
        return failures().isEmpty();
    }

    /** Returns the p-value of the VPC on an axis, or NaN if there is no such VPC. */
    public double vpcP(Vpc.Axis axis) {
        return vpcs.stream()
                .filter(vpc -> vpc.axis() == axis)
                .mapToDouble(Vpc::p)
                .findFirst()
                .orElse(Double.NaN);
    }

    /**
     * Returns the number of percentiles in the VPCs. If {@code outside} is true, it counts only those outside their
     * bands.
     */
    public int percentiles(boolean outside) {
        return vpcs.stream()
                .mapToInt(vpc -> outside ? vpc.percentilesOutside() : vpc.percentileCount())
                .sum();
    }
}

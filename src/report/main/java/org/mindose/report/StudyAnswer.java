package org.mindose.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.numerics.CentralInterval;
import org.mindose.study.Accuracy;
import org.mindose.study.DesignResult;
import org.mindose.study.Proportion;
import org.mindose.study.Recovery;

/**
 * Summarises a simulation study for each design: how often the true model is selected, how accurate the minimal doses
 * are, and which results are unreliable.
 */
record StudyAnswer(List<DesignResult> designs) {
    /** A coverage of the 95% intervals below this gets a warning. */
    private static final double MIN_COVERAGE = 0.9;
    /** An error of at least this share of the benchmark's, the cohort's true median dose, gets a warning. */
    private static final double MAX_RELATIVE_ERROR = 0.8;
    /** With fewer cohorts than this, the bootstrap intervals are too narrow. */
    private static final int MIN_COHORTS = 10;

    Page.ReportSection section() {
        ReportTable rates = ReportTable.of(
                "Each rate has its 95% Wilson interval. Fits that did not converge are included.",
                "Design", "Cohorts", "True model shortlisted", "True model selected", "Fits that converged");
        designs.forEach(result -> rates.row(
                result.design(),
                result.cohorts().size(),
                ReportFormat.rate(result.shortlisted()),
                ReportFormat.rate(result.selected()),
                ReportFormat.rate(result.converged())));
        ReportBlock summary = new ReportBlock("")
                .text(
                        "Each synthetic cohort was analysed like a real one with a 'clones' column, and the results were compared with the true values. This shows how the method performs under the simulated models, not whether those models hold for real patients.")
                .warn(warnings())
                .table(rates);
        return new Page.ReportSection("answer", "The answer", List.of(summary, doses()));
    }

    private ReportBlock doses() {
        ReportBlock block = new ReportBlock("Minimal doses");
        List<DesignResult> scored = designs.stream()
                .filter(result -> result.accuracyOf(Recovery.DOSE).isPresent())
                .toList();
        if (scored.isEmpty()) {
            return block.text("No true model has a minimal dose, so no dose is scored.");
        }
        ReportTable table = ReportTable.of(
                "Errors and widths are in µg/week, with 95% confidence intervals. An unreachable dose is counted as the maximal dose. Only cohorts whose true model has a minimal dose are included. The last row is a benchmark that gives every patient the cohort's true median: a design that does no better cannot tell patients apart.",
                "Design", "Estimate", "Patients", "Median error", "Coverage of 95% intervals", "Median width");
        for (DesignResult result : scored) {
            QuantityKind.doses(result.accuracy())
                    .forEach(row -> table.row(
                            result.design(), QuantityKind.estimateName(row.quantity()), ReportFormat.accuracy(row)));
        }
        block.table(table);
        if (scored.size() > 1) {
            block.figure(compare(
                                    scored,
                                    "error",
                                    "Error by design",
                                    "median error (µg/week)",
                                    Accuracy::error,
                                    Recovery.MEDIAN_GUESS)
                            .yRange(0, Double.NaN))
                    .figure(compare(
                                    scored,
                                    "coverage",
                                    "Coverage by design",
                                    "coverage of 95% intervals (%)",
                                    row -> ReportFormat.toPercent(row.coverage()),
                                    Recovery.DOSE)
                            .yRange(Double.NaN, 100)
                            .referenceLine("y", 95, ""));
        }
        return block.converged(scored.stream().allMatch(result -> StudyReport.enoughConverged(result.converged())));
    }

    /** Draws the model average beside another estimate. */
    private static Figure compare(
            List<DesignResult> scored,
            String subject,
            String title,
            String axis,
            Function<Accuracy, CentralInterval> value,
            String other) {
        Function<String, List<CentralInterval>> intervalsOf = quantity -> scored.stream()
                .map(result -> value.apply(result.accuracyOf(quantity).orElseThrow()))
                .toList();
        return new Figure(
                        "designs",
                        subject,
                        title,
                        "Results for the minimal dose under each design, with 95% confidence intervals.")
                .categories(scored.stream().map(DesignResult::design).toList(), axis)
                .add(Series.ranges(
                        QuantityKind.estimateName(Recovery.AVERAGED_DOSE),
                        Series.Colour.AVERAGE,
                        -0.15,
                        intervalsOf.apply(Recovery.AVERAGED_DOSE)))
                .add(Series.ranges(
                        QuantityKind.estimateName(other),
                        other.equals(Recovery.DOSE) ? Series.Colour.INK : Series.Colour.SKY,
                        0.15,
                        intervalsOf.apply(other)));
    }

    /** Returns each distinct warning once, prefixed by the designs to which it applies. */
    private Stream<String> warnings() {
        Map<String, List<String>> designsByWarning = new LinkedHashMap<>();
        for (DesignResult result : designs) {
            for (String warning : warnings(result)) {
                designsByWarning
                        .computeIfAbsent(warning, unused -> new ArrayList<>())
                        .add(result.design());
            }
        }
        return designsByWarning.entrySet().stream().map(entry -> designPrefix(entry.getValue()) + entry.getKey());
    }

    private String designPrefix(List<String> names) {
        if (designs.size() == 1) {
            return "";
        }
        return names.size() == designs.size() ? "Each design: " : String.join(", ", names) + ": ";
    }

    private static List<String> warnings(DesignResult result) {
        List<String> warnings = new ArrayList<>();
        Proportion converged = result.converged();
        if (!StudyReport.enoughConverged(converged)) {
            warnings.add(converged.total() - converged.count() + " of " + converged.total()
                    + " fits did not converge, so these results may change with a higher --max-sweeps.");
        }
        result.accuracyOf(Recovery.AVERAGED_DOSE)
                .ifPresent(averaged -> warnings.addAll(doseWarnings(result, averaged)));
        long unscreened = result.cohorts().stream()
                .filter(cohort -> !cohort.trueModelWasScreened())
                .count();
        if (unscreened > 0) {
            warnings.add("In " + Names.count(unscreened, "cohort")
                    + " the true model was not screened, and so could not be selected.");
        }
        return warnings;
    }

    /** Returns the warnings about the accuracy of the model-averaged minimal doses. */
    private static List<String> doseWarnings(DesignResult result, Accuracy averaged) {
        List<String> warnings = new ArrayList<>();
        if (averaged.coverage().median() < MIN_COVERAGE) {
            warnings.add("The model average's 95% intervals cover only "
                    + ReportFormat.percent(averaged.coverage().median()) + " of the true doses.");
        }
        Accuracy benchmark = result.accuracyOf(Recovery.MEDIAN_GUESS).orElseThrow();
        if (averaged.error().median() >= MAX_RELATIVE_ERROR * benchmark.error().median()) {
            warnings.add("The model average's doses are little or no more accurate than the cohort's true median.");
        }
        double maxDose = result.recoveries(Recovery.AVERAGED_DOSE)
                .findFirst()
                .orElseThrow()
                .cap();
        if (averaged.width() > maxDose / 2) {
            warnings.add(
                    "Most of the model average's intervals span over half of the dose range, so they do not locate the minimal dose.");
        }
        if (averaged.cohorts() < MIN_COHORTS) {
            warnings.add("Doses were scored on only " + Names.count(averaged.cohorts(), "cohort")
                    + ", so the confidence intervals are too narrow. Raise --replicates.");
        }
        return warnings;
    }
}

package org.mindose.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.numerics.Interval;
import org.mindose.study.Accuracy;
import org.mindose.study.DesignResult;
import org.mindose.study.Rate;
import org.mindose.study.Recovery;

/** What a study says of each design: whether it finds the true model and the doses, and what to distrust. */
record StudyAnswer(List<DesignResult> designs) {
    private static final double LEAST_COVERAGE = 0.9;
    /** An error above this share of the guess's is hardly better. */
    private static final double NEAR_GUESS = 0.8;
    /** A bootstrap of fewer cohorts gives limits that are too narrow. */
    private static final int FEW_COHORTS = 10;

    Page.Section section() {
        Grid rates = Grid.of(
                "Each rate has its 95% Wilson interval. Fits that did not converge are counted with the rest.",
                "Design", "Cohorts", "True model shortlisted", "True model selected", "Fits that converged");
        designs.forEach(result -> rates.row(
                result.design(),
                result.cohorts().size(),
                Words.rate(result.shortlisted()),
                Words.rate(result.selected()),
                Words.rate(result.converged())));
        Block lead = new Block("")
                .text(
                        "Each synthetic cohort was analysed as a real one with a 'clones' column would be, and the results were set beside its truth. That shows how the method does on the models that were simulated, and not whether they hold for real patients.")
                .warn(doubts())
                .table(rates);
        return new Page.Section("answer", "The answer", List.of(lead, doses()));
    }

    private Block doses() {
        Block block = new Block("Minimal doses");
        List<DesignResult> scored = designs.stream()
                .filter(result -> result.accuracyOf(Recovery.DOSE).isPresent())
                .toList();
        if (scored.isEmpty()) {
            return block.text("No true model has a threshold, so no dose is scored.");
        }
        Grid table = Grid.of(
                "Errors and widths are in µg/week, with 95% limits; an unreachable dose counts as the greatest dose. Only cohorts whose true model has a threshold count. The last estimate knows each cohort's true median, and nothing of the patient: a design that cannot beat it does not tell patients apart.",
                "Design", "Estimate", "Patients", "Median error", "95% intervals that cover", "Median width");
        scored.forEach(result -> Quantities.doses(result.accuracy())
                .forEach(row -> table.row(result.design(), Quantities.estimate(row.quantity()), Words.accuracy(row))));
        block.table(table);
        if (scored.size() > 1) {
            block.figure(compare(
                                    scored,
                                    "error",
                                    "Error by design",
                                    "median error (µg/week)",
                                    Accuracy::error,
                                    Recovery.MEDIAN_GUESS)
                            .range(0, Double.NaN))
                    .figure(compare(
                                    scored,
                                    "coverage",
                                    "Coverage by design",
                                    "95% intervals that cover (%)",
                                    row -> Words.percents(row.coverage()),
                                    Recovery.DOSE)
                            .range(Double.NaN, 100)
                            .rule("y", 95, ""));
        }
        return block.converged(scored.stream().allMatch(result -> StudyReport.enough(result.converged())));
    }

    /** Draws the model average beside another estimate. */
    private static Figure compare(
            List<DesignResult> scored,
            String subject,
            String title,
            String axis,
            Function<Accuracy, Interval> value,
            String other) {
        Function<String, List<Interval>> of = quantity -> scored.stream()
                .map(result -> value.apply(result.accuracyOf(quantity).orElseThrow()))
                .toList();
        return new Figure("designs", subject, title, "The minimal dose under each design, with 95% limits.")
                .categories(scored.stream().map(DesignResult::design).toList(), axis)
                .add(Series.ranges(
                        Quantities.estimate(Recovery.AVERAGED_DOSE),
                        Series.Colour.AVERAGE,
                        -0.15,
                        of.apply(Recovery.AVERAGED_DOSE)))
                .add(Series.ranges(
                        Quantities.estimate(other),
                        other.equals(Recovery.DOSE) ? Series.Colour.INK : Series.Colour.SKY,
                        0.15,
                        of.apply(other)));
    }

    /** Returns each doubt once, after the designs that it concerns. */
    private Stream<String> doubts() {
        Map<String, List<String>> concerned = new LinkedHashMap<>();
        designs.forEach(result -> doubts(result)
                .forEach(doubt -> concerned
                        .computeIfAbsent(doubt, unused -> new ArrayList<>())
                        .add(result.design())));
        return concerned.entrySet().stream().map(entry -> concerning(entry.getValue()) + entry.getKey());
    }

    private String concerning(List<String> names) {
        if (designs.size() == 1) {
            return "";
        }
        return names.size() == designs.size() ? "Each design: " : String.join(", ", names) + ": ";
    }

    private static Stream<String> doubts(DesignResult result) {
        long impossible = result.cohorts().stream()
                .filter(cohort -> !cohort.hadTrueModelToChoose())
                .count();
        return Stream.concat(
                doubtsOfDoses(result),
                impossible == 0
                        ? Stream.empty()
                        : Stream.of("In " + Names.count(impossible, "cohort")
                                + " the true model was not screened, and so could not be selected."));
    }

    static Stream<String> doubtsOfDoses(DesignResult result) {
        List<String> doubts = new ArrayList<>();
        Rate converged = result.converged();
        if (!StudyReport.enough(converged)) {
            doubts.add(converged.total() - converged.count() + " of " + converged.total()
                    + " fits did not converge, so these figures may change with a higher --max-sweeps.");
        }
        result.accuracyOf(Recovery.AVERAGED_DOSE).ifPresent(averaged -> {
            if (averaged.coverage().median() < LEAST_COVERAGE) {
                doubts.add("The model average's 95% intervals hold only "
                        + Words.percent(averaged.coverage().median()) + " of the true doses.");
            }
            if (averaged.error().median()
                    >= NEAR_GUESS
                            * result.accuracyOf(Recovery.MEDIAN_GUESS)
                                    .orElseThrow()
                                    .error()
                                    .median()) {
                doubts.add(
                        "The model average's doses are hardly closer to the truth than the cohort's true median is, if at all.");
            }
            if (averaged.width()
                    > result.recoveries(Recovery.AVERAGED_DOSE)
                                    .findFirst()
                                    .orElseThrow()
                                    .cap()
                            / 2) {
                doubts.add(
                        "Most of the model average's intervals span over half of all doses, and so find no minimal dose.");
            }
            if (averaged.cohorts() < FEW_COHORTS) {
                doubts.add("Doses were scored on only " + Names.count(averaged.cohorts(), "cohort")
                        + ", so they are less certain than their limits say. Raise --replicates.");
            }
        });
        return doubts.stream();
    }
}

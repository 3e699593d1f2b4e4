package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.model.ModelSpace;
import org.mindose.model.Slot;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Interval;
import org.mindose.store.Csv;
import org.mindose.store.DoseTables;
import org.mindose.store.Output;
import org.mindose.study.Accuracy;
import org.mindose.study.CohortScore;
import org.mindose.study.Rate;
import org.mindose.study.Recovery;

/** The tables and report of a study that scores synthetic cohorts against their truth. */
public record StudyReport(String study, List<CohortScore> cohorts) {
    private static final String ALL = "all";
    private static final int MOST_POINTS = 600;

    /** Writes the tables, and returns the report. */
    public Page write(Output out) {
        Map<String, List<CohortScore>> designs =
                cohorts.stream().collect(Collectors.groupingBy(CohortScore::design, TreeMap::new, Collectors.toList()));
        Csv rates = new Csv("design,what,count,total,rate,lower,upper");
        Csv accuracy = new Csv(
                "design,true_model,quantity,cohorts,count,median_error,error_lower,error_upper,coverage,coverage_lower,coverage_upper,median_width");
        Csv confusion = new Csv("design,slot,true_shape,selected_shape,cohorts");
        Grid doses = Grid.of(
                "Errors and widths in µg/week, with 95% limits from a bootstrap of whole cohorts. Only cohorts whose true model has a threshold count.",
                "Design", "Estimate", "Patients", "Median error", "95% intervals that cover", "Median width");
        List<Page.Section> sections = new ArrayList<>(List.of(new Page.Section(
                "answer",
                "The answer",
                List.of(new Block("")
                        .text(
                                cohorts.size() + " synthetic cohorts were analysed, and set beside their truth. "
                                        + cohorts.stream()
                                                .mapToInt(cohort -> cohort.fits() - cohort.convergedFits())
                                                .sum()
                                        + " of their "
                                        + cohorts.stream()
                                                .mapToInt(CohortScore::fits)
                                                .sum()
                                        + " fits did not converge, and are counted with the rest. A study shows how the method does when its assumptions hold, and not whether they hold for real patients.")
                        .table(doses)))));
        designs.forEach((design, own) -> {
            List<Accuracy> all = Accuracy.of(own);
            Rate.of(own)
                    .forEach(rate -> rates.row(
                            design, rate.what(), rate.count(), rate.total(), DoseTables.cells(rate.interval())));
            all.forEach(row -> addRow(accuracy, design, ALL, row));
            own.stream()
                    .collect(Collectors.groupingBy(
                            CohortScore::trueModel, () -> new TreeMap<>(ModelSpace.ORDER), Collectors.toList()))
                    .forEach((model, same) -> Accuracy.of(same).stream()
                            .filter(StudyReport::isDose)
                            .forEach(row -> addRow(accuracy, design, model, row)));
            all.stream()
                    .filter(StudyReport::isDose)
                    .forEach(row -> doses.row(
                            design,
                            row.quantity(),
                            row.count(),
                            limits(row.error(), Numbers::brief),
                            limits(row.coverage(), Words::percent),
                            Words.fixed(row.width(), 1)));
            sections.add(new Page.Section(
                    "design-" + sections.size(),
                    "Design: " + design,
                    List.of(selection(design, own, confusion), recovery(design, own, all))));
        });
        out.write("rates.csv", rates);
        out.write("accuracy.csv", accuracy);
        out.write("confusion.csv", confusion);
        writeCohorts(out);
        return new Page("Study: " + study, sections);
    }

    private static boolean isDose(Accuracy row) {
        return row.quantity().contains(Recovery.DOSE);
    }

    private static void addRow(Csv table, String design, String model, Accuracy row) {
        table.row(
                design,
                model,
                row.quantity(),
                row.cohorts(),
                row.count(),
                DoseTables.cells(row.error()),
                DoseTables.cells(row.coverage()),
                row.width());
    }

    private void writeCohorts(Output out) {
        List<String> criteria = List.copyOf(cohorts.get(0).ranks().keySet());
        Csv table = new Csv("design,true_model,seed,selected,shortlisted,fits,converged_fits,"
                + criteria.stream()
                        .map(name -> "rank_" + name.replaceAll("[ -]", "_"))
                        .collect(Collectors.joining(",")) + ",patient_ranks,warnings");
        Csv recoveries = new Csv("design,true_model,seed,quantity,patient,truth,mean,lower,upper");
        for (CohortScore cohort : cohorts) {
            table.row(
                    cohort.design(),
                    cohort.trueModel(),
                    cohort.seed(),
                    cohort.selected(),
                    cohort.shortlisted(),
                    cohort.fits(),
                    cohort.convergedFits(),
                    criteria.stream()
                            .map(name -> cohort.ranks().getOrDefault(name, 0))
                            .map(rank -> rank == 0 ? "" : rank.toString())
                            .toList(),
                    cohort.patientRanks().stream().map(Object::toString).collect(Collectors.joining(" ")),
                    String.join(" ", cohort.warnings()));
            cohort.recoveries()
                    .forEach(r -> recoveries.row(
                            cohort.design(),
                            cohort.trueModel(),
                            cohort.seed(),
                            r.quantity(),
                            r.subject(),
                            r.truth(),
                            r.mean(),
                            r.lower(),
                            r.upper()));
        }
        out.write("cohorts.csv", table);
        out.write("recoveries.csv", recoveries);
    }

    private static Block selection(String design, List<CohortScore> own, Csv confusion) {
        Grid rates = Grid.of("Each rate with its 95% Wilson interval.", "What", "Count", "Rate");
        Rate.of(own)
                .forEach(rate -> rates.row(
                        rate.what(), rate.count() + " of " + rate.total(), limits(rate.interval(), Words::percent)));
        Block block = new Block("Selection").table(rates);
        for (int s = 0; s < Slot.ALL.size(); s++) {
            int slot = s;
            List<String> shapes = own.stream()
                    .flatMap(cohort -> Stream.of(
                            cohort.trueShapes().get(slot),
                            cohort.selectedShapes().get(slot)))
                    .distinct()
                    .sorted()
                    .toList();
            Grid matrix = Grid.of(
                    "Cohorts by their true " + Slot.ALL.get(s).label()
                            + " shape (rows) and the selected one (columns).",
                    Stream.concat(Stream.of(""), shapes.stream()).toArray(String[]::new));
            for (String truth : shapes) {
                List<Long> counts = shapes.stream()
                        .map(chosen -> own.stream()
                                .filter(cohort -> cohort.trueShapes().get(slot).equals(truth)
                                        && cohort.selectedShapes().get(slot).equals(chosen))
                                .count())
                        .toList();
                matrix.row(Stream.concat(Stream.of(truth), counts.stream()).toArray());
                IntStream.range(0, shapes.size())
                        .forEach(c ->
                                confusion.row(design, Slot.ALL.get(slot).label(), truth, shapes.get(c), counts.get(c)));
            }
            block.table(matrix);
        }
        return block;
    }

    private static Block recovery(String design, List<CohortScore> own, List<Accuracy> all) {
        Grid table = Grid.of(
                "The posterior mean against the truth, under the selected model; a parameter counts where that model has the true shape.",
                "Quantity",
                "Count",
                "Median error",
                "95% intervals that cover",
                "Median width");
        Block block = new Block("Recovery").table(table);
        for (Accuracy row : all) {
            table.row(
                    row.quantity(),
                    row.count(),
                    limits(row.error(), Numbers::brief),
                    limits(row.coverage(), Words::percent),
                    Numbers.brief(row.width()));
            List<Recovery> points = own.stream()
                    .flatMap(cohort -> cohort.recoveries().stream())
                    .filter(r ->
                            r.quantity().equals(row.quantity()) && !r.subject().isEmpty() && !Double.isNaN(r.covered()))
                    .limit(MOST_POINTS)
                    .toList();
            block.figure(new Figure(
                            "recovery",
                            design + " " + row.quantity(),
                            row.quantity(),
                            "Each dot is one synthetic patient; perfect recovery lies on the diagonal.")
                    .axes(isDose(row) ? "true " + Words.DOSE_AXIS : "true value", "posterior mean")
                    .rule("diagonal", 0, "")
                    .add(Series.points(
                            "patients",
                            Series.Colour.ofName(row.quantity()),
                            points,
                            r -> Math.min(r.cap(), r.truth()),
                            Recovery::mean)));
        }
        return block;
    }

    private static String limits(Interval interval, DoubleFunction<String> text) {
        return text.apply(interval.median())
                + (Double.isNaN(interval.lower())
                        ? ""
                        : " (" + text.apply(interval.lower()) + " to " + text.apply(interval.upper()) + ")");
    }
}

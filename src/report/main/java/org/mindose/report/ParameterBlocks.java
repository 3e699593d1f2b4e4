package org.mindose.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.mindose.cohort.Patient;
import org.mindose.dose.Band;
import org.mindose.dose.DosePair;
import org.mindose.dose.DoseResult;
import org.mindose.dose.PatientDoses;
import org.mindose.dose.PopulationPosterior;
import org.mindose.forecast.PatientDraws;
import org.mindose.model.Curve;
import org.mindose.model.Model;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.simulate.DesignVariant;

/** The selected model's dose responses and parameters, for all patients side by side. */
record ParameterBlocks(CohortReport report) {
    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        List<double[]> newPatients = PopulationPosterior.of(report.selected())
                .newPatients(
                        report.cohort().newPatients(report.cohort().clones()),
                        4000,
                        Seeds.stream(report.seed(), "report"));
        if (report.isTreated() && report.model().hasShapes()) {
            Block block = new Block("Dose responses under the selected model").fold(true);
            report.cohort().clones().forEach(clone -> block.figure(deltas(clone)));
            PatientDraws population = new PatientDraws(
                    new Patient("", report.cohort().clones(), List.of(), List.of()),
                    report.noise(),
                    newPatients.stream()
                            .map(values -> new PatientDraws.Draw(
                                    report.model(), values, report.noise().typical()))
                            .toList());
            blocks.add(block.figure(DoseFigures.delta(
                            "population-delta", "", "Δ of a new patient", population, report.maxDose()))
                    .figure(remissions(report.doses().patients().stream()
                            .map(PatientDoses::overall)
                            .toList()))
                    .converged(report.selectedConverged()));
        }
        Block parameters = new Block("Parameters")
                .text((report.model().hasShapes()
                                ? "The mature-cell output is how many times more mature cells a mutated progenitor makes than a normal one. A change or steepness is per "
                                        + Words.dose(report.maxDose()) + " µg/week. "
                                : "")
                        + "Each caption gives the name that the result files use.")
                .fold(true);
        Arrays.stream(report.model().parametersOf(report.cohort().clones()))
                .forEach(k -> parameters.figure(parameter(k, newPatients)));
        blocks.add(parameters.converged(report.selectedConverged()));
        if (report.cohort().clones().size() > 1 && report.model().hasShapes()) {
            Block clones = new Block("Het against hom").fold(true);
            hetAgainstHom(clones);
            blocks.add(clones.converged(report.selectedConverged()));
        }
        return blocks;
    }

    private Figure deltas(Clone clone) {
        Figure figure = new Figure(
                        "cohort-delta",
                        clone.label(),
                        "Δ of every " + clone.label() + " clone",
                        "Each line is one patient's median over the doses they received; a dot is a patient with one dose.")
                .axes(Words.DOSE_AXIS, "Δ (self-renewal − differentiation)")
                .rule("y", 0, "");
        for (int i = 0; i < report.cohort().size(); i++) {
            Patient patient = report.cohort().patients().get(i);
            double[] seen = patient.dosesObserved();
            if (patient.clones().contains(clone) && seen.length > 0) {
                double[] doses = seen.length == 1 ? seen : Sample.grid(seen[0], seen[seen.length - 1], 15);
                Band band = DoseFigures.delta(
                        report.values(i).stream()
                                .map(values -> new PatientDraws.Draw(
                                        report.model(), values, report.noise().typical()))
                                .toList(),
                        clone,
                        doses);
                Series line = Series.of(
                        patient.id(),
                        Series.Mark.THIN,
                        Series.Colour.of(clone),
                        band.x(),
                        Series.values(band.intervals(), Interval::median));
                figure.add(
                        seen.length > 1
                                ? line
                                : Series.of("", Series.Mark.POINTS, line.colour(), line.x(), line.y())
                                        .labelled(List.of(patient.id())));
            }
        }
        return figure;
    }

    private Figure remissions(List<DosePair> doses) {
        Figure figure = new Figure(
                        "cohort-remission",
                        "",
                        "Every patient's remission curve",
                        "Each line is one patient under the selected model; the further right, the more they need.")
                .axes(Words.DOSE_AXIS, "probability of remission (%)")
                .range(0, 100)
                .until(doses.stream()
                        .mapToDouble(pair -> DoseFigures.reach(pair.selected(), report.maxDose()))
                        .max()
                        .orElseThrow());
        List<String> ids = report.ids();
        IntStream.range(0, doses.size())
                .forEach(i -> figure.add(DoseFigures.curve(
                        ids.get(i),
                        Series.Mark.THIN,
                        Series.Colour.INK,
                        DoseResult.grid(report.maxDose()),
                        doses.get(i).selected())));
        return figure;
    }

    private Figure parameter(int k, List<double[]> newPatients) {
        String name = report.model().valueName(k);
        List<Integer> having = IntStream.range(0, report.cohort().size())
                .filter(i -> Arrays.binarySearch(
                                report.model()
                                        .parametersOf(report.cohort()
                                                .patients()
                                                .get(i)
                                                .clones()),
                                k)
                        >= 0)
                .boxed()
                .toList();
        return new Figure(
                        "parameters",
                        name,
                        Labels.of(name),
                        "Each patient's median and 95% interval, under the range that the population law gives a new patient ("
                                + name + ").")
                .categories(
                        Stream.concat(Stream.of("population"), having.stream().map(report.ids()::get))
                                .toList(),
                        Labels.of(name))
                .add(Series.ranges(
                        "population",
                        Series.Colour.AVERAGE,
                        0,
                        List.of(Interval.of(Series.values(newPatients, values -> values[k])))))
                .add(Series.ranges(
                        "patients",
                        Series.Colour.ofName(name),
                        1,
                        having.stream()
                                .map(i -> Interval.of(Series.values(report.values(i), values -> values[k])))
                                .toList()));
    }

    /** Compares the means of a parameter that both clones have and, whatever their shapes, Δ and 1/γ at the cohort's typical dose. */
    private void hetAgainstHom(Block block) {
        Model model = report.model();
        List<double[]> means = report.selected().thinned(CohortReport.DRAWS).stream()
                .map(report.selected().variables().hierarchy()::centre)
                .toList();
        double dose = Sample.median(
                Series.values(report.cohort().patients(), patient -> patient.meanDose(DesignVariant.MEAN_DOSE_DAYS)));
        for (Target target : Target.values()) {
            Curve het = model.curve(target, Clone.HET);
            Curve hom = model.curve(target, Clone.HOM);
            if (het.shape().equals(hom.shape())) {
                for (int a = 0; a < het.size(); a++) {
                    int offset = a;
                    if (model.variation(het.first() + a).scope() == Variation.Scope.COHORT) {
                        continue;
                    }
                    block.figure(pair(
                            "mean " + model.valueName(het.first() + a).replace("_het", ""),
                            means,
                            values -> values[het.first() + offset],
                            values -> values[hom.first() + offset]));
                }
            } else {
                DoubleUnaryOperator shown = value -> target == Target.DELTA ? value : 1 / value;
                block.figure(pair(
                        (target == Target.DELTA ? "Δ" : "1/γ (days)") + " at " + Words.dose(dose) + " µg/week",
                        means,
                        values -> shown.applyAsDouble(model.response(het.slot(), dose, values)),
                        values -> shown.applyAsDouble(model.response(hom.slot(), dose, values))));
            }
        }
    }

    private static Figure pair(
            String name, List<double[]> means, ToDoubleFunction<double[]> het, ToDoubleFunction<double[]> hom) {
        double above = (double) means.stream()
                        .filter(values -> hom.applyAsDouble(values) > het.applyAsDouble(values))
                        .count()
                / means.size();
        return new Figure(
                        "het-against-hom",
                        name,
                        name.startsWith("mean ") ? Labels.of(name.replace(' ', '_')) : name,
                        "Draws at the population means; hom is the greater in " + Words.percent(above)
                                + " of them, and on the dashed diagonal the two are equal.")
                .axes("het", "hom")
                .rule("diagonal", 0, "")
                .add(Series.points("draws", Series.Colour.GREY, means, het, hom));
    }
}

package org.mindose.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.dose.DosePair;
import org.mindose.forecast.Advice;
import org.mindose.forecast.Projection;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.numerics.Interval;
import org.mindose.store.Csv;
import org.mindose.store.DoseTables;
import org.mindose.store.Output;
import org.mindose.store.PopulationFile;

/** The short report of a forecast, and its tables. */
public record ForecastReport(
        PopulationFile population,
        List<Advice> advice,
        List<Warning> warnings,
        List<String> assumptions,
        String version) {
    public void writeTables(Output out) {
        Map<String, DosePair> doses = new LinkedHashMap<>();
        Csv plans = new Csv(
                "patient,plan,target_vaf,target_day,vaf_median,vaf_lower,vaf_upper,p_below_target,p_relapse,p_growing,outside_cohort_doses,converged,warnings");
        Csv courses = new Csv("patient,plan,day,vaf_median,vaf_lower,vaf_upper,converged");
        for (Advice own : advice) {
            String id = own.patient().id();
            doses.put(id, own.doses().overall());
            for (Projection plan : own.projections()) {
                plans.row(
                        id,
                        plan.plan(),
                        own.goal().level(),
                        own.goal().day(),
                        DoseTables.cells(last(plan)),
                        plan.pBelow(),
                        plan.pRelapse(),
                        plan.pGrowing(),
                        plan.leaves(population.doseRange(), own.patient().lastDay()),
                        population.converged(),
                        DoseTables.text(warnings.stream().filter(warning -> warning.concerns(id))));
                IntStream.range(0, plan.vaf().x().length)
                        .forEach(s -> courses.row(
                                id,
                                plan.plan(),
                                plan.vaf().x()[s],
                                DoseTables.cells(plan.vaf().intervals().get(s)),
                                population.converged()));
            }
        }
        DoseTables.writePatients(out, doses, population.maxDose(), population.converged(), warnings);
        out.write("plans.csv", plans);
        out.write("projections.csv", courses);
    }

    public Page page() {
        List<Patient> patients = advice.stream().map(Advice::patient).toList();
        List<DosePair> doses = advice.stream().map(own -> own.doses().overall()).toList();
        Block lead = new Block("")
                .text(
                        "A patient's minimal dose is the least weekly dose at which every mutated clone shrinks. These estimates join each patient's own visits with what a cohort showed. The model average also carries the doubt about which model is right.")
                .warn(warnings.stream().map(Words::warning))
                .table(DoseFigures.table(patients, doses, warnings, population.converged()))
                .figure(DoseFigures.intervals("doses", patients, doses, population.maxDose(), true))
                .converged(population.converged());
        Grid models = Grid.of(
                "The cohort's models, the selected one first. Each patient's visits update these weights.",
                "Model",
                "Shapes",
                "Weight",
                "Converged");
        population
                .models()
                .forEach(model -> models.row(
                        model.model(),
                        Words.shapes(model.shapes()),
                        Words.percent(model.weight()),
                        model.converged() ? "yes" : "NO"));
        Block source = new Block("")
                .text("Made with mindose " + version
                        + ", after Hermange, Vainchenker, Plo and Cournède (arXiv:2112.10688).")
                .table(models);
        assumptions.forEach(source::text);
        return new Page(
                "Forecast of minimal interferon doses",
                List.of(
                        new Page.Section("answer", "The answer", List.of(lead)),
                        new Page.Section(
                                "patients",
                                "Each patient",
                                advice.stream().map(this::block).toList()),
                        new Page.Section("provenance", "Provenance", List.of(source))));
    }

    private Block block(Advice own) {
        Patient patient = own.patient();
        boolean converged = population.converged();
        String day = "day " + Numbers.brief(own.goal().day());
        Grid table = Grid.of(
                Words.withKey(
                        "Averaged over the models. Relapse is a rise of "
                                + Numbers.brief(100 * own.goal().rise())
                                + " points above the lowest VAF since the last visit; a passing rise at the highest dose so far does not count.",
                        converged),
                "Plan",
                "Last dose (µg/week)",
                "VAF on " + day + " (%)",
                "Under " + Numbers.brief(100 * own.goal().level()) + "% by " + day,
                "Relapse by " + day,
                "A clone grows at the last dose",
                "");
        Block block = new Block("Patient " + patient.id())
                .fold(advice.size() > Words.MANY_PATIENTS)
                .warn(Words.about(warnings, patient.id()))
                .table(table)
                .figure(DoseFigures.patientRemission(patient.id(), own.doses().overall(), population.maxDose()));
        for (Projection plan : own.projections()) {
            Interval end = last(plan);
            Series dose = Series.dose(
                    "dose", Series.Colour.DOSE, plan.doses(), own.goal().day());
            table.row(
                    plan.plan(),
                    Words.dose(dose.y()[dose.y().length - 1]),
                    Words.mark(
                            Words.fixed(100 * end.median(), 1) + " ("
                                    + (own.precise()
                                            ? Words.fixed(100 * end.lower(), 1) + " to "
                                                    + Words.fixed(100 * end.upper(), 1)
                                            : "too few draws")
                                    + ")",
                            converged),
                    Words.mark(Words.chance(plan.pBelow()), converged),
                    Words.mark(Words.chance(plan.pRelapse()), converged),
                    Words.mark(Words.chance(plan.pGrowing()), converged),
                    plan.leaves(population.doseRange(), patient.lastDay()) ? "outside the cohort's doses" : "");
            block.figure(new Figure(
                            "projection",
                            patient.id() + " " + plan.plan(),
                            patient.id() + ": " + plan.plan(),
                            "The true VAF with its 95% band under this plan; dots are the measurements so far.")
                    .axes(Words.DAY_AXIS, "VAF (%)")
                    .range(0, 100)
                    .rule("y", 100 * own.goal().level(), "target")
                    .add(Series.band("VAF", Series.Colour.INK, Words.percents(plan.vaf())))
                    .add(Series.points(
                            "measured",
                            Series.Colour.INK,
                            own.readings(),
                            seen -> Math.max(0, seen.day()),
                            seen -> 100 * seen.vaf()))
                    .add(dose));
        }
        return block.converged(converged);
    }

    private static Interval last(Projection plan) {
        return plan.vaf().intervals().get(plan.vaf().intervals().size() - 1);
    }
}

package org.mindose.report;

import java.util.List;
import java.util.stream.IntStream;
import org.mindose.forecast.Advice;
import org.mindose.forecast.BestPlan;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.store.PopulationFile;

/** The report of a forecast. */
public record ForecastReport(
        PopulationFile population,
        List<Advice> advice,
        List<Warning> warnings,
        List<String> assumptions,
        String version) {
    /** With more patients than this, the first screen leaves their plans to the table. */
    private static final int PLANS_UP_FRONT = 4;

    private static final int MOST_PRINTED = 20;

    public Page page() {
        Cautions cautions = new Cautions(warnings);
        List<Case> cases =
                IntStream.range(0, advice.size()).mapToObj(this::patient).toList();
        Overview overview = new Overview(cases, cautions, population.maxDose());
        boolean searched = cases.stream().anyMatch(own -> !own.outlook().best().isEmpty());
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a forecast",
                List.of(
                        overview.firstScreen(
                                searched ? planned(cases) : overview.answer(),
                                overview.trust(
                                        "The answer joins each patient's own visits with what a cohort showed, and averages over that cohort's dose-response models.")),
                        new Page.Section(
                                "patients",
                                "All patients",
                                searched
                                        ? List.of(
                                                plans(cases),
                                                overview.table("Doses that only keep the clones from growing"))
                                        : List.of(overview.table(""))),
                        new Page.Section(
                                "pages",
                                "Each patient",
                                cases.stream().map(this::block).toList()),
                        new Page.Section("provenance", "How this was analysed", List.of(source(cautions)))));
    }

    /** Returns what to print at the end: the first patients' minimal doses under the model average, and their plans. */
    public List<String> lines() {
        return IntStream.range(0, Math.min(MOST_PRINTED, advice.size()))
                .mapToObj(this::patient)
                .map(own -> own.id() + ": minimal dose " + Words.dose(own.minimalDose())
                        + " µg/week, by the model average. "
                        + own.verdict().sentence()
                        + own.outlook()
                                .leanest()
                                .map(plan -> " " + own.advice(plan))
                                .orElse(""))
                .toList();
    }

    private Case patient(int i) {
        Advice own = advice.get(i);
        return Case.of(i, own.doses().overall(), own.outlook(), new Cautions(warnings), population.maxDose());
    }

    private Block planned(List<Case> cases) {
        long reached =
                cases.stream().filter(own -> !own.outlook().isOutOfReach()).count();
        long unreliable = cases.stream()
                .filter(own -> own.cautions().trust() == Tone.ALERT)
                .count();
        String target = "the VAF under "
                + Numbers.brief(100 * cases.get(0).outlook().goal().level()) + "%";
        Block block = new Block("")
                .headline(
                        unreliable > 0 ? Tone.ALERT : reached > 0 ? Tone.GOOD : Tone.CAUTION,
                        (reached == 0
                                        ? "No plan is sure enough to bring " + target + " in time."
                                        : "A plan is likely to bring " + target + " in time for "
                                                + (cases.size() == 1
                                                        ? "this patient"
                                                        : reached + " of " + Names.count(cases.size(), "patient"))
                                                + ".")
                                + (unreliable > 0
                                        ? " The results of " + Names.count(unreliable, "patient") + " are not reliable."
                                        : ""));
        if (cases.size() > PLANS_UP_FRONT) {
            return block.text(
                    "The table below gives each patient's plan and its chance. Their own page compares the other plans, and lets you try any.");
        }
        for (Case own : cases) {
            PlanWords words = new PlanWords(own.outlook());
            block.point(Block.Point.of(
                    own.planTone(),
                    own.id() + ":",
                    "The goal is " + words.goal() + ". "
                            + own.advice(own.outlook().leanest().orElseThrow())));
        }
        return block;
    }

    private Block plans(List<Case> cases) {
        Grid table = Grid.of(
                        Words.withKey(
                                "The plan that reaches each patient's goal with the least interferon, or else comes closest. The interferon is counted from the last visit to the goal's end.",
                                population.converged()),
                        "Patient",
                        "Plan",
                        "Doses from the last visit (µg/week)",
                        "Reaches the goal",
                        "Interferon (mg)",
                        "Reaches it on the present dose")
                .sorting();
        for (Case own : cases) {
            BestPlan best = own.outlook().leanest().orElseThrow();
            Projection plan = own.outlook().projection(best.name());
            Projection stay = own.outlook().projection(Outlook.STAY);
            table.row(
                    Grid.Cell.link(own.id(), own.anchor()),
                    Grid.Cell.ranked(
                            (best.reaches() ? best.name() : "none; the closest")
                                    + (own.planTone() == Tone.ALERT ? " (not reliable)" : ""),
                            own.planTone(),
                            own.planTone()),
                    new PlanWords(own.outlook()).schedule(plan)
                            + (plan.leaves(population.doseRange(), own.patient().lastDay())
                                    ? "; outside the cohort's doses"
                                    : ""),
                    Grid.Cell.of(Words.mark(Words.chance(plan.pGoal()), population.converged()), plan.pGoal()),
                    Grid.Cell.of(Words.fixed(plan.totalDose() / 1000, 1), plan.totalDose()),
                    Grid.Cell.of(Words.mark(Words.chance(stay.pGoal()), population.converged()), stay.pGoal()));
        }
        return new Block("Plans that bring the VAF down").table(table);
    }

    private Block block(Case own) {
        Block block = new PatientPage(own, population.doseRange(), population.maxDose()).block(advice.size());
        Outlook outlook = own.outlook();
        for (Projection plan : outlook.projections()) {
            block.tabulate(new Figure("projection", own.id() + " " + plan.plan(), "", "")
                    .add(Series.band("VAF", Series.Colour.INK, Words.percents(plan.vaf())))
                    .add(Series.measured("measured", Series.Colour.INK, outlook.measured()))
                    .add(Series.dose(
                            "dose",
                            Series.Colour.DOSE,
                            plan.doses(),
                            outlook.goal().day())));
        }
        return block.figure(DoseFigures.delta(
                        "patient-delta",
                        own.id(),
                        own.id() + ": Δ against the dose",
                        outlook.draws(),
                        population.maxDose()))
                .converged(population.converged());
    }

    private Block source(Cautions cautions) {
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
                .notes(cautions.technical())
                .table(models);
        assumptions.forEach(sentence -> source.point(Block.Point.of(sentence)));
        return source;
    }
}

package org.mindose.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.forecast.Advice;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.store.Intake;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

/** The report of a forecast. */
public record ForecastReport(PopulationFile population, Intake intake, List<Advice> advice, List<Warning> warnings) {
    private static final int MOST_PRINTED = 20;

    public Page page(SummaryFile summary) {
        Cautions cautions = new Cautions(warnings);
        List<Case> cases =
                IntStream.range(0, advice.size()).mapToObj(this::patient).toList();
        Overview overview = new Overview(cases, cautions, population.maxDose(), population.doseRange());
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a forecast",
                List.of(
                        overview.firstScreen(
                                overview.answer(),
                                overview.trust(
                                        "The answer joins each patient's own visits with what a cohort showed, and averages over that cohort's dose-response models.",
                                        population.backtest())),
                        overview.patients(table -> table),
                        new Page.Section(
                                "pages",
                                "Each patient",
                                cases.stream().map(this::block).toList()),
                        new Page.Section(
                                "provenance",
                                "How this was analysed",
                                Stream.concat(
                                                Stream.of(source(summary, cautions)),
                                                ProvenanceSection.record(summary).stream())
                                        .toList())));
    }

    /** Returns the answer in words: the first patients' minimal doses under the model average, and their plans. */
    public List<String> lines() {
        return IntStream.range(0, Math.min(MOST_PRINTED, advice.size()))
                .mapToObj(this::patient)
                .map(own -> own.id() + ": minimal dose " + Words.weekly(own.minimalDose())
                        + ", by the model average" + (own.converged() ? ". " : "; NOT CONVERGED. ")
                        + own.sentence() + (own.alert() == FollowUp.Alert.NONE ? "" : " " + own.newest())
                        + own.outlook()
                                .leanest()
                                .map(plan -> " " + own.advice(plan))
                                .orElse(""))
                .toList();
    }

    private Case patient(int i) {
        Advice own = advice.get(i);
        return Case.of(i, own.doses().overall(), own.outlook(), new Cautions(warnings), intake, population.maxDose());
    }

    private Block block(Case own) {
        return new PatientPage(own, population.doseRange(), population.maxDose())
                .block(advice.size())
                .converged(own.converged());
    }

    private Block source(SummaryFile summary, Cautions cautions) {
        Grid models = Grid.of(
                "The cohort's models, the selected one first. Each patient's visits update these weights. A fit ends when the cohort's answers are precise, which is often before every variable has converged.",
                "Model",
                "Shapes",
                "Weight",
                "Every variable converged");
        population
                .models()
                .forEach(model -> models.row(
                        model.model(),
                        Words.shapes(model.shapes()),
                        Words.percent(model.weight()),
                        model.converged() ? "yes" : "no"));
        return new Block("")
                .text("Made with mindose " + summary.product().version()
                        + ", after Hermange, Vainchenker, Plo and Cournède (arXiv:2112.10688). Each patient's answer rests on at least "
                        + Names.count(
                                (long) advice.stream()
                                        .mapToDouble(Advice::effectiveSize)
                                        .min()
                                        .orElseThrow(),
                                "effective draw")
                        + ".")
                .notes(cautions.technical())
                .table(models);
    }
}

package org.mindose.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.advice.Consultation;
import org.mindose.forecast.NewPatientResult;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.store.Intake;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

/** The report of a forecast. */
public record ForecastReport(PopulationFile population, Intake intake, List<Entry> entries, List<Warning> warnings) {
    /**
     * One patient.
     *
     * @param draws a few, for the figures
     */
    public record Entry(NewPatientResult result, Consultation consultation, PatientDraws draws) {}

    public Page page(SummaryFile summary) {
        Cautions cautions = new Cautions(warnings);
        List<Case> cases =
                IntStream.range(0, entries.size()).mapToObj(this::patient).toList();
        Overview overview = new Overview(cases, cautions, population.maxDose(), population.origin());
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a forecast",
                List.of(
                        overview.firstScreen(
                                overview.answer(),
                                overview.trust(
                                        "The answer joins each patient's visits with that population, and averages over its models.",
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

    /** Returns the advice in words. */
    public List<String> lines() {
        return AdviceWords.lines(entries.stream().map(Entry::consultation).toList(), intake, warnings);
    }

    private Case patient(int i) {
        Entry entry = entries.get(i);
        String id = entry.result.patient().id();
        return new Case(
                i,
                entry.result.doses().overall(),
                entry.result.pEnough(),
                entry.consultation,
                entry.draws,
                new Cautions(warnings).of(id),
                new Calendar(intake.start(id)));
    }

    private Block block(Case patient) {
        return new PatientPage(
                        patient,
                        population.doseRange(),
                        population.maxDose(),
                        new WhatIf.Rerun("mindose forecast", intake.percentages()))
                .block(entries.size())
                .converged(patient.converged());
    }

    private Block source(SummaryFile summary, Cautions cautions) {
        Grid models = Grid.of(
                "The cohort's models, the selected one first. Beside the default models, the reference population takes a tenth of the weight. Each patient's visits update the weights. A fit ends when the cohort's answers are precise, which is often before every variable has converged.",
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
                                (long) entries.stream()
                                        .mapToDouble(entry -> entry.result.effectiveSize())
                                        .min()
                                        .orElseThrow(),
                                "effective draw")
                        + ".")
                .notes(cautions.technical())
                .table(models);
    }
}

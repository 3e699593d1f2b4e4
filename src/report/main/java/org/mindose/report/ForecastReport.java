package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mindose.advice.Consultation;
import org.mindose.forecast.NewPatientResult;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;
import org.mindose.store.IntakeFile;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

/** Assembles the report of the {@code forecast} command, for patients who were not in the population's cohort. */
public record ForecastReport(
        PopulationFile population, IntakeFile intake, List<PatientForecast> entries, List<Warning> warnings) {
    /**
     * The results for one patient.
     *
     * @param draws a small sample of the posterior draws, for the figures
     */
    public record PatientForecast(NewPatientResult result, Consultation consultation, PatientDraws draws) {}

    public Page page(SummaryFile summary) {
        ReportWarnings reportWarnings = new ReportWarnings(warnings);
        List<ReportedPatient> patients =
                IntStream.range(0, entries.size()).mapToObj(this::patient).toList();
        Overview overview = new Overview(patients, reportWarnings, population.maxDose(), population.origin());
        List<ReportBlock> provenance = new ArrayList<>(List.of(source(summary, reportWarnings)));
        provenance.addAll(ProvenanceSection.inputAndSettings(summary));
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a forecast",
                List.of(
                        overview.firstScreen(overview.answer(), reliability(overview)),
                        overview.patientsSection(UnaryOperator.identity()),
                        new Page.ReportSection(
                                "pages",
                                "Each patient",
                                patients.stream().map(this::block).toList()),
                        new Page.ReportSection("provenance", "How this was analysed", provenance)));
    }

    /** Returns the advice for the terminal. */
    public List<String> lines() {
        return AdviceText.lines(
                entries.stream().map(PatientForecast::consultation).toList(), intake, warnings);
    }

    /** Says how reliable the forecast is. The reference population has no cohort, and so no backtest to mention. */
    private ReportBlock reliability(Overview overview) {
        int models = population.models().size();
        ReportBlock block = overview.reliability("The forecast combines that population with each patient's own visits"
                + (models > 1 ? ", and averages over " + models + " models." : "."));
        return usesReferencePopulation() ? block : block.point(BacktestText.point(population.backtest()));
    }

    private boolean usesReferencePopulation() {
        return new ReportWarnings(warnings).has(WarningCode.REFERENCE_POPULATION);
    }

    private ReportedPatient patient(int i) {
        PatientForecast entry = entries.get(i);
        String id = entry.result.patient().id();
        return new ReportedPatient(
                i,
                entry.result.doses().overall(),
                entry.result.pEnough(),
                entry.consultation,
                entry.draws,
                new ReportWarnings(warnings).forPatient(id),
                new PatientCalendar(intake.start(id)));
    }

    private ReportBlock block(ReportedPatient patient) {
        return new PatientPage(
                        patient,
                        population.doseRange(),
                        population.maxDose(),
                        new WhatIfPanel.Rerun("mindose forecast", intake.percentages()))
                .block(entries.size())
                .converged(patient.converged());
    }

    /** Names the version, the smallest effective sample size and the models behind the forecast. */
    private ReportBlock source(SummaryFile summary, ReportWarnings reportWarnings) {
        double minEffectiveSize = entries.stream()
                .mapToDouble(entry -> entry.result.effectiveSize())
                .min()
                .orElseThrow();
        ReportBlock block = new ReportBlock("")
                .text("Made with mindose " + summary.product().version()
                        + ", which builds on Hermange, Vainchenker, Plo and Cournède (arXiv:2112.10688). The effective sample size of each patient's answer is at least "
                        + (long) minEffectiveSize + ".")
                .notes(reportWarnings.technical());
        return usesReferencePopulation()
                ? block.text("The model of the reference population is called "
                        + population.models().get(0).model() + ".")
                : block.table(cohortModels());
    }

    private ReportTable cohortModels() {
        ReportTable table = ReportTable.of(
                "The models fitted to the cohort, with the selected one first. With the default models and priors for JAK2, the reference population is added with a weight of 10%. Each patient's visits then update the weights. Sampling stops once the cohort's answers have converged, which is often before every variable has.",
                "Model", "Dose-response shapes", "Weight", "Every variable converged");
        for (PopulationFile.StoredModel model : population.models()) {
            table.row(
                    model.model(),
                    ReportFormat.shapes(model.shapes()),
                    ReportFormat.percent(model.weight()),
                    model.converged() ? "yes" : "no");
        }
        return table;
    }
}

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
import org.mindose.store.Intake;
import org.mindose.store.PopulationFile;
import org.mindose.store.SummaryFile;

/** Assembles the report of the {@code forecast} command, for patients who were not in the population's cohort. */
public record ForecastReport(PopulationFile population, Intake intake, List<Entry> entries, List<Warning> warnings) {
    /**
     * The results for one patient.
     *
     * @param draws a small sample of the posterior draws, for the figures
     */
    public record Entry(NewPatientResult result, Consultation consultation, PatientDraws draws) {}

    public Page page(SummaryFile summary) {
        Cautions reportWarnings = new Cautions(warnings);
        List<Case> patients =
                IntStream.range(0, entries.size()).mapToObj(this::patient).toList();
        Overview overview = new Overview(patients, reportWarnings, population.maxDose(), population.origin());
        List<Block> provenance = new ArrayList<>(List.of(source(summary, reportWarnings)));
        provenance.addAll(ProvenanceSection.inputAndSettings(summary));
        return new Page(
                "Interferon alpha in myeloproliferative neoplasms: a forecast",
                List.of(
                        overview.firstScreen(overview.answer(), reliability(overview)),
                        overview.patientsSection(UnaryOperator.identity()),
                        new Page.Section(
                                "pages",
                                "Each patient",
                                patients.stream().map(this::block).toList()),
                        new Page.Section("provenance", "How this was analysed", provenance)));
    }

    /** Returns the advice for the terminal. */
    public List<String> lines() {
        return AdviceWords.lines(entries.stream().map(Entry::consultation).toList(), intake, warnings);
    }

    /** Says how reliable the forecast is. The reference population has no cohort, and so no backtest to mention. */
    private Block reliability(Overview overview) {
        int models = population.models().size();
        Block block = overview.reliability("The forecast combines that population with each patient's own visits"
                + (models > 1 ? ", and averages over " + models + " models." : "."));
        return usesReferencePopulation() ? block : block.point(BacktestWords.point(population.backtest()));
    }

    private boolean usesReferencePopulation() {
        return new Cautions(warnings).has(WarningCode.REFERENCE_POPULATION);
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
                new Cautions(warnings).forPatient(id),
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

    /** Names the version, the smallest effective sample size and the models behind the forecast. */
    private Block source(SummaryFile summary, Cautions reportWarnings) {
        double minEffectiveSize = entries.stream()
                .mapToDouble(entry -> entry.result.effectiveSize())
                .min()
                .orElseThrow();
        Block block = new Block("")
                .text("Made with mindose " + summary.product().version()
                        + ", which builds on Hermange, Vainchenker, Plo and Cournède (arXiv:2112.10688). The effective sample size of each patient's answer is at least "
                        + (long) minEffectiveSize + ".")
                .notes(reportWarnings.technical());
        return usesReferencePopulation()
                ? block.text("The reference population uses model "
                        + population.models().get(0).model() + ".")
                : block.table(cohortModels());
    }

    private Grid cohortModels() {
        Grid table = Grid.of(
                "The models fitted to the cohort, with the selected one first. With the default models and priors for JAK2, the reference population is added with a weight of 10%. Each patient's visits then update the weights. Sampling stops once the cohort's answers have converged, which is often before every variable has.",
                "Model", "Dose-response shapes", "Weight", "Every variable converged");
        for (PopulationFile.Fitted model : population.models()) {
            table.row(
                    model.model(),
                    Words.shapes(model.shapes()),
                    Words.percent(model.weight()),
                    model.converged() ? "yes" : "no");
        }
        return table;
    }
}

package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.api.Prior;
import org.mindose.cohort.Cohort;
import org.mindose.fit.FitMethod;
import org.mindose.fit.FitVariables;
import org.mindose.model.Model;
import org.mindose.model.PriorOverrides;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.population.Hyperparameter;
import org.mindose.population.ResistantClass;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.store.Json;
import org.mindose.store.SummaryFile;

/** Describes the methods, settings and versions, so that a run can be cited and repeated. */
record ProvenanceSection(CohortReport report) {
    private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

    Page.ReportSection section() {
        ReportBlock methods = new ReportBlock("");
        methods().forEach(sentence -> methods.point(ReportBlock.Callout.of(sentence)));
        report.noiseChoice().forEach(sentence -> methods.point(ReportBlock.Callout.of(sentence)));
        modelAndDrugs().forEach(sentence -> methods.point(ReportBlock.Callout.of(sentence)));
        List<ReportBlock> blocks = new ArrayList<>(List.of(methods));
        blocks.addAll(inputAndSettings(report.summary()));
        return new Page.ReportSection("provenance", "How this was analysed", blocks);
    }

    /** Returns the blocks on how the table was read, and on the settings and versions. */
    static List<ReportBlock> inputAndSettings(SummaryFile summary) {
        ReportTable settings = ReportTable.of("The same input and settings give the same numbers.", "Setting", "Value");
        new TreeMap<>(summary.settings()).forEach((name, value) -> settings.row(name, formatSetting(value)));
        ReportTable files = ReportTable.of(
                "The input files, mindose itself and every installed plugin.", "Name", "Version", "SHA-256");
        summary.input().forEach(file -> files.row(file.name(), "input", file.sha256()));
        Stream.concat(Stream.of(summary.product()), summary.plugins().stream())
                .forEach(stamp -> files.row(stamp.id(), stamp.version(), stamp.sha256()));
        ReportBlock reading = new ReportBlock("How the table was read");
        summary.assumptions().forEach(sentence -> reading.point(ReportBlock.Callout.of(sentence)));
        return List.of(
                reading,
                new ReportBlock("Settings and versions")
                        .fold(true)
                        .table(settings)
                        .table(files));
    }

    /** Returns a setting's JSON without quotation marks and brackets, or a dash if it is null or empty. */
    private static String formatSetting(Object value) {
        return Json.compact(value)
                .replaceAll("[\"{}\\[\\]]", "")
                .replace(",", ", ")
                .replace(":", " = ")
                .replaceFirst("^(null)?$", "–");
    }

    /** Describes the equations and priors of the model with the most weight, and the cohort's treatment. */
    private List<String> modelAndDrugs() {
        return List.of(
                describeModel(report.topWeighted().model()),
                describePriors(report.topWeighted().variables()),
                describeTreatment());
    }

    private static String describeModel(Model model) {
        String text = "Model " + model.name() + " had the most weight (" + ReportFormat.shapes(model.shapeNames())
                + "). " + model.dynamics().description();
        if (model.serialSdIndex() >= 0) {
            text +=
                    " The VAF's log odds deviate from these equations by an integrated Ornstein-Uhlenbeck process with a correlation time of one year.";
        }
        if (ResistantClass.isIn(model)) {
            text += " A latent class of resistant patients needs a multiple of the usual dose.";
        }
        return text;
    }

    private static String describePriors(FitVariables variables) {
        StringJoiner priors = new StringJoiner("; ", "Its priors were: ", ".");
        for (Hyperparameter parameter : variables.hierarchy().parameters()) {
            priors.add(
                    (parameter.isLogarithm() ? "ln " : "") + parameter.name() + " ~ " + formatPrior(parameter.prior()));
        }
        for (var parameter : variables.noise().estimated()) {
            priors.add(parameter.name() + " ~ " + formatPrior(parameter.prior()));
        }
        return priors.toString();
    }

    private String describeTreatment() {
        Cohort cohort = report.cohort();
        List<String> sentences =
                new ArrayList<>(new InputSummaryText(cohort, report.summary().warnings()).sentences());
        if (cohort.products().isEmpty()) {
            sentences.add("The table names no interferon product.");
        }
        sentences.add("Other drugs: "
                + (cohort.otherDrugs().isEmpty() ? "none recorded" : Names.abbreviatedList(cohort.otherDrugs())) + ".");
        return String.join(" ", sentences);
    }

    /**
     * Returns a prior's {@code toString} with rounded numbers. A prior that has only the default {@code toString},
     * which contains an at sign, is described by {@link PriorOverrides#describe} instead.
     */
    private static String formatPrior(Prior prior) {
        return prior.toString().contains("@")
                ? PriorOverrides.describe(prior)
                : NUMBER.matcher(prior.toString())
                        .replaceAll(number -> Numbers.brief(Double.parseDouble(number.group())));
    }

    /** Returns a description of each step of the analysis, suitable for the methods section of a paper. */
    private List<String> methods() {
        SummaryFile summary = report.summary();
        boolean paper = FitMethod.PAPER.label().equals(summary.settings().get("method"));
        List<Ranking.RankedModel> fitted = report.ranking().rows();
        return List.of(
                "We analysed "
                        + Names.count(report.cohort().size(), summary.synthetic() ? "synthetic patient" : "patient")
                        + " with mindose " + summary.product().version()
                        + ", which implements the model of Hermange, Vainchenker, Plo and Cournède (arXiv:2112.10688)"
                        + (Double.isFinite(report.model().biology().pkRate())
                                ? " with first-order pharmacokinetics."
                                : "."),
                "We screened " + Names.count(report.screen().size(), "dose-response model") + " by "
                        + (paper
                                ? "AIC, maximising each patient's likelihood with CMA-ES."
                                : "AIC and by a marginal AIC that integrates out the patients' parameters."),
                "We fitted " + fitted.size() + " of them hierarchically, with four chains of "
                        + (paper
                                ? "Metropolis within Gibbs."
                                : "Hamiltonian Monte Carlo, combined with importance resampling and Metropolis moves."),
                (report.doses().converged() ? "We sampled until" : "We stopped sampling before")
                        + " each patient's model-averaged minimal dose and forecast had a rank-normalised split R-hat under 1.01 and an effective sample size of at least 400, and the probability that the present dose is sufficient had a Monte Carlo error of at most 0.015. "
                        + CohortSummaryText.convergence(report.doses()),
                "We averaged the doses over the fitted models. Within a family of models, the weights were proportional to exp(−marginal AIC/2)"
                        + (report.heldOut().isEmpty()
                                ? ""
                                : ". The families were weighted by regularised stacking of their predictive densities for the later half of each patient's visits, in two-fold cross-validation")
                        + ". " + CohortSummaryText.weights(report.ranking(), report.fittedWeightShare())
                        + " Intervals are central 95% credible intervals.",
                report.ranking().mechanism()
                        ? "For the mechanism, we selected model "
                                + report.model().name() + " by "
                                + ReportFormat.name(report.ranking().decisiveCriterion()) + "."
                        : RankingWarnings.noMechanism(report.ranking()));
    }
}

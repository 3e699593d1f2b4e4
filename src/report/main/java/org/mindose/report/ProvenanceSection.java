package org.mindose.report;

import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Prior;
import org.mindose.cohort.Cohort;
import org.mindose.fit.Method;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Priors;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.population.ResistantClass;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;
import org.mindose.store.Json;
import org.mindose.store.SummaryFile;

/** What is needed to cite the run, and to run it again. */
record ProvenanceSection(CohortReport report) {
    private static final Pattern NUMBER = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

    Page.Section section() {
        Block methods = new Block("");
        Stream.of(methods(), report.noiseChoice(), modelAndDrugs())
                .flatMap(List::stream)
                .forEach(sentence -> methods.point(Block.Point.of(sentence)));
        return new Page.Section(
                "provenance",
                "How this was analysed",
                Stream.concat(Stream.of(methods), record(report.summary()).stream())
                        .toList());
    }

    /** Returns how the table was read, and the settings and versions. */
    static List<Block> record(SummaryFile summary) {
        Grid settings = Grid.of("The same input and settings give the same numbers.", "Setting", "Value");
        new TreeMap<>(summary.settings())
                .forEach((name, value) -> settings.row(
                        name,
                        Json.compact(value)
                                .replaceAll("[\"{}\\[\\]]", "")
                                .replace(",", ", ")
                                .replace(":", " = ")
                                .replaceFirst("^(null)?$", "–")));
        Grid files = Grid.of("The input, the product and every installed plugin.", "Name", "Version", "SHA-256");
        summary.input().forEach(file -> files.row(file.name(), "input", file.sha256()));
        Stream.concat(Stream.of(summary.product()), summary.plugins().stream())
                .forEach(stamp -> files.row(stamp.id(), stamp.version(), stamp.sha256()));
        Block reading = new Block("How the table was read");
        summary.assumptions().forEach(sentence -> reading.point(Block.Point.of(sentence)));
        return List.of(
                reading,
                new Block("Settings and versions").fold(true).table(settings).table(files));
    }

    /** Names the equations and priors of the model with the most weight, and the treatment. */
    private List<String> modelAndDrugs() {
        Model model = report.heaviest().model();
        Variables variables = report.heaviest().variables();
        Cohort cohort = report.cohort();
        Stream<String> priors = Stream.concat(
                variables.hierarchy().parameters().stream()
                        .map(own -> (own.logarithm() ? "ln " : "") + own.name() + " ~ " + words(own.prior())),
                variables.noise().estimated().stream().map(own -> own.name() + " ~ " + words(own.prior())));
        return List.of(
                "Model " + model.name() + " had the most weight (" + Words.shapes(model.shapeNames()) + "). "
                        + model.dynamics().description()
                        + (model.serialSd() < 0
                                ? ""
                                : " The VAF's log odds deviate from these equations by an integrated Ornstein-Uhlenbeck process with a year's memory.")
                        + (ResistantClass.isIn(model)
                                ? " A latent class of resistant patients needs a multiple of the usual dose."
                                : ""),
                "Its priors were: " + priors.collect(Collectors.joining("; ")) + ".",
                (String.join(" ", new ReadingWords(cohort, report.summary().warnings()).sentences())
                                + (cohort.products().isEmpty() ? " The table names no product of interferon." : "")
                                + " Other drugs: "
                                + (cohort.otherDrugs().isEmpty() ? "none recorded" : Names.some(cohort.otherDrugs()))
                                + ".")
                        .strip());
    }

    /** Returns a prior as it prints itself, with short numbers. */
    private static String words(Prior prior) {
        return prior.toString().contains("@")
                ? Priors.describe(prior)
                : NUMBER.matcher(prior.toString())
                        .replaceAll(number -> Numbers.brief(Double.parseDouble(number.group())));
    }

    /** Returns one sentence for each step of the analysis, fit for a paper's methods. */
    private List<String> methods() {
        SummaryFile summary = report.summary();
        boolean paper = Method.PAPER.label().equals(summary.settings().get("method"));
        List<Ranking.Row> fitted = report.ranking().rows();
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
                        + (paper ? "Metropolis within Gibbs." : "Hamiltonian Monte Carlo and Metropolis moves."),
                (report.doses().converged() ? "We sampled until" : "We stopped sampling before")
                        + " each patient's averaged minimal dose and forecast had a rank-normalised split R-hat under 1.01 and an effective sample size of at least 400, and the probability that their dose is enough had a Monte Carlo error of at most 0.015. "
                        + Answer.precision(report.doses()),
                "We averaged the doses over the fitted models. Within a family of models, the weights were proportional to exp(−marginal AIC/2)"
                        + (report.heldOut().isEmpty()
                                ? ""
                                : ". The families were weighted by regularised stacking of their predictive densities for the later half of each patient's visits, in two-fold cross-validation")
                        + ". " + Answer.weights(report.ranking(), report.covered())
                        + " Intervals are central 95% credible intervals.",
                report.ranking().mechanism()
                        ? "For the mechanism, we selected model "
                                + report.model().name() + " by "
                                + Words.name(report.ranking().criterion()) + "."
                        : RankingWarnings.noMechanism(report.ranking()));
    }
}

package org.mindose.report;

import java.util.List;
import org.mindose.dose.CovariateDoses;
import org.mindose.notice.Names;

/**
 * Shows how the minimal dose differs with the covariates.
 *
 * @param converged whether the model-averaged doses converged
 */
record CovariateSection(CovariateDoses covariates, boolean converged) {
    Page.ReportSection section() {
        return new Page.ReportSection("covariates", "Covariates", List.of(effects(), groups()));
    }

    /** Returns one sentence on each effect, for the first screen. */
    static List<ReportBlock.Callout> findings(CovariateDoses covariates) {
        return covariates.effects().stream()
                .map(effect -> ReportBlock.Callout.of(
                        Tone.PLAIN,
                        Names.capitalise(name(effect)) + ":",
                        ReportFormat.markUnconverged(
                                "the minimal dose is " + direction(effect) + ", with a ratio of "
                                        + ReportFormat.brief(effect.ratio()) + ".",
                                covariates.converged())))
                .toList();
    }

    private static String direction(CovariateDoses.Effect effect) {
        if (effect.ratio().lower() > 1) {
            return "higher";
        }
        return effect.ratio().upper() < 1 ? "lower" : "not shown to differ";
    }

    private ReportBlock effects() {
        List<CovariateDoses.Effect> effects = covariates.effects();
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "The ratio of minimal doses, adjusted for the other covariates. The prior shrinks each ratio towards 1.",
                        covariates.converged()),
                "Comparison",
                "Ratio (95% interval)",
                "The minimal dose is");
        effects.forEach(effect -> table.row(
                name(effect),
                ReportFormat.markUnconverged(ReportFormat.brief(effect.ratio()), covariates.converged()),
                direction(effect)));
        return new ReportBlock("")
                .text("These effects come from model " + covariates.model()
                        + ". They are associations in this cohort, and are not adjusted for multiple comparisons.")
                .table(table)
                .figure(new Figure(
                                "covariates",
                                "",
                                "Effects on the minimal dose",
                                "Medians and 95% intervals. A ratio of 1 means no effect.")
                        .categories(effects.stream().map(CovariateSection::name).toList(), "ratio of minimal doses")
                        .wide()
                        .referenceLine("y", 1, "no effect")
                        .add(Series.ranges(
                                "effect",
                                Series.Colour.INK,
                                0,
                                effects.stream()
                                        .map(CovariateDoses.Effect::ratio)
                                        .toList())))
                .converged(covariates.converged());
    }

    private static String name(CovariateDoses.Effect effect) {
        return effect.covariate() + ": "
                + (effect.level().equals(CovariateDoses.Effect.PER_SD)
                        ? "each " + effect.against() + " more (one sd)"
                        : effect.level() + " against " + effect.against());
    }

    private ReportBlock groups() {
        ReportTable table = ReportTable.of(
                ReportFormat.withConvergenceNote(
                        "The lowest dose in µg/week that is sufficient with a probability of 95%. A numeric covariate is shown at one standard deviation below and above its mean.",
                        converged),
                "Clones",
                "Covariate",
                "Value",
                "Model average",
                "Model " + covariates.model());
        covariates
                .groups()
                .forEach(group -> table.row(
                        ReportFormat.clones(group.clones()),
                        group.covariate(),
                        group.level(),
                        ReportFormat.markUnconverged(
                                ReportFormat.doseRoundedUp(group.averaged().dose95()), converged),
                        ReportFormat.markUnconverged(
                                ReportFormat.doseRoundedUp(
                                        group.underEffectsModel().dose95()),
                                covariates.converged())));
        return new ReportBlock("Starting doses by covariate").table(table);
    }
}

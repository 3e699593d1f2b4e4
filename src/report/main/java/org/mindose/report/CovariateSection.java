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
    Page.Section section() {
        return new Page.Section("covariates", "Covariates", List.of(effects(), groups()));
    }

    /** Returns one sentence on each effect, for the first screen. */
    static List<Block.Point> findings(CovariateDoses covariates) {
        return covariates.effects().stream()
                .map(effect -> Block.Point.of(
                        Tone.PLAIN,
                        Names.capital(name(effect)) + ":",
                        Words.markUnconverged(
                                "the minimal dose is " + direction(effect) + ", with a ratio of "
                                        + Words.brief(effect.ratio()) + ".",
                                covariates.converged())))
                .toList();
    }

    private static String direction(CovariateDoses.Effect effect) {
        if (effect.ratio().lower() > 1) {
            return "higher";
        }
        return effect.ratio().upper() < 1 ? "lower" : "not shown to differ";
    }

    private Block effects() {
        List<CovariateDoses.Effect> effects = covariates.effects();
        Grid table = Grid.of(
                Words.withConvergenceNote(
                        "The ratio of minimal doses, adjusted for the other covariates. The prior shrinks each ratio towards 1.",
                        covariates.converged()),
                "Comparison",
                "Ratio (95% interval)",
                "The minimal dose is");
        effects.forEach(effect -> table.row(
                name(effect),
                Words.markUnconverged(Words.brief(effect.ratio()), covariates.converged()),
                direction(effect)));
        return new Block("")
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

    private Block groups() {
        Grid table = Grid.of(
                Words.withConvergenceNote(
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
                        Words.clones(group.clones()),
                        group.covariate(),
                        group.level(),
                        Words.markUnconverged(
                                Words.doseRoundedUp(group.averaged().dose95()), converged),
                        Words.markUnconverged(Words.doseRoundedUp(group.own().dose95()), covariates.converged())));
        return new Block("Starting doses by covariate").table(table);
    }
}

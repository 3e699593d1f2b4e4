package org.mindose.report;

import java.util.List;
import org.mindose.dose.CovariateDoses;
import org.mindose.notice.Names;

/** Whether the minimal dose differs with the covariates. */
record CovariateSection(CovariateDoses covariates, boolean converged) {
    Page.Section section() {
        return new Page.Section("covariates", "Covariates", List.of(effects(), groups()));
    }

    /** Returns each effect in plain words. */
    static List<Block.Point> findings(CovariateDoses covariates) {
        return covariates.effects().stream()
                .map(effect -> Block.Point.of(
                        Tone.PLAIN,
                        Names.capital(name(effect)) + ":",
                        Words.mark(
                                "the minimal dose is " + direction(effect) + "; it is " + Words.brief(effect.ratio())
                                        + " times as high.",
                                covariates.converged())))
                .toList();
    }

    private static String direction(CovariateDoses.Effect effect) {
        return effect.ratio().lower() > 1 ? "higher" : effect.ratio().upper() < 1 ? "lower" : "not shown to differ";
    }

    private Block effects() {
        List<CovariateDoses.Effect> effects = covariates.effects();
        Grid table = Grid.of(
                Words.withKey(
                        "The factor on the minimal dose, with the other covariates held. A prior pulls each towards 1.",
                        covariates.converged()),
                "Comparison",
                "Factor (95% interval)",
                "The minimal dose is");
        effects.forEach(effect -> table.row(
                name(effect), Words.mark(Words.brief(effect.ratio()), covariates.converged()), direction(effect)));
        return new Block("")
                .text("These effects come from model " + covariates.model()
                        + ". They are associations in this cohort, and of twenty that do not exist, one may seem to.")
                .table(table)
                .figure(new Figure(
                                "covariates",
                                "",
                                "Effects on the minimal dose",
                                "Medians and 95% intervals; a factor of 1 is no effect.")
                        .categories(effects.stream().map(CovariateSection::name).toList(), "factor on the minimal dose")
                        .wide()
                        .rule("y", 1, "no effect")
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
                Words.withKey(
                        "The least dose in µg/week that is enough with a probability of 95%. A number is shown one sd below and above its mean.",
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
                        Words.mark(Words.wholeDose(group.averaged().dose95()), converged),
                        Words.mark(Words.wholeDose(group.own().dose95()), covariates.converged())));
        return new Block("Starting doses by covariate").table(table);
    }
}

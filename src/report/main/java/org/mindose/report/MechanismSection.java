package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.SampleStatistics;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;

/** Shows which dose-response model was selected, what it says about the action of interferon, and its parameters. */
record MechanismSection(CohortReport report) {
    /** A model with at least this share of the weight is clearly the best. */
    private static final double CLEAR_WEIGHT = 0.9;

    private static final double LIKELY_WEIGHT = 0.5;

    Page.ReportSection section() {
        Ranking ranking = report.ranking();
        boolean showsSelectedModel = ranking.mechanism() || ranking.selected().standalone();
        SelectionBlocks selection = new SelectionBlocks(report);
        List<ReportBlock> blocks = new ArrayList<>();
        if (showsSelectedModel) {
            blocks.add(finding());
            blocks.add(selection.weights());
            blocks.addAll(selection.blocks());
            blocks.addAll(new ParameterBlocks(report).blocks());
        } else {
            blocks.add(new ReportBlock("").text(RankingWarnings.noMechanism(ranking)));
            blocks.add(selection.weights());
            blocks.add(selection.fitted());
        }
        blocks.add(new PriorBlock(report).block().fold(true).converged(report.topWeightedConverged()));
        return new Page.ReportSection("mechanism", "How interferon acts", blocks);
    }

    private ReportBlock finding() {
        Ranking.RankedModel best = report.ranking().selected();
        ReportBlock block = new ReportBlock("")
                .text("Of " + Names.count(report.screen().size(), "dose-response model") + ", model "
                        + best.model() + " was selected: "
                        + ReportFormat.shapes(report.model().shapeNames()) + ". " + selectionCertainty()
                        + " The doses above come from the model average, in which it has "
                        + ReportFormat.percent(best.weight()) + " of the weight.");
        if (!report.model().hasShapes()) {
            return block;
        }
        block.text(
                "Δ is the balance between self-renewal and differentiation of mutated stem cells: a clone grows where it is above 0. γ is the rate at which they exit quiescence. The cells of a heterozygous (het) clone have one mutated allele, and those of a homozygous (hom) clone have two.");
        if (report.isTreated()) {
            report.cohort().clones().forEach(clone -> block.point(effectOnClone(clone)));
        }
        return block;
    }

    /**
     * Gives a clone's median Δ and 1/γ without treatment and at the cohort's highest dose. Values are reported instead
     * of formulas, so that the sentence is true for any plugin's shape.
     */
    private ReportBlock.Callout effectOnClone(Clone clone) {
        List<PatientDraws.Draw> draws = new ArrayList<>();
        for (int i = 0; i < report.cohort().size(); i++) {
            draws.addAll(report.asDraws(report.parameterValues(i)));
        }
        draws.removeIf(draw -> !draw.has(clone));
        double[] observedDoses = report.cohort().dosesObserved();
        double highest = observedDoses[observedDoses.length - 1];
        String delta = change(medianDelta(draws, clone, 0), medianDelta(draws, clone, highest), highest);
        String days =
                change(medianQuiescenceDays(draws, clone, 0), medianQuiescenceDays(draws, clone, highest), highest);
        return ReportBlock.Callout.of(
                Tone.PLAIN,
                Names.capitalise(ReportFormat.clones(List.of(clone))) + " clones:",
                ReportFormat.markUnconverged(
                        "the median Δ is " + delta + ", and the median time in quiescence, in days, is " + days + ".",
                        report.selectedConverged()));
    }

    private static String medianDelta(List<PatientDraws.Draw> draws, Clone clone, double dose) {
        double[] deltas = Series.values(draws, draw -> DoseFigures.response(draw, Target.DELTA, clone, dose));
        return Numbers.format(SampleStatistics.median(deltas), 2);
    }

    private static String medianQuiescenceDays(List<PatientDraws.Draw> draws, Clone clone, double dose) {
        double[] days = Series.values(draws, draw -> 1 / DoseFigures.response(draw, Target.GAMMA, clone, dose));
        return ReportFormat.fixed(SampleStatistics.median(days), 0);
    }

    private static String change(String untreated, String treated, double dose) {
        return untreated.equals(treated)
                ? untreated + " with or without treatment"
                : untreated + " without treatment and " + treated + " at " + Numbers.brief(dose) + " µg/week";
    }

    /** Says how certain the selection of the model is. */
    private String selectionCertainty() {
        Ranking ranking = report.ranking();
        Ranking.RankedModel best = ranking.selected();
        if (report.screen().size() == 1) {
            return "It was the only model tried.";
        }
        if (ranking.criterion().hasNegativePenalty(best.fit())) {
            return "The choice is unreliable, because the DIC of this model has a negative effective number of parameters.";
        }

        if (ranking.heaviest().standalone()
                && !best.standalone()
                && ranking.heaviest().weight() >= CLEAR_WEIGHT) {
            return "The " + ranking.heaviest().model() + " model"
                    + (report.topWeighted().model().hasShapes() ? ", a flexible curve," : "")
                    + " has nearly all the weight, so it describes the data better than the selected mechanism does.";
        }
        if (ranking.rows().stream().anyMatch(Ranking.RankedModel::tied)) {
            return "The choice is uncertain: other models tie with it.";
        }
        if (ranking.selectedAkaikeWeight() >= CLEAR_WEIGHT) {
            return "The choice is clear among the models tried.";
        }
        return ranking.selectedAkaikeWeight() >= LIKELY_WEIGHT
                ? "The choice is likely but not certain."
                : "The choice is uncertain.";
    }
}

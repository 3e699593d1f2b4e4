package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Target;
import org.mindose.forecast.PatientDraws;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Sample;
import org.mindose.rank.Criterion;
import org.mindose.rank.Ranking;
import org.mindose.rank.RankingWarnings;

/** The finding about mechanism: which model was selected, what it says, and its parameters. */
record MechanismSection(CohortReport report) {
    Page.Section section() {
        Ranking ranking = report.ranking();
        boolean drawn = ranking.mechanism() || ranking.selected().standalone();
        SelectionBlocks selection = new SelectionBlocks(report);
        List<Block> blocks = new ArrayList<>(List.of(
                drawn ? finding() : new Block("").text(RankingWarnings.noMechanism(ranking)), selection.weights()));
        blocks.addAll(drawn ? selection.blocks() : List.of(selection.fitted()));
        if (drawn) {
            blocks.addAll(new ParameterBlocks(report).blocks());
        }
        blocks.add(new PriorBlock(report).block().fold(true).converged(report.heaviestConverged()));
        return new Page.Section("mechanism", "How interferon acts", blocks);
    }

    private Block finding() {
        Ranking.Row best = report.ranking().selected();
        Block block = new Block("")
                .text("Of " + Names.count(report.screen().size(), "dose-response model") + ", model "
                        + best.model() + " was selected: "
                        + Words.shapes(report.model().shapeNames()) + ". " + sureness()
                        + " The doses above come from the average of the models, in which it has "
                        + Words.percent(best.weight()) + " of the weight.");
        if (!report.model().hasShapes()) {
            return block;
        }
        block.text(
                "Δ is the balance between self-renewal and differentiation of mutated stem cells: a clone grows where it is above 0. γ is the rate at which they wake from quiescence. A het clone has one mutated allele, and a hom clone two.");
        if (report.isTreated()) {
            report.cohort().clones().forEach(clone -> block.point(action(clone)));
        }
        return block;
    }

    /** Describes the selected shapes by their values, so that it holds for any plugin. */
    private Block.Point action(Clone clone) {
        List<PatientDraws.Draw> draws = IntStream.range(0, report.cohort().size())
                .boxed()
                .flatMap(i -> report.values(i).stream())
                .map(values -> new PatientDraws.Draw(
                        report.model(), values, report.noise().typical()))
                .filter(draw -> draw.has(clone))
                .toList();
        double[] seen = report.cohort().dosesObserved();
        double high = seen[seen.length - 1];
        String[] delta = new String[2];
        String[] days = new String[2];
        for (int end = 0; end < 2; end++) {
            double dose = end * high;
            delta[end] = Numbers.format(
                    Sample.median(Series.values(draws, draw -> DoseFigures.response(draw, Target.DELTA, clone, dose))),
                    2);
            days[end] = Words.fixed(
                    Sample.median(
                            Series.values(draws, draw -> 1 / DoseFigures.response(draw, Target.GAMMA, clone, dose))),
                    0);
        }
        String under = " under " + Numbers.brief(high) + " µg/week";
        return Block.Point.of(
                Tone.PLAIN,
                Names.capital(Words.clones(List.of(clone))) + " clones:",
                Words.mark(
                        "in a typical patient Δ is " + change(delta, under) + ", and the days of quiescence are "
                                + change(days, under) + ".",
                        report.selectedConverged()));
    }

    private static String change(String[] ends, String under) {
        return ends[0].equals(ends[1])
                ? ends[0] + " with or without treatment"
                : ends[0] + " without treatment and " + ends[1] + under;
    }

    private String sureness() {
        Ranking ranking = report.ranking();
        Ranking.Row best = ranking.selected();
        if (report.screen().size() == 1) {
            return "It was the only model tried.";
        }
        if (ranking.criterion() == Criterion.DIC && best.fit().dic().effectiveParameters() < 0) {
            return "The choice cannot be trusted: DIC fails for this model.";
        }

        if (ranking.heaviest().standalone()
                && !best.standalone()
                && ranking.heaviest().weight() >= 0.9) {
            return "The " + ranking.heaviest().model() + " model"
                    + (report.heaviest().model().hasShapes() ? ", a flexible curve," : "")
                    + " has nearly all the weight, so this mechanism describes the data less well than it does.";
        }
        if (ranking.rows().stream().anyMatch(Ranking.Row::tied)) {
            return "The choice is uncertain: other models tie with it.";
        }
        return ranking.selectedShare() >= 0.9
                ? "The choice is clear among the models tried."
                : ranking.selectedShare() >= 0.5 ? "The choice is likely but not certain." : "The choice is uncertain.";
    }
}

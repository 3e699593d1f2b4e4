package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Backtest;
import org.mindose.cohort.Cohort;
import org.mindose.forecast.FollowUp;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;
import org.mindose.numerics.Sample;

/** The first screen and the table of patients, which both reports share. */
record Overview(List<Case> cases, Cautions cautions, double maxDose, double[] doseRange) {
    private static final int MOST_NAMED = 20;
    private static final int MOST_CAUTIONS = 3;

    /** Says what a search for plans found; or else whose dose could be cut, and whose may be too low. */
    Block answer() {
        PlanBlocks plans = new PlanBlocks(cases, doseRange);
        Block block = new Block("");
        alerts(block);
        if (plans.searched()) {
            return plans.answer(block);
        }
        if (cautions.has(WarningCode.DOSE_UNINFORMED)
                && count(own -> own.cautions().trust() == Tone.ALERT) < cases.size()) {
            return block.headline(Tone.PLAIN, forecasts())
                    .text(
                            "These data hardly inform the minimal dose, since few patients stayed long on a dose that fails. So go by the forecasts, which the table below gives for each patient.");
        }
        if (cases.size() == 1) {
            Case only = cases.get(0);
            block.headline(only.verdict().kind().tone(), only.id() + ": " + only.sentence());
        } else {
            long cut = count(own -> own.verdict().kind() == Verdict.Kind.CUT);
            if (count(own -> own.verdict().kind() == Verdict.Kind.NONE) == cases.size()) {
                block.headline(Tone.ALERT, "These results are not reliable enough to change any dose.");
            } else {
                block.headline(
                        cut > 0 ? Tone.GOOD : Tone.PLAIN,
                        cut > 0
                                ? "The dose could be cut for " + share(cut)
                                        + ", each with a 97.5% probability that no mutated clone grows."
                                : "No patient's dose can safely be cut.");
                groups().forEach(block::point);
            }
        }
        return block.point(
                Block.Point.of(
                        "The minimal dose is the least under which no mutated clone would grow from its state at the last visit, passing swings aside. It is uncertain, so a cut stops at the upper end of its 95% interval. That only holds the disease: after a cut the allele burden (VAF) falls more slowly, as the table shows."));
    }

    /** Names the patients whose newest VAF needs a look. */
    private void alerts(Block block) {
        for (FollowUp.Alert alert : List.of(FollowUp.Alert.RISING, FollowUp.Alert.FALLING)) {
            List<Case> own =
                    cases.stream().filter(patient -> patient.alert() == alert).toList();
            if (own.isEmpty()) {
                continue;
            }
            String names = Names.some(own.stream().map(Case::id).toList());
            if (alert == FollowUp.Alert.RISING) {
                block.headline(
                        Tone.ALERT,
                        own.size() == 1
                                ? names + ": " + own.get(0).newest()
                                : "The newest VAF is higher than expected for " + names + ".");
            } else {
                block.point(Block.Point.of(Tone.CAUTION, "The newest VAF is lower than expected:", names + "."));
            }
        }
    }

    private String forecasts() {
        List<Case> treated =
                cases.stream().filter(own -> !own.lowered().isEmpty()).toList();
        if (cases.size() == 1) {
            return cases.get(0).id() + ": " + new PlanWords(cases.get(0)).forecasts();
        }
        List<Case> shown = treated.isEmpty() ? cases : treated;
        return "The middle patient's VAF, " + targetDay() + ", is expected to be "
                + PlanWords.underUsualPlans(IntStream.range(
                                0, shown.get(0).usualPlans().size())
                        .mapToObj(p -> Words.mark(
                                Words.vaf(Sample.median(Series.values(
                                        shown,
                                        own -> own.usualPlans()
                                                .get(p)
                                                .finalVaf()
                                                .median()))),
                                converged()))
                        .toList())
                + ".";
    }

    private List<Block.Point> groups() {
        List<Block.Point> points = new ArrayList<>();
        for (Verdict.Kind kind : Verdict.Kind.values()) {
            List<String> names = cases.stream()
                    .filter(own -> own.verdict().kind() == kind)
                    .map(own -> own.id() + detail(own.verdict()))
                    .toList();
            if (!names.isEmpty()) {
                points.add(Block.Point.of(
                        kind.tone(),
                        kind.title() + key(kind),
                        Names.some(names)
                                + (names.size() > MOST_NAMED ? ", in the table below." : ".")
                                + nextStep(kind)));
            }
        }
        return points;
    }

    private static String key(Verdict.Kind kind) {
        return switch (kind) {
            case CUT -> " (µg/week, now → after the cut):";
            case UNSURE, LOW -> " (chance that it is enough):";
            default -> ":";
        };
    }

    private String nextStep(Verdict.Kind kind) {
        return switch (kind) {
            case CUT -> untried();
            case LOW -> " The table gives the dose that would be enough; weigh it against the side effects.";
            case GROWING -> " Measure again, and weigh starting treatment.";
            default -> "";
        };
    }

    private String untried() {
        List<String> untried =
                cases.stream().filter(Case::isCutUntried).map(Case::id).toList();
        return untried.isEmpty()
                ? ""
                : " For "
                        + (untried.size() > 1
                                        && untried.size()
                                                == count(own -> own.cut().isPresent())
                                ? "each of them"
                                : Names.some(untried))
                        + " that is less than they were ever measured under, so cut in steps.";
    }

    private static String detail(Verdict verdict) {
        return switch (verdict.kind()) {
            case CUT ->
                "\u00a0(" + verdict.brief(verdict.now()) + "\u00a0→\u00a0" + verdict.brief(verdict.enough()) + ")";
            case UNSURE, LOW -> "\u00a0(" + Words.chance(verdict.pEnough()) + ")";
            default -> "";
        };
    }

    /** Says how far the answer can be trusted, after a sentence on what it rests on. */
    Block trust(String basis, @Nullable Backtest backtest) {
        long grave = count(own -> own.cautions().trust() == Tone.ALERT);
        long doubtful = count(own -> own.cautions().trust() == Tone.CAUTION);
        Block block = new Block("How far to trust it");
        if (grave > 0) {
            block.headline(Tone.ALERT, "Do not rely on it" + forSome(grave) + ".");
        } else if (doubtful > 0) {
            block.headline(Tone.CAUTION, "Use it with caution" + forSome(doubtful) + ".");
        } else if (cautions.has(WarningCode.PLAN_OUTSIDE_DOSES)) {
            block.headline(Tone.CAUTION, "Use it with caution where a plan leaves the cohort's doses.");
        } else if (ReadingWords.isUnconfirmed(cautions.all())) {
            block.headline(Tone.CAUTION, "Confirm how the table was read before you use it.");
        } else {
            block.headline(Tone.GOOD, "No warning casts doubt on these numbers.");
        }
        new ReadingWords(new Cohort(cases.stream().map(Case::patient).toList()), cautions.all())
                .sentences()
                .forEach(block::text);
        if (!converged()) {
            block.text("The computation did not converge" + forSome(count(own -> !own.converged()))
                    + ", so the numbers marked † and the figures marked NOT CONVERGED may be wrong.");
        }
        return block.text(
                        basis
                                + " Its probabilities hold only if one of the models is near the truth. They have been checked on synthetic patients, and never in a trial.")
                .point(BacktestWords.point(backtest));
    }

    /** Returns the first screen, from its answer and its statement of trust. */
    Page.Section firstScreen(Block answer, Block trust) {
        // The answer itself says so where the minimal dose is uninformed.
        List<Block.Point> warnings = new Cautions(cautions.all().stream()
                        .filter(own -> own.code() != WarningCode.DOSE_UNINFORMED
                                || new PlanBlocks(cases, doseRange).searched())
                        .toList())
                .clinical(true);
        List<Block> blocks = new ArrayList<>(List.of(answer, new Block("").figure(VafFigures.cohort(cases))));
        blocks.add(trust.notes(warnings.subList(0, Math.min(MOST_CAUTIONS, warnings.size()))));
        if (warnings.size() > MOST_CAUTIONS) {
            blocks.add(new Block(Names.count(warnings.size() - MOST_CAUTIONS, "further caution"))
                    .fold(true)
                    .notes(warnings.subList(MOST_CAUTIONS, warnings.size())));
        }
        return new Page.Section("answer", "The answer", blocks);
    }

    /** Returns the section on all patients, after a function has added to its table of doses. */
    Page.Section patients(UnaryOperator<Block> adding) {
        PlanBlocks plans = new PlanBlocks(cases, doseRange);
        PatientTables tables = new PatientTables(cases, targetDay(), maxDose);
        List<Block> blocks = new ArrayList<>(List.of(tables.followUp()));
        if (plans.searched()) {
            blocks.add(plans.table());
        }
        blocks.add(adding.apply(tables.doses()));
        return new Page.Section("patients", "All patients", blocks);
    }

    private boolean converged() {
        return cases.stream().allMatch(Case::converged);
    }

    private String targetDay() {
        return cases.stream().allMatch(own -> own.outlook().goal().day() == Projection.Goal.usualDay(own.patient()))
                ? "three years on"
                : "on day " + Numbers.brief(cases.get(0).outlook().goal().day());
    }

    private long count(Predicate<Case> test) {
        return cases.stream().filter(test).count();
    }

    private String forSome(long count) {
        return count == cases.size() ? "" : " for " + share(count);
    }

    private String share(long count) {
        return count + " of " + Names.count(cases.size(), "patient");
    }
}

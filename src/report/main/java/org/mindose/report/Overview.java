package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Backtest;
import org.mindose.cohort.Cohort;
import org.mindose.forecast.Outlook;
import org.mindose.forecast.Projection;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;

/** The first screen and the table of patients, which both reports share. */
record Overview(List<Case> cases, Cautions cautions, double maxDose, double[] doseRange) {
    private static final int MOST_NAMED = 20;

    /** Says what a search for plans found; or else whose dose could be cut, and whose may be too low. */
    Block answer() {
        PlanBlocks plans = new PlanBlocks(cases, doseRange);
        if (plans.searched()) {
            return plans.answer();
        }
        Block block = new Block("");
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
                        "The minimal dose is the least at which no mutated clone grows. It is uncertain, so a cut stops at the upper end of its 95% interval. That only holds the disease: after a cut the allele burden (VAF) falls more slowly, as the table shows."));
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
        } else if (cautions.all().stream().anyMatch(warning -> warning.code() == WarningCode.PLAN_OUTSIDE_DOSES)) {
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
        List<Block.Point> warnings = cautions.clinical(true);
        return new Page.Section(
                "answer",
                "The answer",
                warnings.isEmpty()
                        ? List.of(answer, trust)
                        : List.of(answer, trust, new Block("Warnings, and what to do").notes(warnings)));
    }

    /** Returns the section on all patients, after a function has added to its table of doses. */
    Page.Section patients(UnaryOperator<Block> adding) {
        PlanBlocks plans = new PlanBlocks(cases, doseRange);
        return new Page.Section(
                "patients",
                "All patients",
                plans.searched()
                        ? List.of(plans.table(), adding.apply(table("Doses that only keep the clones from growing")))
                        : List.of(adding.apply(table(""))));
    }

    private Block table(String heading) {
        Grid table = Grid.of(
                        Words.withKey(
                                "Doses are in µg/week unless they say otherwise, averaged over the models. A dose is enough if no mutated clone grows under it; “unreachable” means that none up to "
                                        + Numbers.brief(maxDose)
                                        + " is. The target day is " + targetDay()
                                        + ". Select a heading to sort, or a patient for their page.",
                                converged()),
                        "Patient",
                        "Verdict",
                        "Present dose",
                        "Chance that it is enough",
                        "Minimal dose (95% interval)",
                        "Enough with 97.5%",
                        "VAF on the target day",
                        "Warnings")
                .sorting();
        for (Case own : cases) {
            Verdict verdict = own.verdict();
            boolean converged = own.converged();
            Tone trust = own.cautions().trust();
            double staying = own.outlook().projection(Outlook.STAY).finalVaf().median();
            table.row(
                    Grid.Cell.link(own.id(), own.anchor()),
                    Grid.Cell.ranked(
                            verdict.brief(), verdict.kind(), verdict.kind().tone()),
                    Grid.Cell.of(verdict.brief(verdict.now()) + verdict.last().ofProduct(), verdict.now()),
                    Grid.Cell.of(Words.mark(Words.chance(verdict.pEnough()), converged), verdict.pEnough()),
                    Grid.Cell.of(
                            Words.mark(Words.dose(own.minimalDose()), converged),
                            own.minimalDose().median()),
                    Grid.Cell.of(
                            Words.mark(
                                    Double.isFinite(verdict.enough())
                                            ? verdict.brief(verdict.enough())
                                            : Words.wholeDose(verdict.enough()),
                                    converged),
                            verdict.enough()),
                    Grid.Cell.of(
                            Words.mark(
                                    Words.percent(staying)
                                            + own.cut()
                                                    .map(cut -> "; if cut, "
                                                            + Words.percent(cut.finalVaf()
                                                                    .median()))
                                                    .orElse(""),
                                    converged),
                            staying),
                    Grid.Cell.ranked(
                            trust == Tone.GOOD
                                    ? "none"
                                    : String.join("; ", own.cautions().reasons()),
                            trust,
                            trust == Tone.GOOD ? Tone.PLAIN : trust));
        }
        return new Block(heading)
                .table(table)
                .figure(DoseFigures.intervals(cases, maxDose))
                .converged(converged());
    }

    private boolean converged() {
        return cases.stream().allMatch(Case::converged);
    }

    private String targetDay() {
        return cases.stream().allMatch(own -> own.outlook().goal().day() == Projection.Goal.usualDay(own.patient()))
                ? "three years on"
                : "day " + Numbers.brief(cases.get(0).outlook().goal().day());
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

package org.mindose.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.Action;
import org.mindose.backtest.Backtest;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Origin;
import org.mindose.forecast.FollowUp;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * The first screen and the tables of patients, which both reports share.
 *
 * @param origin of the population behind the forecasts
 */
record Overview(List<Case> cases, Cautions cautions, double maxDose, Origin origin) {
    private static final int MOST_CAUTIONS = 2;

    /** Says what is advised for whom. */
    Block answer() {
        Block block = new Block("");
        List<Case> rising = cases.stream()
                .filter(patient -> patient.alert() == FollowUp.Alert.RISING)
                .toList();
        if (cases.size() == 1) {
            Case only = cases.get(0);
            block.headline(
                    AdviceWords.tone(only.advice().action()),
                    only.id() + ": " + only.words().sentence());
            rising.forEach(patient -> block.headline(Tone.ALERT, patient.words().newest()));
            return block.text(only.words().goal() + " " + only.words().nextSample());
        }
        block.headline(
                Tone.PLAIN,
                AdviceWords.counts(cases.stream().map(Case::consultation).toList()));
        if (!rising.isEmpty()) {
            block.headline(
                    Tone.ALERT,
                    "The newest VAF is higher than expected for "
                            + Names.some(rising.stream().map(Case::id).toList()) + ".");
        }
        for (Action action : Action.values()) {
            List<String> names = cases.stream()
                    .filter(patient -> patient.advice().action() == action)
                    .map(patient -> patient.id()
                            + (action.changesDose()
                                    ? "\u00a0(" + AdviceWords.weekly(patient.advice(), "\u00a0→\u00a0") + ")"
                                    : ""))
                    .toList();
            if (!names.isEmpty()) {
                block.point(Block.Point.of(
                        AdviceWords.tone(action),
                        AdviceWords.title(action) + (action.changesDose() ? " (µg/week):" : ":"),
                        Names.some(names) + "."));
            }
        }
        return block;
    }

    /** Says how far the answer can be trusted, after a sentence on what it rests on. */
    Block trust(String basis, @Nullable Backtest backtest) {
        long grave = count(patient -> patient.cautions().trust() == Tone.ALERT);
        long doubtful = count(patient -> patient.cautions().trust() == Tone.CAUTION);
        Block block = new Block("How far to trust it");
        if (grave > 0) {
            block.headline(Tone.ALERT, "Do not rely on the forecasts" + forSome(grave) + ".");
        } else if (origin.synthetic()) {
            block.headline(Tone.CAUTION, "The population is synthetic, so it says nothing of real patients.");
        } else if (doubtful > 0) {
            block.headline(Tone.CAUTION, "Use it with caution" + forSome(doubtful) + ".");
        } else if (ReadingWords.isUnconfirmed(cautions.all())) {
            block.headline(Tone.CAUTION, "Confirm how the table was read before you use it.");
        } else {
            block.headline(Tone.GOOD, "No warning casts doubt on the forecasts.");
        }
        new ReadingWords(new Cohort(cases.stream().map(Case::patient).toList()), cautions.all())
                .sentences()
                .forEach(block::text);
        if (count(patient -> !patient.converged()) > 0) {
            block.text("The computation did not converge" + forSome(count(patient -> !patient.converged()))
                    + ", so the numbers marked † and the figures marked NOT CONVERGED may be wrong.");
        }
        return block.text(population(origin, cautions.all()))
                .text(
                        basis
                                + " The advice knows the VAF, and neither blood counts nor side effects. It has been checked on synthetic patients, and never in a trial.")
                .point(BacktestWords.point(backtest));
    }

    /** Says whom a population was learnt from. */
    static String population(Origin origin, List<Warning> warnings) {
        if (warnings.stream().anyMatch(warning -> warning.code() == WarningCode.REFERENCE_POPULATION)) {
            return "The population is the reference population. It comes from the published summaries of trials with "
                    + Names.count(origin.patients(), "patient") + " in all, and from no patient's own record.";
        }
        String cohort = "The population comes from "
                + (origin.patients() == 0
                        ? "a cohort"
                        : Names.count(origin.patients(), origin.synthetic() ? "synthetic patient" : "patient"))
                + " with " + origin.gene();
        if (!origin.recorded()) {
            return cohort + ". Its file is too old to say which drugs they took, or whether they are synthetic.";
        }
        return cohort + (origin.synthetic() ? "" : ", not marked as synthetic") + ". They took "
                + (origin.products().isEmpty()
                        ? "no named product of interferon"
                        : Names.some(
                                origin.products().stream().map(Names::capital).toList()))
                + (origin.otherDrugs().isEmpty()
                        ? ", and no other drug is recorded."
                        : ", and also " + Names.some(origin.otherDrugs()) + ".");
    }

    /** Returns the first screen, from its answer and its statement of trust. */
    Page.Section firstScreen(Block answer, Block trust) {
        List<Block.Point> warnings = cautions.onAdvice();
        List<Block> blocks = new ArrayList<>(List.of(answer, new Block("").figure(VafFigures.cohort(cases))));
        blocks.add(trust.notes(warnings.subList(0, Math.min(MOST_CAUTIONS, warnings.size()))));
        if (warnings.size() > MOST_CAUTIONS) {
            blocks.add(new Block(Names.count(warnings.size() - MOST_CAUTIONS, "further caution"))
                    .fold(true)
                    .notes(warnings.subList(MOST_CAUTIONS, warnings.size())));
        }
        return new Page.Section("answer", "The answer", blocks);
    }

    /** Returns the section on all patients, after a function has added to its block of minimal doses. */
    Page.Section patients(UnaryOperator<Block> adding) {
        PatientTables tables = new PatientTables(cases, maxDose);
        List<Block> blocks = new ArrayList<>(List.of(tables.advice()));
        tables.plans().ifPresent(blocks::add);
        blocks.add(adding.apply(tables.minimalDoses(cautions)));
        return new Page.Section("patients", "All patients", blocks);
    }

    private long count(Predicate<Case> test) {
        return cases.stream().filter(test).count();
    }

    private String forSome(long count) {
        return count == cases.size() ? "" : " for " + count + " of " + Names.count(cases.size(), "patient");
    }
}

package org.mindose.report;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Skill;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Interval;

/** What a backtest found, in words. */
public record BacktestWords(Backtest backtest) {

    /** Returns what a first screen says of the cohort's backtest, if it had one. */
    static Block.Point point(@Nullable Backtest backtest) {
        return backtest == null
                ? Block.Point.of(
                        Tone.PLAIN,
                        "Forecasts not checked.",
                        "They were not tried on the cohort's own later visits; --backtest does that.")
                : Block.Point.of(
                        new BacktestWords(backtest).tone(),
                        "Forecasts checked on the cohort's own later visits.",
                        String.join(" ", new BacktestWords(backtest).lines()));
    }

    Tone tone() {
        return !backtest.warnings().isEmpty()
                ? Tone.ALERT
                : backtest.beatsRules() && backtest.converged() ? Tone.GOOD : Tone.CAUTION;
    }

    /** Returns the verdict and its grounds. */
    public List<String> lines() {
        return List.of(verdict(), grounds());
    }

    /** Says in one sentence whether the forecasts beat the plain rules. */
    String verdict() {
        Skill skill = backtest.skill();
        if (Double.isNaN(skill.error())) {
            return "No patient has a VAF on both sides of a cut, so no plain rule could be compared.";
        }
        String error = ", with a mean error of " + Words.fixed(skill.error(), 2) + " in logits";
        if (Double.isNaN(skill.lastValue().gain().lower())) {
            return "There are too few patients to tell whether mindose beats the plain rules" + error + " against "
                    + Words.fixed(skill.lastValue().error(), 2) + " for the last value and "
                    + Words.fixed(skill.trend().error(), 2) + " for the patient's own line.";
        }
        return "Here mindose" + error + ", " + against(skill.lastValue(), "the last value") + " and "
                + against(skill.trend(), "the patient's own line") + ".";
    }

    private static String against(Skill.Rule rule, String name) {
        Interval gain = rule.gain();
        return (gain.lower() > 0 ? "beats " : gain.upper() < 0 ? "does worse than " : "cannot be told apart from ")
                + name + " (" + Words.fixed(rule.error(), 2) + "; the gain is " + Words.fixed(gain.lower(), 2) + " to "
                + Words.fixed(gain.upper(), 2) + ")";
    }

    /** Resampling cannot give an interval where every patient has the same share. */
    static String cover(Skill skill) {
        return skill.cover().lower() < skill.cover().upper()
                ? Words.limits(skill.cover(), Words::percent)
                : Words.percent(skill.cover().median());
    }

    String grounds() {
        Skill skill = backtest.skill();
        return "Its 95% bands held " + cover(skill) + " of "
                + Names.count(skill.visits(), "forecast")
                + " of the hidden VAFs of " + Names.count(skill.patients(), "patient") + ", after day "
                + backtest.cuts().stream().map(Numbers::brief).collect(Collectors.joining(" and after day ")) + "."
                + (backtest.converged()
                        ? ""
                        : " The analysis at a cut did not converge, so these figures are imprecise.");
    }
}

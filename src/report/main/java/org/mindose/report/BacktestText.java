package org.mindose.report;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.ForecastSkill;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.CentralInterval;

/** Puts the result of a backtest into words, for both the terminal and the report. */
public record BacktestText(Backtest backtest) {

    /** Returns the first screen's statement on the cohort's backtest, or on the lack of one. */
    static ReportBlock.Callout point(@Nullable Backtest backtest) {
        if (backtest == null) {
            return ReportBlock.Callout.of(
                    Tone.PLAIN,
                    "Forecasts not checked.",
                    "To test them against the cohort's own later visits, analyse the cohort with --backtest.");
        }
        BacktestText text = new BacktestText(backtest);
        return ReportBlock.Callout.of(
                text.tone(), "Forecasts checked on the cohort's own later visits.", String.join(" ", text.lines()));
    }

    Tone tone() {
        if (!backtest.warnings().isEmpty()) {
            return Tone.ALERT;
        }
        return backtest.beatsRules() && backtest.converged() ? Tone.GOOD : Tone.WARNING;
    }

    /** Returns the comparison with the simple rules, and the coverage of the prediction intervals. */
    public List<String> lines() {
        return List.of(verdict(), coverageSentence());
    }

    /** Says whether the forecasts were more accurate than the two simple rules. */
    String verdict() {
        ForecastSkill skill = backtest.skill();
        if (Double.isNaN(skill.error())) {
            return "No patient has a VAF both before and after a cut-off day, so the forecasts could not be compared with a simple rule.";
        }
        String error = "The mean forecast error of mindose was " + ReportFormat.fixed(skill.error(), 2) + " logits";
        if (Double.isNaN(skill.lastValue().gain().lower())) {
            return error + ", against " + ReportFormat.fixed(skill.lastValue().error(), 2) + " for the last value and "
                    + ReportFormat.fixed(skill.trend().error(), 2)
                    + " for the patient's linear trend. There are too few patients to tell which is best.";
        }
        return error + ". That is " + compareWith(skill.lastValue(), "the last value") + " and "
                + compareWith(skill.trend(), "the patient's linear trend") + ".";
    }

    private static String compareWith(ForecastSkill.RuleComparison rule, String name) {
        CentralInterval gain = rule.gain();
        String comparison = "not significantly different from ";
        if (gain.lower() > 0) {
            comparison = "better than ";
        } else if (gain.upper() < 0) {
            comparison = "worse than ";
        }
        return comparison + name + " (error " + ReportFormat.fixed(rule.error(), 2) + ", gain "
                + ReportFormat.fixed(gain.lower(), 2) + " to " + ReportFormat.fixed(gain.upper(), 2) + ")";
    }

    /**
     * Returns the coverage with its bootstrap interval. The interval is omitted if it has no width, as when every
     * patient has the same coverage.
     */
    static String coverage(ForecastSkill skill) {
        return skill.cover().lower() < skill.cover().upper()
                ? ReportFormat.withInterval(skill.cover(), ReportFormat::percent)
                : ReportFormat.percent(skill.cover().median());
    }

    /** States the coverage of the prediction intervals, and how many forecasts it is based on. */
    String coverageSentence() {
        ForecastSkill skill = backtest.skill();
        return "The 95% prediction intervals had a coverage of " + coverage(skill) + " in "
                + Names.count(skill.visits(), "forecast")
                + " of the hidden VAFs of " + Names.count(skill.patients(), "patient") + ", after day "
                + backtest.cuts().stream().map(Numbers::brief).collect(Collectors.joining(" and after day ")) + "."
                + (backtest.converged()
                        ? ""
                        : " The analysis at one or more cut-off days did not converge, so these results are imprecise.");
    }
}

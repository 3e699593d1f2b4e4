package org.mindose.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * The result of a backtest, pooled over its cuts. It holds no patient's data, so it can be stored with the population.
 *
 * @param cuts the days after which the measurements were hidden
 * @param converged whether the analysis converged at every cut
 */
public record Backtest(List<Double> cuts, boolean converged, ForecastSkill skill) {
    /** The 95% bands are too narrow if the whole confidence interval of their coverage is below this value. */
    private static final double MIN_COVERAGE = 0.9;

    /** Pools the hindcasts of all the cuts, or returns nothing if there are none. */
    public static Optional<Backtest> of(List<Hindcast> cuts) {
        if (cuts.isEmpty()) {
            return Optional.empty();
        }
        List<HiddenVisit> visits =
                cuts.stream().flatMap(cut -> cut.visits().stream()).toList();
        return Optional.of(new Backtest(
                cuts.stream().map(Hindcast::cut).toList(),
                cuts.stream().allMatch(Hindcast::converged),
                ForecastSkill.of(visits)));
    }

    /** Returns whether the forecasts are significantly more accurate than both simple rules. */
    public boolean beatsRules() {
        return rules().allMatch(rule -> rule.gain().lower() > 0);
    }

    /** Returns a warning if a simple rule is significantly more accurate, or if the bands are too narrow. */
    public List<Warning> warnings() {
        List<String> findings = new ArrayList<>();
        if (rules().anyMatch(rule -> rule.gain().upper() < 0)) {
            findings.add("a simple rule forecast the VAF better than the models did");
        }
        if (skill.cover().upper() < MIN_COVERAGE) {
            findings.add("the 95% bands held too few of the later VAFs");
        }
        if (findings.isEmpty()) {
            return List.of();
        }
        return List.of(Warning.of(
                WarningCode.POOR_BACKTEST,
                "In the cohort's backtest, " + String.join(", and ", findings)
                        + ", so the models do not describe these patients well."));
    }

    private Stream<ForecastSkill.RuleComparison> rules() {
        return Stream.of(skill.lastValue(), skill.trend());
    }
}

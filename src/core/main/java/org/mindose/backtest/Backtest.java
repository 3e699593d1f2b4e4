package org.mindose.backtest;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * A backtest's result over all of its cuts, which holds no patient's data.
 *
 * @param converged whether the analysis at every cut did
 */
public record Backtest(List<Double> cuts, boolean converged, Skill skill) {
    /** Bands are too narrow if they surely hold less than this. */
    private static final double LEAST_COVER = 0.9;

    /** Returns nothing without a cut. */
    public static Optional<Backtest> of(List<Hindcast> cuts) {
        return cuts.isEmpty()
                ? Optional.empty()
                : Optional.of(new Backtest(
                        cuts.stream().map(Hindcast::cut).toList(),
                        cuts.stream().allMatch(Hindcast::converged),
                        Skill.of(cuts.stream()
                                .flatMap(cut -> cut.visits().stream())
                                .toList())));
    }

    /** Says whether the forecasts surely beat both rules. */
    public boolean beatsRules() {
        return rules().allMatch(rule -> rule.gain().lower() > 0);
    }

    /** Returns a warning if a rule surely does better, or the bands are too narrow. */
    public List<Warning> warnings() {
        boolean beaten = rules().anyMatch(rule -> rule.gain().upper() < 0);
        boolean narrow = skill.cover().upper() < LEAST_COVER;
        return beaten || narrow
                ? List.of(Warning.of(
                        WarningCode.POOR_BACKTEST,
                        "In the cohort's backtest, "
                                + (beaten ? "a simple rule forecast the VAF better than the models did" : "")
                                + (beaten && narrow ? ", and " : "")
                                + (narrow ? "the 95% bands held too few of the later VAFs" : "")
                                + ". So the models miss something about these patients."))
                : List.of();
    }

    private Stream<Skill.Rule> rules() {
        return Stream.of(skill.lastValue(), skill.trend());
    }
}

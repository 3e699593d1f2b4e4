package org.mindose.screen;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/**
 * What a run asks of one model's fit.
 *
 * @param weight at least its share of the average, which sets how precise each patient's answer must be
 */
public record Effort(double weight, Demand demand) {
    public static final Effort FULL = new Effort(1, Demand.FULL);
    public static final Effort BRIEF = new Effort(0, Demand.ANSWER);

    /** A lighter model needs no more than a brief fit. */
    private static final double LEAST_WEIGHT = 1.0 / 256;

    private static final Pattern LABEL = Pattern.compile("(0|1|0\\.\\d{1,15})(-leader|-mechanism)?");

    /** What must be known of a model. Each includes those before it. */
    public enum Demand {
        /** Its part in the averaged answers. */
        ANSWER(""),
        /** Its marginal DIC, since it is a candidate for selection. */
        CRITERION("-leader"),
        /** Every variable, converged, since it is reported as the mechanism if it is selected. */
        MECHANISM("-mechanism"),
        /** The full number of draws. */
        FULL("full");

        private final String suffix;

        Demand(String suffix) {
            this.suffix = suffix;
        }
    }

    /** Rounds the weight up to a power of √2, so that a fit can be kept when another model changes the weights a little. */
    static Effort of(double weight, Demand demand) {
        double rounded = Math.pow(2, Math.ceil(2 * Math.log(weight) / Math.log(2) - 1e-9) / 2);
        return new Effort(rounded >= LEAST_WEIGHT ? Math.min(1, Numbers.parse(Numbers.format(rounded, 4))) : 0, demand);
    }

    public boolean isCandidate() {
        return demand != Demand.ANSWER;
    }

    /** Says whether every variable must converge. */
    public boolean converges() {
        return demand == Demand.MECHANISM || demand == Demand.FULL;
    }

    /** Returns {@code full}, or a weight that {@code -leader} or {@code -mechanism} may follow. */
    public String label() {
        return (demand == Demand.FULL ? "" : Numbers.format(weight)) + demand.suffix;
    }

    /** Reads a {@link #label}. */
    public static Effort of(String label) {
        Matcher parts = LABEL.matcher(label);
        if (parts.matches()) {
            String suffix = label.substring(parts.end(1));
            return new Effort(
                    Double.parseDouble(parts.group(1)),
                    Arrays.stream(Demand.values())
                            .filter(demand -> demand.suffix.equals(suffix))
                            .findFirst()
                            .orElseThrow());
        }
        if (!label.equals(FULL.label())) {
            throw new Refusal(
                    "'" + label + "' is no effort. Give 'full', a weight such as 0.25, 0.25-leader or 0.25-mechanism.");
        }
        return FULL;
    }
}

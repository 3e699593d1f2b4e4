package org.mindose.screen;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;

/**
 * What a run asks of one model's fit.
 *
 * @param weight at least its share of the average, which sets how precise each patient's answer must be
 * @param leader whether it may be selected, so that its criterion must be precise
 * @param full whether every variable must converge too
 */
public record Effort(double weight, boolean leader, boolean full) {
    public static final Effort FULL = new Effort(1, true, true);
    public static final Effort BRIEF = new Effort(0, false, false);

    /** A lighter model needs no more than a brief fit. */
    private static final double LEAST_WEIGHT = 1.0 / 256;

    private static final Pattern LABEL = Pattern.compile("(0|1|0\\.\\d{1,12})(-leader)?");

    /** Rounds the weight up to a power of 2, so that a fit can be kept when another model changes the weights a little. */
    static Effort of(double weight, boolean leader) {
        double rounded = 1;
        while (rounded / 2 >= weight * (1 - 1e-9) && rounded >= LEAST_WEIGHT) {
            rounded /= 2;
        }
        return new Effort(rounded < LEAST_WEIGHT ? 0 : rounded, leader, false);
    }

    /** Returns {@code full}, or a weight, with {@code -leader} after it for a leader. */
    public String label() {
        return full ? "full" : Numbers.format(weight) + (leader ? "-leader" : "");
    }

    /** Reads a {@link #label}. */
    public static Effort of(String label) {
        Matcher parts = LABEL.matcher(label);
        if (parts.matches()) {
            return new Effort(Double.parseDouble(parts.group(1)), parts.group(2) != null, false);
        }
        if (!label.equals(FULL.label())) {
            throw new Refusal("'" + label + "' is no effort. Give 'full', a weight such as 0.25, or 0.25-leader.");
        }
        return FULL;
    }
}

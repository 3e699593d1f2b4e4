package org.mindose.screen;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;

/**
 * How thoroughly a run fits one model.
 *
 * @param weight an upper bound on the model's weight in the average. The greater it is, the more precise each patient's
 *     answer under this model must be.
 * @param demand which results of the fit must be precise
 */
public record Effort(double weight, Demand demand) {
    /** A fit with the full number of draws, in which every variable must converge. */
    public static final Effort FULL = new Effort(1, Demand.FULL);

    /** The shortest fit, for a model with a negligible weight. */
    public static final Effort BRIEF = new Effort(0, Demand.ANSWER);

    /** A weight under this is rounded to 0, since such a model needs only a brief fit. */
    private static final double MIN_WEIGHT = 1.0 / 256;

    private static final Pattern LABEL = Pattern.compile("(0|1|0\\.\\d{1,15})(-leader|-mechanism)?");

    /** The results that a fit must deliver. Each demand includes those before it. */
    public enum Demand {
        /** The fit must deliver the model's contribution to the averaged answers. */
        ANSWER(""),

        /**
         * The fit must also deliver the marginal DIC, since the model is a candidate for selection. Stored labels call
         * such a candidate a leader.
         */
        CRITERION("-leader"),

        /** Every variable must converge, since the model is reported as the mechanism if it is selected. */
        MECHANISM("-mechanism"),

        /** The fit must also have the full number of draws. */
        FULL("full");

        private final String suffix;

        Demand(String suffix) {
            this.suffix = suffix;
        }
    }

    /**
     * Returns an effort whose weight is rounded up to a power of √2. A stored fit can then be reused when another model
     * changes the weights a little.
     */
    static Effort of(double weight, Demand demand) {
        double rounded = Math.pow(2, Math.ceil(2 * Math.log(weight) / Math.log(2) - 1e-9) / 2);
        return new Effort(rounded >= MIN_WEIGHT ? Math.min(1, Numbers.parse(Numbers.format(rounded, 4))) : 0, demand);
    }

    /** Says whether the model is a candidate for selection. */
    public boolean isCandidate() {
        return demand != Demand.ANSWER;
    }

    /** Says whether every variable must converge. */
    public boolean requiresConvergence() {
        return demand == Demand.MECHANISM || demand == Demand.FULL;
    }

    /**
     * Returns the stored form: {@code full}, or the weight with an optional suffix {@code -leader} or
     * {@code -mechanism}.
     */
    public String label() {
        return (demand == Demand.FULL ? "" : Numbers.format(weight)) + demand.suffix;
    }

    /** Parses a {@link #label}, and refuses any other text. */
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
            throw new BadInputException("'" + label
                    + "' is not a valid effort. Give 'full', a weight such as 0.25, 0.25-leader or 0.25-mechanism.");
        }
        return FULL;
    }
}

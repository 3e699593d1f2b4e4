package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mindose.api.Constants;
import org.mindose.notice.Numbers;

/** Converts {@link Constants} to and from the names that users write and that results record. */
public final class NamedConstants {
    public static final List<String> NAMES = List.of("alpha", "gamma_wt", "chi", "delta_i", "delta_m");

    private NamedConstants() {}

    /** Returns the constants by the names that users write. */
    public static Map<String, Double> named(Constants constants) {
        double[] values = {
            constants.division(),
            constants.quiescenceExit(),
            constants.activeShare(),
            constants.progenitorExit(),
            constants.matureDeath()
        };
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(NAMES.get(i), values[i]);
        }
        return named;
    }

    /**
     * Returns the paper's constants with some replaced. A given value that equals the paper's after rounding is taken
     * as the paper's exact one, so that constants read back from a file give the same results.
     */
    public static Constants of(Map<String, Double> given) {
        Map<String, Double> all = named(Constants.PAPER);
        given.forEach((name, value) -> {
            Double paper = all.get(name);
            if (paper == null || Numbers.round(paper) != Numbers.round(value)) {
                all.put(name, value);
            }
        });
        double[] values = NAMES.stream()
                .mapToDouble(name -> requireNonNull(all.get(name)))
                .toArray();
        return new Constants(values[0], values[1], values[2], values[3], values[4]);
    }
}

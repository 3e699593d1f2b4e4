package org.mindose.plugins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Variation;

/** The places of the parameters of {@link DriftDynamics}, and their priors, whose sources docs/method.md gives. Rates are per year. */
@NullMarked
final class DriftParameter {
    private static final List<Parameter> PARAMETERS = new ArrayList<>();
    private static final Map<String, Variation> VARIATIONS = new HashMap<>();

    static final int HOLDING_DOSE =
            add("holding_dose", 0.01, 10_000, own(15, 1, 0.75).asWeeklyDose());
    static final int GROWTH = add("growth", 0.001, 10, own(0.21, 0.7, 0.5));
    static final int DEPTH = add("depth", 0.01, 30, own(3, 1, 0.5));
    static final int PULL = add("pull", 0.0001, 2, own(0.023, 1.75, 0.5));
    static final int ESCAPE_YEARS =
            add("escape_years", 0.2, 10_000, own(15, 1, 0.5).withSpreadPrior(Prior.logNormal(0, 0.3, 0)));
    static final int SURGE = add("surge", -10, 10, signed(0, 0.5));
    static final int HYDROXYUREA = add("hydroxyurea_effect", -10, 10, signed(0.5, 0.5));
    static final int RUXOLITINIB = add(
            "ruxolitinib_effect", -10, 10, Variation.of(Variation.Scope.COHORT).withPrior(Prior.normal(0.88, 0.4)));
    static final int POWER = add("power", 0.2, 10, shared(1.84, 0.5));
    static final int LAG_DAYS = add("lag_days", 5, 170, shared(40, 0.7));
    static final int RESISTANCE = add("resistance", 1, 1000, shared(5, 1));
    static final int BESREMI = add("besremi_potency", 0.02, 50, shared(0.68, 0.7));
    static final int PEGINTRON = add("pegintron_potency", 0.02, 50, shared(1.3, 0.7));
    static final int PRETREATED = add("pretreated", 0, 1, Variation.of(Variation.Scope.COHORT));

    /** The parameters so far move the states, and the rest only what is seen of them. */
    static final int MOVING = PARAMETERS.size();

    static final int REMAINDER =
            add("remainder", 1e-8, 0.9, own(0.0011, 2.3, 1).withSpreadPrior(Prior.logNormal(Math.log(2), 0.4, 0)));

    static {
        add(
                SerialDeviation.SD.name(),
                SerialDeviation.SD.lower(),
                SerialDeviation.SD.upper(),
                SerialDeviation.VARIATION);
    }

    static final int K_M = add("k_m", 0.1, 100, shared(6, 0.6));

    static final int ETA_HET = PARAMETERS.size();
    static final int ETA_HOM = ETA_HET + 1;

    private DriftParameter() {}

    static List<Parameter> parameters() {
        return Collections.unmodifiableList(PARAMETERS);
    }

    static Map<String, Variation> variations() {
        return Collections.unmodifiableMap(VARIATIONS);
    }

    private static int add(String name, double lower, double upper, Variation variation) {

        PARAMETERS.add(new Parameter(name, lower, upper));
        VARIATIONS.put(name, variation);
        return PARAMETERS.size() - 1;
    }

    /** Returns a log-normal law, whose median has a log-normal prior. */
    private static Variation own(double median, double doubt, double spread) {
        return Variation.BY_PATIENT
                .onLogScale()
                .withPrior(Prior.normal(Math.log(median), doubt))
                .withSpreadPrior(Prior.halfNormal(spread));
    }

    private static Variation signed(double mean, double doubt) {
        return Variation.BY_PATIENT.withPrior(Prior.normal(mean, doubt)).withSpreadPrior(Prior.halfNormal(0.3));
    }

    private static Variation shared(double median, double doubt) {
        return Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(Math.log(median), doubt));
    }
}

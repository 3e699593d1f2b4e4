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

/**
 * The indices of the parameters of {@link DriftDynamics}, with their bounds and priors. Rates are per year.
 *
 * <p>Each comment gives the basis of the prior. Where it names an original centre, {@code mindose reference} updated
 * that prior by published trials, and the prior here is centred on the result (see data/reference-start.txt). The
 * priors keep their original standard deviations, because independent priors cannot hold the result's correlations, and
 * the trials' doses were assumed.
 *
 * <p>No prior was fitted to the real patients of the backtest. But those of {@code pull} and {@code remainder} were
 * widened towards no effect after the first backtests, so that backtest is not independent of the model.
 */
@NullMarked
final class DriftParameter {
    private static final List<Parameter> PARAMETERS = new ArrayList<>();
    private static final Map<String, Variation> VARIATIONS = new HashMap<>();

    /**
     * The dose in µg/week at which the sensitive stem cells neither grow nor shrink on day 0. The original centre of 30
     * is based on the paper's minimal doses, as in the model {@code general}.
     */
    static final int HOLDING_DOSE =
            add("holding_dose", 0.01, 10_000, logNormalByPatient(15, 1, 0.75).asWeeklyDose());

    /** The growth rate without treatment. The original centre of 0.3 is Δ(0) of the model {@code general} as a rate. */
    static final int GROWTH = add("growth", 0.001, 10, logNormalByPatient(0.21, 0.7, 0.5));

    /**
     * The rate of decline at very high doses. The original centre is 1, because the median VAF in the trial PVN1 fell
     * from 45% to 3% in three years, or by 1.1 logits a year (Blood 2008, 112:3065).
     */
    static final int DEPTH = add("depth", 0.01, 30, logNormalByPatient(3, 1, 0.5));

    /**
     * The rate of mean reversion towards the size on day 0, by which a response slows down and is undone after a stop.
     * The original centre of 0.03 has no source: two standard deviations reach from no effect to a time constant of a
     * year.
     */
    static final int PULL = add("pull", 0.0001, 2, logNormalByPatient(0.023, 1.75, 0.5));

    /**
     * The time at which the escape begins. The prior has no source: about a fifth of the patients escape within five
     * years.
     */
    static final int ESCAPE_YEARS = add(
            "escape_years", 0.2, 10_000, logNormalByPatient(15, 1, 0.5).withSpreadPrior(Prior.logNormal(0, 0.3, 0)));

    /**
     * The greatest effect of interferon on the offset. The original centre is 0, because the paper's exit from
     * quiescence raises the VAF, and the killing of progenitors in the model {@code niche} lowers it.
     */
    static final int SURGE = add("surge", -10, 10, normalByPatient(0, 0.5));

    /**
     * The fall of the offset under the usual dose of hydroxyurea. The prior is based on a modest first decline that
     * does not continue (Dam et al., on the DALIAH trial), and on VAFs of 24% against 33% (Girodon et al. 2008,
     * Haematologica 93).
     */
    static final int HYDROXYUREA = add("hydroxyurea_effect", -10, 10, normalByPatient(0.5, 0.5));

    /**
     * The rate of decline that the usual dose of ruxolitinib adds. The original centre is 0.4; the VAF fell by 22% of
     * itself in 80 weeks of the trial RESPONSE (doi:10.1007/s00277-017-2994-x).
     */
    static final int RUXOLITINIB = add(
            "ruxolitinib_effect", -10, 10, Variation.of(Variation.Scope.COHORT).withPrior(Prior.normal(0.88, 0.4)));

    /** The Hill exponent of the dose response. The original centre of 1.4 is that of the model {@code general}. */
    static final int POWER = add("power", 0.2, 10, logNormalShared(1.84, 0.5));

    /**
     * The time constant with which the blood follows the stem cells. The original centre of 60 is based on the paper's
     * compartments. The bounds keep pull × lag under 1, at which {@link DriftSolver} would divide by zero.
     */
    static final int LAG_DAYS = add("lag_days", 5, 170, logNormalShared(40, 0.7));

    /** The factor by which a completed escape multiplies the holding dose. The prior has no source. */
    static final int RESISTANCE = add("resistance", 1, 1000, logNormalShared(5, 1));

    /**
     * The potency of Besremi per µg, relative to Pegasys. The original centre is 1, because its label starts at 100 µg
     * every two weeks, and the paper has trials of Pegasys start at 45 µg a week.
     */
    static final int BESREMI = add("besremi_potency", 0.02, 50, logNormalShared(0.68, 0.7));

    /**
     * The potency of PegIntron per µg, relative to Pegasys. The prior has no source, but its doses are usually a little
     * lower.
     */
    static final int PEGINTRON = add("pegintron_potency", 0.02, 50, logNormalShared(1.3, 0.7));

    /** The fraction of hydroxyurea's effect that is already there on day 0. Its prior is uniform. */
    static final int PRETREATED = add("pretreated", 0, 1, Variation.of(Variation.Scope.COHORT));

    /** The number of parameters that affect the states. The later ones affect only the outcomes. */
    static final int STATE_PARAMETERS = PARAMETERS.size();

    /**
     * The fraction of the clone that does not respond. The original centre is 0.001, and the prior reaches from
     * undetectable, as in 7 of the 29 patients of PVN1, to a tenth.
     */
    static final int REMAINDER = add(
            "remainder",
            1e-8,
            0.9,
            logNormalByPatient(0.0011, 2.3, 1).withSpreadPrior(Prior.logNormal(Math.log(2), 0.4, 0)));

    static {
        add(
                SerialDeviation.SD.name(),
                SerialDeviation.SD.lower(),
                SerialDeviation.SD.upper(),
                SerialDeviation.VARIATION);
    }

    /** The factor k_m by which mutated progenitors outproduce wild-type ones. The prior is based on the paper's. */
    static final int K_M = add("k_m", 0.1, 100, logNormalShared(6, 0.6));

    /** The index of η_het, which the engine appends to the declared parameters, followed by η_hom. */
    static final int ETA_HET = PARAMETERS.size();

    static final int ETA_HOM = ETA_HET + 1;

    private DriftParameter() {}

    static List<Parameter> parameters() {
        return Collections.unmodifiableList(PARAMETERS);
    }

    static Map<String, Variation> variations() {
        return Collections.unmodifiableMap(VARIATIONS);
    }

    /** Declares a parameter, and returns its index. */
    private static int add(String name, double lower, double upper, Variation variation) {
        PARAMETERS.add(new Parameter(name, lower, upper));
        VARIATIONS.put(name, variation);
        return PARAMETERS.size() - 1;
    }

    /**
     * Returns a log-normal population distribution.
     *
     * @param median the median of the log-normal prior on the distribution's median
     * @param priorSd the standard deviation of that prior on the log scale
     * @param sdScale the scale of the half-normal prior on the distribution's standard deviation
     */
    private static Variation logNormalByPatient(double median, double priorSd, double sdScale) {
        return Variation.BY_PATIENT
                .onLogScale()
                .withPrior(Prior.normal(Math.log(median), priorSd))
                .withSpreadPrior(Prior.halfNormal(sdScale));
    }

    /** Returns a normal population distribution, whose mean has a normal prior. */
    private static Variation normalByPatient(double mean, double priorSd) {
        return Variation.BY_PATIENT.withPrior(Prior.normal(mean, priorSd)).withSpreadPrior(Prior.halfNormal(0.3));
    }

    /** Returns one value for the cohort, with a log-normal prior. */
    private static Variation logNormalShared(double median, double priorSd) {
        return Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(Math.log(median), priorSd));
    }
}

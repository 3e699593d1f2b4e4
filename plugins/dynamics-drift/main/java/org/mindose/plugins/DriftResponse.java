package org.mindose.plugins;

import static org.mindose.plugins.DriftParameter.BESREMI;
import static org.mindose.plugins.DriftParameter.DEPTH;
import static org.mindose.plugins.DriftParameter.ESCAPE_YEARS;
import static org.mindose.plugins.DriftParameter.GROWTH;
import static org.mindose.plugins.DriftParameter.HOLDING_DOSE;
import static org.mindose.plugins.DriftParameter.HYDROXYUREA;
import static org.mindose.plugins.DriftParameter.PEGINTRON;
import static org.mindose.plugins.DriftParameter.POWER;
import static org.mindose.plugins.DriftParameter.PRETREATED;
import static org.mindose.plugins.DriftParameter.RESISTANCE;
import static org.mindose.plugins.DriftParameter.RUXOLITINIB;
import static org.mindose.plugins.DriftParameter.STATE_PARAMETERS;
import static org.mindose.plugins.DriftParameter.SURGE;

import org.jspecify.annotations.NullMarked;
import org.mindose.api.Medication;

/**
 * The effect of one treatment in {@link DriftDynamics}, with its gradient with respect to the parameters. It is
 * mutable, so that the solver need not allocate.
 */
@NullMarked
final class DriftResponse {
    /** The usual daily dose of hydroxyurea in mg, at which its exposure is 1. */
    private static final double USUAL_HYDROXYUREA = 1000;

    /** The usual daily dose of ruxolitinib in mg, at which its exposure is 1. */
    private static final double USUAL_RUXOLITINIB = 20;

    /**
     * The number of steps in which an escape develops. A single step would make the likelihood so steep that the
     * sampler's step size halves.
     */
    private static final int STAGES = 5;

    private static final double STAGE_YEARS = 0.5;

    /** The stem cells' growth rate per year, without the mean reversion. */
    double rate;

    /** The value that the state {@link DriftDynamics#OFFSET} approaches. */
    double offset;

    final double[] rateGradient = new double[STATE_PARAMETERS];
    final double[] offsetGradient = new double[STATE_PARAMETERS];

    private double logHoldingDose;

    /**
     * The quantities of a treatment that do not depend on the parameters.
     *
     * @param logDose the logarithm of the scaled dose of interferon; negative infinity without interferon
     * @param potencyIndex the index of the parameter that is the product's potency, or -1 if the potency is 1
     * @param hydroxyurea the exposure to hydroxyurea, which is 1 at the usual dose
     * @param ruxolitinib the exposure to ruxolitinib, which is 1 at the usual dose
     */
    record Exposure(double logDose, int potencyIndex, double hydroxyurea, double ruxolitinib) {
        static final Exposure NONE = of(0, Medication.NONE);

        static Exposure of(double dose, Medication medication) {
            return new Exposure(
                    Math.log(dose),
                    DriftResponse.potencyIndex(medication),
                    saturatingExposure(medication.of("hydroxyurea"), USUAL_HYDROXYUREA),
                    saturatingExposure(medication.of("ruxolitinib"), USUAL_RUXOLITINIB));
        }

        Exposure withoutInterferon() {
            return new Exposure(NONE.logDose, potencyIndex, hydroxyurea, ruxolitinib);
        }
    }

    /** Returns the day on which a stage of the escape ends. Stage 0 is the time before the escape. */
    static double endOfStage(int stage, double[] values) {
        return stage < STAGES
                ? (values[ESCAPE_YEARS] + stage * STAGE_YEARS) * DriftDynamics.YEAR
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the fraction of ln(resistance) that has been reached at a stage. */
    private static double escapedFraction(int stage) {
        return (double) (stage * stage) / (STAGES * STAGES);
    }

    /** Sets this to the response to a treatment at a stage of the escape, and returns this. */
    DriftResponse update(double[] values, Exposure exposure, int stage) {
        double growth = values[GROWTH];
        double depth = values[DEPTH];
        double power = values[POWER];
        int potencyIndex = exposure.potencyIndex;
        boolean treated = exposure.logDose > Double.NEGATIVE_INFINITY;
        double logDose = 0;
        double uWithoutEscape = 0;
        if (treated) {
            logDose = exposure.logDose - logHoldingDose + (potencyIndex < 0 ? 0 : Math.log(values[potencyIndex]));
            uWithoutEscape = Math.exp(power * logDose);
        }
        double escapedFraction = escapedFraction(stage);
        double logResistance = stage == 0 ? 0 : escapedFraction * Math.log(values[RESISTANCE]);
        double u = stage > 0 ? uWithoutEscape * Math.exp(-power * logResistance) : uWithoutEscape;
        double interferonRate = growth * depth * (1 - u) / (depth + u * growth);
        // That rate is logistic in ln u, and has fallen this fraction of the way from growth to -depth.
        double fallenFraction = (growth - interferonRate) / (growth + depth);
        double rateSlopeInLogU = -fallenFraction * (depth + interferonRate);
        double ruxolitinib = exposure.ruxolitinib;
        rate = interferonRate - values[RUXOLITINIB] * ruxolitinib;
        rateGradient[HOLDING_DOSE] = -rateSlopeInLogU * power / values[HOLDING_DOSE];
        rateGradient[GROWTH] = (1 - fallenFraction) * interferonRate / growth;
        rateGradient[DEPTH] = fallenFraction * interferonRate / depth;
        rateGradient[POWER] = rateSlopeInLogU * (logDose - logResistance);
        rateGradient[RESISTANCE] = -escapedFraction * rateSlopeInLogU * power / values[RESISTANCE];
        rateGradient[RUXOLITINIB] = -ruxolitinib;

        double saturation = uWithoutEscape / (1 + uWithoutEscape);
        double surgeSlopeInLogU = values[SURGE] * saturation * (1 - saturation);
        double hydroxyurea = exposure.hydroxyurea;
        offset = values[SURGE] * saturation - values[HYDROXYUREA] * hydroxyurea;
        offsetGradient[SURGE] = saturation;
        offsetGradient[HOLDING_DOSE] = -surgeSlopeInLogU * power / values[HOLDING_DOSE];
        offsetGradient[POWER] = surgeSlopeInLogU * logDose;
        offsetGradient[HYDROXYUREA] = -hydroxyurea;
        offsetGradient[PRETREATED] = 0;
        for (int k = BESREMI; k <= PEGINTRON; k++) {
            rateGradient[k] = k == potencyIndex ? rateSlopeInLogU * power / values[k] : 0;
            offsetGradient[k] = k == potencyIndex ? surgeSlopeInLogU * power / values[k] : 0;
        }
        return this;
    }

    /**
     * Sets this to the response just before day 0, and returns this. The patient then had no interferon, and
     * hydroxyurea had the fraction {@code pretreated} of its effect. Call this first for each set of values.
     */
    DriftResponse initialise(double[] values, Exposure exposure) {
        logHoldingDose = Math.log(values[HOLDING_DOSE]);
        update(values, exposure.withoutInterferon(), 0);
        offsetGradient[PRETREATED] = offset;
        offsetGradient[HYDROXYUREA] *= values[PRETREATED];
        offset *= values[PRETREATED];
        return this;
    }

    /** Returns the least scaled dose under which the growth rate is at most {@code rate}, or infinity if none is. */
    static double doseForRate(double rate, double[] values, Medication medication, int stage) {
        double interferonRate =
                rate + values[RUXOLITINIB] * saturatingExposure(medication.of("ruxolitinib"), USUAL_RUXOLITINIB);
        if (!(interferonRate > -values[DEPTH])) {
            return Double.POSITIVE_INFINITY;
        }
        double u = Math.max(0, 1 - interferonRate / values[GROWTH]) / (1 + interferonRate / values[DEPTH]);
        return holdingDose(values, medication)
                * Math.pow(values[RESISTANCE], escapedFraction(stage))
                * Math.pow(u, 1 / values[POWER]);
    }

    private static double holdingDose(double[] values, Medication medication) {
        int potencyIndex = potencyIndex(medication);
        return values[HOLDING_DOSE] / (potencyIndex < 0 ? 1 : values[potencyIndex]);
    }

    /** Returns the index of the product's potency parameter, or -1 for Pegasys and for an unnamed product. */
    private static int potencyIndex(Medication medication) {
        return switch (medication.product()) {
            case "besremi" -> BESREMI;
            case "pegintron" -> PEGINTRON;
            default -> -1;
        };
    }

    /** Returns the saturating exposure 2 dose/(dose + usual), which is 1 at the usual dose. */
    private static double saturatingExposure(double dose, double usual) {
        return 2 * dose / (dose + usual);
    }
}

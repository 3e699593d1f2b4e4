package org.mindose.plugins;

import static org.mindose.plugins.DriftParameter.BESREMI;
import static org.mindose.plugins.DriftParameter.DEPTH;
import static org.mindose.plugins.DriftParameter.ESCAPE_YEARS;
import static org.mindose.plugins.DriftParameter.GROWTH;
import static org.mindose.plugins.DriftParameter.HOLDING_DOSE;
import static org.mindose.plugins.DriftParameter.HYDROXYUREA;
import static org.mindose.plugins.DriftParameter.MOVING;
import static org.mindose.plugins.DriftParameter.PEGINTRON;
import static org.mindose.plugins.DriftParameter.POWER;
import static org.mindose.plugins.DriftParameter.PRETREATED;
import static org.mindose.plugins.DriftParameter.RESISTANCE;
import static org.mindose.plugins.DriftParameter.RUXOLITINIB;
import static org.mindose.plugins.DriftParameter.SURGE;

import org.jspecify.annotations.NullMarked;
import org.mindose.api.Medication;

/** What one treatment does in {@link DriftDynamics}, with its derivatives by the parameters. It is mutable, so that a solver need not allocate. */
@NullMarked
final class DriftResponse {
    /** The usual daily doses in mg, at which each drug has its stated effect. */
    private static final double USUAL_HYDROXYUREA = 1000;

    private static final double USUAL_RUXOLITINIB = 20;

    /** An escape gathers pace over so many stages. A sudden one is a cliff in the likelihood, which halves the sampler's step. */
    private static final int STAGES = 5;

    private static final double STAGE_YEARS = 0.5;

    /** The stem cells' rate of growth. */
    double rate;

    /** The logarithm of the factor that the drugs put on the mutated blood cells alone. */
    double offset;

    final double[] rateBy = new double[MOVING];
    final double[] offsetBy = new double[MOVING];

    private double logHoldingDose;

    /**
     * What a treatment is, whatever the parameters.
     *
     * @param logDose of the interferon; negative infinity without it
     * @param potency the place of the product's potency, or -1
     */
    record Exposure(double logDose, int potency, double hydroxyurea, double ruxolitinib) {
        static final Exposure NONE = of(0, Medication.NONE);

        static Exposure of(double dose, Medication medication) {
            return new Exposure(
                    Math.log(dose),
                    DriftResponse.potency(medication),
                    exposure(medication.of("hydroxyurea"), USUAL_HYDROXYUREA),
                    exposure(medication.of("ruxolitinib"), USUAL_RUXOLITINIB));
        }

        Exposure withoutInterferon() {
            return new Exposure(NONE.logDose, potency, hydroxyurea, ruxolitinib);
        }
    }

    /** Returns the day on which the escape leaves a stage. Before it begins it is at stage 0. */
    static double endOfStage(int stage, double[] values) {
        return stage < STAGES
                ? (values[ESCAPE_YEARS] + stage * STAGE_YEARS) * DriftDynamics.YEAR
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the share of the resistance's logarithm that a stage has. */
    private static double escaped(int stage) {
        return (double) (stage * stage) / (STAGES * STAGES);
    }

    /** Moves to a treatment at a stage of the escape, and returns this. */
    DriftResponse to(double[] values, Exposure taken, int stage) {
        double growth = values[GROWTH];
        double depth = values[DEPTH];
        double power = values[POWER];
        int potency = taken.potency;
        boolean treated = taken.logDose > Double.NEGATIVE_INFINITY;
        double logDose = treated ? taken.logDose - logHoldingDose + (potency < 0 ? 0 : Math.log(values[potency])) : 0;
        double sensitive = treated ? Math.exp(power * logDose) : 0;
        double escaped = escaped(stage);
        double logResistance = stage == 0 ? 0 : escaped * Math.log(values[RESISTANCE]);
        double u = stage > 0 ? sensitive * Math.exp(-power * logResistance) : sensitive;
        double own = growth * depth * (1 - u) / (depth + u * growth);
        // That is a logistic function of ln u, which has fallen this share of the way from growth to -depth.
        double fallen = (growth - own) / (growth + depth);
        double byLogU = -fallen * (depth + own);
        double ruxolitinib = taken.ruxolitinib;
        rate = own - values[RUXOLITINIB] * ruxolitinib;
        rateBy[HOLDING_DOSE] = -byLogU * power / values[HOLDING_DOSE];
        rateBy[GROWTH] = (1 - fallen) * own / growth;
        rateBy[DEPTH] = fallen * own / depth;
        rateBy[POWER] = byLogU * (logDose - logResistance);
        rateBy[RESISTANCE] = -escaped * byLogU * power / values[RESISTANCE];

        rateBy[RUXOLITINIB] = -ruxolitinib;

        double woken = sensitive / (1 + sensitive);
        double surgeByLogU = values[SURGE] * woken * (1 - woken);
        double hydroxyurea = taken.hydroxyurea;
        offset = values[SURGE] * woken - values[HYDROXYUREA] * hydroxyurea;
        offsetBy[SURGE] = woken;
        offsetBy[HOLDING_DOSE] = -surgeByLogU * power / values[HOLDING_DOSE];
        offsetBy[POWER] = surgeByLogU * logDose;

        offsetBy[HYDROXYUREA] = -hydroxyurea;
        offsetBy[PRETREATED] = 0;
        for (int k = BESREMI; k <= PEGINTRON; k++) {
            rateBy[k] = k == potency ? byLogU * power / values[k] : 0;
            offsetBy[k] = k == potency ? surgeByLogU * power / values[k] : 0;
        }
        return this;
    }

    /** Moves to the time just before day 0, when the other drugs of that day had some share of their effect, and returns this.
     * Call it first for each set of values. */
    DriftResponse before(double[] values, Exposure taken) {
        logHoldingDose = Math.log(values[HOLDING_DOSE]);
        to(values, taken.withoutInterferon(), 0);
        offsetBy[PRETREATED] = offset;
        offsetBy[HYDROXYUREA] *= values[PRETREATED];
        offset *= values[PRETREATED];
        return this;
    }

    /** Returns the least dose under which the rate is at most some number; infinite if there is none. */
    static double doseGiving(double rate, double[] values, Medication medication, int stage) {
        double own = rate + values[RUXOLITINIB] * exposure(medication.of("ruxolitinib"), USUAL_RUXOLITINIB);
        if (!(own > -values[DEPTH])) {
            return Double.POSITIVE_INFINITY;
        }
        double u = Math.max(0, 1 - own / values[GROWTH]) / (1 + own / values[DEPTH]);
        return holdingDose(values, medication)
                * Math.pow(values[RESISTANCE], escaped(stage))
                * Math.pow(u, 1 / values[POWER]);
    }

    private static double holdingDose(double[] values, Medication medication) {
        int potency = potency(medication);
        return values[HOLDING_DOSE] / (potency < 0 ? 1 : values[potency]);
    }

    /** Returns the place of the product's potency, or -1 for Pegasys and for one without a name. */
    private static int potency(Medication medication) {
        return medication.product().equals("besremi")
                ? BESREMI
                : medication.product().equals("pegintron") ? PEGINTRON : -1;
    }

    /** Saturates, and is 1 at the usual dose. */
    private static double exposure(double dose, double usual) {
        return 2 * dose / (dose + usual);
    }
}

package org.mindose.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Point;
import org.mindose.api.Prior;
import org.mindose.api.Variation;
import org.pf4j.Extension;

/**
 * The model {@code niche}, in which normal and mutated stem cells compete in a crowded niche, so that the minimal dose
 * depends on the clone's size. It follows the equations and values of Boklund and colleagues
 * (github.com/TobiasBoklund/Hierarchical_IFN_MPN_modelling, commit e643082, effect py0dy1).
 *
 * <p>A daily dose c of interferon multiplies the mutated stem cells' self-renewal by 1 - tanh(ρ c/2). It also
 * multiplies their progenitors' death rate by 1 + δ c, which lowers the VAF without reducing the stem cells. ρ and δ
 * are declared as the weekly doses 7/ρ and 7/δ, so that covariates can act on them.
 *
 * <p>The full system is stiff: its debris and cytokine equilibrate within hours, and its mature cells within weeks. So
 * only the stem cells and progenitors are states here, and the rest is in a quasi-steady state. The VAF stays within 1%
 * of the full system's.
 */
@Extension
@NullMarked
public final class NicheDynamics implements Dynamics {
    /** The index of the VAF's log odds on day 0, which place the patient on the untreated course. */
    private static final int FIRST_LOGIT = 0;
    /** The index of 7/ρ. */
    private static final int RENEWAL_DOSE = 1;
    /** The index of 7/δ. */
    private static final int DEATH_DOSE = 2;

    // These are the indices of the states.
    private static final int NORMAL_STEM = 0;
    private static final int NORMAL_PROGENITORS = 1;
    private static final int MUTATED_STEM = 2;
    private static final int MUTATED_PROGENITORS = 3;

    /**
     * The constants of the normal or of the mutated cells.
     *
     * @param stemDivision the stem cells' rate of division per day
     * @param stemRenewal their greatest probability of self-renewal
     * @param division the progenitors' rate of division per day
     * @param renewal their probability of self-renewal
     * @param saturation the level of the cytokine at which the stem cells' self-renewal is half of its greatest
     * @param crowdingByNormal the inhibition of that self-renewal by one normal stem cell
     * @param crowdingByMutated its inhibition by one mutated stem cell
     */
    private record Lineage(
            double stemDivision,
            double stemRenewal,
            double division,
            double renewal,
            double saturation,
            double crowdingByNormal,
            double crowdingByMutated) {
        /** Returns the stem cells' probability of self-renewal without treatment. */
        double selfRenewal(double cytokine, double[] cells) {
            return stemRenewal
                    * cytokine
                    / ((saturation + cytokine)
                            * (1 + crowdingByNormal * cells[NORMAL_STEM] + crowdingByMutated * cells[MUTATED_STEM]));
        }

        /** Returns the mature cells that a progenitor makes in a day. */
        double output() {
            return 2 * MATURE_AMPLIFICATION * division * (1 - renewal);
        }

        /** Writes the rate of the stem cells at the index {@code stem}, and that of their progenitors at the next. */
        void rates(double selfRenewal, double deathRate, double[] cells, int stem, double[] out) {
            out[stem] = stemDivision * (2 * selfRenewal - 1) * cells[stem];
            out[stem + 1] = (division * (2 * renewal - 1) - deathRate) * cells[stem + 1]
                    + 2 * STEM_AMPLIFICATION * stemDivision * (1 - selfRenewal) * cells[stem];
        }
    }

    private static final Lineage NORMAL = new Lineage(1.0 / 280, 0.89, 0.011, 0.445, 1.0 / 7, 5.6e-6, 5.4e-6);
    private static final Lineage MUTATED = new Lineage(1.5 / 280, 0.97, 0.0165, 0.485, 1.0 / 14, 5.2e-6, 5.0e-6);
    /** The progenitors' death rate per day without treatment. */
    private static final double PROGENITOR_DEATH = 0.0037;
    /** The progenitors that one differentiating stem cell gives. */
    private static final double STEM_AMPLIFICATION = 34;
    /** The mature cells that one differentiating progenitor gives. */
    private static final double MATURE_AMPLIFICATION = 3.2e6;
    /** The mean lifetime of a mature cell. */
    private static final double MATURE_DAYS = 6.6;

    private static final double DEBRIS_CLEARANCE = 1.2e8;
    private static final double CYTOKINE_CLEARANCE = 72;
    private static final double CYTOKINE_BY_DEBRIS = 0.086;
    /** The production of cytokine per day that does not come from the debris. */
    private static final double INFLAMMATION = 2;

    @Override
    public String name() {
        return "niche";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return List.of(
                new Parameter("first_logit", -9, 5),
                new Parameter("renewal_dose", 1, 1e6),
                new Parameter("death_dose", 1, 1e6));
    }

    /**
     * The priors are wide: each effect may reach order one anywhere from the smallest dose to far above the largest.
     */
    @Override
    public Map<String, Variation> variations() {
        Variation dose = Variation.BY_PATIENT
                .onLogScale()
                .asWeeklyDose()
                .withPrior(Prior.normal(Math.log(60), 1.5))
                .withSpreadPrior(Prior.halfNormal(1));
        return Map.of(
                "first_logit",
                Variation.BY_PATIENT.withPrior(Prior.normal(-0.5, 1.5)).withSpreadPrior(Prior.halfNormal(1.5)),
                "renewal_dose",
                dose,
                "death_dose",
                dose);
    }

    @Override
    public List<String> states() {
        return List.of("normal_stem", "normal_progenitors", "mutated_stem", "mutated_progenitors");
    }

    @Override
    public void start(Point point, double[] states) {
        UntreatedCourse.COURSE.interpolate(point.parameter(FIRST_LOGIT), states);
    }

    @Override
    public void rates(Point point, double[] rates) {
        rates(cells(point), renewalFactor(point), deathRate(point), rates);
    }

    private static void rates(double[] cells, double renewalFactor, double deathRate, double[] out) {
        double cytokine = cytokine(cells, deathRate);
        NORMAL.rates(NORMAL.selfRenewal(cytokine, cells), PROGENITOR_DEATH, cells, NORMAL_STEM, out);
        MUTATED.rates(renewalFactor * MUTATED.selfRenewal(cytokine, cells), deathRate, cells, MUTATED_STEM, out);
    }

    /** Returns the cytokine's level in its quasi-steady state with the debris, which is the root of a quadratic. */
    private static double cytokine(double[] cells, double deathRate) {
        double dying = (PROGENITOR_DEATH + NORMAL.output()) * cells[NORMAL_PROGENITORS]
                + (deathRate + MUTATED.output()) * cells[MUTATED_PROGENITORS];
        return (INFLAMMATION
                        + Math.sqrt(INFLAMMATION * INFLAMMATION
                                + 4 * CYTOKINE_CLEARANCE * CYTOKINE_BY_DEBRIS * dying / DEBRIS_CLEARANCE))
                / (2 * CYTOKINE_CLEARANCE);
    }

    @Override
    public void observe(Point point, double[] fractions) {
        fractions[0] = 1 / (1 + Math.exp(-logit(cells(point), renewalFactor(point), deathRate(point))));
    }

    /**
     * Returns the VAF's log odds. To first order, the mature cells are the progenitors' output one lifetime earlier.
     */
    private static double logit(double[] cells, double renewalFactor, double deathRate) {
        double[] rates = new double[cells.length];
        rates(cells, renewalFactor, deathRate, rates);
        return Math.log(MUTATED.output() * cells[MUTATED_PROGENITORS] / (NORMAL.output() * cells[NORMAL_PROGENITORS]))
                - MATURE_DAYS
                        * (rates[MUTATED_PROGENITORS] / cells[MUTATED_PROGENITORS]
                                - rates[NORMAL_PROGENITORS] / cells[NORMAL_PROGENITORS]);
    }

    @Override
    public double growth(Clone clone, Point point) {
        return 2 * renewalFactor(point) * untreatedRenewal(point) - 1;
    }

    /** Only the self-renewal determines the minimal dose, because dying progenitors are a billionth of the debris. */
    @Override
    public OptionalDouble threshold(Clone clone, Point point) {
        double renewal = untreatedRenewal(point);
        return OptionalDouble.of(
                Double.isNaN(renewal)
                        ? Double.POSITIVE_INFINITY
                        : point.parameter(RENEWAL_DOSE) * Math.log(Math.max(1, 4 * renewal - 1)));
    }

    private static double untreatedRenewal(Point point) {
        double[] cells = cells(point);
        return MUTATED.selfRenewal(cytokine(cells, PROGENITOR_DEATH), cells);
    }

    @Override
    public double stemCells(Clone clone, Point point) {
        return point.state(MUTATED_STEM);
    }

    @Override
    public boolean fittedByDefault() {
        return false;
    }

    private static double[] cells(Point point) {
        return new double[] {
            point.state(NORMAL_STEM),
            point.state(NORMAL_PROGENITORS),
            point.state(MUTATED_STEM),
            point.state(MUTATED_PROGENITORS)
        };
    }

    /** Returns the factor 1 - tanh(ρ c/2) on the mutated stem cells' self-renewal. */
    private static double renewalFactor(Point point) {
        return 2 / (1 + Math.exp(point.dose() / point.parameter(RENEWAL_DOSE)));
    }

    /** Returns the mutated progenitors' death rate per day. */
    private static double deathRate(Point point) {
        return PROGENITOR_DEATH * (1 + point.dose() / point.parameter(DEATH_DOSE));
    }

    /**
     * The tabulated course of an untreated clone that starts as one mutated stem cell in a healthy marrow. Every
     * patient's initial state lies on it.
     *
     * @param logits the VAF's log odds after each step, ascending
     * @param logCells the logarithms of the states after each step
     */
    private record UntreatedCourse(double[] logits, double[][] logCells) {
        private static final int STEP_DAYS = 5;
        private static final int STEPS = 7300;
        static final UntreatedCourse COURSE = tabulate();

        private static UntreatedCourse tabulate() {
            // A first century brings the healthy marrow to its steady state, and the clone grows in a second.
            double[] cells = {1e5, 2.5e6, 0, 0};
            for (int step = 0; step < STEPS; step++) {
                advance(cells);
            }
            cells[MUTATED_STEM] = 1;
            UntreatedCourse course = new UntreatedCourse(new double[STEPS], new double[STEPS][]);
            for (int step = 0; step < STEPS; step++) {
                advance(cells);
                course.logits[step] = logit(cells, 1, PROGENITOR_DEATH);
                course.logCells[step] = Arrays.stream(cells).map(Math::log).toArray();
            }
            return course;
        }

        /** Takes one step of the midpoint rule, which is accurate because untreated cells change over years. */
        private static void advance(double[] cells) {
            double[] slope = new double[cells.length];
            rates(cells, 1, PROGENITOR_DEATH, slope);
            double[] midpoint = new double[cells.length];
            Arrays.setAll(midpoint, i -> cells[i] + STEP_DAYS * slope[i] / 2);
            rates(midpoint, 1, PROGENITOR_DEATH, slope);
            Arrays.setAll(cells, i -> cells[i] + STEP_DAYS * slope[i]);
        }

        /** Writes the states at which the VAF has some log odds, or those at the nearer end of the course. */
        void interpolate(double logit, double[] cells) {
            int found = Arrays.binarySearch(logits, logit);
            int after = Math.max(1, Math.min(STEPS - 1, found < 0 ? -found - 1 : found));
            double weight = Math.max(0, Math.min(1, (logit - logits[after - 1]) / (logits[after] - logits[after - 1])));
            for (int i = 0; i < logCells[after].length; i++) {
                cells[i] = Math.exp((1 - weight) * logCells[after - 1][i] + weight * logCells[after][i]);
            }
        }
    }
}

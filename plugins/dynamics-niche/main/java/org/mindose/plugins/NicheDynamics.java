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
 * Normal and mutated stem cells compete in a crowded niche, after the equations and values of Boklund and colleagues
 * (github.com/TobiasBoklund/Hierarchical_IFN_MPN_modelling, commit e643082, effect py0dy1). Interferon lowers the mutated stem cells' self-renewal, and kills
 * their progenitors, which lowers the VAF and spares the stem cells.
 *
 * <p>The full system is stiff. Its debris and cytokine settle within hours and its mature cells within weeks, so only stem cells and progenitors are states here.
 * Its ρ and δ are declared as the weekly doses 7/ρ and 7/δ, on which covariates can act.
 */
@Extension
@NullMarked
public final class NicheDynamics implements Dynamics {
    private static final int FIRST_LOGIT = 0;
    private static final int RENEWAL_DOSE = 1;
    private static final int DEATH_DOSE = 2;

    /** One kind of cell: its rates of division, chances of self-renewal, half-saturation by the cytokine, and crowding by each kind. */
    private record Lineage(
            double stemDivision,
            double stemRenewal,
            double division,
            double renewal,
            double saturation,
            double byNormal,
            double byMutated) {
        double renewing(double cytokine, double[] cells) {
            return stemRenewal
                    * cytokine
                    / ((saturation + cytokine) * (1 + byNormal * cells[0] + byMutated * cells[2]));
        }

        /** Returns the mature cells that a progenitor makes in a day. */
        double output() {
            return 2 * MATURE_AMPLIFICATION * division * (1 - renewal);
        }

        /** Writes the rates of the stem cells at an index, and of the progenitors after them. */
        void rates(double renewing, double death, double[] cells, int stem, double[] out) {
            out[stem] = stemDivision * (2 * renewing - 1) * cells[stem];
            out[stem + 1] = (division * (2 * renewal - 1) - death) * cells[stem + 1]
                    + 2 * STEM_AMPLIFICATION * stemDivision * (1 - renewing) * cells[stem];
        }
    }

    private static final Lineage NORMAL = new Lineage(1.0 / 280, 0.89, 0.011, 0.445, 1.0 / 7, 5.6e-6, 5.4e-6);
    private static final Lineage MUTATED = new Lineage(1.5 / 280, 0.97, 0.0165, 0.485, 1.0 / 14, 5.2e-6, 5.0e-6);
    private static final double PROGENITOR_DEATH = 0.0037;
    private static final double STEM_AMPLIFICATION = 34;
    private static final double MATURE_AMPLIFICATION = 3.2e6;
    private static final double MATURE_DAYS = 6.6;
    private static final double DEBRIS_CLEARANCE = 1.2e8;
    private static final double CYTOKINE_CLEARANCE = 72;
    private static final double CYTOKINE_BY_DEBRIS = 0.086;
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

    /** Each effect is of order one somewhere between the smallest syringe and far past the largest. */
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
    public void start(Point at, double[] states) {
        Untreated.COURSE.at(at.parameter(FIRST_LOGIT), states);
    }

    @Override
    public void rates(Point at, double[] rates) {
        rates(cells(at), sparing(at), death(at), rates);
    }

    private static void rates(double[] cells, double sparing, double death, double[] out) {
        double cytokine = cytokine(cells, death);
        NORMAL.rates(NORMAL.renewing(cytokine, cells), PROGENITOR_DEATH, cells, 0, out);
        MUTATED.rates(sparing * MUTATED.renewing(cytokine, cells), death, cells, 2, out);
    }

    /** Solves the balance of the debris and the cytokine, a quadratic. */
    private static double cytokine(double[] cells, double death) {
        double dying = (PROGENITOR_DEATH + NORMAL.output()) * cells[1] + (death + MUTATED.output()) * cells[3];
        return (INFLAMMATION
                        + Math.sqrt(INFLAMMATION * INFLAMMATION
                                + 4 * CYTOKINE_CLEARANCE * CYTOKINE_BY_DEBRIS * dying / DEBRIS_CLEARANCE))
                / (2 * CYTOKINE_CLEARANCE);
    }

    @Override
    public void observe(Point at, double[] fractions) {
        fractions[0] = 1 / (1 + Math.exp(-logit(cells(at), sparing(at), death(at))));
    }

    /** Mature cells are those that the progenitors made one lifetime ago, to first order. */
    private static double logit(double[] cells, double sparing, double death) {
        double[] rates = new double[cells.length];
        rates(cells, sparing, death, rates);
        return Math.log(MUTATED.output() * cells[3] / (NORMAL.output() * cells[1]))
                - MATURE_DAYS * (rates[3] / cells[3] - rates[1] / cells[1]);
    }

    @Override
    public double growth(Clone clone, Point at) {
        return 2 * sparing(at) * untreatedRenewal(at) - 1;
    }

    /** Dying progenitors are a billionth of the debris, so only the self-renewal sets the dose. */
    @Override
    public OptionalDouble threshold(Clone clone, Point at) {
        double renewal = untreatedRenewal(at);
        return OptionalDouble.of(
                Double.isNaN(renewal)
                        ? Double.POSITIVE_INFINITY
                        : at.parameter(RENEWAL_DOSE) * Math.log(Math.max(1, 4 * renewal - 1)));
    }

    private static double untreatedRenewal(Point at) {
        double[] cells = cells(at);
        return MUTATED.renewing(cytokine(cells, PROGENITOR_DEATH), cells);
    }

    @Override
    public double stemCells(Clone clone, Point at) {
        return at.state(2);
    }

    @Override
    public boolean fittedByDefault() {
        return false;
    }

    private static double[] cells(Point at) {
        return new double[] {at.state(0), at.state(1), at.state(2), at.state(3)};
    }

    /** Returns 1 - tanh(ρ c/2). */
    private static double sparing(Point at) {
        return 2 / (1 + Math.exp(at.dose() / at.parameter(RENEWAL_DOSE)));
    }

    private static double death(Point at) {
        return PROGENITOR_DEATH * (1 + at.dose() / at.parameter(DEATH_DOSE));
    }

    /** The course from one mutated stem cell in a healthy marrow, on which every patient starts. */
    private record Untreated(double[] logits, double[][] logCells) {
        private static final int STEP = 5;
        private static final int STEPS = 7300;
        static final Untreated COURSE = follow();

        private static Untreated follow() {
            double[] cells = {1e5, 2.5e6, 0, 0};
            for (int step = 0; step < STEPS; step++) {
                advance(cells);
            }
            cells[2] = 1;
            Untreated course = new Untreated(new double[STEPS], new double[STEPS][]);
            for (int step = 0; step < STEPS; step++) {
                advance(cells);
                course.logits[step] = logit(cells, 1, PROGENITOR_DEATH);
                course.logCells[step] = Arrays.stream(cells).map(Math::log).toArray();
            }
            return course;
        }

        /** Takes a step of the midpoint rule; the untreated cells change over years. */
        private static void advance(double[] cells) {
            double[] slope = new double[cells.length];
            rates(cells, 1, PROGENITOR_DEATH, slope);
            double[] middle = new double[cells.length];
            Arrays.setAll(middle, i -> cells[i] + STEP * slope[i] / 2);
            rates(middle, 1, PROGENITOR_DEATH, slope);
            Arrays.setAll(cells, i -> cells[i] + STEP * slope[i]);
        }

        /** Writes the cells on the day when the VAF has a logit, or at an end of the course. */
        void at(double logit, double[] cells) {
            int found = Arrays.binarySearch(logits, logit);
            int after = Math.max(1, Math.min(STEPS - 1, found < 0 ? -found - 1 : found));
            double share = Math.max(0, Math.min(1, (logit - logits[after - 1]) / (logits[after] - logits[after - 1])));
            for (int i = 0; i < logCells[after].length; i++) {
                cells[i] = Math.exp((1 - share) * logCells[after - 1][i] + share * logCells[after][i]);
            }
        }
    }
}

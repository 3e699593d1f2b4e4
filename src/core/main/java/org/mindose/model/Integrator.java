package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.mindose.api.Dynamics;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Medication;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;

/**
 * Solves any {@link Dynamics} by the Runge-Kutta pair of Dormand and Prince (1980), of order 5(4), and its derivatives along the same steps.
 * Commons Math's integrator allocates and starts anew for each of a patient's intervals; docs/evidence.md has the measure.
 *
 * <p>There is no solution if a state runs away or is NaN, a fraction leaves [0, 1], or the system is so stiff that it needs too many steps.
 */
final class Integrator implements Solver {
    /** The VAF, het and hom. */
    static final int OBSERVED = 3;

    private static final double[] NODES = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    private static final double FIRST_STEP = 30;

    /** Rates that depend on the day may hold an event that no error estimate foresees, so their steps are at most this many days. */
    private static final double LONGEST_TIMED_STEP = 7;

    /** A state under this share of its greatest size so far needs no relative precision. */
    private static final double NEGLIGIBLE = 1e-6;
    /** The steps that each interval and each day may take at the usual tolerance. */
    private static final int STEPS_AN_INTERVAL = 100;

    private static final int STEPS_A_DAY = 2;
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final Treatment treatment;
    private final Sensitivities system;
    private final int n;
    private final int observed;
    private final double[][] stages;
    private final double[] greatest;
    private final double[] seen;
    private double[] vector;
    private double[] trial;
    private int width;
    private double step;
    private double longestStep;
    private double stepsLeft;
    /** The dose, and the blood level when the interval began. */
    private double dose;

    private double level;

    Integrator(Model model, Treatment treatment) {
        this.model = model;
        this.treatment = treatment;
        system = new Sensitivities(model);
        n = model.noStates().length;
        observed = model.dynamics().hasColonies() ? OBSERVED : 1;
        vector = new double[n * (1 + model.size())];
        trial = vector.clone();
        stages = new double[NODES.length][vector.length];
        greatest = new double[n];
        seen = new double[OBSERVED * (1 + model.size())];
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        system.at.parameters = parameters;
        if (!run(0, day -> write(day, out))) {
            Arrays.stream(Fraction.values()).forEach(fraction -> Arrays.fill(out.get(fraction), Double.NaN));
            Arrays.fill(vector, Double.NaN);
        }
    }

    @Override
    public void lastStates(double[] states) {
        System.arraycopy(vector, 0, states, 0, n);
    }

    @Override
    public boolean differentiate(List<FractionArrays> byParameter) {
        run(model.size(), day -> {
            for (int p = 0; p < model.size(); p++) {
                writeSlopes(day, (p + 1) * observed, byParameter.get(p));
            }
            return true;
        });
        return true;
    }

    /** Dynamics without colonies leave the progenitors wild type, and no likelihood reads them. */
    private boolean write(int day, FractionArrays out) {
        double vaf = seen[0];
        double het = observed > 1 ? seen[1] : 0;
        double hom = observed > 1 ? seen[2] : 0;
        out.get(Fraction.VAF)[day] = Math.max(0, Math.min(1, vaf));
        out.get(Fraction.HET)[day] = Math.max(0, het);
        out.get(Fraction.HOM)[day] = Math.max(0, hom);
        out.get(Fraction.WT)[day] = Math.max(0, 1 - het - hom);
        return Math.min(Math.min(vaf, 1 - vaf), Math.min(Math.min(het, hom), 1 - het - hom)) > -ROUNDING;
    }

    private void writeSlopes(int day, int first, FractionArrays out) {
        double vaf = seen[first];
        double het = observed > 1 ? seen[first + 1] : 0;
        double hom = observed > 1 ? seen[first + 2] : 0;
        out.get(Fraction.VAF)[day] = vaf;
        out.get(Fraction.HET)[day] = het;
        out.get(Fraction.HOM)[day] = hom;
        out.get(Fraction.WT)[day] = -het - hom;
    }

    /** Integrates with the derivatives by so many parameters, hands over each day, and says whether all went well. */
    private boolean run(int parameters, IntPredicate each) {
        double[] changes = treatment.changes();
        double[] days = treatment.days();
        width = n * (1 + parameters);
        step = FIRST_STEP;
        longestStep = Double.POSITIVE_INFINITY;
        stepsLeft = 0;
        dose = 0;
        level = 0;
        system.at.day = 0;
        system.at.dose = 0;
        system.at.lastVisit = treatment.lastVisit();
        system.at.medication = Medication.NONE;
        for (int c = 0; c < changes.length && changes[c] <= 0; c++) {
            system.at.medication = treatment.medications().get(c);
        }
        Arrays.fill(trial, 0);
        Arrays.fill(greatest, 0);
        system.evaluate(Dynamics.Part.START, trial, n, parameters, vector);
        int next = 0;
        for (int day = 0; day < days.length; day++) {
            for (; next < changes.length && changes[next] < days[day]; next++) {
                if (!advance(changes[next], parameters)) {
                    return false;
                }
                dose = treatment.doses()[next];
                system.at.medication = treatment.medications().get(next);
            }
            if (!advance(days[day], parameters)) {
                return false;
            }
            system.evaluate(Dynamics.Part.OBSERVE, vector, observed, parameters, seen);
            if (!each.test(day)) {
                return false;
            }
        }
        return true;
    }

    private boolean advance(double until, int parameters) {
        double from = system.at.day;
        if (until <= from) {
            return true;
        }
        stepsLeft += (STEPS_AN_INTERVAL + STEPS_A_DAY * (until - from)) * model.patience();
        rates(from, 0, vector, parameters, stages[0]);
        for (double done = 0; done < until - from; ) {
            step = Math.min(step, longestStep);
            boolean last = step >= until - from - done;
            double size = last ? until - from - done : step;
            double error = attempt(from, done, size, parameters);
            if (--stepsLeft < 0) {
                return false;
            }
            double factor =
                    error > 0 ? Math.max(0.2, Math.min(5, 0.9 * Math.pow(error, -0.2))) : Double.isNaN(error) ? 0.2 : 5;
            step = error <= 1 && last ? Math.max(step, size * factor) : size * factor;
            if (error <= 1) {
                done = last ? until - from : done + size;
                accept();
            }
        }
        system.at.day = until;
        level = system.at.dose;
        return true;
    }

    private void rates(double from, double after, double[] at, int parameters, double[] out) {
        system.at.day = from + after;
        system.at.dose = Double.isInfinite(treatment.pkRate())
                ? dose
                : dose + (level - dose) * Math.exp(-treatment.pkRate() * after);
        system.at.dayRead = false;
        system.evaluate(Dynamics.Part.RATES, at, n, parameters, out);
        longestStep = system.at.dayRead ? LONGEST_TIMED_STEP : longestStep;
    }

    /** Tries a step, and returns the states' greatest error over what is tolerated. */
    private double attempt(double from, double done, double size, int parameters) {
        for (int stage = 1; stage < NODES.length; stage++) {
            System.arraycopy(vector, 0, trial, 0, width);
            for (int earlier = 0; earlier < stage; earlier++) {
                double weight = size * WEIGHTS[stage][earlier];
                double[] slope = stages[earlier];
                for (int i = 0; i < width; i++) {
                    trial[i] += weight * slope[i];
                }
            }
            rates(from, done + NODES[stage] * size, trial, parameters, stages[stage]);
        }
        double worst = 0;
        for (int i = 0; i < n; i++) {
            double error = 0;
            for (int stage = 0; stage < ERROR.length; stage++) {
                error += ERROR[stage] * stages[stage][i];
            }
            double scale = Math.max(
                    Math.max(Math.abs(vector[i]), Math.abs(trial[i])), NEGLIGIBLE * greatest[i] + Double.MIN_NORMAL);
            worst = Math.max(worst, Double.isFinite(scale) ? Math.abs(size * error) / scale : Double.NaN);
        }
        return worst / model.tolerance();
    }

    private void accept() {
        double[] left = vector;
        vector = trial;
        trial = left;
        left = stages[0];
        stages[0] = stages[NODES.length - 1];
        stages[NODES.length - 1] = left;
        for (int i = 0; i < n; i++) {
            greatest[i] = Math.max(greatest[i], Math.abs(vector[i]));
        }
    }
}

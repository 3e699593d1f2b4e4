package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Medication;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;

/**
 * Solves any {@link Dynamics} from one change of treatment, event or visit to the next: in closed form where their {@link Equations} have one, and
 * otherwise by {@link DormandPrince}. A sampler or a search asks for the derivatives of one solution after another, so after one such request the next
 * solution carries its sensitivities along, and the states are integrated once.
 *
 * <p>There is no solution if a state runs away or is NaN, a fraction leaves [0, 1], or the system is so stiff that it needs too many steps.
 */
final class Integrator implements Solver {
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final Treatment treatment;
    private final MovingPoint at;
    private final Equations equations;
    private final DormandPrince stepper;
    private final double[] vector;

    /** The outcomes that the dynamics write, which are all but the wild type's share, and whether het and hom are among them. */
    private final List<String> observed;

    private final boolean colonies;

    /** The parameters of a clone that the patient lacks. */
    private final int[] absent;

    /** By day: the outcomes, and then any derivatives by each parameter in turn. */
    private final double[][] seen;

    private boolean hasDerivatives;
    private boolean wantsDerivatives;

    /** Without {@code compiled}, it evaluates the dynamics through their methods even if they bring their own equations. */
    Integrator(Model model, Treatment treatment, boolean compiled) {
        this.model = model;
        this.treatment = treatment;
        observed = model.outcomes().stream()
                .filter(name -> !name.equals(Fraction.WT.label()))
                .toList();
        colonies = model.dynamics().hasColonies();
        at = new MovingPoint(model.biology(), new double[0], model.noStates());
        at.lastVisit = treatment.lastVisit();
        equations = compiled && model.dynamics() instanceof Equations.Compiled dynamics
                ? dynamics.at(at)
                : new Sensitivities(model, at, observed.size());
        stepper = new DormandPrince(model, equations, at, treatment.pkRate());
        vector = new double[equations.width(true)];
        seen = new double[treatment.days().length]
                [Math.max(Fraction.values().length, observed.size() * (1 + model.size()))];
        int[] present = model.parametersOf(treatment.clones());
        absent = IntStream.range(0, model.parameters().size())
                .filter(k -> Arrays.binarySearch(present, k) < 0)
                .toArray();
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        at.parameters = parameters;
        // An absent clone has the size 0, but its states are still solved, and must stay finite.
        for (int k : absent) {
            parameters[k] = (model.parameters().get(k).lower()
                            + model.parameters().get(k).upper())
                    / 2
                    * model.unit(k);
        }
        boolean solved = run(wantsDerivatives);
        wantsDerivatives = false;
        write(0, out);
        double[] vaf = out.get(Fraction.VAF);
        double[] wt = out.get(Fraction.WT);
        double[] het = out.get(Fraction.HET);
        double[] hom = out.get(Fraction.HOM);
        for (int day = 0; day < seen.length; day++) {
            wt[day] += 1;
            solved &= Math.min(Math.min(vaf[day], 1 - vaf[day]), Math.min(Math.min(het[day], hom[day]), wt[day]))
                    > -ROUNDING;
            vaf[day] = Math.max(0, Math.min(1, vaf[day]));
            wt[day] = Math.max(0, wt[day]);
            het[day] = Math.max(0, het[day]);
            hom[day] = Math.max(0, hom[day]);
        }
        if (!solved) {
            Stream.concat(FractionTable.FRACTIONS.stream(), observed.stream())
                    .forEach(name -> Arrays.fill(out.get(name), Double.NaN));
            Arrays.fill(vector, Double.NaN);
        }
    }

    @Override
    public void lastStates(double[] states) {
        System.arraycopy(vector, 0, states, 0, equations.width(false));
    }

    @Override
    public boolean differentiate(List<FractionArrays> byParameter) {
        requireDerivatives();
        for (int p = 0; p < model.size(); p++) {
            write(p + 1, byParameter.get(p));
        }
        return true;
    }

    @Override
    public boolean pullBack(FractionArrays by, double[] byParameters) {
        requireDerivatives();
        Arrays.fill(byParameters, 0);
        int count = observed.size();
        double[] byWildType = by.get(Fraction.WT);
        for (int o = 0; o < count; o++) {
            double[] byOutcome = by.get(observed.get(o));
            for (int day = 0; day < seen.length; day++) {
                double weight = byOutcome[day] - (colonies && (o == 1 || o == 2) ? byWildType[day] : 0);
                for (int p = 0; p < byParameters.length && weight != 0; p++) {
                    byParameters[p] += weight * seen[day][(p + 1) * count + o];
                }
            }
        }
        return true;
    }

    private void requireDerivatives() {
        wantsDerivatives = true;
        if (!hasDerivatives) {
            run(true);
        }
    }

    /** Writes one block of {@link #seen}. The wild type loses what the clones have, which is nothing in dynamics without colonies. */
    private void write(int block, FractionArrays out) {
        int first = block * observed.size();
        for (int o = 0; o < observed.size(); o++) {
            double[] course = out.get(observed.get(o));
            for (int day = 0; day < seen.length; day++) {
                course[day] = seen[day][first + o];
            }
        }
        double[] wt = out.get(Fraction.WT);
        for (int day = 0; day < seen.length; day++) {
            wt[day] = colonies ? -seen[day][first + 1] - seen[day][first + 2] : 0;
        }
        if (!colonies) {
            Arrays.fill(out.get(Fraction.HET), 0);
            Arrays.fill(out.get(Fraction.HOM), 0);
        }
    }

    /** Fills {@link #seen}, and says whether it got to the last day. */
    private boolean run(boolean derivatives) {
        double[] changes = treatment.changes();
        double[] days = treatment.days();
        hasDerivatives = derivatives;
        at.day = 0;
        at.dose = 0;
        at.medication = Medication.NONE;
        for (int c = 0; c < changes.length && changes[c] <= 0; c++) {
            at.medication = treatment.medications().get(c);
        }
        equations.start(derivatives, vector);
        stepper.restart(equations.width(derivatives));
        double dose = 0;
        int next = 0;
        for (int day = 0; day < days.length; ) {
            double change = next < changes.length ? changes[next] : Double.POSITIVE_INFINITY;
            double event = equations.nextEvent();
            double until = Math.min(days[day], Math.min(change, event));
            if (!advance(until, dose)) {
                return false;
            }
            if (until == days[day]) {
                equations.observe(vector, seen[day++]);
            } else if (until == change) {
                dose = treatment.doses()[next];
                at.medication = treatment.medications().get(next++);
            } else {
                equations.passEvent(vector);
            }
        }
        return true;
    }

    private boolean advance(double until, double dose) {
        if (until <= at.day) {
            return true;
        }
        boolean steady = Double.isInfinite(treatment.pkRate());
        at.dose = steady ? dose : at.dose;
        boolean arrived = (steady && equations.solve(until - at.day, vector)) || stepper.advance(vector, until, dose);
        at.day = until;
        return arrived;
    }
}

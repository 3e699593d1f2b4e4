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
 * Solves any {@link Dynamics} interval by interval, between the changes of treatment, the events and the output days.
 * It uses the closed form of their {@link OdeSystem} if there is one, and otherwise {@link DormandPrince}.
 *
 * <p>Samplers and optimisers usually ask for the derivatives of each solution. So after such a request, the next
 * solution integrates the sensitivities together with the states, which saves integrating the states twice.
 *
 * <p>There is no solution if a state diverges or is NaN, a fraction leaves [0, 1], or the system is so stiff that it
 * needs too many steps.
 */
final class OdeSolver implements Solver {
    /** A fraction may lie this far outside [0, 1], and is then clamped. */
    private static final double ROUNDING_TOLERANCE = 1e-9;

    private final Model model;
    private final Treatment treatment;
    private final MutablePoint point;
    private final OdeSystem equations;
    private final DormandPrince stepper;
    private final double[] vector;

    /** The names of the outcomes that the dynamics write, which are all but the wild type's fraction. */
    private final List<String> observed;

    /** Whether the fractions het and hom are among those, at the indices 1 and 2. */
    private final boolean hasColonies;

    /** The indices of the parameters of a clone that the patient lacks. */
    private final int[] absentParameters;

    /** For each day, a block of the outcomes, and then a block of their derivatives for each parameter. */
    private final double[][] outputs;

    /** Whether the last solution included the sensitivities. */
    private boolean hasDerivatives;
    /** Whether derivatives were asked for since the last solution, so that the next should include them. */
    private boolean wantsDerivatives;

    /**
     * Creates the solver for one treatment.
     *
     * @param compiled whether to use the equations of {@link OdeSystem.Compiled} dynamics, instead of their methods
     */
    OdeSolver(Model model, Treatment treatment, boolean compiled) {
        this.model = model;
        this.treatment = treatment;
        observed = model.outcomes().stream()
                .filter(name -> !name.equals(Fraction.WT.label()))
                .toList();
        hasColonies = model.dynamics().hasColonies();
        point = new MutablePoint(model.biology(), new double[0], model.zeroStates());
        point.lastVisit = treatment.lastVisit();
        equations = compiled && model.dynamics() instanceof OdeSystem.Compiled dynamics
                ? dynamics.at(point)
                : new SensitivityEquations(model, point, observed.size());
        stepper = new DormandPrince(model, equations, point, treatment.pkRate());
        vector = new double[equations.width(true)];
        outputs = new double[treatment.days().length]
                [Math.max(Fraction.values().length, observed.size() * (1 + model.size()))];
        int[] present = model.parametersOf(treatment.clones());
        absentParameters = IntStream.range(0, model.parameters().size())
                .filter(k -> Arrays.binarySearch(present, k) < 0)
                .toArray();
    }

    @Override
    public void solve(double[] parameters, FractionArrays out) {
        point.parameters = parameters;
        // An absent clone has the size 0, but its states are still solved. The midpoints of the bounds keep them
        // finite.
        for (int k : absentParameters) {
            parameters[k] = (model.parameters().get(k).lower()
                            + model.parameters().get(k).upper())
                    / 2
                    * model.unit(k);
        }
        boolean solved = integrate(wantsDerivatives);
        wantsDerivatives = false;
        copyBlock(0, out);
        double[] vaf = out.get(Fraction.VAF);
        double[] wt = out.get(Fraction.WT);
        double[] het = out.get(Fraction.HET);
        double[] hom = out.get(Fraction.HOM);
        for (int day = 0; day < outputs.length; day++) {
            wt[day] += 1;
            solved &= Math.min(Math.min(vaf[day], 1 - vaf[day]), Math.min(Math.min(het[day], hom[day]), wt[day]))
                    > -ROUNDING_TOLERANCE;
            vaf[day] = Math.max(0, Math.min(1, vaf[day]));
            wt[day] = Math.max(0, wt[day]);
            het[day] = Math.max(0, het[day]);
            hom[day] = Math.max(0, hom[day]);
        }
        if (!solved) {
            Stream.concat(OutcomeArrays.FRACTIONS.stream(), observed.stream())
                    .forEach(name -> Arrays.fill(out.get(name), Double.NaN));
            Arrays.fill(vector, Double.NaN);
        }
    }

    @Override
    public void lastStates(double[] states) {
        System.arraycopy(vector, 0, states, 0, equations.width(false));
    }

    @Override
    public boolean differentiate(List<FractionArrays> derivativesByParameter) {
        requireDerivatives();
        for (int p = 0; p < model.size(); p++) {
            copyBlock(p + 1, derivativesByParameter.get(p));
        }
        return true;
    }

    @Override
    public boolean pullBack(FractionArrays gradient, double[] gradParameters) {
        requireDerivatives();
        Arrays.fill(gradParameters, 0);
        int count = observed.size();
        double[] gradWildType = gradient.get(Fraction.WT);
        for (int o = 0; o < count; o++) {
            double[] gradOutcome = gradient.get(observed.get(o));
            for (int day = 0; day < outputs.length; day++) {
                double weight = gradOutcome[day] - (hasColonies && (o == 1 || o == 2) ? gradWildType[day] : 0);
                for (int p = 0; p < gradParameters.length && weight != 0; p++) {
                    gradParameters[p] += weight * outputs[day][(p + 1) * count + o];
                }
            }
        }
        return true;
    }

    private void requireDerivatives() {
        wantsDerivatives = true;
        if (!hasDerivatives) {
            integrate(true);
        }
    }

    /**
     * Copies one block of {@link #outputs}. The wild type's entry becomes -(het + hom), which is its derivative, or its
     * fraction minus 1. Without colonies, het and hom are 0.
     */
    private void copyBlock(int block, FractionArrays out) {
        int first = block * observed.size();
        for (int o = 0; o < observed.size(); o++) {
            double[] course = out.get(observed.get(o));
            for (int day = 0; day < outputs.length; day++) {
                course[day] = outputs[day][first + o];
            }
        }
        double[] wt = out.get(Fraction.WT);
        for (int day = 0; day < outputs.length; day++) {
            wt[day] = hasColonies ? -outputs[day][first + 1] - outputs[day][first + 2] : 0;
        }
        if (!hasColonies) {
            Arrays.fill(out.get(Fraction.HET), 0);
            Arrays.fill(out.get(Fraction.HOM), 0);
        }
    }

    /** Solves from day 0 into {@link #outputs}, and says whether it reached the last day. */
    private boolean integrate(boolean derivatives) {
        double[] changes = treatment.changes();
        double[] days = treatment.days();
        hasDerivatives = derivatives;
        point.day = 0;
        point.dose = 0;
        point.medication = Medication.NONE;
        for (int c = 0; c < changes.length && changes[c] <= 0; c++) {
            point.medication = treatment.medications().get(c);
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
                equations.observe(vector, outputs[day++]);
            } else if (until == change) {
                dose = treatment.doses()[next];
                point.medication = treatment.medications().get(next++);
            } else {
                equations.passEvent(vector);
            }
        }
        return true;
    }

    /** Advances the vector to a later day under a constant dose, and says whether it succeeded. */
    private boolean advance(double until, double dose) {
        if (until <= point.day) {
            return true;
        }
        boolean withoutPharmacokinetics = Double.isInfinite(treatment.pkRate());
        point.dose = withoutPharmacokinetics ? dose : point.dose;
        boolean succeeded = (withoutPharmacokinetics && equations.solve(until - point.day, vector))
                || stepper.advance(vector, until, dose);
        point.day = until;
        return succeeded;
    }
}

package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Fractions;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;
import org.mindose.cohort.Patient;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.numerics.FastExp;

/**
 * Computes a patient's true outcomes on chosen days for any parameters, with the model's {@link Solver}. Each solution
 * overwrites the last, so it is not thread-safe.
 */
public final class Trajectory {
    /** The response factor is a clone's stem cells on this day, divided by those on day 0. */
    public static final double RESPONSE_DAY = 1500;

    /** The relative step of finite differences. */
    private static final double RELATIVE_STEP = 1e-7;

    private final Model model;
    private final Patient patient;
    private final PatientCoordinates coordinates;
    private final Solver solver;
    private final double[] outputDays;
    private final double[] deviation;
    /** The coordinates of the last solution. */
    private final double[] x;
    /** The values as the dynamics receive them. */
    private final double[] parameters;

    private final OutcomeArrays fractions;
    /** A view of the outcomes on each day. */
    private final Fractions[] outcomesByDay;

    private final List<OutcomeArrays> slopes = new ArrayList<>();
    private final double[] gradParameters;
    private boolean finite;

    /** Creates a trajectory for some days in ascending order. A day before 0 counts as day 0. */
    public Trajectory(Model model, Patient patient, double[] days) {
        this(model, patient, days, true);
    }

    /** Creates a trajectory that, without {@code closedForm}, integrates the rates even if there is a faster solver. */
    public Trajectory(Model model, Patient patient, double[] wanted, boolean closedForm) {
        this.model = model;
        this.patient = patient;
        coordinates = new PatientCoordinates(model, patient.clones());
        Treatment treatment = Treatments.of(model, patient, wanted);
        Optional<Solver> supplied =
                closedForm ? model.dynamics().solver(treatment, model.biology().constants()) : Optional.empty();
        solver = supplied.orElseGet(() -> new OdeSolver(model, treatment, closedForm));
        outputDays = treatment.days();
        deviation = new double[wanted.length];
        x = new double[coordinates.size()];
        parameters = new double[model.size()];
        gradParameters = new double[model.size()];
        fractions = OutcomeArrays.of(wanted.length, model.namedOutcomes());
        outcomesByDay = new Fractions[wanted.length];
        Arrays.setAll(outcomesByDay, s -> new DayOutcomes(fractions, s));
    }

    /** A view of one day's outcomes in a table. */
    private record DayOutcomes(OutcomeArrays table, int day) implements Fractions {
        @Override
        public double get(Fraction fraction) {
            return table.get(fraction)[day];
        }

        @Override
        public double get(String outcome) {
            return table.get(outcome)[day];
        }
    }

    /** Returns a trajectory whose {@link #stemCellRatio} is the response factor R. */
    public static Trajectory toResponseDay(Model model, Patient patient) {
        return new Trajectory(model, patient, new double[] {RESPONSE_DAY});
    }

    public PatientCoordinates coordinates() {
        return coordinates;
    }

    /** Returns the coordinates of the last solution, which the caller must not change. */
    double[] point() {
        return x;
    }

    /**
     * Solves for a patient's values, and returns this. On a day for which the equations could not be solved, it gives
     * the worst case, in which every cell is homozygous and the VAF is 1.
     */
    public Trajectory solveValues(double[] values) {
        solve(coordinates.fromValues(values));
        for (int s = 0; s < outcomesByDay.length && !finite; s++) {
            if (!Double.isFinite(fractions.vaf()[s]
                    + fractions.wt()[s]
                    + fractions.het()[s]
                    + fractions.hom()[s])) {
                fractions.vaf()[s] = 1;
                fractions.wt()[s] = 0;
                fractions.het()[s] = 0;
                fractions.hom()[s] = 1;
            }
        }
        return this;
    }

    /** Adds a serial deviation to the VAFs of the last solution, and returns this. */
    public Trajectory addDeviation(SerialPath path) {
        if (!path.isNone()) {
            path.evaluate(outputDays, deviation);
            double[] vaf = fractions.vaf();
            for (int s = 0; s < vaf.length; s++) {
                double mutated = vaf[s] * FastExp.of(deviation[s]);
                vaf[s] = mutated / (1 - vaf[s] + mutated);
            }
        }
        return this;
    }

    /** Returns a value at the point last solved, as the dynamics receive it. */
    double parameter(int index) {
        return parameters[index];
    }

    /** Returns this, or reports a plugin's failure if the equations could not be solved for the last values. */
    public Trajectory requireSolved() {
        if (!finite) {
            throw new PluginException(unsolvedMessage()).during(model, patient.id());
        }
        return this;
    }

    /** Returns the message that the equations could not be solved, with the last values. */
    public String unsolvedMessage() {
        double[] values = coordinates.toValues(x);
        return "the dynamics have no solution with "
                + Arrays.stream(model.valuesOf(patient.clones()))
                        .mapToObj(k -> model.valueName(k) + " = " + Numbers.format(values[k], 6))
                        .collect(Collectors.joining(", "))
                + ": a state or an outcome runs away or is NaN, a fraction leaves 0 to 1, or a rate is so fast that the system is stiff";
    }

    /** Solves at some {@link PatientCoordinates}. */
    public void solve(double[] point) {
        System.arraycopy(point, 0, x, 0, x.length);
        for (int j = 0; j < x.length; j++) {
            int k = coordinates.valueIndex(j);
            parameters[k] = coordinates.value(j, x[j]) * model.unit(k);
        }
        try {
            solver.solve(parameters, fractions);
        } catch (RuntimeException | LinkageError e) {
            throw failure(e);
        }
        double total = 0;
        for (int s = 0; s < outcomesByDay.length; s++) {
            total += fractions.vaf()[s] + fractions.het()[s] + fractions.hom()[s];
        }
        for (int o = OutcomeArrays.FRACTIONS.size(); o < fractions.all().length; o++) {
            for (double value : fractions.all()[o]) {
                total += value;
            }
        }
        finite = Double.isFinite(total);
    }

    private BadInputException failure(Throwable cause) {
        return PluginException.of(model, cause).during(model, patient.id());
    }

    /** Says whether the last point had a solution. */
    public boolean isFinite() {
        return finite;
    }

    /** Returns the outcomes on the day with this index. The next solution overwrites them. */
    public Fractions at(int dayIndex) {
        return outcomesByDay[dayIndex];
    }

    /** Returns the parameters and states of the last solution on the last of the days. */
    MutablePoint end() {
        MutablePoint end =
                new MutablePoint(model.biology(), parameters, model.zeroStates().clone());
        end.day = outputDays.length == 0 ? 0 : outputDays[outputDays.length - 1];
        end.lastVisit = patient.lastDay();
        solver.lastStates(end.states);
        return end;
    }

    /** Returns a clone's stem cells on the last day divided by those on day 0, or NaN if the dynamics have none. */
    public double stemCellRatio(Clone clone) {
        MutablePoint point = end();
        double last = model.dynamics().stemCells(clone, point);
        point.day = 0;
        point.medication = Treatments.medicationOn(patient, 0);
        model.dynamics().start(point, point.states);
        return last / model.dynamics().stemCells(clone, point);
    }

    /**
     * Returns the derivatives of the last solution with respect to each value, as the dynamics receive it. Multiplying
     * by {@link #slope} gives those with respect to the coordinates.
     */
    List<OutcomeArrays> differentiate() {
        while (slopes.size() < model.size()) {
            slopes.add(OutcomeArrays.of(outcomesByDay.length, model.namedOutcomes()));
        }
        try {
            if (!solver.differentiate(Collections.unmodifiableList(slopes))) {
                finiteDifferences();
            }
        } catch (RuntimeException | LinkageError e) {
            throw failure(e);
        }
        return slopes;
    }

    private void finiteDifferences() {
        for (int j = 0; j < x.length; j++) {
            int k = coordinates.valueIndex(j);
            double original = parameters[k];
            double step = RELATIVE_STEP * model.differenceScale(k, original);
            parameters[k] = original + step;
            solver.solve(parameters, slopes.get(k));
            parameters[k] = original;
            for (int o = 0; o < fractions.all().length; o++) {
                double[] slope = slopes.get(k).all()[o];
                double[] centre = fractions.all()[o];
                Arrays.setAll(slope, s -> (slope[s] - centre[s]) / step);
            }
        }
        solver.solve(parameters, fractions);
    }

    /** Returns the derivative of a value, as the dynamics receive it, with respect to its coordinate j. */
    double slope(int j) {
        int k = coordinates.valueIndex(j);
        return coordinates.slope(j, parameters[k], model.unit(k));
    }

    /**
     * Converts a score with respect to the outcomes into that with respect to the coordinates, and returns true. It
     * returns false if the solver does not implement {@link Solver#pullBack}.
     */
    boolean pullBack(FractionArrays gradOutcomes, double[] score) {
        try {
            if (!solver.pullBack(gradOutcomes, gradParameters)) {
                return false;
            }
        } catch (RuntimeException | LinkageError e) {
            throw failure(e);
        }
        for (int j = 0; j < x.length; j++) {
            score[j] = gradParameters[coordinates.valueIndex(j)] * slope(j);
        }
        return true;
    }
}

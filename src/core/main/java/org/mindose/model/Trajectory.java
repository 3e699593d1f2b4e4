package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;
import org.mindose.api.Fractions;
import org.mindose.api.Solver;
import org.mindose.api.Treatment;
import org.mindose.cohort.Patient;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Exponential;

/** A patient's true outcomes on chosen days, for any parameters, from the model's {@link Solver}. It reuses its arrays, so it is not thread-safe. */
public final class Trajectory {
    /** The day on which the response factor is read. */
    public static final double RESPONSE_DAY = 1500;

    private static final double NUDGE = 1e-7;

    private final Model model;
    private final Patient patient;
    private final Coordinates coordinates;
    private final Solver solver;
    private final double[] onDays;
    private final double[] deviation;
    private final double[] x;
    /** The values as the dynamics receive them. */
    private final double[] parameters;

    private final FractionTable fractions;
    private final Fractions[] days;
    private final List<FractionTable> slopes = new ArrayList<>();
    private final double[] byParameters;
    private boolean finite;

    /** Takes the days in ascending order. */
    public Trajectory(Model model, Patient patient, double[] days) {
        this(model, patient, days, true);
    }

    /** Without {@code closedForm}, it integrates the plain rates, whatever short cut the dynamics have. */
    public Trajectory(Model model, Patient patient, double[] wanted, boolean closedForm) {
        this.model = model;
        this.patient = patient;
        coordinates = new Coordinates(model, patient.clones());
        Treatment treatment = Treatments.of(model, patient, wanted);
        solver = model.dynamics()
                .solver(treatment, model.biology().constants())
                .filter(unused -> closedForm)
                .orElseGet(() -> new Integrator(model, treatment, closedForm));
        onDays = treatment.days();
        deviation = new double[wanted.length];
        x = new double[coordinates.size()];
        parameters = new double[model.size()];
        byParameters = new double[model.size()];
        fractions = FractionTable.of(wanted.length, model.namedOutcomes());
        days = new Fractions[wanted.length];
        Arrays.setAll(days, s -> new OnDay(fractions, s));
    }

    private record OnDay(FractionTable table, int day) implements Fractions {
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

    public Coordinates coordinates() {
        return coordinates;
    }

    /** Returns the point last solved; read it only. */
    double[] point() {
        return x;
    }

    /** Solves for a patient's values, and returns this. Where there is no solution, it gives the worst: every cell is mutated. */
    public Trajectory solveValues(double[] values) {
        solve(coordinates.fromValues(values));
        for (int s = 0; s < days.length && !finite; s++) {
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
    public Trajectory deviate(SerialPath path) {
        if (!path.isNone()) {
            path.on(onDays, deviation);
            double[] vaf = fractions.vaf();
            for (int s = 0; s < vaf.length; s++) {
                double mutated = vaf[s] * Exponential.of(deviation[s]);
                vaf[s] = mutated / (1 - vaf[s] + mutated);
            }
        }
        return this;
    }

    /** Returns a value at the point last solved, as the dynamics receive it. */
    double parameter(int index) {
        return parameters[index];
    }

    /** Refuses the last values if they had no solution, and returns this. */
    public Trajectory required() {
        if (!finite) {
            throw new PluginFailure(unsolved()).during(model, patient.id());
        }
        return this;
    }

    /** Says that the last values had no solution, and what they were. */
    public String unsolved() {
        double[] values = coordinates.toValues(x);
        return "the dynamics have no solution with "
                + Arrays.stream(model.valuesOf(patient.clones()))
                        .mapToObj(k -> model.valueName(k) + " = " + Numbers.format(values[k], 6))
                        .collect(Collectors.joining(", "))
                + ": a state or an outcome runs away or is NaN, a fraction leaves 0 to 1, or a rate is so fast that the system is stiff";
    }

    public void solve(double[] at) {
        System.arraycopy(at, 0, x, 0, x.length);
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
        for (int s = 0; s < days.length; s++) {
            total += fractions.vaf()[s] + fractions.het()[s] + fractions.hom()[s];
        }
        for (int o = FractionTable.FRACTIONS.size(); o < fractions.all().length; o++) {
            for (double value : fractions.all()[o]) {
                total += value;
            }
        }
        finite = Double.isFinite(total);
    }

    private Refusal failure(Throwable cause) {
        return PluginFailure.of(model, cause).during(model, patient.id());
    }

    /** Says whether the last point had a solution. */
    public boolean isFinite() {
        return finite;
    }

    /** Returns the fractions on one of the days; the next solution overwrites them. */
    public Fractions at(int stop) {
        return days[stop];
    }

    /** Returns the last solution on the last of the days. */
    MovingPoint end() {
        MovingPoint end =
                new MovingPoint(model.biology(), parameters, model.noStates().clone());
        end.day = onDays.length == 0 ? 0 : onDays[onDays.length - 1];
        end.lastVisit = patient.lastDay();
        solver.lastStates(end.states);
        return end;
    }

    /** Returns a clone's stem cells on the last of the days, over those on day 0; NaN if the dynamics have none. */
    public double stemCellRatio(Clone clone) {
        MovingPoint at = end();
        double last = model.dynamics().stemCells(clone, at);
        at.day = 0;
        at.medication = Treatments.medicationOn(patient, 0);
        model.dynamics().start(at, at.states);
        return last / model.dynamics().stemCells(clone, at);
    }

    /** Returns the slopes at the point last solved, by value. {@link #slope} turns them into those by coordinate. */
    List<FractionTable> differentiate() {
        while (slopes.size() < model.size()) {
            slopes.add(FractionTable.of(days.length, model.namedOutcomes()));
        }
        try {
            if (!solver.differentiate(Collections.unmodifiableList(slopes))) {
                differences();
            }
        } catch (RuntimeException | LinkageError e) {
            throw failure(e);
        }
        return slopes;
    }

    private void differences() {
        for (int j = 0; j < x.length; j++) {
            int k = coordinates.valueIndex(j);
            double kept = parameters[k];
            double step = NUDGE * model.stride(k, kept);
            parameters[k] = kept + step;
            solver.solve(parameters, slopes.get(k));
            parameters[k] = kept;
            for (int o = 0; o < fractions.all().length; o++) {
                double[] slope = slopes.get(k).all()[o];
                double[] centre = fractions.all()[o];
                Arrays.setAll(slope, s -> (slope[s] - centre[s]) / step);
            }
        }
        solver.solve(parameters, fractions);
    }

    /** Returns the derivative of a value, as the dynamics receive it, by its coordinate. */
    double slope(int j) {
        int k = coordinates.valueIndex(j);
        return coordinates.slope(j, parameters[k], model.unit(k));
    }

    /** Writes the score by coordinate from that by fraction, and returns true; or returns false if the solver has no such short cut. */
    boolean pullBack(FractionArrays byFractions, double[] score) {
        try {
            if (!solver.pullBack(byFractions, byParameters)) {
                return false;
            }
        } catch (RuntimeException | LinkageError e) {
            throw failure(e);
        }
        for (int j = 0; j < x.length; j++) {
            score[j] = byParameters[coordinates.valueIndex(j)] * slope(j);
        }
        return true;
    }
}

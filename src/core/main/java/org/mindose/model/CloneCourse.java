package org.mindose.model;

import java.util.Arrays;
import org.mindose.api.Clone;
import org.mindose.api.Target;

/** One clone of one patient: turns coordinates into the clone's course, and into its slopes. Not thread-safe. */
final class CloneCourse {
    private static final double STEP = 1e-7;

    /** Progenitors and mature cells at each stop, relative to day 0. */
    final double[] progenitors;

    final double[] mature;
    /** The coordinates that move this clone run from here, Δ's before γ's. */
    final int first;
    /** The slopes of the two courses along each of those coordinates. */
    final double[][] progenitorSlopes;

    final double[][] matureSlopes;

    /** A function's derivatives with respect to the two courses, for {@link #pullBack}. */
    final double[] byProgenitors;

    final double[] byMature;

    private final Schedule schedule;
    private final Coordinates coordinates;
    private final CloneDynamics dynamics;
    private final Curve deltaCurve;
    private final Curve gammaCurve;
    private final double[] deltaParameters;
    private final double[] gammaParameters;
    private final double[] delta;
    private final double[] gamma;
    private final double[] nudged;
    private final CloneAdjoint adjoint;
    private final double[] byDelta;
    private final double[] byGamma;
    private final double[] shapeSlopes;

    CloneCourse(Model model, Clone clone, Coordinates coordinates, Schedule schedule) {
        this.schedule = schedule;
        this.coordinates = coordinates;
        dynamics = new CloneDynamics(schedule, model.biology().constants());
        deltaCurve = model.curve(Target.DELTA, clone);
        gammaCurve = model.curve(Target.GAMMA, clone);
        deltaParameters = new double[deltaCurve.size()];
        gammaParameters = new double[gammaCurve.size()];
        first = Math.max(0, coordinates.indexOf(deltaCurve.first()));
        delta = new double[schedule.doses.length];
        gamma = new double[delta.length];
        nudged = new double[delta.length];
        adjoint = new CloneAdjoint(dynamics, schedule, model.biology().constants());
        byDelta = new double[delta.length];
        byGamma = new double[delta.length];
        shapeSlopes = new double[Math.max(deltaCurve.size(), gammaCurve.size())];
        byProgenitors = new double[schedule.stops];
        byMature = new double[schedule.stops];
        progenitors = new double[schedule.stops];
        mature = new double[schedule.stops];
        progenitorSlopes = new double[deltaCurve.size() + gammaCurve.size()][schedule.stops];
        matureSlopes = new double[progenitorSlopes.length][schedule.stops];
    }

    void solve(double[] x) {
        int j = first;
        for (int a = 0; a < deltaParameters.length; a++, j++) {
            deltaParameters[a] = coordinates.value(j, x[j]) * deltaCurve.units()[a];
        }
        for (int a = 0; a < gammaParameters.length; a++, j++) {
            gammaParameters[a] = coordinates.value(j, x[j]) * gammaCurve.units()[a];
        }
        schedule.evaluate(deltaCurve, deltaParameters, delta);
        schedule.evaluate(gammaCurve, gammaParameters, gamma);
        dynamics.solve(delta, gamma, progenitors, mature);
    }

    /** Fills the slopes at the point last solved, by finite differences, so that a shape needs no derivatives. */
    void differentiate(double[] x) {
        for (int a = 0; a < progenitorSlopes.length; a++) {
            boolean ofDelta = a < deltaParameters.length;
            double step = nudge(a, x);
            double[] p = progenitorSlopes[a];
            double[] m = matureSlopes[a];
            dynamics.solveNearby(ofDelta ? nudged : delta, ofDelta ? gamma : nudged, p, m);
            double perStep = 1 / step;
            for (int s = 0; s < p.length; s++) {
                p[s] = (p[s] - progenitors[s]) * perStep;
                m[s] = (m[s] - mature[s]) * perStep;
            }
        }
    }

    boolean isClosedForm() {
        return dynamics.isClosedForm();
    }

    /** Writes the function's derivatives with respect to this clone's coordinates, by the adjoint of the closed form. */
    void pullBack(double[] x, double[] score) {
        adjoint.pullBack(delta, byProgenitors, byMature, byDelta, byGamma);
        throughShape(deltaCurve, 0, x, score);
        throughShape(gammaCurve, deltaParameters.length, x, score);
    }

    /** Carries the derivatives on each level over to one shape's coordinates, which start {@code offset} after the first. */
    private void throughShape(Curve curve, int offset, double[] x, double[] score) {
        boolean ofDelta = curve.slot().target() == Target.DELTA;
        double[] parameters = ofDelta ? deltaParameters : gammaParameters;
        double[] values = ofDelta ? delta : gamma;
        double[] by = ofDelta ? byDelta : byGamma;
        int from = first + offset;
        Arrays.fill(score, from, from + parameters.length, 0);
        boolean exact = !schedule.hasPairs();
        for (int l = 0; l < by.length && exact; l++) {
            exact = curve.differentiate(schedule.doses[l], parameters, values[l], shapeSlopes);
            for (int a = 0; a < parameters.length; a++) {
                score[from + a] += by[l] * shapeSlopes[a];
            }
        }
        for (int a = 0; a < parameters.length; a++) {
            if (exact) {
                score[from + a] *= coordinates.slope(from + a, parameters[a], curve.units()[a]);
            } else {
                double step = nudge(offset + a, x);
                double sum = 0;
                for (int l = 0; l < by.length; l++) {
                    sum += by[l] * (nudged[l] - values[l]);
                }
                score[from + a] = sum / step;
            }
        }
    }

    /** Evaluates the shape that a coordinate belongs to a step away along it, and returns that step. */
    private double nudge(int a, double[] x) {
        boolean ofDelta = a < deltaParameters.length;
        Curve curve = ofDelta ? deltaCurve : gammaCurve;
        double[] parameters = ofDelta ? deltaParameters : gammaParameters;
        int index = ofDelta ? a : a - deltaParameters.length;
        double step = x[first + a] < 0.5 ? STEP : -STEP;
        double kept = parameters[index];
        parameters[index] = coordinates.value(first + a, x[first + a] + step) * curve.units()[index];
        schedule.evaluate(curve, parameters, nudged);
        parameters[index] = kept;
        return step;
    }

    double stemCells() {
        return dynamics.stemCells();
    }
}

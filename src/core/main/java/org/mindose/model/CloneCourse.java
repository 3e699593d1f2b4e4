package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Target;

/** One clone of one patient: turns parameters into the clone's course, and into its slopes. Not thread-safe. */
final class CloneCourse {
    private static final double STEP = 1e-7;

    /** Progenitors and mature cells at each stop, relative to day 0. */
    final double[] progenitors;

    final double[] mature;
    /** The parameters that move this clone run from here, Δ's before γ's. */
    final int first;
    /** The indices of all that move it, which end with any that both clones share, and the slopes of the two courses along each. */
    final int[] moving;

    final int ofShapes;
    final double[][] progenitorSlopes;

    final double[][] matureSlopes;

    /** A function's derivatives with respect to the two courses, for {@link #pullBack}. */
    final double[] byProgenitors;

    final double[] byMature;

    private final PaperDynamics paper;
    private final double division;
    private double remainder;

    private final Schedule schedule;

    private final List<Parameter> bounds;

    private final boolean[] logScale;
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

    CloneCourse(PaperDynamics paper, Clone clone, Schedule schedule, Constants constants) {
        this.paper = paper;
        this.schedule = schedule;
        division = constants.division();
        bounds = paper.parameters(constants);
        dynamics = new CloneDynamics(schedule, constants);
        deltaCurve = paper.curve(Slot.of(Target.DELTA, clone));
        gammaCurve = paper.curve(Slot.of(Target.GAMMA, clone));
        deltaParameters = new double[deltaCurve.size()];
        gammaParameters = new double[gammaCurve.size()];
        first = deltaCurve.first();
        logScale = new boolean[deltaCurve.size() + gammaCurve.size()];
        for (int a = 0; a < logScale.length; a++) {
            logScale[a] = paper.variation(first + a).logScale();
        }
        delta = new double[schedule.doses.length];
        gamma = new double[delta.length];
        nudged = new double[delta.length];
        adjoint = new CloneAdjoint(dynamics, schedule, constants);
        byDelta = new double[delta.length];
        byGamma = new double[delta.length];
        shapeSlopes = new double[Math.max(deltaCurve.size(), gammaCurve.size())];
        byProgenitors = new double[schedule.stops];
        byMature = new double[schedule.stops];
        progenitors = new double[schedule.stops];
        mature = new double[schedule.stops];
        ofShapes = logScale.length;
        moving = IntStream.concat(
                        IntStream.range(first, first + ofShapes),
                        IntStream.of(paper.alphaFactor, paper.remainder).filter(k -> k >= 0))
                .toArray();
        progenitorSlopes = new double[moving.length][schedule.stops];
        matureSlopes = new double[progenitorSlopes.length][schedule.stops];
    }

    void solve(double[] parameters) {
        System.arraycopy(parameters, first, deltaParameters, 0, deltaParameters.length);
        System.arraycopy(parameters, gammaCurve.first(), gammaParameters, 0, gammaParameters.length);
        schedule.evaluate(deltaCurve, deltaParameters, delta);
        schedule.evaluate(gammaCurve, gammaParameters, gamma);
        if (paper.remainder >= 0) {
            dynamics.division = division * parameters[paper.alphaFactor];
            remainder = parameters[paper.remainder];
        }
        dynamics.solve(delta, gamma, progenitors, mature);
        addRemainder(progenitors, mature);
    }

    private void addRemainder(double[] p, double[] m) {
        for (int s = 0; s < p.length && remainder > 0; s++) {
            p[s] += remainder * (1 - p[s]);
            m[s] += remainder * (1 - m[s]);
        }
    }

    /** Fills the slopes at the point last solved, by finite differences, so that a shape needs no derivatives. */
    void differentiate() {
        for (int a = 0; a < ofShapes; a++) {
            boolean ofDelta = a < deltaParameters.length;
            double step = nudge(a);
            difference(a, ofDelta ? nudged : delta, ofDelta ? gamma : nudged, step);
        }

        if (paper.remainder >= 0) {
            double kept = dynamics.division;
            dynamics.division = kept * (1 + STEP);
            difference(ofShapes, delta, gamma, STEP * kept / division);
            dynamics.division = kept;
            for (int s = 0; s < mature.length; s++) {
                progenitorSlopes[ofShapes + 1][s] = (1 - progenitors[s]) / (1 - remainder);
                matureSlopes[ofShapes + 1][s] = (1 - mature[s]) / (1 - remainder);
            }
        }
    }

    private void difference(int a, double[] nearDelta, double[] nearGamma, double step) {
        double[] p = progenitorSlopes[a];
        double[] m = matureSlopes[a];
        dynamics.solveNearby(nearDelta, nearGamma, p, m);
        addRemainder(p, m);
        double perStep = 1 / step;
        for (int s = 0; s < p.length; s++) {
            p[s] = (p[s] - progenitors[s]) * perStep;
            m[s] = (m[s] - mature[s]) * perStep;
        }
    }

    boolean isClosedForm() {
        return dynamics.isClosedForm();
    }

    /** Writes the function's derivatives with respect to this clone's parameters, by the adjoint of the closed form, and adds those of the ones that both clones share. */
    void pullBack(double[] score) {
        for (int s = 0; s < mature.length && paper.remainder >= 0; s++) {
            score[paper.remainder] +=
                    (byProgenitors[s] * (1 - progenitors[s]) + byMature[s] * (1 - mature[s])) / (1 - remainder);
            byProgenitors[s] *= 1 - remainder;
            byMature[s] *= 1 - remainder;
        }
        double byDivision = adjoint.pullBack(delta, byProgenitors, byMature, byDelta, byGamma);
        if (paper.alphaFactor >= 0) {
            score[paper.alphaFactor] += byDivision * division;
        }
        throughShape(deltaCurve, 0, score);
        throughShape(gammaCurve, deltaParameters.length, score);
    }

    /** Carries the derivatives on each level over to one shape's parameters, which start {@code offset} after the first. */
    private void throughShape(Curve curve, int offset, double[] score) {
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
        for (int a = 0; a < parameters.length && !exact; a++) {
            double step = nudge(offset + a);
            double sum = 0;
            for (int l = 0; l < by.length; l++) {
                sum += by[l] * (nudged[l] - values[l]);
            }
            score[from + a] = sum / step;
        }
    }

    /** Evaluates the shape that a parameter belongs to a step away along it, and returns that step. */
    private double nudge(int a) {
        boolean ofDelta = a < deltaParameters.length;
        Curve curve = ofDelta ? deltaCurve : gammaCurve;
        double[] parameters = ofDelta ? deltaParameters : gammaParameters;
        int index = ofDelta ? a : a - deltaParameters.length;
        double kept = parameters[index];
        double step = STEP * Model.stride(bounds.get(first + a), logScale[a], curve.units()[index], kept);
        parameters[index] = kept + step;
        schedule.evaluate(curve, parameters, nudged);
        parameters[index] = kept;
        return step;
    }

    void lastStates(double[] states, int from) {
        dynamics.lastStates(states, from);
    }
}

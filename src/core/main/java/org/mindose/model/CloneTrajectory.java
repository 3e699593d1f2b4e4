package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Target;

/**
 * Computes the trajectory of one clone of one patient under the paper's dynamics, and its derivatives with respect to
 * the parameters. It evaluates the clone's two shapes, solves {@link CloneClosedForm}, and adds the fraction of the clone
 * that does not respond. Not thread-safe.
 */
final class CloneTrajectory {
    /** The relative step of finite differences. */
    private static final double RELATIVE_STEP = 1e-7;

    /** The progenitors on each output day, relative to day 0. */
    final double[] progenitors;

    /** The mature cells on each output day, relative to day 0. */
    final double[] mature;
    /** The index of the first parameter of this clone's shapes. Those of Δ come before those of γ. */
    final int first;
    /**
     * The indices of all parameters that affect this clone: those of its shapes, and then any that both clones share.
     */
    final int[] parameterIndices;

    /** The number of parameters of the two shapes. */
    final int shapeParameterCount;
    /** The derivatives of the progenitors with respect to each of the {@link #parameterIndices}, on each output day. */
    final double[][] progenitorSlopes;

    final double[][] matureSlopes;

    /** The input of {@link #pullBack}: a function's gradient with respect to the progenitors on each output day. */
    final double[] gradProgenitors;

    final double[] gradMature;

    private final PaperDynamics paper;
    private final double division;
    /** The fraction of the clone that stays as it was on day 0. */
    private double remainder;

    private final IntervalSchedule schedule;

    private final List<Parameter> bounds;

    private final boolean[] logScale;
    private final CloneClosedForm dynamics;
    private final DoseResponseCurve deltaCurve;
    private final DoseResponseCurve gammaCurve;
    private final double[] deltaParameters;
    private final double[] gammaParameters;
    /** Δ at each dose level of the schedule. */
    private final double[] delta;

    private final double[] gamma;
    /** Δ or γ at each dose level, after a finite-difference step in one parameter. */
    private final double[] perturbed;

    private final CloneAdjoint adjoint;
    private final double[] gradDelta;
    private final double[] gradGamma;
    private final double[] shapeSlopes;

    CloneTrajectory(PaperDynamics paper, Clone clone, IntervalSchedule schedule, Constants constants) {
        this.paper = paper;
        this.schedule = schedule;
        division = constants.division();
        bounds = paper.parameters(constants);
        dynamics = new CloneClosedForm(schedule, constants);
        deltaCurve = paper.curve(ShapeSlot.of(Target.DELTA, clone));
        gammaCurve = paper.curve(ShapeSlot.of(Target.GAMMA, clone));
        deltaParameters = new double[deltaCurve.size()];
        gammaParameters = new double[gammaCurve.size()];
        first = deltaCurve.first();
        logScale = new boolean[deltaCurve.size() + gammaCurve.size()];
        for (int a = 0; a < logScale.length; a++) {
            logScale[a] = paper.variation(first + a).logScale();
        }
        delta = new double[schedule.doses.length];
        gamma = new double[delta.length];
        perturbed = new double[delta.length];
        adjoint = new CloneAdjoint(dynamics, schedule, constants);
        gradDelta = new double[delta.length];
        gradGamma = new double[delta.length];
        shapeSlopes = new double[Math.max(deltaCurve.size(), gammaCurve.size())];
        gradProgenitors = new double[schedule.outputCount];
        gradMature = new double[schedule.outputCount];
        progenitors = new double[schedule.outputCount];
        mature = new double[schedule.outputCount];
        shapeParameterCount = logScale.length;
        parameterIndices = IntStream.concat(
                        IntStream.range(first, first + shapeParameterCount),
                        IntStream.of(paper.alphaFactor, paper.remainder).filter(k -> k >= 0))
                .toArray();
        progenitorSlopes = new double[parameterIndices.length][schedule.outputCount];
        matureSlopes = new double[progenitorSlopes.length][schedule.outputCount];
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

    /** Computes the derivatives at the last solution by finite differences, so that a shape need not give any. */
    void differentiate() {
        for (int a = 0; a < shapeParameterCount; a++) {
            boolean isDelta = a < deltaParameters.length;
            double step = perturb(a);
            difference(a, isDelta ? perturbed : delta, isDelta ? gamma : perturbed, step);
        }

        if (paper.remainder >= 0) {
            double original = dynamics.division;
            dynamics.division = original * (1 + RELATIVE_STEP);
            difference(shapeParameterCount, delta, gamma, RELATIVE_STEP * original / division);
            dynamics.division = original;
            for (int s = 0; s < mature.length; s++) {
                progenitorSlopes[shapeParameterCount + 1][s] = (1 - progenitors[s]) / (1 - remainder);
                matureSlopes[shapeParameterCount + 1][s] = (1 - mature[s]) / (1 - remainder);
            }
        }
    }

    /** Stores the difference quotients for the a-th of the {@link #parameterIndices}, given Δ and γ after its step. */
    private void difference(int a, double[] perturbedDelta, double[] perturbedGamma, double step) {
        double[] p = progenitorSlopes[a];
        double[] m = matureSlopes[a];
        dynamics.solveNearby(perturbedDelta, perturbedGamma, p, m);
        addRemainder(p, m);
        double inverseStep = 1 / step;
        for (int s = 0; s < p.length; s++) {
            p[s] = (p[s] - progenitors[s]) * inverseStep;
            m[s] = (m[s] - mature[s]) * inverseStep;
        }
    }

    boolean isClosedForm() {
        return dynamics.isClosedForm();
    }

    /**
     * Writes the function's derivatives with respect to this clone's parameters by the adjoint method, and adds those
     * with respect to the parameters that both clones share.
     */
    void pullBack(double[] score) {
        if (paper.remainder >= 0) {
            for (int s = 0; s < mature.length; s++) {
                score[paper.remainder] +=
                        (gradProgenitors[s] * (1 - progenitors[s]) + gradMature[s] * (1 - mature[s])) / (1 - remainder);
                gradProgenitors[s] *= 1 - remainder;
                gradMature[s] *= 1 - remainder;
            }
        }
        double gradDivision = adjoint.pullBack(delta, gradProgenitors, gradMature, gradDelta, gradGamma);
        if (paper.alphaFactor >= 0) {
            score[paper.alphaFactor] += gradDivision * division;
        }
        pullBackShape(deltaCurve, 0, score);
        pullBackShape(gammaCurve, deltaParameters.length, score);
    }

    /**
     * Applies the chain rule from the gradient at each dose level to one shape's parameters, which start at
     * {@link #first} + {@code offset}. It uses the shape's derivatives if it has any, and otherwise finite differences.
     */
    private void pullBackShape(DoseResponseCurve curve, int offset, double[] score) {
        boolean isDelta = curve.slot().target() == Target.DELTA;
        double[] parameters = isDelta ? deltaParameters : gammaParameters;
        double[] values = isDelta ? delta : gamma;
        double[] gradient = isDelta ? gradDelta : gradGamma;
        int from = first + offset;
        Arrays.fill(score, from, from + parameters.length, 0);
        boolean analytic = !schedule.hasPharmacokineticSteps();
        for (int l = 0; l < gradient.length && analytic; l++) {
            analytic = curve.differentiate(schedule.doses[l], parameters, values[l], shapeSlopes);
            for (int a = 0; a < parameters.length; a++) {
                score[from + a] += gradient[l] * shapeSlopes[a];
            }
        }
        for (int a = 0; a < parameters.length && !analytic; a++) {
            double step = perturb(offset + a);
            double sum = 0;
            for (int l = 0; l < gradient.length; l++) {
                sum += gradient[l] * (perturbed[l] - values[l]);
            }
            score[from + a] = sum / step;
        }
    }

    /** Evaluates the shape of the a-th parameter after a finite-difference step in it, and returns that step. */
    private double perturb(int a) {
        boolean isDelta = a < deltaParameters.length;
        DoseResponseCurve curve = isDelta ? deltaCurve : gammaCurve;
        double[] parameters = isDelta ? deltaParameters : gammaParameters;
        int index = isDelta ? a : a - deltaParameters.length;
        double original = parameters[index];
        double step = RELATIVE_STEP
                * Model.differenceScale(bounds.get(first + a), logScale[a], curve.units()[index], original);
        parameters[index] = original + step;
        schedule.evaluate(curve, parameters, perturbed);
        parameters[index] = original;
        return step;
    }

    void lastStates(double[] states, int from) {
        dynamics.lastStates(states, from);
    }
}

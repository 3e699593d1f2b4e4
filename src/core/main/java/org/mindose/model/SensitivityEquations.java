package org.mindose.model;

import java.util.EnumMap;
import java.util.Map;
import org.mindose.api.Dynamics;
import org.mindose.api.Fraction;

/**
 * The equations of any {@link Dynamics}, extended by the forward sensitivity equations. A vector holds the states, and
 * then any derivatives of them with respect to each parameter in turn. It uses the dynamics' Jacobians if they give
 * any, and otherwise finite differences. Not thread-safe.
 */
final class SensitivityEquations implements OdeSystem {
    /** The relative step of finite differences. */
    private static final double RELATIVE_STEP = 1e-7;

    private final MutablePoint point;

    private final Model model;
    private final Dynamics dynamics;
    private final int stateCount;
    private final Map<Dynamics.Part, double[][]> jacobians = new EnumMap<>(Dynamics.Part.class);
    private final double[] perturbedStates;
    private final double[] perturbedResults;

    private final int outcomeCount;
    /** The number of parameters whose sensitivities the vector holds, which is 0 without derivatives. */
    private int parameterCount;

    SensitivityEquations(Model model, MutablePoint point, int outcomeCount) {
        this.model = model;
        this.point = point;
        this.outcomeCount = outcomeCount;
        dynamics = model.dynamics();
        stateCount = dynamics.states().size();
        perturbedStates = new double[stateCount];
        perturbedResults = new double[Math.max(stateCount, Math.max(outcomeCount, Fraction.values().length))];
    }

    @Override
    public int width(boolean derivatives) {
        return stateCount * (1 + (derivatives ? model.size() : 0));
    }

    @Override
    public void start(boolean derivatives, double[] vector) {
        parameterCount = derivatives ? model.size() : 0;
        evaluate(Dynamics.Part.START, new double[vector.length], stateCount, vector);
    }

    @Override
    public void rates(double[] vector, double[] out) {
        evaluate(Dynamics.Part.RATES, vector, stateCount, out);
    }

    @Override
    public void observe(double[] vector, double[] out) {
        evaluate(Dynamics.Part.OBSERVE, vector, outcomeCount, out);
    }

    /** Writes the {@code size} results of one method, and then any derivatives of them for each parameter. */
    private void evaluate(Dynamics.Part part, double[] vector, int size, double[] out) {
        point.states = vector;
        values(part, out);
        if (parameterCount == 0) {
            return;
        }
        double[][] jacobian = jacobians.computeIfAbsent(part, unused -> new double[size][model.size() + stateCount]);
        boolean hasJacobian = dynamics.differentiate(part, point, jacobian);
        for (int p = 0; p < parameterCount; p++) {
            if (hasJacobian) {
                applyChainRule(jacobian, vector, p, out);
            } else {
                finiteDifference(part, vector, size, p, out);
            }
        }
    }

    private void values(Dynamics.Part part, double[] out) {
        switch (part) {
            case START -> dynamics.start(point, out);
            case RATES -> dynamics.rates(point, out);
            case OBSERVE -> dynamics.observe(point, out);
        }
    }

    /** Writes the results' total derivatives with respect to parameter p, by the chain rule through the states. */
    private void applyChainRule(double[][] jacobian, double[] vector, int p, double[] out) {
        int firstStateColumn = point.parameters.length;
        for (int i = 0; i < jacobian.length; i++) {
            double sum = jacobian[i][p];
            for (int j = 0; j < stateCount; j++) {
                sum += jacobian[i][firstStateColumn + j] * vector[(p + 1) * stateCount + j];
            }
            out[(p + 1) * jacobian.length + i] = sum;
        }
    }

    /** Writes the same derivatives by a finite difference in parameter p and, along their sensitivities, the states. */
    private void finiteDifference(Dynamics.Part part, double[] vector, int size, int p, double[] out) {
        double original = point.parameters[p];
        double step = RELATIVE_STEP * model.differenceScale(p, original);
        for (int j = 0; j < stateCount; j++) {
            perturbedStates[j] = vector[j] + step * vector[(p + 1) * stateCount + j];
        }
        point.parameters[p] = original + step;
        point.states = perturbedStates;
        values(part, perturbedResults);
        point.parameters[p] = original;
        for (int i = 0; i < size; i++) {
            out[(p + 1) * size + i] = (perturbedResults[i] - out[i]) / step;
        }
    }
}

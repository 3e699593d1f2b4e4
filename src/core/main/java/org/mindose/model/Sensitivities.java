package org.mindose.model;

import java.util.EnumMap;
import java.util.Map;
import org.mindose.api.Dynamics;
import org.mindose.api.Fraction;

/**
 * Evaluates {@link Dynamics} on a vector of their states, which may be followed by the states' derivatives by each parameter in turn. The
 * result has the same form, by the chain rule. Not thread-safe.
 */
final class Sensitivities implements Equations {
    private static final double NUDGE = 1e-7;

    private final MovingPoint at;

    private final Model model;
    private final Dynamics dynamics;
    private final int n;
    private final Map<Dynamics.Part, double[][]> rows = new EnumMap<>(Dynamics.Part.class);
    private final double[] moved;
    private final double[] nudged;

    private final int observed;
    private int parameters;

    Sensitivities(Model model, MovingPoint at, int observed) {
        this.model = model;
        this.at = at;
        this.observed = observed;
        dynamics = model.dynamics();
        n = dynamics.states().size();
        moved = new double[n];
        nudged = new double[Math.max(n, Math.max(observed, Fraction.values().length))];
    }

    @Override
    public int width(boolean derivatives) {
        return n * (1 + (derivatives ? model.size() : 0));
    }

    @Override
    public void start(boolean derivatives, double[] vector) {
        parameters = derivatives ? model.size() : 0;
        evaluate(Dynamics.Part.START, new double[vector.length], n, vector);
    }

    @Override
    public void rates(double[] vector, double[] out) {
        evaluate(Dynamics.Part.RATES, vector, n, out);
    }

    @Override
    public void observe(double[] vector, double[] out) {
        evaluate(Dynamics.Part.OBSERVE, vector, observed, out);
    }

    /** Writes so many values of one part, and after them any derivatives by each parameter. */
    private void evaluate(Dynamics.Part part, double[] vector, int size, double[] out) {
        at.states = vector;
        values(part, out);
        if (parameters == 0) {
            return;
        }
        double[][] exact = rows.computeIfAbsent(part, unused -> new double[size][model.size() + n]);
        boolean given = dynamics.differentiate(part, at, exact);
        for (int p = 0; p < parameters; p++) {
            if (given) {
                chain(exact, vector, p, out);
            } else {
                difference(part, vector, size, p, out);
            }
        }
    }

    private void values(Dynamics.Part part, double[] out) {
        switch (part) {
            case START -> dynamics.start(at, out);
            case RATES -> dynamics.rates(at, out);
            case OBSERVE -> dynamics.observe(at, out);
        }
    }

    private void chain(double[][] exact, double[] vector, int p, double[] out) {
        int first = at.parameters.length;
        for (int i = 0; i < exact.length; i++) {
            double sum = exact[i][p];
            for (int j = 0; j < n; j++) {
                sum += exact[i][first + j] * vector[(p + 1) * n + j];
            }
            out[(p + 1) * exact.length + i] = sum;
        }
    }

    private void difference(Dynamics.Part part, double[] vector, int size, int p, double[] out) {
        double kept = at.parameters[p];
        double step = NUDGE * model.stride(p, kept);
        for (int j = 0; j < n; j++) {
            moved[j] = vector[j] + step * vector[(p + 1) * n + j];
        }
        at.parameters[p] = kept + step;
        at.states = moved;
        values(part, nudged);
        at.parameters[p] = kept;
        for (int i = 0; i < size; i++) {
            out[(p + 1) * size + i] = (nudged[i] - out[i]) / step;
        }
    }
}

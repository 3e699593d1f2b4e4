package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Batch;
import org.mindose.api.Target;

/** One {@link Curve} on the levels of a schedule, for a {@link Batch} of draws. */
final class CurveBatch {
    private final Batch batch;
    private final double[] risks;
    private final double[] values = BatchLikelihood.array();
    private final double[] paired = BatchLikelihood.array();
    private final double[] pair = new double[2];
    private double[][] parameters = {};
    private @Nullable Curve curve;

    /** Gives an infinite risk to a draw for which the shape breaks its contract. */
    CurveBatch(Batch batch, double[] risks) {
        this.batch = batch;
        this.risks = risks;
    }

    /** Takes the draws' values by coordinate, and puts the curve's own into its shape's units. */
    void start(Curve next, Coordinates coordinates, double[][] draws) {
        curve = next;
        int first = Math.max(0, coordinates.indexOf(next.first()));
        parameters = Arrays.copyOfRange(draws, first, first + next.size());
        for (int a = 0; a < parameters.length; a++) {
            for (int i = 0; i < batch.size() && next.units()[a] != 1; i++) {
                parameters[a][i] *= next.units()[a];
            }
        }
    }

    /** Returns the values on a level. The second level of a pair must be asked for right after the first. */
    double[] on(Schedule schedule, int level) {
        if (schedule.startsPair(level - 1)) {
            return paired;
        }
        Curve own = requireNonNull(curve);
        evaluate(own, schedule.doses[level], values);
        if (schedule.startsPair(level)) {
            evaluate(own, schedule.doses[level + 1], paired);
            for (int i = 0; i < batch.size(); i++) {
                pair[0] = values[i];
                pair[1] = paired[i];
                Pharmacokinetics.blend(pair, 0, own.slot().target());
                values[i] = pair[0];
                paired[i] = pair[1];
            }
        }
        return values;
    }

    private void evaluate(Curve own, double dose, double[] out) {
        Target target = own.slot().target();
        try {
            own.shape().values(dose, parameters, own.constants(), batch, out);
        } catch (RuntimeException | LinkageError e) {
            throw new PluginFailure("the " + target.label() + " shape '"
                    + own.shape().name() + "' threw " + e + " in its batch method");
        }
        for (int i = 0; i < batch.size(); i++) {
            if (!Curve.allows(target, out[i])) {
                risks[i] = Double.POSITIVE_INFINITY;
            }
        }
    }
}

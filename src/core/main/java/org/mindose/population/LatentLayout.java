package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.model.PatientCoordinates;
import org.mindose.numerics.SoftClamp;

/**
 * The order of the latent vector of a patient with one set of clones, and its map to the model's {@link PatientCoordinates}.
 *
 * <p>An <em>element</em> i under {@link #size} is in the latent vector, which starts with ln η of each clone. The
 * elements from there on are the shared values. The arrays are indexed by element unless they say otherwise, and never
 * change.
 */
final class LatentLayout {
    final PatientCoordinates coordinates;

    /** The length of the latent vector. */
    final int size;

    /** The index of each element among the coordinates. */
    final int[] coordinateIndex;

    /** The index of each element among the model's values. */
    final int[] valueIndex;

    /** The index in θ of a latent element's mean, or of a shared value. It is -1 for an η without a distribution. */
    final int[] locationIndex;

    /** The index in θ of a latent element's standard deviation, if it has a mean there. */
    final int[] sdIndex;

    /** The index in θ of a latent element's correlation with the other clone's, or -1. */
    final int[] correlationIndex;

    /** The earlier latent element with which each one is correlated, or its own index if there is none. */
    final int[] partner;

    /** Whether covariates and the resistant class shift a latent element. */
    final boolean[] isShifted;

    /** For each of the model's values, its index in the latent vector, or -1. */
    final int[] latentIndex;

    private final SoftClamp[] bounds;

    LatentLayout(HierarchicalModel hierarchy, List<Clone> clones) {
        ThetaLayout theta = hierarchy.layout();
        coordinates = new PatientCoordinates(hierarchy.model(), clones);
        IntPredicate isShared = j -> theta.sharedIndex(coordinates.valueIndex(j)) >= 0;
        int[] latent =
                IntStream.range(0, coordinates.size()).filter(isShared.negate()).toArray();
        int[] shared = IntStream.range(0, coordinates.size()).filter(isShared).toArray();
        size = latent.length;
        coordinateIndex =
                IntStream.concat(Arrays.stream(latent), Arrays.stream(shared)).toArray();
        valueIndex = Arrays.stream(coordinateIndex).map(coordinates::valueIndex).toArray();

        bounds = new SoftClamp[valueIndex.length];
        locationIndex = new int[valueIndex.length];
        for (int i = 0; i < valueIndex.length; i++) {
            int k = valueIndex[i];
            bounds[i] = theta.priors(k).bounds();
            locationIndex[i] = Math.max(theta.meanIndex(k), theta.sharedIndex(k));
        }

        sdIndex = new int[size];
        correlationIndex = new int[size];
        partner = new int[size];
        isShifted = new boolean[size];
        latentIndex = new int[hierarchy.model().size()];
        Arrays.fill(latentIndex, -1);
        for (int i = 0; i < size; i++) {
            int k = valueIndex[i];
            sdIndex[i] = theta.sdIndex(k);
            correlationIndex[i] = theta.correlationIndex(k);
            partner[i] = findPartner(correlationIndex, i);
            isShifted[i] = CovariateEffects.isShifted(hierarchy.model(), k);
            latentIndex[k] = i;
        }
    }

    private static int findPartner(int[] correlationIndex, int i) {
        for (int j = 0; j < i; j++) {
            if (correlationIndex[j] >= 0 && correlationIndex[j] == correlationIndex[i]) {
                return j;
            }
        }
        return i;
    }

    /** Writes the coordinates x of a latent vector and of the shared values in θ. */
    void toCoordinates(double[] latent, double[] theta, double[] x) {
        for (int i = 0; i < coordinateIndex.length; i++) {
            SoftClamp range = bounds[i];
            double bounded = i < size ? range.apply(latent[i]) : theta[locationIndex[i]];
            x[coordinateIndex[i]] =
                    i < coordinates.etaCount() ? bounded : (bounded - range.lower()) / (range.upper() - range.lower());
        }
    }

    /** Returns the derivative of the coordinate of element i with respect to that element. */
    double coordinateSlope(int i, double[] latent) {
        if (i < coordinates.etaCount()) {
            return 1;
        }
        double boundedSlope = i < size ? bounds[i].slope(latent[i]) : 1;
        return boundedSlope / (bounds[i].upper() - bounds[i].lower());
    }

    /** Returns the latent vector of some coordinates. This inverts {@link #toCoordinates}. */
    double[] toLatent(double[] x) {
        double[] latent = Arrays.copyOf(x, size);
        for (int i = coordinates.etaCount(); i < size; i++) {
            SoftClamp range = bounds[i];
            latent[i] = range.inverse(range.lower() + x[coordinateIndex[i]] * (range.upper() - range.lower()));
        }
        return latent;
    }
}

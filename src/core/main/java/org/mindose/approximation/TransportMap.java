package org.mindose.approximation;

import org.mindose.numerics.Cholesky;
import org.mindose.population.PatientDistribution;

/**
 * An affine map from <em>whitened</em> coordinates z to a patient's random effects v, under which the patient's
 * approximate posterior is standard normal whatever θ is.
 *
 * <p>That posterior is N(v; 0, I) times a {@link GaussianApproximation} (P, h) of the likelihood, whose argument is the
 * linearised vector m + S v of a {@link PatientDistribution}. It is normal, with the precision H and the mean c:
 *
 * <pre>
 * H = I + Sᵀ P S = R Rᵀ        H c = Sᵀ (h - P m)        v = c + R⁻ᵀ z</pre>
 *
 * <p>When θ moves with z fixed, a patient with strong data keeps their values, as in a centred parametrisation. One
 * with weak data follows the population distribution, as in a non-centred one. Every density in z includes the map's
 * {@link #jacobian}, so a poor approximation costs time but not accuracy.
 *
 * <p>This class is on the hot path. It allocates nothing, and is not thread-safe.
 */
public final class TransportMap {
    private final GaussianApproximation approximation;

    /** The number of random effects. */
    private final int n;

    /** The length of the linearised vector, which is n plus the number of shared values. */
    private final int width;

    /** The n rows of Sᵀ P. */
    private final double[] scaledPrecision;

    /** The vector h - P m, which is the gradient of the log approximation at m. */
    private final double[] slopeAtMean;

    /** The factor R, in the form that {@link Cholesky} uses: the diagonal holds reciprocals. */
    final double[] factor;

    /** The vector c. */
    final double[] centre;

    private double jacobian;
    private final double[] work;

    /** Makes the map for n random effects. It reads the approximation anew at each {@link #condition}. */
    public TransportMap(GaussianApproximation approximation, int n) {
        this.approximation = approximation;
        this.n = n;
        width = approximation.linearTerm.length;
        scaledPrecision = new double[n * width];
        slopeAtMean = new double[width];
        factor = new double[n * n];
        centre = new double[n];
        work = new double[width];
    }

    /** Computes R, c and the Jacobian. Call it again whenever the distribution or the approximation has changed. */
    public void condition(PatientDistribution distribution) {
        computeNaturalParameters(distribution);
        Cholesky.factor(factor, n);
        Cholesky.solve(factor, n, centre);
        jacobian = 1;
        for (int i = 0; i < n; i++) {
            jacobian *= factor[i * n + i];
        }
    }

    /** Writes the lower triangle of H into {@link #factor}, and H c into {@link #centre}, without factorising H. */
    void computeNaturalParameters(PatientDistribution distribution) {
        double[] mean = work;
        for (int i = 0; i < width; i++) {
            mean[i] = distribution.centre(i);
        }
        for (int i = 0; i < width; i++) {
            slopeAtMean[i] = approximation.linearTerm[i] - approximation.precisionTimes(i, mean);
        }

        // Multiply h - P m and P by Sᵀ. Row i of S has a diagonal entry, and at most one more in its partner's column.
        double[] diagonals = work;
        for (int i = 0; i < n; i++) {
            double diagonal = distribution.diagonal(i);
            diagonals[i] = diagonal;
            centre[i] = diagonal * slopeAtMean[i];
            for (int k = 0; k < width; k++) {
                scaledPrecision[i * width + k] = diagonal * approximation.precision[i * width + k];
            }
            int j = distribution.partner(i);
            if (j < i) {
                double offDiagonal = distribution.offDiagonal(i);
                centre[j] += offDiagonal * slopeAtMean[i];
                for (int k = 0; k < width; k++) {
                    scaledPrecision[j * width + k] += offDiagonal * approximation.precision[i * width + k];
                }
            }
        }

        // Form I + (Sᵀ P) S, first from the diagonal of S and then from its other entries.
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                factor[i * n + j] = scaledPrecision[i * width + j] * diagonals[j];
            }
            factor[i * n + i]++;
        }
        for (int k = 0; k < n; k++) {
            int j = distribution.partner(k);
            if (j < k) {
                for (int i = j; i < n; i++) {
                    factor[i * n + j] += scaledPrecision[i * width + k] * distribution.offDiagonal(k);
                }
            }
        }
    }

    /** Returns |∂v/∂z|, which is 1/det R. */
    public double jacobian() {
        return jacobian;
    }

    /** Writes v = c + R⁻ᵀ z. The two arguments may be the same array. */
    public void fromWhitened(double[] z, double[] v) {
        System.arraycopy(z, 0, v, 0, n);
        Cholesky.backward(factor, n, v);
        for (int i = 0; i < n; i++) {
            v[i] += centre[i];
        }
    }

    /** Writes z = Rᵀ (v - c). */
    public void toWhitened(double[] v, double[] z) {
        for (int i = 0; i < n; i++) {
            z[i] = v[i] - centre[i];
        }
        Cholesky.multiplyTransposed(factor, n, z);
    }

    /**
     * Differentiates f(v) + weight · ln |∂v/∂z| through the map, in reverse mode. It adds the gradient in θ, at fixed
     * z, to the population's.
     *
     * @param gradient the gradient of f in v on entry, and its gradient in z on return
     * @param dMatrix a work array of at least n² numbers
     */
    public void backpropagate(
            PatientDistribution distribution, double[] v, double weight, double[] gradient, double[] dMatrix) {
        // For the gradient g in v, the gradient in z is R⁻¹ g, and that in the right-hand side b = H c is H⁻¹ g.
        Cholesky.forward(factor, n, gradient);
        double[] dRightSide = work;
        System.arraycopy(gradient, 0, dRightSide, 0, n);
        Cholesky.backward(factor, n, dRightSide);

        // The derivatives with respect to R come from R⁻ᵀ z and from the Jacobian.
        for (int i = 0; i < n; i++) {
            double offset = v[i] - centre[i];
            for (int j = 0; j <= i; j++) {
                dMatrix[i * n + j] = -offset * gradient[j];
            }
            dMatrix[i * n + i] -= weight * factor[i * n + i];
        }

        // They become twice the symmetric derivative with respect to H, to which c = H⁻¹ b also contributes.
        Cholesky.pullBack(factor, n, dMatrix);
        for (int i = 0; i < n; i++) {
            dMatrix[i * n + i] *= 2;
            for (int j = 0; j <= i; j++) {
                dMatrix[i * n + j] -= dRightSide[i] * centre[j] + dRightSide[j] * centre[i];
                dMatrix[j * n + i] = dMatrix[i * n + j];
            }
        }

        // H and b depend on θ through m and S.
        for (int k = 0; k < width; k++) {
            double dCentre = -precisionScaleTimes(k, dRightSide, 0);
            if (k < n) {
                int j = distribution.partner(k);
                double dDiagonal = slopeAtMean[k] * dRightSide[k] + precisionScaleTimes(k, dMatrix, k * n);
                double dOffDiagonal =
                        j < k ? slopeAtMean[k] * dRightSide[j] + precisionScaleTimes(k, dMatrix, j * n) : 0;
                distribution.backpropagateLinearised(k, dCentre, dDiagonal, dOffDiagonal);
            } else {
                distribution.backpropagateLinearised(k, dCentre, 0, 0);
            }
        }
    }

    /** Returns element k of P S x, where x is the n numbers of an array from some offset on. */
    private double precisionScaleTimes(int k, double[] array, int offset) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += scaledPrecision[j * width + k] * array[offset + j];
        }
        return sum;
    }
}

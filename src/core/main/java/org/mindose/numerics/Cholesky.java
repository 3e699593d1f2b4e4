package org.mindose.numerics;

/**
 * Solves small symmetric positive definite systems in place. A matrix is a row-major array of which only the lower
 * triangle is used. Commons Math's decomposition allocates on every call, and the screen and sampler make millions.
 */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Overwrites a with L, where a = L Lᵀ, but keeps the reciprocals on the diagonal. A pivot that rounding has made
     * too small is raised, so that the factor of a semidefinite matrix is still usable.
     */
    public static void factor(double[] a, int n) {
        for (int i = 0; i < n; i++) {
            int row = i * n;
            double least = 1e-14 * a[row + i] + 1e-300;
            double pivot = a[row + i];
            for (int j = 0; j < i; j++) {
                int other = j * n;
                double sum = a[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= a[row + k] * a[other + k];
                }
                sum *= a[other + j];
                a[row + j] = sum;
                pivot -= sum * sum;
            }
            a[row + i] = 1 / Math.sqrt(pivot > least ? pivot : least);
        }
    }

    /** Overwrites b with L⁻¹ b. */
    public static void forward(double[] factor, int n, double[] b) {
        for (int i = 0; i < n; i++) {
            double sum = b[i];
            for (int k = 0; k < i; k++) {
                sum -= factor[i * n + k] * b[k];
            }
            b[i] = sum * factor[i * n + i];
        }
    }

    /** Overwrites b with L⁻ᵀ b. */
    public static void backward(double[] factor, int n, double[] b) {
        for (int i = n - 1; i >= 0; i--) {
            double value = b[i] * factor[i * n + i];
            b[i] = value;
            for (int k = 0; k < i; k++) {
                b[k] -= factor[i * n + k] * value;
            }
        }
    }

    /** Overwrites b with (L Lᵀ)⁻¹ b. */
    public static void solve(double[] factor, int n, double[] b) {
        forward(factor, n, b);
        backward(factor, n, b);
    }

    /** Overwrites b with L b. */
    public static void multiply(double[] factor, int n, double[] b) {
        for (int i = n - 1; i >= 0; i--) {
            double sum = b[i] / factor[i * n + i];
            for (int k = 0; k < i; k++) {
                sum += factor[i * n + k] * b[k];
            }
            b[i] = sum;
        }
    }

    /** Overwrites b with Lᵀ b. */
    public static void multiplyTransposed(double[] factor, int n, double[] b) {
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < i; k++) {
                b[k] += factor[i * n + k] * b[i];
            }
            b[i] /= factor[i * n + i];
        }
    }

    /** Turns a function's derivatives with respect to L into those with respect to the lower triangle of L Lᵀ, in place. */
    public static void pullBack(double[] factor, int n, double[] by) {
        for (int i = n - 1; i >= 0; i--) {
            int row = i * n;
            double byPivot = by[row + i] * factor[row + i];
            by[row + i] = byPivot / 2;
            for (int j = i - 1; j >= 0; j--) {
                int other = j * n;
                double bySum = (by[row + j] - byPivot * factor[row + j]) * factor[other + j];
                by[row + j] = bySum;
                by[other + j] -= bySum * factor[row + j];
                for (int k = 0; k < j; k++) {
                    by[row + k] -= bySum * factor[other + k];
                    by[other + k] -= bySum * factor[row + k];
                }
            }
        }
    }

    /** Returns an element of a symmetric matrix from its lower triangle. */
    public static double symmetric(double[] a, int n, int i, int j) {
        return i >= j ? a[i * n + j] : a[j * n + i];
    }
}

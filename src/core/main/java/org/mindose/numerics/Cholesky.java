package org.mindose.numerics;

/**
 * The Cholesky decomposition of small symmetric positive definite matrices, in place. A matrix is a row-major array of
 * which only the lower triangle is used. Commons Math's decomposition allocates on every call, and the screen and the
 * sampler make millions of calls.
 */
public final class Cholesky {
    private Cholesky() {}

    /**
     * Overwrites a with its factor L, where a = L Lᵀ, except that the diagonal holds the reciprocals of L's. A pivot
     * that rounding has made too small is raised, so that the factor of a semidefinite matrix is still usable.
     */
    public static void factor(double[] a, int n) {
        for (int i = 0; i < n; i++) {
            int row = i * n;
            double minPivot = 1e-14 * a[row + i] + 1e-300;
            double pivot = a[row + i];
            for (int j = 0; j < i; j++) {
                int otherRow = j * n;
                double sum = a[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= a[row + k] * a[otherRow + k];
                }
                sum *= a[otherRow + j];
                a[row + j] = sum;
                pivot -= sum * sum;
            }
            a[row + i] = 1 / Math.sqrt(pivot > minPivot ? pivot : minPivot);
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

    /**
     * Differentiates the decomposition in reverse mode: it overwrites a function's gradient with respect to L with its
     * gradient with respect to the lower triangle of L Lᵀ.
     */
    public static void pullBack(double[] factor, int n, double[] gradient) {
        for (int i = n - 1; i >= 0; i--) {
            int row = i * n;
            double gradPivot = gradient[row + i] * factor[row + i];
            gradient[row + i] = gradPivot / 2;
            for (int j = i - 1; j >= 0; j--) {
                int otherRow = j * n;
                double gradSum = (gradient[row + j] - gradPivot * factor[row + j]) * factor[otherRow + j];
                gradient[row + j] = gradSum;
                gradient[otherRow + j] -= gradSum * factor[row + j];
                for (int k = 0; k < j; k++) {
                    gradient[row + k] -= gradSum * factor[otherRow + k];
                    gradient[otherRow + k] -= gradSum * factor[row + k];
                }
            }
        }
    }

    /** Returns an element of a symmetric matrix from its lower triangle. */
    public static double symmetric(double[] a, int n, int i, int j) {
        return i >= j ? a[i * n + j] : a[j * n + i];
    }
}

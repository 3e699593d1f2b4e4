package org.mindose.hierarchy;

import org.mindose.numerics.Cholesky;

/**
 * The transport map u = c + L⁻ᵀ z from standard normal <em>white</em> coordinates to the normal law that a {@link
 * Linearisation} times a {@link PatientLaw} gives, where L Lᵀ is that law's precision. It is centred where the data are
 * strong and non-centred where they are weak. Its users correct with its Jacobian, so a poor map costs only time.
 * Not thread-safe, and allocation-free.
 */
public final class AffineMap {
    private final Linearisation site;
    private final int n;
    private final int m;
    private final double[] factor;
    private final double[] centre;

    private double jacobian;

    public AffineMap(Linearisation site, int n) {
        this.site = site;
        this.n = n;
        m = site.shift.length;
        factor = new double[n * n];
        centre = new double[n];
    }

    /** Conditions on a law; call it again whenever the law or the linearisation has changed. */
    public void condition(PatientLaw law) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                factor[i * n + j] = site.precision[i * m + j] + law.precision[i * n + j];
            }
            double shift = site.shift[i];
            for (int a = n; a < m; a++) {
                shift -= site.precision[a * m + i] * law.shared[a - n];
            }
            centre[i] = shift;
        }
        law.addPrecisionTimes(1, law.mean, centre);
        Cholesky.factor(factor, n);
        Cholesky.solve(factor, n, centre);
        jacobian = 1;
        for (int i = 0; i < n; i++) {
            jacobian *= factor[i * n + i];
        }
    }

    /** Returns |∂u/∂z|. */
    public double jacobian() {
        return jacobian;
    }

    public void fromWhite(double[] z, double[] u) {
        System.arraycopy(z, 0, u, 0, n);
        Cholesky.backward(factor, n, u);
        for (int i = 0; i < n; i++) {
            u[i] += centre[i];
        }
    }

    public void toWhite(double[] u, double[] z) {
        for (int i = 0; i < n; i++) {
            z[i] = u[i] - centre[i];
        }
        Cholesky.multiplyTransposed(factor, n, z);
    }
}

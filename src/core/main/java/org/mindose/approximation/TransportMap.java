package org.mindose.approximation;

import org.mindose.numerics.Cholesky;
import org.mindose.population.PatientDistribution;

/**
 * The affine map v = c + L⁻ᵀ z from standard normal <em>white</em> coordinates to the scores of a patient, under which a {@link
 * Linearisation} times a {@link PatientDistribution} is standard normal. With the law's line u = m + S v, L Lᵀ is the precision I + Sᵀ P S,
 * and c solves L Lᵀ c = Sᵀ (h - P m). As θ moves with z held, the patient stays put where the data are strong (centred) and follows
 * the law where they are weak (non-centred). Its users correct with its Jacobian, so a poor map costs only time.
 *
 * <p>This is on the hot path: it allocates nothing, and is not thread-safe.
 */
public final class TransportMap {
    private final Linearisation site;
    private final int n;
    private final int m;

    /** The rows of Sᵀ P, and h - P m. */
    private final double[] scaled;

    private final double[] pull;

    final double[] factor;
    final double[] centre;
    private double jacobian;

    private final double[] work;

    public TransportMap(Linearisation site, int n) {
        this.site = site;
        this.n = n;
        m = site.shift.length;
        scaled = new double[n * m];
        pull = new double[m];
        factor = new double[n * n];
        centre = new double[n];
        work = new double[m];
    }

    /** Conditions on a law; call it again whenever the law or the linearisation has changed. */
    public void condition(PatientDistribution law) {
        standardise(law);
        Cholesky.factor(factor, n);
        Cholesky.solve(factor, n, centre);
        jacobian = 1;
        for (int i = 0; i < n; i++) {
            jacobian *= factor[i * n + i];
        }
    }

    /** Leaves the precision's lower triangle in {@link #factor}, and the precision times c in {@link #centre}. */
    void standardise(PatientDistribution law) {
        for (int i = 0; i < m; i++) {
            work[i] = law.centre(i);
        }
        for (int i = 0; i < m; i++) {
            pull[i] = site.shift[i] - site.precisionTimes(i, work);
        }
        for (int i = 0; i < n; i++) {
            double scale = law.scale(i);
            work[i] = scale;
            centre[i] = scale * pull[i];
            for (int k = 0; k < m; k++) {
                scaled[i * m + k] = scale * site.precision[i * m + k];
            }
            int j = law.partner(i);
            if (j < i) {
                double cross = law.cross(i);
                centre[j] += cross * pull[i];
                for (int k = 0; k < m; k++) {
                    scaled[j * m + k] += cross * site.precision[i * m + k];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                factor[i * n + j] = scaled[i * m + j] * work[j];
            }
            factor[i * n + i]++;
        }
        for (int k = 0; k < n; k++) {
            int j = law.partner(k);
            for (int i = j; i < n && j < k; i++) {
                factor[i * n + j] += scaled[i * m + k] * law.cross(k);
            }
        }
    }

    /** Returns |∂v/∂z|. */
    public double jacobian() {
        return jacobian;
    }

    public void fromWhite(double[] z, double[] v) {
        System.arraycopy(z, 0, v, 0, n);
        Cholesky.backward(factor, n, v);
        for (int i = 0; i < n; i++) {
            v[i] += centre[i];
        }
    }

    public void toWhite(double[] v, double[] z) {
        for (int i = 0; i < n; i++) {
            z[i] = v[i] - centre[i];
        }
        Cholesky.multiplyTransposed(factor, n, z);
    }

    /**
     * Differentiates f(v) + weight · ln |∂v/∂z| through the map, by running it backwards. The law gathers the derivatives in θ.
     *
     * @param gradient that of f in v on entry, and in z on return
     * @param spare room for n² numbers
     */
    public void pullBack(PatientDistribution law, double[] v, double weight, double[] gradient, double[] spare) {
        Cholesky.forward(factor, n, gradient);
        double[] byShift = work;
        System.arraycopy(gradient, 0, byShift, 0, n);
        Cholesky.backward(factor, n, byShift);
        for (int i = 0; i < n; i++) {
            double away = v[i] - centre[i];
            for (int j = 0; j <= i; j++) {
                spare[i * n + j] = -away * gradient[j];
            }
            spare[i * n + i] -= weight * factor[i * n + i];
        }
        Cholesky.pullBack(factor, n, spare);
        for (int i = 0; i < n; i++) {
            spare[i * n + i] *= 2;
            for (int j = 0; j <= i; j++) {
                spare[i * n + j] -= byShift[i] * centre[j] + byShift[j] * centre[i];
                spare[j * n + i] = spare[i * n + j];
            }
        }
        for (int k = 0; k < m; k++) {
            double byCentre = -scaledTimes(k, byShift, 0);
            if (k < n) {
                int j = law.partner(k);
                double byCross = j < k ? pull[k] * byShift[j] + scaledTimes(k, spare, j * n) : 0;
                law.gatherLine(k, byCentre, pull[k] * byShift[k] + scaledTimes(k, spare, k * n), byCross);
            } else {
                law.gatherLine(k, byCentre, 0, 0);
            }
        }
    }

    /** Returns element k of P S times a vector that starts at some place. */
    private double scaledTimes(int k, double[] vector, int from) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += scaled[j * m + k] * vector[from + j];
        }
        return sum;
    }
}

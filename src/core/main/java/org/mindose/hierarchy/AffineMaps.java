package org.mindose.hierarchy;

import java.util.Arrays;
import org.mindose.numerics.Lanes;

/**
 * The {@link AffineMap}s of patients with the same clones, one in each of some {@link Lanes}, and their derivatives. With M = L⁻¹,
 * the map is u = c + Mᵀ z. Not thread-safe, and allocation-free.
 */
public final class AffineMaps {
    private final Lanes lanes;
    private final int n;

    /** The linearisations, by the rows of their latent and then their shared values. */
    private final Lanes.Triangle sitePrecision;

    private final double[][] siteShift;

    /** The rows of L Lᵀ. Where the law adds nothing, an entry is the linearisation's own array. */
    private final double[][][] precision;

    private final Lanes.Triangle factor;
    private final Lanes.Triangle inverse;
    private final double[][] shift;
    private final double[][] centre;
    private final double[][] latent;
    private final double[][] work;

    /** Derivatives with respect to u, to the shift, to each diagonal entry of the precision and to each coordinate's entry with its partner. */
    private final double[][] byLatent;

    private final double[][] byShift;
    private final double[][] byDiagonal;
    private final double[][] byPartner;
    private final double[] spare = Lanes.number();

    /** One patient's vectors. */
    private final double[] own;

    private final double[] other;

    /** Takes a law of these clones, for its structure. */
    public AffineMaps(Lanes lanes, PatientLaw law) {
        this.lanes = lanes;
        n = law.size();
        sitePrecision = new Lanes.Triangle(n + law.shared.length);
        siteShift = Lanes.vector(n);
        precision = new double[n][][];
        for (int i = 0; i < n; i++) {
            precision[i] = new double[i + 1][];
            for (int j = 0; j <= i; j++) {
                precision[i][j] = j == i || j == law.partner[i] ? Lanes.number() : sitePrecision.at(i, j);
            }
        }
        factor = new Lanes.Triangle(n);
        inverse = new Lanes.Triangle(n);
        shift = Lanes.vector(n);
        centre = Lanes.vector(n);
        latent = Lanes.vector(n);
        work = Lanes.vector(n);
        byLatent = Lanes.vector(n);
        byShift = Lanes.vector(n);
        byDiagonal = Lanes.vector(n);
        byPartner = Lanes.vector(n);
        own = new double[n];
        other = new double[n];
    }

    /** Puts a patient's linearisation in a lane. */
    public void load(int lane, Linearisation site) {
        int m = site.shift.length;
        for (int i = 0; i < m; i++) {
            for (int j = 0; j <= i; j++) {
                sitePrecision.at(i, j)[lane] = site.precision[i * m + j];
            }
        }
        Lanes.put(site.shift, siteShift, lane);
    }

    /** Takes the mean of one patient's law, which their covariates move. */
    public void centreOn(int lane, PatientLaw law) {
        Lanes.get(siteShift, lane, own);
        law.addPrecisionTimes(1, law.mean, own);
        Lanes.put(own, shift, lane);
    }

    /** Conditions on the rest of the law, once every lane has its mean, and maps white coordinates to latent vectors. */
    public void fromWhite(PatientLaw law, double[][] z) {
        for (int i = 0; i < n; i++) {
            lanes.add(sitePrecision.at(i, i), law.precision[i * n + i], precision[i][i]);
            int j = law.partner[i];
            if (j >= 0) {
                lanes.add(sitePrecision.at(i, j), law.precision[i * n + j], precision[i][j]);
            }
            for (int a = 0; a < law.shared.length; a++) {
                lanes.addMultiple(shift[i], -law.shared[a], sitePrecision.at(n + a, i), shift[i]);
            }
        }
        lanes.invertFactor(precision, factor, inverse);
        lanes.multiply(inverse, shift, work);
        lanes.multiplyTransposed(inverse, work, centre);
        lanes.multiplyTransposed(inverse, z, latent);
        for (int i = 0; i < n; i++) {
            lanes.addMultiple(latent[i], 1, centre[i], latent[i]);
        }
    }

    /** Writes one patient's latent vector. */
    public void latent(int lane, double[] u) {
        Lanes.get(latent, lane, u);
    }

    /** Returns ln |∂u/∂z|. */
    public double logJacobian(int lane) {
        double product = 1;
        for (int i = 0; i < n; i++) {
            product *= inverse.at(i, i)[lane];
        }
        return Math.log(product);
    }

    /** Takes the score of one patient's likelihood at u, which it overwrites. The law gathers its derivatives with u held. */
    public void score(int lane, double[] u, PatientLaw law, double[] score) {
        for (int i = 0; i < n; i++) {
            own[i] = u[i] - law.mean[i];
        }
        law.addPrecisionTimes(-1, own, score);
        law.addPrecisionTimes(1, own, law.byMean);
        law.gatherProduct(-0.5, own, own);
        Lanes.put(score, byLatent, lane);
        for (int a = 0; a < law.byShared.length; a++) {
            law.byShared[a] += score[n + a];
        }
    }

    /**
     * Differentiates log likelihood + log law + log Jacobian, once every lane has its {@link #score}.
     *
     * @param byWhite receives the derivatives with respect to z
     */
    public void pullBack(PatientLaw law, double[][] z, double[][] byWhite) {
        lanes.multiply(inverse, byLatent, byWhite);
        for (int i = 0; i < n; i++) {
            Arrays.fill(byDiagonal[i], 0);
            throughFactor(i, i, z, byWhite, byShift[i], byDiagonal[i]);
            int j = law.partner[i];
            if (j >= 0) {
                Arrays.fill(byPartner[i], 0);
                throughFactor(i, j, z, byWhite, spare, byPartner[i]);
                throughFactor(j, i, z, byWhite, spare, byPartner[i]);
            }
            law.gatherPrecision(i, sum(byDiagonal[i]), sum(byPartner[i]));
            for (int a = 0; a < law.byShared.length; a++) {
                law.byShared[a] -= dot(sitePrecision.at(n + a, i), byShift[i]);
            }
        }
    }

    /** Lets one patient's law gather the derivatives that pass through the centre, after {@link #pullBack}. */
    public void throughCentre(int lane, PatientLaw law) {
        for (int i = 0; i < n; i++) {
            own[i] = byShift[i][lane];
            other[i] = law.mean[i] - centre[i][lane];
        }
        law.gatherPatient();
        law.gatherProduct(1, own, other);
        law.addPrecisionTimes(1, own, law.byMean);
    }

    /**
     * Adds the derivative with respect to entry (j, l) of the precision, with the centre held, and writes element l of Mᵀ b. If the
     * precision changes by D, then L changes by L Φ(M D Mᵀ), where Φ keeps the lower triangle and half the diagonal.
     */
    private void throughFactor(int j, int l, double[][] z, double[][] b, double[] running, double[] out) {
        Arrays.fill(running, 0);
        Arrays.fill(work[0], 0);
        for (int i = l; i < n; i++) {
            addRow(i < j ? work[0] : inverse.at(i, j), inverse.at(i, l), z[i], b[i], running, out);
        }
    }

    private void addRow(double[] left, double[] right, double[] z, double[] b, double[] running, double[] out) {
        for (int lane = 0; lane < lanes.size(); lane++) {
            double half = 0.5 * right[lane];
            double term = half * b[lane];
            double middle = running[lane] + term;
            out[lane] -= left[lane] * (z[lane] * middle + half);
            running[lane] = middle + term;
        }
    }

    private double sum(double[] x) {
        double sum = 0;
        for (int lane = 0; lane < lanes.size(); lane++) {
            sum += x[lane];
        }
        return sum;
    }

    private double dot(double[] x, double[] y) {
        double sum = 0;
        for (int lane = 0; lane < lanes.size(); lane++) {
            sum += x[lane] * y[lane];
        }
        return sum;
    }
}

package org.mindose.model;

import java.util.Arrays;
import org.mindose.api.Constants;

/**
 * Advances a clone by a matrix exponential, where two rates nearly coincide and the closed form would divide by almost
 * zero. The paper's constants never need it.
 *
 * <p>It uses a Taylor series with scaling and squaring. The fastest rate is first added to the diagonal, so that the
 * matrix has no negative element. All terms are then positive, and every compartment keeps its relative accuracy.
 */
final class MatrixExponential {
    private static final int STATES = 4;
    private static final int TAYLOR_TERMS = 18;

    private MatrixExponential() {}

    /** Advances (N1, N2, p, m), scaled as in {@link CloneClosedForm}. */
    static void advance(Constants constants, double division, double delta, double gamma, double days, double[] state) {
        double entry = constants.quiescenceEntry();
        double exit = constants.progenitorExit();
        double death = constants.matureDeath();
        double[][] rates = {
            {-gamma, entry, 0, 0},
            {gamma, division * delta - entry, 0, 0},
            {0, exit * (1 - delta) / constants.activeShare(), -exit, 0},
            {0, 0, death, -death}
        };
        double shift = Math.max(Math.max(gamma, entry + division), Math.max(exit, death));
        int squarings = Math.max(0, Math.getExponent(shift * days) + 3);
        double step = Math.scalb(days, -squarings);
        for (int i = 0; i < STATES; i++) {
            rates[i][i] += shift;
        }
        double[][] exponential = new double[STATES][STATES];
        for (int term = TAYLOR_TERMS; term > 0; term--) {
            exponential = product(rates, exponential, step / term);
            for (int i = 0; i < STATES; i++) {
                exponential[i][i]++;
            }
        }
        for (double[] row : exponential) {
            Arrays.setAll(row, j -> row[j] * Math.exp(-shift * step));
        }
        for (int i = 0; i < squarings; i++) {
            exponential = product(exponential, exponential, 1);
        }
        double[] start = state.clone();
        for (int i = 0; i < STATES; i++) {
            state[i] = exponential[i][0] * start[0]
                    + exponential[i][1] * start[1]
                    + exponential[i][2] * start[2]
                    + exponential[i][3] * start[3];
        }
    }

    private static double[][] product(double[][] a, double[][] b, double scale) {
        double[][] c = new double[STATES][STATES];
        for (int i = 0; i < STATES; i++) {
            for (int j = 0; j < STATES; j++) {
                c[i][j] = scale * (a[i][0] * b[0][j] + a[i][1] * b[1][j] + a[i][2] * b[2][j] + a[i][3] * b[3][j]);
            }
        }
        return c;
    }
}

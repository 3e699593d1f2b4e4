package org.mindose.model;

import java.util.Arrays;
import org.mindose.api.Constants;

/**
 * Advances a clone where rates coincide and the closed form would divide by almost zero. Shifted by its fastest rate,
 * the system's matrix has no negative element, so its Taylor series and the squarings add only positive terms, and
 * every compartment keeps its relative accuracy. The paper's constants never come here.
 */
final class MatrixExponential {
    private static final int N = 4;
    private static final int TERMS = 18;

    private MatrixExponential() {}

    /** Advances (N1, N2, p, m), scaled as in {@link CloneDynamics}. */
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
        for (int i = 0; i < N; i++) {
            rates[i][i] += shift;
        }
        double[][] flow = new double[N][N];
        for (int term = TERMS; term > 0; term--) {
            flow = product(rates, flow, step / term);
            for (int i = 0; i < N; i++) {
                flow[i][i]++;
            }
        }
        for (double[] row : flow) {
            Arrays.setAll(row, j -> row[j] * Math.exp(-shift * step));
        }
        for (int i = 0; i < squarings; i++) {
            flow = product(flow, flow, 1);
        }
        double[] start = state.clone();
        for (int i = 0; i < N; i++) {
            state[i] = flow[i][0] * start[0] + flow[i][1] * start[1] + flow[i][2] * start[2] + flow[i][3] * start[3];
        }
    }

    private static double[][] product(double[][] a, double[][] b, double scale) {
        double[][] c = new double[N][N];
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                c[i][j] = scale * (a[i][0] * b[0][j] + a[i][1] * b[1][j] + a[i][2] * b[2][j] + a[i][3] * b[3][j]);
            }
        }
        return c;
    }
}

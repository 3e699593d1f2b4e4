package org.mindose.numerics;

import java.util.Arrays;

/**
 * Linear algebra on many small problems side by side. Each number is an array with one problem in each lane, so a loop runs along
 * the lanes and becomes vector instructions. Matrices are lower triangular. No lane's arithmetic depends on another's.
 */
public final class Lanes {
    /** Beyond this, the matrices of a patient's size would leave the processor's second cache. */
    public static final int CAPACITY = 64;

    private static final double LEAST_PIVOT = 1e-12;

    private final double[] zeros = number();
    private final double[] ones = number();
    private final double[] minusOnes = number();
    private int size;

    public Lanes() {
        Arrays.fill(ones, 1);
        Arrays.fill(minusOnes, -1);
    }

    public static double[] number() {
        return new double[CAPACITY];
    }

    public static double[][] vector(int n) {
        return new double[n][CAPACITY];
    }

    public int size() {
        return size;
    }

    public void resize(int lanes) {
        size = lanes;
    }

    /** Copies an ordinary vector into one lane. */
    public static void put(double[] from, double[][] to, int lane) {
        for (int i = 0; i < to.length; i++) {
            to[i][lane] = from[i];
        }
    }

    public static void get(double[][] from, int lane, double[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] = from[i][lane];
        }
    }

    /** Writes x + constant. */
    public void add(double[] x, double constant, double[] out) {
        for (int l = 0; l < size; l++) {
            out[l] = x[l] + constant;
        }
    }

    /** Writes x + factor · y. */
    public void addMultiple(double[] x, double factor, double[] y, double[] out) {
        for (int l = 0; l < size; l++) {
            out[l] = x[l] + factor * y[l];
        }
    }

    /** Writes the product of a matrix and a vector into another vector. */
    public void multiply(Triangle matrix, double[][] x, double[][] out) {
        for (int i = 0; i < out.length; i++) {
            subtractProducts(zeros, matrix.rows[i], x, 0, i + 1, minusOnes, out[i]);
        }
    }

    public void multiplyTransposed(Triangle matrix, double[][] x, double[][] out) {
        for (int j = 0; j < out.length; j++) {
            subtractProducts(zeros, matrix.columns[j], x, j, out.length, minusOnes, out[j]);
        }
    }

    /**
     * Writes L⁻¹, where L Lᵀ is a symmetric matrix.
     *
     * @param rows the lower triangle of that matrix
     * @param factor receives L under the diagonal
     */
    public void invertFactor(double[][][] rows, Triangle factor, Triangle inverse) {
        for (int i = 0; i < rows.length; i++) {
            double[][] row = factor.rows[i];
            for (int j = 0; j < i; j++) {
                subtractProducts(rows[i][j], row, factor.rows[j], 0, j, inverse.rows[j][j], row[j]);
            }
            double[] diagonal = inverse.rows[i][i];
            subtractProducts(rows[i][i], row, row, 0, i, ones, diagonal);
            invertRoot(diagonal);
            for (int j = 0; j < i; j++) {
                subtractProducts(zeros, row, inverse.columns[j], j, i, diagonal, inverse.rows[i][j]);
            }
        }
    }

    private void invertRoot(double[] pivots) {
        for (int l = 0; l < size; l++) {
            pivots[l] = 1 / Math.sqrt(Math.abs(pivots[l]) + LEAST_PIVOT);
        }
    }

    /** Writes (start - Σ aₖ bₖ) · scale, for k from {@code from} up to {@code to}. A loop is dear to enter, so each takes three terms. */
    private void subtractProducts(
            double[] start, double[][] a, double[][] b, int from, int to, double[] scale, double[] out) {
        double[] rest = start;
        int k = from;
        for (; to - k > 3; k += 3) {
            subtractThree(rest, a, b, k, ones, out);
            rest = out;
        }
        switch (to - k) {
            case 3 -> subtractThree(rest, a, b, k, scale, out);
            case 2 -> subtractTwo(rest, a[k], b[k], a[k + 1], b[k + 1], scale, out);
            case 1 -> subtractTwo(rest, a[k], b[k], zeros, zeros, scale, out);
            default -> subtractTwo(rest, zeros, zeros, zeros, zeros, scale, out);
        }
    }

    private void subtractThree(double[] start, double[][] a, double[][] b, int k, double[] scale, double[] out) {
        double[] a0 = a[k];
        double[] a1 = a[k + 1];
        double[] a2 = a[k + 2];
        double[] b0 = b[k];
        double[] b1 = b[k + 1];
        double[] b2 = b[k + 2];
        for (int l = 0; l < size; l++) {
            out[l] = (start[l] - a0[l] * b0[l] - (a1[l] * b1[l] + a2[l] * b2[l])) * scale[l];
        }
    }

    private void subtractTwo(
            double[] start, double[] a0, double[] b0, double[] a1, double[] b1, double[] scale, double[] out) {
        for (int l = 0; l < size; l++) {
            out[l] = (start[l] - a0[l] * b0[l] - a1[l] * b1[l]) * scale[l];
        }
    }

    /** A lower triangular matrix, whose entries can be read along its rows or down its columns. */
    public static final class Triangle {
        private final double[][][] rows;
        private final double[][][] columns;

        public Triangle(int n) {
            rows = new double[n][][];
            columns = new double[n][n][];
            for (int i = 0; i < n; i++) {
                rows[i] = vector(i + 1);
                for (int j = 0; j <= i; j++) {
                    columns[j][i] = rows[i][j];
                }
            }
        }

        /** Returns the entry in row i and column j ≤ i. */
        public double[] at(int i, int j) {
            return rows[i][j];
        }
    }
}

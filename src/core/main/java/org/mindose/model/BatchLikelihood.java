package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Batch;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.FractionArrays;

/**
 * The likelihood of many draws of one patient, one draw in each vector lane. No draw's arithmetic depends on another's,
 * and there is no fused multiplication, so the bits are the same at any width of vector and without vectors. A draw
 * that the closed form cannot solve well is left to the {@link PatientLikelihood}. Each thread has one of these.
 */
final class BatchLikelihood implements FractionArrays {
    static final int CAPACITY = 144;

    private static final ThreadLocal<BatchLikelihood> OWN = ThreadLocal.withInitial(BatchLikelihood::new);
    private static final double MOST_RISK = 1 / (CloneDynamics.NEAR * CloneDynamics.NEAR);

    private final Batch batch = new Batch(CAPACITY);

    /** Lends the arrays of the draws' values, by coordinate. */
    private final Batch columns = new Batch(CAPACITY);

    private final double[] risks = array();
    private final CloneBatch hetClone = new CloneBatch(batch, risks);
    private final CloneBatch homClone = new CloneBatch(batch, risks);
    private final double[] vaf = array();
    private final double[] wt = array();
    private final double[] het = array();
    private final double[] hom = array();
    private final double[] sums = array();

    /** Which of the caller's points each lane holds. */
    private final int[] held = new int[CAPACITY];

    private BatchLikelihood() {}

    static double[] array() {
        return new double[CAPACITY];
    }

    /** See {@link PatientLikelihood#addLogs}. */
    static void addLogs(PatientLikelihood patient, double[][] points, Noise.Level noise, double[] logs) {
        BatchLikelihood own = OWN.get();
        for (int next = 0; next < points.length; ) {
            int size = 0;
            for (; next < points.length && size < CAPACITY; next++) {
                if (logs[next] > Double.NEGATIVE_INFINITY) {
                    own.held[size++] = next;
                }
            }
            own.batch.resize(size);
            own.addHeld(patient, points, noise, logs);
        }
    }

    private void addHeld(PatientLikelihood patient, double[][] points, Noise.Level noise, double[] logs) {
        try {
            walk(patient, gather(patient.coordinates(), points), noise);
        } catch (PluginFailure failure) {
            // If the plain method fails too, its message names the point.
            for (int i = 0; i < batch.size(); i++) {
                patient.log(points[held[i]], noise);
            }
            throw failure.during(patient.model(), patient.patient().id());
        }
        for (int i = 0; i < batch.size(); i++) {
            logs[held[i]] +=
                    risks[i] < MOST_RISK && Double.isFinite(sums[i]) ? sums[i] : patient.log(points[held[i]], noise);
        }
    }

    private double[][] gather(Coordinates coordinates, double[][] points) {
        double[][] values = new double[coordinates.size()][];
        for (int j = 0; j < values.length; j++) {
            values[j] = columns.spare(j);
            gather(coordinates, points, j, values[j]);
        }
        return values;
    }

    private void gather(Coordinates coordinates, double[][] points, int j, double[] out) {
        for (int i = 0; i < batch.size(); i++) {
            out[i] = coordinates.value(j, points[held[i]][j]);
        }
    }

    private void walk(PatientLikelihood patient, double[][] values, Noise.Level noise) {
        for (double[] zero :
                List.of(sums, risks, hetClone.progenitors, hetClone.mature, homClone.progenitors, homClone.mature)) {
            Arrays.fill(zero, 0);
        }
        List<Clone> clones = patient.patient().clones();
        CloneBatch[] present = new CloneBatch[clones.size()];
        for (int c = 0; c < present.length; c++) {
            present[c] = clones.get(c) == Clone.HOM ? homClone : hetClone;
            present[c].start(patient.model(), clones.get(c), patient.coordinates(), values, c);
        }
        Schedule schedule = patient.schedule();
        for (int interval = 0; interval < schedule.days.length; interval++) {
            for (CloneBatch clone : present) {
                clone.advance(schedule, interval, patient.model().biology().constants());
            }
            if (schedule.stop[interval] >= 0) {
                findFractions(
                        values[present.length],
                        hetClone.progenitors,
                        homClone.progenitors,
                        hetClone.mature,
                        homClone.mature);
                patient.addVisit(schedule.stop[interval], this, noise, batch, sums);
            }
        }
    }

    private void findFractions(
            double[] factor, double[] hetCells, double[] homCells, double[] hetMature, double[] homMature) {
        for (int i = 0; i < batch.size(); i++) {
            double ofHet = hetCells[i];
            double ofHom = homCells[i];
            double share = 1 / (1 + ofHet + ofHom);
            vaf[i] = factor[i] * (0.5 * hetMature[i] + homMature[i]) / (1 + factor[i] * (hetMature[i] + homMature[i]));
            wt[i] = share;
            het[i] = ofHet * share;
            hom[i] = ofHom * share;
        }
    }

    @Override
    public double[] get(Fraction fraction) {
        return fraction == Fraction.VAF ? vaf : fraction == Fraction.WT ? wt : fraction == Fraction.HET ? het : hom;
    }
}

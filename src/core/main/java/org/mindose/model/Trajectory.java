package org.mindose.model;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Exponential;

/** A patient's true fractions on chosen days, for any parameters. It reuses its arrays, so it is not thread-safe. */
public final class Trajectory {
    /** The day on which the response factor is read. */
    public static final double RESPONSE_DAY = 1500;

    private final Model model;
    private final Patient patient;
    private final Coordinates coordinates;
    private final Schedule schedule;
    private final CloneCourse[] courses;
    private final boolean[] homozygous;
    private final double[] eta;
    private final double[] x;
    private final Point[] points;

    private double matureFactor;
    private boolean finite;

    /** Takes the days in ascending order. */
    public Trajectory(Model model, Patient patient, double[] days) {
        this.model = model;
        this.patient = patient;
        coordinates = new Coordinates(model, patient.clones());
        schedule = new Schedule(model.biology(), patient.doses(), days);
        courses = patient.clones().stream()
                .map(clone -> new CloneCourse(model, clone, coordinates, schedule))
                .toArray(CloneCourse[]::new);
        homozygous = new boolean[courses.length];
        for (int c = 0; c < courses.length; c++) {
            homozygous[c] = patient.clones().get(c) == Clone.HOM;
        }
        eta = new double[courses.length];
        x = new double[coordinates.size()];
        points = Stream.generate(Point::new).limit(days.length).toArray(Point[]::new);
    }

    /** Returns a trajectory whose {@link #stemCellRatio} is the response factor R. */
    public static Trajectory toResponseDay(Model model, Patient patient) {
        return new Trajectory(model, patient, new double[] {RESPONSE_DAY});
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    /** Returns the point last solved; read it only. */
    double[] point() {
        return x;
    }

    /** Solves for a patient's values, and returns this. */
    public Trajectory solveValues(double[] values) {
        solve(coordinates.fromValues(values));
        return this;
    }

    public void solve(double[] at) {
        System.arraycopy(at, 0, x, 0, x.length);
        try {
            for (int c = 0; c < courses.length; c++) {
                eta[c] = Exponential.of(x[c]);
                courses[c].solve(x);
            }
        } catch (PluginFailure failure) {
            throw failure.during(model, patient.id());
        }
        matureFactor = coordinates.value(courses.length, x[courses.length]);
        double total = 0;
        for (int s = 0; s < points.length; s++) {
            double het = 0;
            double hom = 0;
            double mature = 0;
            double alleles = 0;
            for (int c = 0; c < courses.length; c++) {
                double cells = matureFactor * eta[c] * courses[c].mature[s];
                mature += cells;
                if (homozygous[c]) {
                    hom = eta[c] * courses[c].progenitors[s];
                    alleles += cells;
                } else {
                    het = eta[c] * courses[c].progenitors[s];
                    alleles += cells / 2;
                }
            }
            Point point = points[s];
            point.wt = 1 / (1 + het + hom);
            point.het = het * point.wt;
            point.hom = hom * point.wt;
            point.matureWt = 1 / (1 + mature);
            point.vaf = alleles * point.matureWt;
            total += point.vaf + point.het + point.hom;
        }
        finite = Double.isFinite(total);
    }

    /** Says whether no clone overflowed in the last solution. */
    boolean isFinite() {
        return finite;
    }

    /** Returns the fractions on one of the days; the next solution overwrites them. */
    public Fractions at(int stop) {
        return points[stop];
    }

    /** Returns a clone's stem cells on the last of the days, over those on day 0. */
    public double stemCellRatio(Clone clone) {
        return courses[patient.clones().indexOf(clone)].stemCells();
    }

    /**
     * Writes the slopes at the point last solved, by coordinate and stop: of the VAF, and of the progenitors of the
     * coordinate's own clone, over all progenitors.
     */
    void differentiate(double[][] vaf, double[][] progenitors) {
        for (int c = 0; c < courses.length; c++) {
            CloneCourse course = courses[c];
            try {
                course.differentiate(x);
            } catch (PluginFailure failure) {
                throw failure.during(model, patient.id());
            }
            scale(c, course.mature, course.progenitors, vaf[c], progenitors[c]);
            for (int a = 0; a < course.matureSlopes.length; a++) {
                int j = course.first + a;
                scale(c, course.matureSlopes[a], course.progenitorSlopes[a], vaf[j], progenitors[j]);
            }
        }
        double perFactor = coordinates.logSlope(courses.length, matureFactor);
        for (int s = 0; s < points.length; s++) {
            vaf[courses.length][s] = points[s].vaf * points[s].matureWt * perFactor;
        }
    }

    /**
     * Writes the score at the point last solved from each stop's, and returns true; or returns false where the closed
     * form did not hold.
     */
    boolean pullBack(FractionDerivatives stops, double[] score) {
        if (!courses[0].isClosedForm() || !courses[courses.length - 1].isClosedForm()) {
            return false;
        }
        double byFactor = 0;
        for (int c = 0; c < courses.length; c++) {
            CloneCourse course = courses[c];
            scale(
                    c,
                    stops.vafPull,
                    homozygous[c] ? stops.homPull : stops.hetPull,
                    course.byMature,
                    course.byProgenitors);
            score[c] = 0;
            for (int s = 0; s < points.length; s++) {
                double byCells = course.byMature[s] * course.mature[s];
                byFactor += byCells;
                score[c] += byCells + course.byProgenitors[s] * course.progenitors[s];
            }
            try {
                course.pullBack(x, score);
            } catch (PluginFailure failure) {
                throw failure.during(model, patient.id());
            }
        }
        score[courses.length] = byFactor * coordinates.logSlope(courses.length, matureFactor);
        return true;
    }

    /**
     * Multiplies by the derivatives of the VAF and of a clone's progenitors with respect to its two courses. That carries
     * slopes forwards, and scores back.
     */
    private void scale(int c, double[] in, double[] inCells, double[] out, double[] outCells) {
        double alleles = homozygous[c] ? 1 : 0.5;
        double start = eta[c];
        double matureStart = matureFactor * start;
        for (int s = 0; s < points.length; s++) {
            Point point = points[s];
            out[s] = (alleles - point.vaf) * point.matureWt * matureStart * in[s];
            outCells[s] = start * point.wt * inCells[s];
        }
    }

    /** Says, for each coordinate, whether it moves the homozygous clone. */
    boolean[] movesHom() {
        boolean[] moves = new boolean[x.length];
        for (int c = 0; c < courses.length; c++) {
            moves[c] = homozygous[c];
            Arrays.fill(moves, courses[c].first, courses[c].first + courses[c].matureSlopes.length, homozygous[c]);
        }
        return moves;
    }

    private static final class Point implements Fractions {
        private double vaf;
        private double wt;
        private double het;
        private double hom;
        private double matureWt;

        @Override
        public double get(Fraction fraction) {
            // Unlike a switch, these comparisons fold away where a plugin passes a constant.
            return fraction == Fraction.VAF ? vaf : fraction == Fraction.WT ? wt : fraction == Fraction.HET ? het : hom;
        }
    }
}

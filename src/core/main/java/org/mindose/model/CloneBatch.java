package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import org.mindose.api.Batch;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Target;

/**
 * The closed form of {@link CloneDynamics} for a {@link Batch} of draws, in cells rather than relative to day 0. It
 * walks a schedule once and keeps only the present level, so that its arrays stay in the processor's first cache. Each
 * loop is a small method on local arrays, since the compiler makes vector instructions of nothing else.
 */
final class CloneBatch {
    private static final double FASTEST_DECAY = 20_000;

    /** Progenitors, and mature cells over k_m, at the end of the last interval. */
    final double[] progenitors = BatchLikelihood.array();

    final double[] mature = BatchLikelihood.array();

    private final Batch batch;
    private final double[] risks;
    private final CurveBatch deltas;
    private final CurveBatch gammas;

    /** Of the slow and of the fast mode: its eigenvalue, its N1, N2, p and m when the level began, and its growth since. */
    private final double[] slowRates = BatchLikelihood.array();

    private final double[] fastRates = BatchLikelihood.array();
    private final double[] slowQuiescent = BatchLikelihood.array();
    private final double[] fastQuiescent = BatchLikelihood.array();
    private final double[] slowActive = BatchLikelihood.array();
    private final double[] fastActive = BatchLikelihood.array();
    private final double[] slowProgenitors = BatchLikelihood.array();
    private final double[] fastProgenitors = BatchLikelihood.array();
    private final double[] slowMature = BatchLikelihood.array();
    private final double[] fastMature = BatchLikelihood.array();
    private final double[] slowGrowth = BatchLikelihood.array();
    private final double[] fastGrowth = BatchLikelihood.array();

    /** The cells that decayed freely when the level began, and the share of them that is left. */
    private final double[] freeProgenitors = BatchLikelihood.array();

    private final double[] freeMature = BatchLikelihood.array();
    private double progenitorsLeft;
    private double matureLeft;

    private int level;
    private double elapsed;

    /** Adds to a draw's risk the square of each factor by which nearly equal rates magnify its rounding errors. */
    CloneBatch(Batch batch, double[] risks) {
        this.batch = batch;
        this.risks = risks;
        deltas = new CurveBatch(batch, risks);
        gammas = new CurveBatch(batch, risks);
    }

    /** Goes back to day 0, given the draws' values by coordinate, of which number c is this clone's η. */
    void start(Model model, Clone clone, Coordinates coordinates, double[][] values, int c) {
        deltas.start(model.curve(Target.DELTA, clone), coordinates, values);
        gammas.start(model.curve(Target.GAMMA, clone), coordinates, values);
        double active = model.biology().constants().activeShare();
        // As if a level had just ended on which one mode held the quiescent cells, and the other the active ones.
        for (double[] cells : List.of(progenitors, mature, slowGrowth, fastGrowth)) {
            System.arraycopy(values[c], 0, cells, 0, batch.size());
        }
        Arrays.fill(slowQuiescent, 1 - active);
        Arrays.fill(fastQuiescent, 0);
        Arrays.fill(slowActive, 0);
        Arrays.fill(fastActive, active);
        level = -1;
    }

    /** Moves to the end of the next interval. */
    void advance(Schedule schedule, int interval, Constants constants) {
        if (schedule.days[interval] == 0) {
            return;
        }
        double matureShare = CloneDynamics.matureShare(constants);
        if (schedule.level[interval] != level) {
            level = schedule.level[interval];
            double[] delta = deltas.on(schedule, level);
            double[] gamma = gammas.on(schedule, level);
            sumStemCells();
            findRates(delta, gamma, constants.division(), constants.quiescenceEntry());
            limitGrowth(schedule.daysOnLevel(interval));
            splitStemCells(gamma, constants.quiescenceEntry());
            double exit = constants.progenitorExit();
            splitProgenitors(delta, exit, exit / constants.activeShare());
            splitMature(constants.matureDeath(), matureShare);
            elapsed = 0;
            progenitorsLeft = 1;
            matureLeft = 1;
        }
        elapsed += schedule.days[interval];
        progenitorsLeft *= schedule.progenitorDecay[interval];
        matureLeft *= schedule.matureDecay[interval];
        batch.shortExp(elapsed, slowRates, slowGrowth);
        batch.shortExp(elapsed, fastRates, fastGrowth);
        sumModes(progenitorsLeft, matureLeft, progenitorsLeft * matureShare);
    }

    /** Puts all N1 and N2 with the slow mode, until they are split again. */
    private void sumStemCells() {
        for (int i = 0; i < batch.size(); i++) {
            double slow = slowGrowth[i];
            double fast = fastGrowth[i];
            slowQuiescent[i] = slowQuiescent[i] * slow + fastQuiescent[i] * fast;
            slowActive[i] = slowActive[i] * slow + fastActive[i] * fast;
        }
    }

    private void findRates(double[] delta, double[] gamma, double division, double entry) {
        double fourEntries = 4 * entry;
        for (int i = 0; i < batch.size(); i++) {
            double exit = gamma[i];
            double skew = exit - entry + division * delta[i];
            double root = Math.sqrt(skew * skew + fourEntries * exit);
            slowRates[i] = (skew + root) * 0.5 - exit;
            fastRates[i] = (skew - root) * 0.5 - exit;
        }
    }

    /** Makes the risk too great where the growth on this level would leave the range of {@link Batch#shortExp}. */
    private void limitGrowth(double days) {
        double slowScale = days / (Batch.REACH * CloneDynamics.NEAR);
        double fastScale = days / (FASTEST_DECAY * CloneDynamics.NEAR);
        for (int i = 0; i < batch.size(); i++) {
            double slow = slowRates[i] * slowScale;
            double fast = fastRates[i] * fastScale;
            risks[i] += slow * slow + fast * fast;
        }
    }

    private void splitStemCells(double[] gamma, double entry) {
        double perEntry = 1 / entry;
        for (int i = 0; i < batch.size(); i++) {
            double quiescent = slowQuiescent[i];
            double active = slowActive[i];
            // Each mode's N2 for a unit of N1.
            double ofSlow = (slowRates[i] + gamma[i]) * perEntry;
            double ofFast = (fastRates[i] + gamma[i]) * perEntry;
            double perGap = 1 / (ofSlow - ofFast);
            double slow = (active - ofFast * quiescent) * perGap;
            double fast = quiescent - slow;
            risks[i] += perGap * perGap;
            slowQuiescent[i] = slow;
            fastQuiescent[i] = fast;
            slowActive[i] = slow * ofSlow;
            fastActive[i] = fast * ofFast;
        }
    }

    private void splitProgenitors(double[] delta, double exit, double outflow) {
        double square = exit * exit;
        double scale = outflow / square;
        for (int i = 0; i < batch.size(); i++) {
            double slowGap = slowRates[i] + exit;
            double fastGap = fastRates[i] + exit;
            double perGaps = square / (slowGap * fastGap);
            double source = scale * (1 - delta[i]) * perGaps;
            double slow = source * slowActive[i] * fastGap;
            double fast = source * fastActive[i] * slowGap;
            freeProgenitors[i] = progenitors[i] - slow - fast;
            risks[i] += perGaps * perGaps;
            slowProgenitors[i] = slow;
            fastProgenitors[i] = fast;
        }
    }

    private void splitMature(double death, double matureShare) {
        double square = death * death;
        double scale = 1 / death;
        for (int i = 0; i < batch.size(); i++) {
            double slowGap = slowRates[i] + death;
            double fastGap = fastRates[i] + death;
            double perGaps = square / (slowGap * fastGap);
            double slow = scale * perGaps * slowProgenitors[i] * fastGap;
            double fast = scale * perGaps * fastProgenitors[i] * slowGap;
            freeMature[i] = mature[i] - freeProgenitors[i] * matureShare - slow - fast;
            risks[i] += perGaps * perGaps;
            slowMature[i] = slow;
            fastMature[i] = fast;
        }
    }

    private void sumModes(double ofProgenitors, double ofMature, double matureOfProgenitors) {
        for (int i = 0; i < batch.size(); i++) {
            double slow = slowGrowth[i];
            double fast = fastGrowth[i];
            double free = freeProgenitors[i];
            double cells =
                    freeMature[i] * ofMature + free * matureOfProgenitors + slowMature[i] * slow + fastMature[i] * fast;
            progenitors[i] = free * ofProgenitors + slowProgenitors[i] * slow + fastProgenitors[i] * fast;
            mature[i] = cells;
        }
    }
}

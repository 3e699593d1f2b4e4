package org.mindose.hierarchy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.model.Coordinates;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Squeeze;
import org.mindose.population.StartPrior;

/**
 * The law of a patient with one set of clones, given θ: a multivariate normal law of their <em>latent</em> vector u.
 * That holds ln η of each clone, then their own parameters on their scales, before a {@link Squeeze} keeps each within
 * its bounds. Without a law for η, those coordinates have the {@link StartPrior} instead.
 *
 * <p>It is mutable, and also gathers derivatives, so that a sampler can use it without allocating.
 */
public final class PatientLaw {
    final double[] mean;
    /** The lower triangle. */
    final double[] precision;
    /** The shared parameters that these clones read, on their scales. */
    final double[] shared;
    /** The derivatives gathered so far, with respect to those three. */
    final double[] byMean;

    final double[] byPrecision;
    final double[] byShared;
    /** The place among the {@link Coordinates} of each latent value, and then of each shared one. */
    final int[] places;

    private final Coordinates coordinates;
    private final int n;
    /** The number of leading coordinates that have the flat prior. */
    private final int flat;
    /** By latent coordinate: the places in θ of its mean, spread and correlation, and the earlier one that it goes with. */
    private final int[] meanAt;

    private final int[] sdAt;
    private final int[] correlationAt;
    final int[] partner;
    private final int[] sharedAt;
    private final Squeeze[] bounds;
    private final double[] theta;
    /** The latent coordinates that covariates shift, and the place in θ of the first effect. */
    private final int[] shifted;

    private final int firstEffect;
    private final double[] byEffect;
    /** The covariates of the patient in focus. */
    private double[] row;
    /** The part of the shifted means' derivatives that has gone into {@link #byEffect}. */
    private double settled;

    private double logConstant;
    private int gathered;

    PatientLaw(Hierarchy hierarchy, List<Clone> clones) {
        coordinates = new Coordinates(hierarchy.model(), clones);
        IntPredicate own = j -> hierarchy.sharedOf(coordinates.valueIndex(j)) < 0;
        places = IntStream.concat(
                        IntStream.range(0, coordinates.size()).filter(own),
                        IntStream.range(0, coordinates.size()).filter(own.negate()))
                .toArray();
        int[] values = Arrays.stream(places).map(coordinates::valueIndex).toArray();
        n = (int) Arrays.stream(places).filter(own).count();
        flat = hierarchy.fitsStart() ? 0 : clones.size();
        meanAt = Arrays.stream(values, 0, n).map(hierarchy::meanOf).toArray();
        sdAt = Arrays.stream(values, 0, n).map(hierarchy::sdOf).toArray();
        correlationAt =
                Arrays.stream(values, 0, n).map(hierarchy::correlationOf).toArray();
        partner = IntStream.range(0, n)
                .map(i -> IntStream.range(0, i)
                        .filter(j -> correlationAt[j] >= 0 && correlationAt[j] == correlationAt[i])
                        .findFirst()
                        .orElse(-1))
                .toArray();
        sharedAt =
                Arrays.stream(values, n, values.length).map(hierarchy::sharedOf).toArray();
        bounds = Arrays.stream(values).mapToObj(hierarchy::bounds).toArray(Squeeze[]::new);
        theta = new double[hierarchy.size()];
        firstEffect = hierarchy.firstEffect();
        byEffect = new double[hierarchy.effects().size()];
        row = new double[byEffect.length];
        shifted = IntStream.range(0, n)
                .filter(i -> Effects.shifts(hierarchy.model(), values[i]))
                .toArray();
        mean = new double[n];
        precision = new double[n * n];
        shared = new double[sharedAt.length];
        byMean = new double[n];
        byPrecision = new double[n * n];
        byShared = new double[sharedAt.length];
    }

    /** Moves to a θ, and forgets the derivatives. */
    void set(double[] to) {
        System.arraycopy(to, 0, theta, 0, theta.length);
        logConstant = 0;
        for (int i = flat; i < n; i++) {
            double sd = theta[sdAt[i]];
            mean[i] = theta[meanAt[i]];
            precision[i * n + i] = 1 / (sd * sd);
            logConstant -= Math.log(sd) + Normal.LOG_ROOT_TWO_PI;
            int j = partner[i];
            if (j >= 0) {
                double rho = theta[correlationAt[i]];
                double inflation = 1 / (1 - rho * rho);
                precision[i * n + i] *= inflation;
                precision[j * n + j] *= inflation;
                precision[i * n + j] = -rho * inflation / (sd * theta[sdAt[j]]);
                logConstant += Math.log(inflation) / 2;
            }
        }
        Arrays.setAll(shared, a -> theta[sharedAt[a]]);
        Arrays.fill(byMean, 0);
        Arrays.fill(byPrecision, 0);
        Arrays.fill(byShared, 0);
        Arrays.fill(byEffect, 0);
        settled = 0;
        gathered = 0;
        shift();
    }

    /** Becomes the law of a patient with these columns of covariates. */
    public void focus(double[] to) {
        if (to.length > 0) {
            settle();
            row = to;
            shift();
        }
    }

    private void shift() {
        double sum = 0;
        for (int c = 0; c < row.length; c++) {
            sum += row[c] * theta[firstEffect + c];
        }
        for (int i : shifted) {
            mean[i] = theta[meanAt[i]] + sum;
        }
    }

    /** Credits the effects with what was gathered under the present focus. */
    private void settle() {
        double total = 0;
        for (int i : shifted) {
            total += byMean[i];
        }
        for (int c = 0; c < row.length; c++) {
            byEffect[c] += row[c] * (total - settled);
        }
        settled = total;
    }

    /** Returns the length of u. */
    public int size() {
        return n;
    }

    /** Returns the index among the model's values of a latent coordinate. */
    int valueOf(int i) {
        return coordinates.valueIndex(places[i]);
    }

    public double logDensity(double[] u) {
        double sum = logConstant + (flat > 0 ? StartPrior.log(flat, u) : 0);
        for (int i = flat; i < n; i++) {
            double deviation = u[i] - mean[i];
            int j = partner[i];
            sum -= deviation
                    * (precision[i * n + i] * deviation / 2 + (j < 0 ? 0 : precision[i * n + j] * (u[j] - mean[j])));
        }
        return sum;
    }

    /** Adds a multiple of the precision times v to out. */
    void addPrecisionTimes(double factor, double[] v, double[] out) {
        for (int i = flat; i < n; i++) {
            out[i] += factor * precision[i * n + i] * v[i];
            int j = partner[i];
            if (j >= 0) {
                out[i] += factor * precision[i * n + j] * v[j];
                out[j] += factor * precision[i * n + j] * v[i];
            }
        }
    }

    /** Gathers the derivatives of factor · vᵀ precision w with respect to the precision. */
    void gatherProduct(double factor, double[] v, double[] w) {
        for (int i = flat; i < n; i++) {
            byPrecision[i * n + i] += factor * v[i] * w[i];
            int j = partner[i];
            if (j >= 0) {
                byPrecision[i * n + j] += factor * (v[i] * w[j] + v[j] * w[i]);
            }
        }
    }

    /** Gathers derivatives with respect to a diagonal entry of the precision, and to the entry with that coordinate's partner. */
    void gatherPrecision(int i, double byDiagonal, double byPartner) {
        byPrecision[i * n + i] += byDiagonal;
        if (partner[i] >= 0) {
            byPrecision[i * n + partner[i]] += byPartner;
        }
    }

    /** Counts one patient's normalising constant. */
    void gatherPatient() {
        gathered++;
    }

    /** Adds what was gathered to a gradient with respect to θ. */
    void addGradient(double[] byTheta) {
        settle();
        for (int c = 0; c < byEffect.length; c++) {
            byTheta[firstEffect + c] += byEffect[c];
        }
        for (int i = flat; i < n; i++) {
            double own = byPrecision[i * n + i] * precision[i * n + i];
            byTheta[meanAt[i]] += byMean[i];
            byTheta[sdAt[i]] -= (2 * own + gathered) / theta[sdAt[i]];
            int j = partner[i];
            if (j >= 0) {
                double rho = theta[correlationAt[i]];
                double cross = byPrecision[i * n + j] * precision[i * n + j];
                double all = own + cross + byPrecision[j * n + j] * precision[j * n + j];
                byTheta[sdAt[i]] -= cross / theta[sdAt[i]];
                byTheta[sdAt[j]] -= cross / theta[sdAt[j]];
                byTheta[correlationAt[i]] +=
                        (rho * (2 * all + gathered) - byPrecision[i * n + j] / (theta[sdAt[i]] * theta[sdAt[j]]))
                                / (1 - rho * rho);
            }
        }
        for (int a = 0; a < sharedAt.length; a++) {
            byTheta[sharedAt[a]] += byShared[a];
        }
    }

    /** Adds the flat prior's score and information, where it holds, to those with respect to u and the shared values. */
    void addStart(double[] latentAndShared, double[] score, double[] information) {
        if (flat > 0) {
            StartPrior.addScore(flat, latentAndShared, score);
            if (information.length > 0) {
                StartPrior.addInformation(flat, latentAndShared, information);
            }
        }
    }

    public void draw(RandomGenerator random, double[] u) {
        if (flat > 0) {
            StartPrior.draw(flat, random, u);
        }
        for (int i = flat; i < n; i++) {
            double z = random.nextGaussian();
            int j = partner[i];
            if (j >= 0) {
                double rho = theta[correlationAt[i]];
                z = rho * (u[j] - mean[j]) / theta[sdAt[j]] + Math.sqrt(1 - rho * rho) * z;
            }
            u[i] = mean[i] + theta[sdAt[i]] * z;
        }
    }

    /** Returns the squared distance of u from the mean, the η aside, which is chi-square with {@link #freedom} under the law. */
    public double distance(double[] u) {
        double[] deviation = new double[n];
        double[] pull = new double[n];
        Arrays.setAll(deviation, i -> i < coordinates.clones() ? 0 : u[i] - mean[i]);
        addPrecisionTimes(1, deviation, pull);
        return IntStream.range(0, n).mapToDouble(i -> deviation[i] * pull[i]).sum();
    }

    public int freedom() {
        return n - coordinates.clones();
    }

    /** Writes the {@link Coordinates} of a latent vector. */
    void toCoordinates(double[] u, double[] x) {
        for (int i = 0; i < places.length; i++) {
            Squeeze own = bounds[i];
            double scaled = i < n ? own.apply(u[i]) : shared[i - n];
            x[places[i]] = i < coordinates.clones() ? scaled : (scaled - own.lower()) / (own.upper() - own.lower());
        }
    }

    /** Says whether a latent value lies where its bound bends it. */
    public boolean isBent(int i, double value) {
        return bounds[i].logSlope(value) < 0;
    }

    /** Returns the standard deviation of a latent coordinate that has a law. */
    public double sd(int i) {
        return theta[sdAt[i]];
    }

    /** Returns the derivative of a coordinate with respect to its latent or shared value. */
    double slope(int i, double[] u) {
        return i < coordinates.clones()
                ? 1
                : (i < n ? bounds[i].slope(u[i]) : 1) / (bounds[i].upper() - bounds[i].lower());
    }

    /** Returns the values of a latent vector, in the form that {@link Model} describes. */
    public double[] values(double[] u) {
        double[] x = new double[places.length];
        toCoordinates(u, x);
        return coordinates.toValues(x);
    }

    /** Inverts {@link #values}. */
    public double[] latent(double[] values) {
        double[] x = coordinates.fromValues(values);
        double[] u = new double[n];
        Arrays.setAll(
                u,
                i -> i < coordinates.clones()
                        ? x[i]
                        : bounds[i].inverse(
                                bounds[i].lower() + x[places[i]] * (bounds[i].upper() - bounds[i].lower())));
        return u;
    }

    /** Writes into {@code whole}, under the law of both clones, a draw given that the values of this law's clones are u. */
    void complete(double[] u, PatientLaw both, RandomGenerator random, double[] whole) {
        both.draw(random, whole);
        for (int w = 0; w < both.n; w++) {
            int place = coordinates.indexOf(both.valueOf(w));
            for (int i = 0; i < n; i++) {
                if (places[i] == place) {
                    both.replace(w, u[i], whole);
                }
            }
        }
    }

    /** Replaces one coordinate of a draw, and moves its correlated twin by the regression on it. */
    private void replace(int i, double value, double[] u) {
        for (int j = flat; j < n; j++) {
            if (partner[i] == j || partner[j] == i) {
                u[j] += theta[correlationAt[i]] * theta[sdAt[j]] / theta[sdAt[i]] * (value - u[i]);
            }
        }
        u[i] = value;
    }
}

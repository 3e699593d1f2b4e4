package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.numerics.Squeeze;

/**
 * The law of a patient with one set of clones, given θ.
 *
 * <p>The patient's <em>scores</em> v are independent and standard normal. They are correlated where the model says so, and each
 * value's {@link ParameterDistribution} then gives the <em>latent</em> vector: ln η of each clone, and the patient's other parameters on their scales.
 * A {@link Squeeze} keeps those of a normal law within their bounds. Where η has the {@link StartPrior} and no law, a wide normal
 * law stands in for it, and {@link #logStartRatio} makes up the difference.
 *
 * <p>Approximations use the <em>line</em> u = centre + S v, which is the latent vector if every law is normal. It ends with the shared
 * values, which no score moves. The class is mutable and gathers derivatives, so that a sampler can use it without allocating.
 */
public final class PatientDistribution {
    private final Population population;
    private final Coordinates coordinates;
    private final int n;

    /** The number of leading values that have the {@link StartPrior}. */
    private final int flat;

    /** By latent and then shared value: its place among the coordinates, its bounds, and the place in θ of it or of its mean. */
    private final int[] places;

    private final Squeeze[] bounds;
    private final int[] meanAt;

    /** By latent value: its law, the places in θ of its spread and correlation, and the earlier value that it goes with, or itself. */
    private final ParameterDistribution[] laws;

    private final int[] sdAt;
    private final int[] correlationAt;
    private final int[] partner;

    /** By value of the model: its place in the latent vector, or -1. */
    private final int[] latentOf;

    /** 1 for a value that covariates shift, and otherwise 0. */
    private final double[] shifted;

    /** A value's own score is {@code kept} times its v, plus {@code borrowed} times its partner's. */
    private final double[] kept;

    private final double[] borrowed;

    PatientDistribution(Population population, List<Clone> clones) {
        this.population = population;
        Hierarchy hierarchy = population.hierarchy();
        coordinates = new Coordinates(hierarchy.model(), clones);
        IntPredicate own = j -> hierarchy.sharedOf(coordinates.valueIndex(j)) < 0;
        places = IntStream.concat(
                        IntStream.range(0, coordinates.size()).filter(own),
                        IntStream.range(0, coordinates.size()).filter(own.negate()))
                .toArray();
        int[] values = Arrays.stream(places).map(coordinates::valueIndex).toArray();
        n = (int) Arrays.stream(places).filter(own).count();
        flat = hierarchy.fitsStart() ? 0 : coordinates.clones();
        bounds = Arrays.stream(values).mapToObj(hierarchy::bounds).toArray(Squeeze[]::new);
        meanAt = Arrays.stream(values)
                .map(k -> Math.max(hierarchy.meanOf(k), hierarchy.sharedOf(k)))
                .toArray();
        laws = Arrays.stream(values, 0, n).mapToObj(population::lawOf).toArray(ParameterDistribution[]::new);
        sdAt = Arrays.stream(values, 0, n).map(hierarchy::sdOf).toArray();
        correlationAt =
                Arrays.stream(values, 0, n).map(hierarchy::correlationOf).toArray();
        partner = IntStream.range(0, n)
                .map(i -> IntStream.range(0, i)
                        .filter(j -> correlationAt[j] >= 0 && correlationAt[j] == correlationAt[i])
                        .findFirst()
                        .orElse(i))
                .toArray();
        shifted = Arrays.stream(values)
                .mapToDouble(k -> Effects.shifts(hierarchy.model(), k) ? 1 : 0)
                .toArray();
        latentOf = IntStream.range(0, hierarchy.model().size())
                .map(Arrays.stream(values, 0, n).boxed().toList()::indexOf)
                .toArray();
        kept = new double[n];
        borrowed = new double[n];
    }

    /** Follows a change of θ. */
    void update() {
        for (int i = 0; i < n; i++) {
            borrowed[i] = partner[i] < i ? population.theta()[correlationAt[i]] : 0;
            kept[i] = Math.sqrt(1 - borrowed[i] * borrowed[i]);
        }
    }

    /** Returns the number of scores. */
    public int size() {
        return n;
    }

    /** Returns the place among the {@link Coordinates} of a latent or shared value. */
    public int place(int i) {
        return places[i];
    }

    /** Returns the index of that value among the model's. */
    int valueOf(int i) {
        return coordinates.valueIndex(places[i]);
    }

    /** Returns the place on the line of the size of the serial deviation, or -1 unless the cohort shares one. */
    public int sharedSerialSd() {
        int value = population.hierarchy().model().serialSd();
        return IntStream.range(n, places.length)
                .filter(i -> valueOf(i) == value)
                .findFirst()
                .orElse(-1);
    }

    /** Evaluates a function with one shared value moved by a step. */
    public double nudged(int i, double step, DoubleSupplier function) {
        double before = population.theta()[meanAt[i]];
        population.theta()[meanAt[i]] = before + step;
        double value = function.getAsDouble();
        population.theta()[meanAt[i]] = before;
        return value;
    }

    public double centre(int i) {
        return i < n ? laws[i].centre + shift(i) : population.theta()[meanAt[i]];
    }

    /** Returns the entry of S on its diagonal. */
    public double scale(int i) {
        return laws[i].scale * kept[i];
    }

    /** Returns the one other entry in that row, which is in the column {@link #partner}. */
    public double cross(int i) {
        return laws[i].scale * borrowed[i];
    }

    public int partner(int i) {
        return partner[i];
    }

    private double shift(int i) {
        return shifted[i] * population.shift();
    }

    /** Writes the line's point for some scores. */
    public void toLine(double[] v, double[] u) {
        for (int i = 0; i < places.length; i++) {
            u[i] = centre(i) + (i < n ? laws[i].scale * ownScore(i, v) : 0);
        }
    }

    private double ownScore(int i, double[] v) {
        return kept[i] * v[i] + borrowed[i] * v[partner[i]];
    }

    public void toLatent(double[] v, double[] latent) {
        for (int i = 0; i < n; i++) {
            latent[i] = laws[i].quantile(ownScore(i, v)) + shift(i);
        }
    }

    /** Inverts {@link #toLatent}. */
    public void toScores(double[] latent, double[] v) {
        for (int i = 0; i < n; i++) {
            v[i] = (laws[i].score(latent[i] - shift(i)) - (partner[i] < i ? borrowed[i] * v[partner[i]] : 0)) / kept[i];
        }
    }

    /** Returns the log density of a latent vector. */
    public double logDensity(double[] latent) {
        double sum = logStartRatio(latent);
        for (int i = 0; i < n; i++) {
            sum += laws[i].logDensity(latent[i] - shift(i));
            int j = partner[i];
            if (j < i) {
                double own = laws[i].score(latent[i] - shift(i));
                double rest = (own - borrowed[i] * laws[j].score(latent[j] - shift(j))) / kept[i];
                sum += (own * own - rest * rest) / 2 - Math.log(kept[i]);
            }
        }
        return sum;
    }

    /** Returns the logarithm of the {@link StartPrior} over the law that stands in for it; 0 where η has a law. */
    public double logStartRatio(double[] latent) {
        return flat > 0 ? StartPrior.logRatio(flat, latent) : 0;
    }

    /** Adds that ratio's derivatives to those with respect to the coordinates. */
    public void addStartRatio(double[] latent, double[] score, double[] information) {
        if (flat > 0) {
            StartPrior.addRatio(flat, latent, score, information);
        }
    }

    /** Writes the {@link Coordinates} of a latent vector. */
    public void toCoordinates(double[] latent, double[] x) {
        for (int i = 0; i < places.length; i++) {
            Squeeze own = bounds[i];
            double scaled = i < n ? own.apply(latent[i]) : centre(i);
            x[places[i]] = i < coordinates.clones() ? scaled : (scaled - own.lower()) / (own.upper() - own.lower());
        }
    }

    /** Returns the derivative of a coordinate with respect to its latent or shared value. */
    private double slope(int i, double[] latent) {
        return i < coordinates.clones()
                ? 1
                : (i < n ? bounds[i].slope(latent[i]) : 1) / (bounds[i].upper() - bounds[i].lower());
    }

    /** Returns the derivative of a coordinate along the line, where {@link #toLatent} has just been. */
    public double slopeAlongLine(int i, double[] latent) {
        return slope(i, latent) * (i < n ? laws[i].valueByScore / laws[i].scale : 1);
    }

    /**
     * Takes a function's derivatives with respect to the coordinates, where {@link #toLatent} has just been. It adds those with
     * respect to the scores to {@code byScores}, and gathers those with respect to θ.
     */
    public void pullBack(double[] v, double[] latent, double[] byCoordinates, double[] byScores) {
        for (int i = 0; i < places.length; i++) {
            double by = byCoordinates[places[i]] * slope(i, latent);
            if (i >= n) {
                population.gradient()[meanAt[i]] += by;
                continue;
            }
            ParameterDistribution law = laws[i];
            double byOwn = by * law.valueByScore;
            byScores[i] += byOwn * kept[i];
            byScores[partner[i]] += byOwn * borrowed[i];
            gather(i, by * law.valueByMean, by * law.valueBySd, byOwn * v[i], byOwn * v[partner[i]]);
        }
    }

    /** Gathers a function's derivatives with respect to one value's {@link #centre}, {@link #scale} and {@link #cross}. */
    public void gatherLine(int i, double byCentre, double byScale, double byCross) {
        if (i >= n) {
            population.gradient()[meanAt[i]] += byCentre;
            return;
        }
        ParameterDistribution law = laws[i];
        double byWhole = byScale * kept[i] + byCross * borrowed[i];
        gather(
                i,
                byCentre * law.centreByMean + byWhole * law.scaleByMean,
                byCentre * law.centreBySd + byWhole * law.scaleBySd,
                byScale * law.scale,
                byCross * law.scale);
    }

    private void gather(int i, double byMean, double bySd, double byKept, double byBorrowed) {
        double[] gradient = population.gradient();
        if (meanAt[i] >= 0) {
            gradient[meanAt[i]] += byMean;
            gradient[sdAt[i]] += bySd;
        }
        if (partner[i] < i) {
            gradient[correlationAt[i]] += byBorrowed - byKept * borrowed[i] / kept[i];
        }
        if (shifted[i] > 0) {
            population.gatherShift(byMean);
        }
    }

    /** Draws scores, with η from the {@link StartPrior} itself where that holds. */
    double[] draw(RandomGenerator random) {
        double[] v = new double[n];
        Arrays.setAll(v, i -> random.nextGaussian());
        if (flat > 0) {
            StartPrior.drawScores(flat, random, v);
        }
        return v;
    }

    /** Returns the scores of a latent vector, the η aside. */
    double[] ownScores(double[] latent) {
        double[] v = new double[n];
        toScores(latent, v);
        return Arrays.copyOfRange(v, coordinates.clones(), n);
    }

    /** Returns the values of some scores, in the form that {@link Model} describes. */
    public double[] values(double[] v) {
        double[] latent = new double[n];
        double[] x = new double[places.length];
        toLatent(v, latent);
        toCoordinates(latent, x);
        return coordinates.toValues(x);
    }

    /** Returns the latent vector of some values. */
    public double[] latent(double[] values) {
        double[] x = coordinates.fromValues(values);
        double[] latent = new double[n];
        Arrays.setAll(
                latent,
                i -> i < coordinates.clones()
                        ? x[i]
                        : bounds[i].inverse(
                                bounds[i].lower() + x[places[i]] * (bounds[i].upper() - bounds[i].lower())));
        return latent;
    }

    /** Writes the scores of one clone's law that give the same values as some scores of this law. */
    public void restrict(double[] v, PatientDistribution single, double[] part) {
        for (int i = 0; i < single.n; i++) {
            part[i] = ownScore(latentOf[single.valueOf(i)], v);
        }
    }

    /** Draws scores of this law, given that {@link #restrict} leaves some part of them. */
    public void complete(PatientDistribution single, double[] part, RandomGenerator random, double[] v) {
        for (int i = 0; i < n; i++) {
            int given = single.latentOf[valueOf(i)];
            v[i] = given < 0 ? random.nextGaussian() : part[given];
            int j = partner[i];
            if (j < i && given >= 0) {
                // The earlier value's score is free, and becomes a draw from its regression on this one.
                v[j] = borrowed[i] * v[i] + kept[i] * v[j];
                v[i] = (v[i] - borrowed[i] * v[j]) / kept[i];
            }
        }
    }
}

package org.mindose.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;

/**
 * The distribution, given θ, of a patient with one set of clones. It maps the random effects v to the latent vector u:
 *
 * <pre>
 * w[i] = √(1 - ρ²) v[i] + ρ v[j]
 * u[i] = F⁻¹(Φ(w[i])) + shift</pre>
 *
 * <p>Here j is the {@link #partner} of element i, ρ is their correlation or 0 without a partner, w[i] is the element's
 * standard normal <em>deviate</em>, and F is its {@link ParameterDistribution}. The shift applies to dose parameters,
 * and comes from the patient's covariates and class. An η without a population distribution gets a wide normal one,
 * for which {@link #logInitialFractionRatio} corrects.
 *
 * <p>Gaussian approximations use the <em>linearised vector</em> m + S v, which equals u if every distribution is
 * normal. Each row of S has at most two entries. The linearised vector ends with the shared values, whose rows of S are
 * zero.
 *
 * <p>The class is mutable, and adds derivatives to {@link Population#gradient}, so that a sampler need not allocate.
 */
public final class PatientDistribution {
    private final Population population;
    private final LatentLayout layout;
    private final int n;
    private final int[] partner;
    private final ParameterDistribution[] marginals;

    /** The number of leading elements that have the {@link InitialFractionPrior}. */
    private final int flatPriorCount;

    /** The ρ of each element. */
    private final double[] correlation;

    /** The √(1 - ρ²) of each element, which is the sd of its deviate given its partner's. */
    private final double[] residualSd;

    PatientDistribution(Population population, List<Clone> clones) {
        this.population = population;
        layout = new LatentLayout(population.hierarchy(), clones);
        n = layout.size;
        partner = layout.partner;
        marginals = Arrays.stream(layout.valueIndex, 0, n)
                .mapToObj(population::marginal)
                .toArray(ParameterDistribution[]::new);
        flatPriorCount = population.hierarchy().etaHasDistribution() ? 0 : layout.coordinates.etaCount();
        correlation = new double[n];
        residualSd = new double[n];
    }

    /** Reads the correlations again after θ has changed. */
    void updateCorrelations() {
        for (int i = 0; i < n; i++) {
            correlation[i] = partner[i] < i ? population.theta()[layout.correlationIndex[i]] : 0;
            residualSd[i] = Math.sqrt(1 - correlation[i] * correlation[i]);
        }
    }

    /** Returns the number of random effects. */
    public int size() {
        return n;
    }

    /** Returns the index among the {@link Coordinates} of an element of the linearised vector. */
    public int coordinateIndex(int i) {
        return layout.coordinateIndex[i];
    }

    /** Returns the index among the model's values of an element of the linearised vector. */
    int valueIndex(int i) {
        return layout.valueIndex[i];
    }

    /** Returns the index in the linearised vector of the serial deviation's sd, or -1 unless the cohort shares one. */
    public int sharedSerialSdIndex() {
        int serialSd = population.hierarchy().model().serialSdIndex();
        return IntStream.range(n, layout.valueIndex.length)
                .filter(i -> valueIndex(i) == serialSd)
                .findFirst()
                .orElse(-1);
    }

    /** Evaluates a function with a step added to the shared element i, and then restores that element. */
    public double withSharedValueMoved(int i, double step, DoubleSupplier function) {
        int index = layout.locationIndex[i];
        double original = population.theta()[index];
        population.theta()[index] = original + step;
        double result = function.getAsDouble();
        population.theta()[index] = original;
        return result;
    }

    /** Returns m[i]: the mean of a latent element, or a shared value. */
    public double centre(int i) {
        return i < n ? marginals[i].centre + shift(i) : population.theta()[layout.locationIndex[i]];
    }

    /** Returns the diagonal entry of row i of S. */
    public double diagonal(int i) {
        return marginals[i].scale * residualSd[i];
    }

    /** Returns the other entry of row i of S, which is in the column of the {@link #partner}, or 0 without one. */
    public double offDiagonal(int i) {
        return marginals[i].scale * correlation[i];
    }

    /** Returns the earlier element with which element i is correlated, or i if there is none. */
    public int partner(int i) {
        return partner[i];
    }

    private double shift(int i) {
        return layout.isShifted[i] ? population.logDoseShift() : 0;
    }

    /** Returns w[i] for some random effects. */
    private double deviate(int i, double[] v) {
        return residualSd[i] * v[i] + correlation[i] * v[partner[i]];
    }

    /** Returns w[i] for a latent vector. */
    private double deviateOfLatent(int i, double[] latent) {
        return marginals[i].deviate(latent[i] - shift(i));
    }

    /** Writes the linearised vector m + S v. */
    public void toLinearised(double[] v, double[] linearised) {
        for (int i = 0; i < layout.valueIndex.length; i++) {
            linearised[i] = centre(i) + (i < n ? marginals[i].scale * deviate(i, v) : 0);
        }
    }

    /** Writes the latent vector of some random effects, and keeps the derivatives of the map at that point. */
    public void toLatent(double[] v, double[] latent) {
        for (int i = 0; i < n; i++) {
            latent[i] = marginals[i].quantile(deviate(i, v)) + shift(i);
        }
    }

    /** Writes the random effects of a latent vector. This inverts {@link #toLatent}. */
    public void toRandomEffects(double[] latent, double[] v) {
        for (int i = 0; i < n; i++) {
            double fromPartner = partner[i] < i ? correlation[i] * v[partner[i]] : 0;
            v[i] = (deviateOfLatent(i, latent) - fromPartner) / residualSd[i];
        }
    }

    /** Writes the {@link Coordinates} of a latent vector and of the shared values. */
    public void toCoordinates(double[] latent, double[] x) {
        layout.toCoordinates(latent, population.theta(), x);
    }

    /** Returns the values of some random effects, in the form that {@link Model} describes. */
    public double[] values(double[] v) {
        double[] latent = new double[n];
        double[] x = new double[layout.coordinates.size()];
        toLatent(v, latent);
        toCoordinates(latent, x);
        return layout.coordinates.toValues(x);
    }

    /** Returns the latent vector of some values. */
    public double[] latent(double[] values) {
        return layout.toLatent(layout.coordinates.fromValues(values));
    }

    /** Returns the random effects of a latent vector, without those of the η. */
    double[] randomEffectsWithoutEta(double[] latent) {
        double[] v = new double[n];
        toRandomEffects(latent, v);
        return Arrays.copyOfRange(v, layout.coordinates.etaCount(), n);
    }

    /** Returns ln p(u | θ): the log marginal densities, plus the log Gaussian copula of each correlated pair. */
    public double logDensity(double[] latent) {
        double sum = logInitialFractionRatio(latent);
        for (int i = 0; i < n; i++) {
            sum += marginals[i].logDensity(latent[i] - shift(i));
            if (partner[i] < i) {
                double deviate = deviateOfLatent(i, latent);
                double residual = (deviate - correlation[i] * deviateOfLatent(partner[i], latent)) / residualSd[i];
                sum += (deviate * deviate - residual * residual) / 2 - Math.log(residualSd[i]);
            }
        }
        return sum;
    }

    /** Returns {@link InitialFractionPrior#logRatio}, or 0 if η has a population distribution. */
    public double logInitialFractionRatio(double[] latent) {
        return flatPriorCount > 0 ? InitialFractionPrior.logRatio(flatPriorCount, latent) : 0;
    }

    /** Adds the derivatives of {@link #logInitialFractionRatio} to a gradient and information in the coordinates. */
    public void addInitialFractionDerivatives(double[] latent, double[] gradient, double[] information) {
        if (flatPriorCount > 0) {
            InitialFractionPrior.addRatioDerivatives(flatPriorCount, latent, gradient, information);
        }
    }

    /** Returns the derivative of a coordinate with respect to linearised element i, at the last {@link #toLatent}. */
    public double dCoordinateByLinearised(int i, double[] latent) {
        return layout.coordinateSlope(i, latent) * (i < n ? marginals[i].dValueByDeviate / marginals[i].scale : 1);
    }

    /**
     * Applies the chain rule to a function's gradient in the coordinates, at the point of the last {@link #toLatent}.
     * It adds the gradient in v to the last argument, and the gradient in θ to the population's.
     */
    public void backpropagate(double[] v, double[] latent, double[] dCoordinates, double[] dRandomEffects) {
        for (int i = 0; i < layout.coordinateIndex.length; i++) {
            double dElement = dCoordinates[layout.coordinateIndex[i]] * layout.coordinateSlope(i, latent);
            if (i >= n) {
                population.gradient()[layout.locationIndex[i]] += dElement;
                continue;
            }
            double dDeviate = dElement * marginals[i].dValueByDeviate;
            dRandomEffects[i] += dDeviate * residualSd[i];
            dRandomEffects[partner[i]] += dDeviate * correlation[i];
            double dMean = dElement * marginals[i].dValueByMean;
            double dSd = dElement * marginals[i].dValueBySd;
            addThetaGradient(i, dMean, dSd, dDeviate * v[i], dDeviate * v[partner[i]]);
        }
    }

    /**
     * Applies the chain rule to a function's derivatives with respect to the {@link #centre}, {@link #diagonal} and
     * {@link #offDiagonal} of element i, and adds the resulting gradient in θ to the population's.
     */
    public void backpropagateLinearised(int i, double dCentre, double dDiagonal, double dOffDiagonal) {
        if (i >= n) {
            population.gradient()[layout.locationIndex[i]] += dCentre;
            return;
        }
        ParameterDistribution marginal = marginals[i];
        double dScale = dDiagonal * residualSd[i] + dOffDiagonal * correlation[i];
        double dMean = dCentre * marginal.dCentreByMean + dScale * marginal.dScaleByMean;
        double dSd = dCentre * marginal.dCentreBySd + dScale * marginal.dScaleBySd;
        addThetaGradient(i, dMean, dSd, dDiagonal * marginal.scale, dOffDiagonal * marginal.scale);
    }

    private void addThetaGradient(int i, double dMean, double dSd, double dResidualSd, double dCorrelation) {
        double[] gradient = population.gradient();
        if (layout.locationIndex[i] >= 0) {
            gradient[layout.locationIndex[i]] += dMean;
            gradient[layout.sdIndex[i]] += dSd;
        }
        if (partner[i] < i) {
            gradient[layout.correlationIndex[i]] += dCorrelation - dResidualSd * correlation[i] / residualSd[i];
        }
        if (layout.isShifted[i]) {
            population.addDoseShiftGradient(dMean);
        }
    }

    /** Draws random effects. An η without a population distribution follows the {@link InitialFractionPrior} itself. */
    double[] draw(RandomGenerator random) {
        double[] v = new double[n];
        Arrays.setAll(v, i -> random.nextGaussian());
        if (flatPriorCount > 0) {
            InitialFractionPrior.drawRandomEffects(flatPriorCount, random, v);
        }
        return v;
    }

    /**
     * Drops one of two clones. It writes the random effects, under the distribution of the other clone alone, that give
     * that clone the same values as v does under this distribution.
     */
    public void restrictToClone(double[] v, PatientDistribution oneClone, double[] oneCloneEffects) {
        for (int i = 0; i < oneClone.n; i++) {
            oneCloneEffects[i] = deviate(layout.latentIndex[oneClone.valueIndex(i)], v);
        }
    }

    /**
     * Adds a second clone. It draws v from N(0, I), conditional on {@link #restrictToClone} giving the first clone's
     * random effects.
     */
    public void drawGivenClone(
            PatientDistribution oneClone, double[] oneCloneEffects, RandomGenerator random, double[] v) {
        for (int i = 0; i < n; i++) {
            int given = oneClone.layout.latentIndex[valueIndex(i)];
            v[i] = given < 0 ? random.nextGaussian() : oneCloneEffects[given];
            int j = partner[i];
            if (j < i && given >= 0) {
                // The deviate w[i] is given. Draw its partner's from N(ρ w[i], 1 - ρ²), and then solve for v[i].
                v[j] = correlation[i] * v[i] + residualSd[i] * v[j];
                v[i] = (v[i] - correlation[i] * v[j]) / residualSd[i];
            }
        }
    }
}

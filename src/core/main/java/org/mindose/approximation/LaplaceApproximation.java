package org.mindose.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.Cholesky;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.SampleStatistics;
import org.mindose.population.PatientDistribution;

/**
 * The Laplace approximation of the posterior of one patient in one subgroup. It finds a mode of L(v) N(v; 0, I) by
 * Fisher scoring, and replaces the likelihood L by its {@link GaussianApproximation} there. It is not thread-safe.
 */
public final class LaplaceApproximation {
    /** The tolerance of Fisher scoring, in units of log density. */
    private static final double TOLERANCE = 0.02;

    /** The scale of the Levenberg damping of each random effect in Fisher scoring. */
    private static final double DAMPING_SCALE = 0.3;

    /** The number of points from which the starts of a search are chosen: 0, and draws from N(0, I). */
    private static final int CANDIDATE_STARTS = 24;

    /** The bound on the size of each random effect during a search. */
    private static final double MAX_RANDOM_EFFECT = 30;

    /** The step of the forward differences in {@link #correctForSkewness}. */
    private static final double DIFFERENCE_STEP = 1e-4;

    /** The furthest that {@link #correctForSkewness} may move the approximation's mean, in its standard deviations. */
    private static final double MAX_SKEW_CORRECTION = 2;

    private final LatentLikelihood likelihood;
    private final int n;
    private final GaussianApproximation approximation;
    private final TransportMap map;
    private final FisherScoring scoring;

    /** The constant that makes the logarithm of the approximation equal ln L at the point of expansion. */
    private double logConstant;

    /**
     * The end of a search for a mode.
     *
     * @param randomEffects the random effects v there
     * @param logPosterior ln L(v) - |v|²/2
     */
    public record Mode(double[] randomEffects, double logPosterior) {}

    private record CandidateStart(double[] v, double logLikelihood) {}

    public LaplaceApproximation(LatentLikelihood likelihood) {
        this.likelihood = likelihood;
        n = likelihood.size();
        approximation = new GaussianApproximation(likelihood);
        map = new TransportMap(approximation, n);
        scoring = new FisherScoring(
                SampleStatistics.repeated(-MAX_RANDOM_EFFECT, n),
                SampleStatistics.repeated(MAX_RANDOM_EFFECT, n),
                SampleStatistics.repeated(DAMPING_SCALE, n));
    }

    public LatentLikelihood likelihood() {
        return likelihood;
    }

    /**
     * Searches for modes from several starts, and returns the end of each search, the highest first.
     *
     * @param latentStarts latent vectors from which to start
     * @param randomStarts the number of further starts, which are the random candidates of highest likelihood
     */
    public List<Mode> findModes(
            PatientDistribution distribution,
            NoiseModel.NoiseValues noise,
            List<double[]> latentStarts,
            int randomStarts,
            RandomGenerator random) {
        List<CandidateStart> candidates = new ArrayList<>();
        for (int i = 0; i < CANDIDATE_STARTS; i++) {
            double[] v = new double[n];
            if (i > 0) {
                Arrays.setAll(v, j -> random.nextGaussian());
            }
            candidates.add(new CandidateStart(v, likelihood.log(v, distribution, noise)));
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.logLikelihood()));

        List<double[]> starts = new ArrayList<>();
        latentStarts.forEach(latent -> starts.add(boundedRandomEffects(distribution, latent)));
        candidates.stream().limit(randomStarts).forEach(candidate -> starts.add(candidate.v()));

        FisherScoring.Objective logPosterior = logPosterior(distribution, noise);
        List<Mode> modes = new ArrayList<>();
        for (double[] v : starts) {
            // The search moves v in place.
            modes.add(new Mode(v, scoring.maximise(logPosterior, v, TOLERANCE)));
        }
        modes.sort(Comparator.comparingDouble(mode -> -mode.logPosterior()));
        return modes;
    }

    /** Returns the random effects of a latent vector, moved into the box of the search. */
    private double[] boundedRandomEffects(PatientDistribution distribution, double[] latent) {
        double[] v = new double[n];
        distribution.toRandomEffects(latent, v);
        Arrays.setAll(v, i -> Math.max(-MAX_RANDOM_EFFECT, Math.min(MAX_RANDOM_EFFECT, v[i])));
        return v;
    }

    /**
     * Finds the mode again after a small change in θ or the noise, and expands the likelihood there. The search starts
     * from the better of the last latent vector and the mode that the last approximation predicts.
     */
    public void updateMode(PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        double[] previous = boundedRandomEffects(distribution, likelihood.latent());
        map.condition(distribution);
        double[] predicted = map.centre.clone();
        FisherScoring.Objective logPosterior = logPosterior(distribution, noise);
        double[] v = logPosterior.at(previous) > logPosterior.at(predicted) ? previous : predicted;
        scoring.maximiseFromWarmStart(logPosterior, v, TOLERANCE);
        expand(v, distribution, noise);
    }

    /** Sets the approximation to the expansion of the likelihood at some random effects. */
    public void expand(double[] v, PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        double logLikelihood = likelihood.log(v, distribution, noise);
        approximation.expand(likelihood, distribution, noise);
        logConstant = logLikelihood - approximation.log(approximation.point);
    }

    /**
     * Corrects the last expansion for skewness, which moves its centre from the posterior's mode towards its mean.
     *
     * <p>The Laplace approximation of the log marginal likelihood has the term -½ ln det H, where the precision H
     * depends on the point of expansion. This adds the gradient of that term to the approximation's linear term.
     * Without it, an estimate of θ stops short of the maximum of the Laplace approximation wherever the likelihood is
     * skewed.
     */
    public void correctForSkewness(PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        double[] mode = boundedRandomEffects(distribution, likelihood.latent());
        double[] afterStep = new double[n];
        for (int i = 0; i < n; i++) {
            double[] v = mode.clone();
            v[i] += DIFFERENCE_STEP;
            afterStep[i] = logVolume(v, distribution, noise);
        }
        int serialSd = distribution.sharedSerialSdIndex();
        double afterSerialStep = serialSd < 0
                ? 0
                : distribution.withSharedValueMoved(
                        serialSd, DIFFERENCE_STEP, () -> logVolume(mode, distribution, noise));
        // This comes last, so that it leaves the expansion and the map at the mode.
        double atMode = logVolume(mode, distribution, noise);
        if (serialSd >= 0) {
            // Unlike the other shared values, the serial deviation's sd acts mostly through the determinant.
            addSlope(serialSd, (afterSerialStep - atMode) / DIFFERENCE_STEP);
        }

        double[] gradient = new double[n];
        Arrays.setAll(gradient, i -> (afterStep[i] - atMode) / DIFFERENCE_STEP);
        double[] whitenedShift = gradient.clone();
        Cholesky.forward(map.factor, n, whitenedShift);
        double shrinkage = Math.min(1, MAX_SKEW_CORRECTION / Math.sqrt(SampleStatistics.squaredNorm(whitenedShift)));
        if (shrinkage > 0) {
            // Back substitution in Sᵀ turns the gradient in v into the gradient in the linearised vector.
            for (int i = n - 1; i >= 0; i--) {
                double slope = gradient[i] / distribution.diagonal(i);
                gradient[distribution.partner(i)] -= distribution.offDiagonal(i) * slope;
                addSlope(i, shrinkage * slope);
            }
        }
    }

    /** Adds a slope in one element to the log approximation, and keeps its value at the point of expansion. */
    private void addSlope(int i, double slope) {
        approximation.linearTerm[i] += slope;
        logConstant -= slope * approximation.point[i];
    }

    /** Expands the likelihood at v, and returns -½ ln det H for the resulting posterior precision H. */
    private double logVolume(double[] v, PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        expand(v, distribution, noise);
        map.condition(distribution);
        return Math.log(map.jacobian());
    }

    /** Returns the function ln L(v) - |v|²/2, with its gradient and Fisher information. */
    private FisherScoring.Objective logPosterior(PatientDistribution distribution, NoiseModel.NoiseValues noise) {
        double[] lastPoint = new double[n];
        return new FisherScoring.Objective() {
            @Override
            public double at(double[] v) {
                System.arraycopy(v, 0, lastPoint, 0, n);
                return likelihood.log(v, distribution, noise) - SampleStatistics.squaredNorm(v) / 2;
            }

            @Override
            public void differentiate(double[] gradient, double[] information) {
                // The expansion of the log posterior is -vᵀ H v/2 + bᵀ v, so its gradient is b - H v.
                approximation.expand(likelihood, distribution, noise);
                map.computeNaturalParameters(distribution);
                System.arraycopy(map.factor, 0, information, 0, n * n);
                for (int i = 0; i < n; i++) {
                    gradient[i] = map.centre[i];
                    for (int j = 0; j < n; j++) {
                        gradient[i] -= Cholesky.symmetric(information, n, i, j) * lastPoint[j];
                    }
                }
            }
        };
    }

    /** Returns ln ∫ L(v) N(v; 0, I) dv under any θ, with the likelihood L replaced by its approximation. */
    public double logMarginal(PatientDistribution distribution) {
        map.condition(distribution);
        distribution.toLinearised(map.centre, approximation.point);
        return logConstant
                + approximation.log(approximation.point)
                - SampleStatistics.squaredNorm(map.centre) / 2
                + Math.log(map.jacobian());
    }

    /** Adds a weight times the gradient in θ of the last {@link #logMarginal} to the population's gradient. */
    public void addLogMarginalGradient(PatientDistribution distribution, double weight) {
        double[] mode = map.centre;
        for (int i = 0; i < approximation.point.length; i++) {
            double dElement =
                    weight * (approximation.linearTerm[i] - approximation.precisionTimes(i, approximation.point));
            if (i < n) {
                distribution.backpropagateLinearised(
                        i, dElement, dElement * mode[i], dElement * mode[distribution.partner(i)]);
            } else {
                distribution.backpropagateLinearised(i, dElement, 0, 0);
            }
        }
        // The gradient in v is zero at the mode, so only the log Jacobian remains.
        map.backpropagate(distribution, mode, weight, new double[n], new double[n * n]);
    }

    /**
     * Returns the expected log-likelihood under the approximate posterior, as a function of the noise. To second order
     * it is ln L - tr(Σ I)/2 at the mode, where Σ is the posterior covariance and I is the Fisher information. Call
     * this right after an expansion.
     */
    public ToDoubleFunction<NoiseModel.NoiseValues> expectedLogLikelihood(PatientDistribution distribution) {
        double[] covariance = foldedCovariance(distribution);
        double[] gradient = new double[approximation.point.length];
        double[] information = new double[covariance.length];
        return noise -> {
            likelihood.patientLikelihood().differentiate(noise, gradient, information);
            return likelihood.patientLikelihood().log(noise) - SampleStatistics.dot(covariance, information) / 2;
        };
    }

    /**
     * Returns the lower triangle of the posterior covariance of the coordinates, with the entries off the diagonal
     * doubled. Its dot product with the lower triangle of a symmetric matrix is then the trace of their product.
     */
    private double[] foldedCovariance(PatientDistribution distribution) {
        map.condition(distribution);
        int m = approximation.point.length;
        double[] covariance = new double[m * m];
        for (int k = 0; k < n; k++) {
            // A unit change in whitened coordinate k changes the random effects by v, and the coordinates by x.
            double[] v = new double[n];
            v[k] = 1;
            Cholesky.backward(map.factor, n, v);
            double[] x = new double[m];
            for (int i = 0; i < n; i++) {
                x[distribution.coordinateIndex(i)] = distribution.dCoordinateByLinearised(i, likelihood.latent())
                        * (distribution.diagonal(i) * v[i] + distribution.offDiagonal(i) * v[distribution.partner(i)]);
            }
            for (int i = 0; i < m; i++) {
                for (int j = 0; j <= i; j++) {
                    covariance[i * m + j] += (i == j ? 1 : 2) * x[i] * x[j];
                }
            }
        }
        return covariance;
    }
}

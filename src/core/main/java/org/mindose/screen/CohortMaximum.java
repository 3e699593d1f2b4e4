package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientCoordinates;
import org.mindose.model.PatientLikelihood;
import org.mindose.notice.BadInputException;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;

/**
 * The maximum likelihood estimate of one model: each patient's parameters, and the noise parameters that all patients
 * share.
 *
 * @param likelihoods each patient's likelihood, in the cohort's order
 * @param optima each patient's optimum, in the same order
 * @param noise the values of the estimated noise parameters
 */
public record CohortMaximum(List<PatientLikelihood> likelihoods, List<Optimum> optima, double[] noise) {
    private static final int MAX_ROUNDS = 30;

    /**
     * The noise has converged when a round moves it less than this on its scale. Near the maximum, such a move hardly
     * changes the likelihood.
     */
    private static final double NOISE_TOLERANCE = 0.005;

    /**
     * The patients are searched afresh once the noise has moved this far, since another local maximum may then be the
     * highest.
     */
    private static final double RESTART_DISTANCE = 0.3;

    /**
     * Maximises the likelihood by alternating between the patients' parameters and the noise. The random starts depend
     * only on the seed, the model and the patient.
     */
    public static CohortMaximum find(
            Model model, Cohort cohort, NoiseModel noiseModel, Maximiser maximiser, long seed) {
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(model, cohort, noiseModel);
        List<SplittableRandom> randoms = cohort.patients().stream()
                .map(patient -> Seeds.stream(seed, "screen", model.name(), patient.id()))
                .toList();
        double[] noise = noiseModel.typical();
        Optimum[] optima = new Optimum[cohort.size()];
        if (noise.length > 0) {
            Arrays.setAll(optima, i -> maximiser.searchOnce(likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
            fitNoise(likelihoods, optima, noiseModel, noise);
            Arrays.setAll(
                    optima,
                    i -> maximiser.searchFrom(optima[i], likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
        } else {
            Arrays.setAll(optima, i -> maximiser.search(likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
        }
        double movedSinceSearch = 0;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double moved = fitNoise(likelihoods, optima, noiseModel, noise);
            if (moved <= NOISE_TOLERANCE) {
                break;
            }
            Arrays.setAll(
                    optima, i -> maximiser.refine(optima[i], likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
            movedSinceSearch += moved;
            if (movedSinceSearch > RESTART_DISTANCE) {
                Arrays.setAll(
                        optima,
                        i -> optima[i].orBetter(
                                maximiser.search(likelihoods.get(i), noiseModel.at(noise), randoms.get(i))));
                movedSinceSearch = 0;
            }
        }
        Arrays.setAll(
                optima,
                i -> new Optimum(
                        optima[i].x(),
                        likelihoods.get(i).log(optima[i].x(), noiseModel.at(noise)),
                        optima[i].covariance()));
        for (int i = 0; i < optima.length; i++) {
            if (!Double.isFinite(optima[i].logLikelihood())) {
                throw new BadInputException("Model " + model.name() + ", patient "
                        + cohort.patients().get(i).id()
                        + ": no parameters give the measurements any likelihood. Check that patient's rows.");
            }
        }
        return new CohortMaximum(likelihoods, List.of(optima), noise);
    }

    /**
     * Returns the local maximum of each patient's likelihood that is nearest to a population estimate. The shared
     * parameters and the noise are held at that estimate.
     */
    static CohortMaximum nearest(
            HierarchicalModel hierarchy, Cohort cohort, NoiseModel noiseModel, ParameterPoint estimate) {
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(hierarchy.model(), cohort, noiseModel);
        List<Optimum> optima = new ArrayList<>();
        for (PatientLikelihood likelihood : likelihoods) {
            PatientCoordinates coordinates = likelihood.coordinates();
            double[] x = coordinates.fromValues(estimate.patients().get(optima.size()));
            FisherScoring scoring = coordinates.newFisherScoring(x, k -> hierarchy.sharedIndex(k) >= 0);
            optima.add(new Optimum(
                    x,
                    scoring.maximise(
                            likelihood.objective(noiseModel.at(estimate.noise())), x, FisherScoringMaximiser.TOLERANCE),
                    new double[0]));
        }
        return new CohortMaximum(likelihoods, optima, estimate.noise());
    }

    /**
     * Maximises the likelihood over the noise, in place, with the patients' parameters held fixed. Returns how far the
     * noise moved.
     */
    private static double fitNoise(
            List<PatientLikelihood> likelihoods, Optimum[] optima, NoiseModel noiseModel, double[] noise) {
        // Each likelihood keeps its last solution of the equations, which log(level) reuses below.
        for (int i = 0; i < optima.length; i++) {
            likelihoods.get(i).log(optima[i].x(), noiseModel.at(noise));
        }
        double moved = 0;
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_ROUNDS && step > NOISE_TOLERANCE; i++) {
            step = noiseModel.improve(
                    noise,
                    level -> likelihoods.stream()
                            .mapToDouble(patient -> patient.log(level))
                            .sum());
            moved += step;
        }
        return moved;
    }
}

package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.mindose.cohort.Cohort;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.notice.Refusal;
import org.mindose.numerics.FisherScoring;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Position;

/** One model's maximum likelihood: each patient's own optimum, and the noise that they share. */
public record CohortMaximum(List<PatientLikelihood> likelihoods, List<Optimum> optima, double[] noise) {
    private static final int MOST_ROUNDS = 30;
    /** The noise has settled when it moves less than this on its scale; the likelihood is flat to second order there. */
    private static final double SETTLED = 0.005;

    /** After the noise has moved this far, another peak may be the highest. */
    private static final double STALE = 0.3;

    /** Alternates between the patients and the noise. The starts depend on the seed, model and patient alone. */
    public static CohortMaximum find(Model model, Cohort cohort, Noise noiseModel, Maximiser maximiser, long seed) {
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(model, cohort, noiseModel);
        List<SplittableRandom> randoms = cohort.patients().stream()
                .map(patient -> Seeds.stream(seed, "screen", model.name(), patient.id()))
                .toList();
        double[] noise = noiseModel.typical();
        Optimum[] optima = new Optimum[cohort.size()];
        if (noise.length > 0) {
            Arrays.setAll(optima, i -> maximiser.glance(likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
            fitNoise(likelihoods, optima, noiseModel, noise);
            Arrays.setAll(
                    optima,
                    i -> maximiser.searchAfter(optima[i], likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
        } else {
            Arrays.setAll(optima, i -> maximiser.search(likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
        }
        double drift = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double moved = fitNoise(likelihoods, optima, noiseModel, noise);
            if (moved <= SETTLED) {
                break;
            }
            Arrays.setAll(
                    optima, i -> maximiser.follow(optima[i], likelihoods.get(i), noiseModel.at(noise), randoms.get(i)));
            drift += moved;
            if (drift > STALE) {
                Arrays.setAll(
                        optima,
                        i -> optima[i].orBetter(
                                maximiser.search(likelihoods.get(i), noiseModel.at(noise), randoms.get(i))));
                drift = 0;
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
                throw new Refusal("Model " + model.name() + ", patient "
                        + cohort.patients().get(i).id()
                        + ": no parameters give the measurements any likelihood. Check that patient's rows.");
            }
        }
        return new CohortMaximum(likelihoods, List.of(optima), noise);
    }

    /** Returns each patient's peak that is nearest to an estimate of the population, with its shared values and its noise held. */
    static CohortMaximum nearest(Hierarchy hierarchy, Cohort cohort, Noise noiseModel, Position estimate) {
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(hierarchy.model(), cohort, noiseModel);
        List<Optimum> optima = new ArrayList<>();
        for (PatientLikelihood likelihood : likelihoods) {
            Coordinates coordinates = likelihood.coordinates();
            double[] x = coordinates.fromValues(estimate.patients().get(optima.size()));
            FisherScoring scoring = coordinates.newFisherScoring(x, k -> hierarchy.sharedOf(k) >= 0);
            optima.add(new Optimum(
                    x, scoring.climb(likelihood.objective(noiseModel.at(estimate.noise())), x, 1e-3), new double[0]));
        }
        return new CohortMaximum(likelihoods, optima, estimate.noise());
    }

    /** Maximises over the noise with the patients held, and returns how far it moved. */
    private static double fitNoise(
            List<PatientLikelihood> likelihoods, Optimum[] optima, Noise noiseModel, double[] noise) {
        for (int i = 0; i < optima.length; i++) {
            likelihoods.get(i).log(optima[i].x(), noiseModel.at(noise));
        }
        double moved = 0;
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MOST_ROUNDS && step > SETTLED; i++) {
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

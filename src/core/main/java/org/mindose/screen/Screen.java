package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.mindose.api.Clone;
import org.mindose.api.NoiseParameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.MonteCarloEstimate;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.notice.Numbers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;

/**
 * Scores models on one cohort by maximum likelihood and by marginal AIC. A model's score does not depend on which other
 * models are scored, and is rounded as a file would round it. Screening in batches therefore gives the same sums and
 * order as one run.
 */
public record Screen(Cohort cohort, NoiseModel noise, Maximiser maximiser, long seed) {
    /** A noise parameter within this distance of a bound, on its scale, counts as lying on it. */
    private static final double BOUND_TOLERANCE = 1e-3;

    public ModelScore score(Model model) {
        return score(model, unused -> {});
    }

    /** Scores a model, and passes the population estimate to a consumer so that a fit can start from it. */
    public ModelScore score(Model model, Consumer<ParameterPoint> estimateConsumer) {
        PopulationEstimate population = new PopulationEstimate(model, cohort, noise);
        ParameterPoint estimate = population.position();
        estimateConsumer.accept(estimate);
        HierarchicalModel hierarchy = PopulationEstimate.hierarchyOf(model, cohort);
        CohortMaximum maximum = model.hasPaperDistributions()
                ? CohortMaximum.find(model, cohort, noise, maximiser, seed)
                : CohortMaximum.nearest(hierarchy, cohort, noise, estimate);
        MonteCarloEstimate marginalAic = new MarginalAic(model, cohort, noise, estimate).criterion();
        List<ModelScore.PatientScore> patients = new ArrayList<>();
        for (int i = 0; i < cohort.size(); i++) {
            int k = patientParameterCount(hierarchy, cohort.patients().get(i).clones());
            patients.add(patientScore(
                    maximum.likelihoods().get(i), k, maximum.optima().get(i).logLikelihood()));
        }
        return new ModelScore(
                model.name(),
                model.shapeNames(),
                model.family(),
                ModelWeights.admits(model, cohort, noise),
                patientParameterCount(hierarchy, Patient.BOTH),
                marginalAic.value(),
                marginalAic.mcse(),
                !population.converged(),
                noise.named(maximum.noise()),
                noiseScalesAtBound(maximum.noise()),
                List.copyOf(patients));
    }

    /** Counts the parameters of a patient with the given clones, without those that the cohort shares. */
    private static int patientParameterCount(HierarchicalModel hierarchy, List<Clone> clones) {
        return (int) Arrays.stream(hierarchy.model().valuesOf(clones))
                .filter(k -> hierarchy.sharedIndex(k) < 0)
                .count();
    }

    private static ModelScore.PatientScore patientScore(PatientLikelihood likelihood, int k, double logLikelihood) {
        return new ModelScore.PatientScore(
                likelihood.patient().id(),
                Numbers.round(logLikelihood),
                Numbers.round(-2 * logLikelihood + 2 * k),
                Numbers.round(-2 * logLikelihood + k * Math.log(likelihood.measurements())));
    }

    private List<String> noiseScalesAtBound(double[] values) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            NoiseParameter parameter = noise.estimated().get(i);
            double scaled = noise.toWorkingScale(i, values[i]);
            boolean atBound = scaled < noise.toWorkingScale(i, parameter.lower()) + BOUND_TOLERANCE
                    || scaled > noise.toWorkingScale(i, parameter.upper()) - BOUND_TOLERANCE;
            if (atBound && noise.scaleNames().contains(parameter.name())) {
                names.add(parameter.name());
            }
        }
        return names;
    }
}

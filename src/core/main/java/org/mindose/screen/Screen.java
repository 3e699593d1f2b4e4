package org.mindose.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mindose.api.NoiseParameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.notice.Numbers;
import org.mindose.population.PopulationEstimate;

/** Scores models on one cohort. A model's score never depends on which other models are scored, and is rounded as a file would round it, so that batches give the same sums and order as one run. */
public record Screen(Cohort cohort, Noise noise, Maximiser maximiser, long seed) {
    public ModelScore score(Model model) {
        return score(model, unused -> {});
    }

    /** Also hands on the maximum, where the model has one from which a fit can start. */
    public ModelScore score(Model model, Consumer<CohortMaximum> found) {
        if (!model.hasPaperLaws()) {
            return score(model, HierarchyEstimate.of(model, cohort, noise, seed));
        }
        CohortMaximum maximum = CohortMaximum.find(model, cohort, noise, maximiser, seed);
        found.accept(maximum);
        return score(model, maximum);
    }

    private ModelScore score(Model model, HierarchyEstimate estimate) {
        MarginalLikelihood marginal = estimate.marginal(cohort, noise, seed);
        List<PatientLikelihood> likelihoods = PatientLikelihood.of(model, cohort, noise);
        return new ModelScore(
                model.name(),
                model.shapeNames(),
                model.isStandalone(),
                estimate.ownValues(Patient.BOTH),
                Numbers.round(-2 * marginal.log() + 2 * estimate.parameters(cohort)),
                2 * Math.sqrt(marginal.variance()),
                false,
                noise.named(estimate.noise()),
                List.of(),
                IntStream.range(0, cohort.size())
                        .mapToObj(i -> patientScore(
                                likelihoods.get(i),
                                estimate.ownValues(cohort.patients().get(i).clones()),
                                estimate.maximum(i, likelihoods.get(i), noise.at(estimate.noise()))))
                        .toList());
    }

    private ModelScore score(Model model, CohortMaximum maximum) {
        PopulationEstimate population = maximum.population(model, noise);
        MarginalLikelihood marginal = MarginalLikelihood.of(model, population, noise.at(population.noise()), seed);
        int populationParameters =
                2 * population.used().length + noise.estimated().size();
        return new ModelScore(
                model.name(),
                model.shapeNames(),
                false,
                model.size(),
                Numbers.round(-2 * marginal.log() + 2 * populationParameters),
                2 * Math.sqrt(marginal.variance()),
                !population.settled(),
                noise.named(maximum.noise()),
                atBound(maximum.noise()),
                IntStream.range(0, cohort.size())
                        .mapToObj(i -> patientScore(
                                maximum.likelihoods().get(i),
                                maximum.optima().get(i).x().length,
                                maximum.optima().get(i).logLikelihood()))
                        .toList());
    }

    private static ModelScore.PatientScore patientScore(PatientLikelihood likelihood, int k, double log) {
        return new ModelScore.PatientScore(
                likelihood.patient().id(),
                Numbers.round(log),
                Numbers.round(-2 * log + 2 * k),
                Numbers.round(-2 * log + k * Math.log(likelihood.measurements())));
    }

    private List<String> atBound(double[] values) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            NoiseParameter parameter = noise.estimated().get(i);
            double scaled = noise.toScale(i, values[i]);
            if (noise.scales().contains(parameter.name())
                    && (scaled < noise.toScale(i, parameter.lower()) + 1e-3
                            || scaled > noise.toScale(i, parameter.upper()) - 1e-3)) {
                names.add(parameter.name());
            }
        }
        return names;
    }
}

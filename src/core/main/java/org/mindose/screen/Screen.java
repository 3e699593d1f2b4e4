package org.mindose.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.NoiseParameter;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.diagnostics.Estimate;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.notice.Numbers;
import org.mindose.population.Hierarchy;
import org.mindose.population.Position;

/**
 * Scores models on one cohort. A model's score never depends on which other models are scored, and is rounded as a file would round
 * it, so that batches give the same sums and order as one run.
 */
public record Screen(Cohort cohort, Noise noise, Maximiser maximiser, long seed) {
    public ModelScore score(Model model) {
        return score(model, unused -> {});
    }

    /** Also hands on the estimate of the population, from which a fit starts. */
    public ModelScore score(Model model, Consumer<Position> found) {
        PopulationEstimate population = new PopulationEstimate(model, cohort, noise);
        Position estimate = population.position();
        found.accept(estimate);
        Hierarchy hierarchy = PopulationEstimate.hierarchyOf(model, cohort);
        CohortMaximum maximum = model.hasPaperLaws()
                ? CohortMaximum.find(model, cohort, noise, maximiser, seed)
                : CohortMaximum.nearest(hierarchy, cohort, noise, estimate);
        Estimate marginalAic = new MarginalAic(model, cohort, noise, estimate).criterion();
        ToIntFunction<List<Clone>> own = clones -> (int) Arrays.stream(model.valuesOf(clones))
                .filter(k -> hierarchy.sharedOf(k) < 0)
                .count();
        return new ModelScore(
                model.name(),
                model.shapeNames(),
                model.family(),
                Weights.admits(model, cohort, noise),
                own.applyAsInt(Patient.BOTH),
                marginalAic.value(),
                marginalAic.mcse(),
                !population.settled(),
                noise.named(maximum.noise()),
                atBound(maximum.noise()),
                IntStream.range(0, cohort.size())
                        .mapToObj(i -> patientScore(
                                maximum.likelihoods().get(i),
                                own.applyAsInt(cohort.patients().get(i).clones()),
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

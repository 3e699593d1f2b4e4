package org.mindose.marginal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.hierarchy.Hierarchy;
import org.mindose.model.Coordinates;
import org.mindose.population.Law;

/** The paper's laws: independent truncated normals. */
record TruncatedLaws(Hierarchy hierarchy, Law law, Map<List<Clone>, Coordinates> byClones) implements Laws {
    TruncatedLaws(Hierarchy hierarchy, double[] draw) {
        this(hierarchy, Law.of(hierarchy.model(), hierarchy.means(draw), hierarchy.sds(draw)), new HashMap<>());
    }

    private Coordinates coordinates(Patient patient) {
        return byClones.computeIfAbsent(patient.clones(), clones -> new Coordinates(hierarchy.model(), clones));
    }

    @Override
    public double[] draw(Patient patient, RandomGenerator random) {
        return coordinates(patient).toValues(law.draw(coordinates(patient), random));
    }

    @Override
    public double logPrior() {
        return Arrays.stream(hierarchy.laws())
                .mapToDouble(k -> hierarchy.lawPrior().log(k, law.mean(k), law.sd(k)))
                .sum();
    }

    @Override
    public double logDensity(Patient patient, double[] values) {
        return law.logDensity(coordinates(patient), coordinates(patient).fromValues(values));
    }

    @Override
    public ChiSquare distance(Patient patient, double[] values) {
        Coordinates coordinates = coordinates(patient);
        double[] x = coordinates.fromValues(values);
        return new ChiSquare(
                IntStream.range(coordinates.clones(), x.length)
                        .mapToDouble(j -> Math.pow(law.normalScore(coordinates.valueIndex(j), x[j]), 2))
                        .sum(),
                x.length - coordinates.clones());
    }
}

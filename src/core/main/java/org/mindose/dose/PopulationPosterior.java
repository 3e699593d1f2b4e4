package org.mindose.dose;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Coordinates;
import org.mindose.model.Model;
import org.mindose.population.Law;

/**
 * What a fit says of the population, without any patient's data.
 *
 * @param laws draws of the population law
 * @param noise the draws of the estimated noise that go with them
 */
public record PopulationPosterior(Model model, List<Law> laws, List<double[]> noise) {
    /** The number of new patients drawn for a curve, whose Monte Carlo error is then under 0.004. */
    public static final int NEW_PATIENTS = 20_000;

    public static PopulationPosterior of(Posterior posterior) {
        Variables variables = posterior.variables();
        List<double[]> draws = posterior.draws();
        return new PopulationPosterior(
                posterior.model(),
                draws.stream()
                        .map(draw -> Law.of(posterior.model(), variables.means(draw), variables.sds(draw)))
                        .toList(),
                draws.stream().map(variables::noiseVector).toList());
    }

    /** Returns the one law with the posterior means of each mean and variance: the paper's equation 15. */
    public PopulationPosterior pluggedIn() {
        Law law = new Law(model.parameters().size());
        for (int k = 0; k < law.size(); k++) {
            double mean = 0;
            double variance = 0;
            for (Law draw : laws) {
                mean += draw.mean(k) / laws.size();
                variance += draw.sd(k) * draw.sd(k) / laws.size();
            }
            law.set(k, mean, Math.sqrt(variance));
        }
        return new PopulationPosterior(model, List.of(law), noise.subList(0, 1));
    }

    /** Returns which law the i-th of some new patients is drawn from. */
    public int lawOf(int i, int count) {
        return (int) ((long) i * laws.size() / count);
    }

    /** Draws the values of new patients with these clones. */
    public List<double[]> newPatients(List<Clone> clones, int count, RandomGenerator random) {
        Coordinates coordinates = new Coordinates(model, clones);
        return IntStream.range(0, count)
                .mapToObj(i -> coordinates.toValues(laws.get(lawOf(i, count)).draw(coordinates, random)))
                .toList();
    }
}

package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.diagnostics.Convergence;
import org.mindose.diagnostics.Summary;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.SerialPath;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.Hierarchy;
import org.mindose.population.Population;

/**
 * The kept draws of a fit.
 *
 * @param chains by chain, draw and variable
 */
public record Posterior(Variables variables, double[][][] chains) {
    public Model model() {
        return variables.model();
    }

    public Cohort cohort() {
        return variables.cohort();
    }

    /** Returns every draw, chain after chain. */
    public List<double[]> draws() {
        return Arrays.stream(chains).flatMap(Arrays::stream).toList();
    }

    /** Returns at most this many draws, evenly spaced. */
    public List<double[]> thinned(int count) {
        return Sample.thinned(draws(), count);
    }

    /** Returns one patient's values in some draws. */
    public List<double[]> values(List<double[]> draws, int patient) {
        return draws.stream().map(draw -> variables.values(draw, patient)).toList();
    }

    /**
     * Returns a function from a draw to a draw of one patient's serial deviation, given their measurements. Its random numbers follow from the
     * order of the calls. Not thread-safe.
     */
    public Function<double[], SerialPath> deviations(int patient) {
        if (model().serialSd() < 0) {
            return draw -> SerialPath.NONE;
        }
        PatientLikelihood likelihood =
                new PatientLikelihood(model(), cohort().patients().get(patient), variables.noise());
        RandomGenerator random = Seeds.stream(patient, "deviation", model().name());
        return draw -> likelihood.drawDeviation(variables.values(draw, patient), variables.level(draw), random);
    }

    /** Returns a quantity by chain and draw. */
    public double[][] trace(ToDoubleFunction<double[]> quantity) {
        double[][] trace = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int t = 0; t < chains[c].length; t++) {
                trace[c][t] = quantity.applyAsDouble(chains[c][t]);
            }
        }
        return trace;
    }

    public double[][] trace(int variable) {
        return trace(draw -> draw[variable]);
    }

    public double minimalDose(double[] draw, int patient) {
        return WorkingDoses.of(model(), cohort().patients().get(patient), variables.values(draw, patient))
                .least();
    }

    /** Returns a draw's log posterior density up to a constant, in θ and the latent vectors. Not thread-safe. */
    public ToDoubleFunction<double[]> logDensity() {

        Population laws = new Population(variables.hierarchy());
        return draw -> {
            laws.at(draw);
            double[] noise = variables.noiseVector(draw);
            return -draw[variables.deviance()] / 2
                    + variables.hierarchy().logPrior(laws.theta())
                    + IntStream.range(0, noise.length)
                            .mapToDouble(i -> variables.noise().logPrior(i, noise[i]))
                            .sum()
                    + IntStream.range(0, cohort().size())
                            .mapToDouble(
                                    i -> laws.logDensity(cohort().patients().get(i), variables.values(draw, i)))
                            .sum();
        };
    }

    /** Summarises every sampled variable and the deviance. */
    public List<Summary> summarise(Workers workers) {
        List<String> names = variables.names();
        return workers.map(names.size(), v -> Summary.of(names.get(v), trace(v), Double.POSITIVE_INFINITY));
    }

    /** Summarises each patient's minimal dose. */
    public List<Summary> summariseDoses(Workers workers) {
        return workers.map(
                cohort().size(),
                i -> Summary.of(
                        Variables.ofPatient("min_dose", i),
                        trace(draw -> minimalDose(draw, i)),
                        model().biology().maxDose()));
    }

    /** Judges the covariates' effects, which are part of a run's answer. */
    public Stream<Convergence> summariseEffects() {
        Hierarchy hierarchy = variables.hierarchy();
        return IntStream.range(hierarchy.firstEffect(), hierarchy.parameters().size())
                .mapToObj(a -> Convergence.of(trace(a)));
    }
}

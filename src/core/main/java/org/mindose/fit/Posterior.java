package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mindose.cohort.Cohort;
import org.mindose.diagnostics.Summary;
import org.mindose.marginal.Laws;
import org.mindose.model.Model;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Workers;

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

    /** Returns the first draws of each chain. */
    Posterior first(int count) {
        return new Posterior(
                variables,
                Arrays.stream(chains).map(chain -> Arrays.copyOf(chain, count)).toArray(double[][][]::new));
    }

    /** Returns one patient's values in some draws. */
    public List<double[]> values(List<double[]> draws, int patient) {
        return draws.stream().map(draw -> variables.values(draw, patient)).toList();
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
        return WorkingDoses.of(model(), cohort().patients().get(patient).clones(), variables.values(draw, patient))
                .least();
    }

    /** Returns a draw's log posterior density up to a constant, on the scales on which the default sampler moves. */
    public ToDoubleFunction<double[]> logDensity() {

        return draw -> {
            Laws laws = Laws.of(variables.hierarchy(), draw);
            double[] noise = variables.noiseVector(draw);
            return -draw[variables.deviance()] / 2
                    + laws.logPrior()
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
}

package org.mindose.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.diagnostics.ConvergenceDiagnostics;
import org.mindose.diagnostics.PosteriorSummary;
import org.mindose.model.Model;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.SerialPath;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Population;

/**
 * The posterior draws that a fit has kept.
 *
 * @param variables the layout of a draw
 * @param chains the draws, indexed by chain, draw and variable
 */
public record Posterior(FitVariables variables, double[][][] chains) {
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
        return SampleStatistics.thinned(draws(), count);
    }

    /** Returns one patient's values in some draws. */
    public List<double[]> values(List<double[]> draws, int patient) {
        return draws.stream().map(draw -> variables.values(draw, patient)).toList();
    }

    /**
     * Returns a function that takes a posterior draw, and draws one patient's serial deviation given it and their
     * measurements. The function's random numbers depend on the order of its calls, and it is not thread-safe.
     */
    public Function<double[], SerialPath> deviations(int patient) {
        if (model().serialSdIndex() < 0) {
            return draw -> SerialPath.NONE;
        }
        PatientLikelihood likelihood =
                new PatientLikelihood(model(), cohort().patients().get(patient), variables.noise());
        RandomGenerator random = Seeds.stream(patient, "deviation", model().name());
        return draw -> likelihood.drawDeviation(variables.values(draw, patient), variables.level(draw), random);
    }

    /** Returns a function of each draw, indexed by chain and draw. */
    public double[][] trace(ToDoubleFunction<double[]> quantity) {
        double[][] trace = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int t = 0; t < chains[c].length; t++) {
                trace[c][t] = quantity.applyAsDouble(chains[c][t]);
            }
        }
        return trace;
    }

    /** Returns one variable of each draw, indexed by chain and draw. */
    public double[][] trace(int variable) {
        return trace(draw -> draw[variable]);
    }

    /** Returns a patient's minimal dose in a draw, in µg/week; infinite if no dose is enough. */
    public double minimalDose(double[] draw, int patient) {
        return WorkingDoses.of(model(), cohort().patients().get(patient), variables.values(draw, patient))
                .minimalDose();
    }

    /**
     * Returns a function that gives a draw's log posterior density, up to a constant. It is the density of θ, the noise
     * and the patients' latent vectors. The function is not thread-safe.
     */
    public ToDoubleFunction<double[]> logDensity() {
        Population population = new Population(variables.hierarchy());
        return draw -> logDensity(draw, population.setFromDraw(draw));
    }

    private double logDensity(double[] draw, Population population) {
        double logLikelihood = -draw[variables.devianceIndex()] / 2;
        double logThetaPrior = variables.hierarchy().logPrior(population.theta());
        double[] noise = variables.noiseVector(draw);
        double logNoisePrior = IntStream.range(0, noise.length)
                .mapToDouble(i -> variables.noise().logPrior(i, noise[i]))
                .sum();
        double logPatientDensity = IntStream.range(0, cohort().size())
                .mapToDouble(i -> population.logDensity(cohort().patients().get(i), variables.values(draw, i)))
                .sum();
        return logLikelihood + logThetaPrior + logNoisePrior + logPatientDensity;
    }

    /** Summarises every sampled variable and the deviance. */
    public List<PosteriorSummary> summarise(Workers workers) {
        List<String> names = variables.names();
        return workers.map(names.size(), v -> PosteriorSummary.of(names.get(v), trace(v), Double.POSITIVE_INFINITY));
    }

    /** Summarises each patient's minimal dose. */
    public List<PosteriorSummary> summariseDoses(Workers workers) {
        return workers.map(
                cohort().size(),
                i -> PosteriorSummary.of(
                        FitVariables.ofPatient("min_dose", i),
                        trace(draw -> minimalDose(draw, i)),
                        model().biology().maxDose()));
    }

    /** Returns the convergence diagnostics of each covariate's coefficient, which is part of a run's answer. */
    public Stream<ConvergenceDiagnostics> effectConvergence() {
        HierarchicalModel hierarchy = variables.hierarchy();
        return IntStream.range(
                        hierarchy.firstEffectIndex(), hierarchy.parameters().size())
                .mapToObj(a -> ConvergenceDiagnostics.of(trace(a)));
    }
}

package org.mindose.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mindose.approximation.LatentLikelihood;
import org.mindose.approximation.Linearisation;
import org.mindose.approximation.TransportMap;
import org.mindose.cohort.Cohort;
import org.mindose.model.Noise;
import org.mindose.population.Hierarchy;
import org.mindose.population.PatientLaw;
import org.mindose.population.Population;
import org.mindose.population.Subgroup;
import org.mindose.screen.PopulationEstimate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of what the screen and the sampler do for one patient of the reference cohort, under model 217. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(19)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class HotPath {
    private final Noise.Level noise = Bench.FIXED.at(new double[0]);
    private final Cohort cohort = Bench.cohort(Bench.REFERENCE);
    private final Hierarchy hierarchy = PopulationEstimate.hierarchyOf(Bench.SPACE.named("217"), cohort);
    private final Population population = new Population(hierarchy).set(hierarchy.typical());
    private final List<Step> steps = cohort.patients().stream()
            .map(patient -> Step.of(
                    new LatentLikelihood(population, patient, new Subgroup(patient.clones(), false), Bench.FIXED)))
            .toList();

    private record Step(LatentLikelihood likelihood, double[] scores, Linearisation site, TransportMap map) {
        static Step of(LatentLikelihood likelihood) {
            Linearisation site = new Linearisation(likelihood);
            return new Step(likelihood, new double[likelihood.size()], site, new TransportMap(site, likelihood.size()));
        }

        double move(PatientLaw law, Noise.Level noise) {
            // A likelihood keeps the work of its last point, so each call takes another.
            for (int i = 0; i < scores.length; i++) {
                scores[i] = 0.1 - scores[i];
            }
            return likelihood.log(scores, law, noise);
        }
    }

    @Benchmark
    public double likelihood() {
        double sum = 0;
        for (Step step : steps) {
            sum += step.move(step.likelihood.law(population), noise);
        }
        return sum;
    }

    @Benchmark
    public double likelihoodExpansionAndMap() {
        double sum = 0;
        for (Step step : steps) {
            PatientLaw law = step.likelihood.law(population);
            sum += step.move(law, noise);
            step.site.expand(step.likelihood, law, noise);
            step.map.condition(law);
            sum += step.map.jacobian();
        }
        return sum;
    }
}

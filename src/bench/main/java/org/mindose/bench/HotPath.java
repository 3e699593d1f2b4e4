package org.mindose.bench;

import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.model.PatientLikelihood;
import org.mindose.numerics.Seeds;
import org.mindose.population.Laplace;
import org.mindose.population.PopulationEstimate;
import org.mindose.screen.CohortMaximum;
import org.mindose.screen.FisherScoringMaximiser;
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
    /** The size of the screen's batches. */
    private static final int DRAWS = 108;

    private final Model model = Bench.SPACE.named("217");
    private final Noise.Level noise = Bench.FIXED.at(new double[0]);
    private final PopulationEstimate estimate = CohortMaximum.find(
                    model, Bench.cohort(Bench.REFERENCE), Bench.FIXED, new FisherScoringMaximiser(), 1)
            .population(model, Bench.FIXED);
    private final double[][] modes =
            estimate.patients().stream().map(Laplace::mode).toArray(double[][]::new);
    private final double[][][] draws =
            estimate.patients().stream().map(HotPath::draws).toArray(double[][][]::new);
    private final double[] white = new double[model.size()];
    private final double[] vector = new double[model.size()];
    private final double[] matrix = new double[model.size() * model.size()];
    private int turn;

    @Benchmark
    public double likelihood() {
        double sum = 0;
        for (int i = 0; i < modes.length; i++) {
            sum += estimate.patients().get(i).likelihood().log(modes[i], noise);
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(19 * DRAWS)
    public double[] likelihoodInBatches() {
        double[] logs = new double[DRAWS];
        for (int i = 0; i < draws.length; i++) {
            estimate.patients().get(i).likelihood().addLogs(draws[i], noise, logs);
        }
        return logs;
    }

    @Benchmark
    public double likelihoodScoreAndInformation() {
        // A likelihood keeps the slopes of its last point, so each call takes another.
        turn = (turn + 1) % DRAWS;
        double sum = 0;
        for (int i = 0; i < draws.length; i++) {
            PatientLikelihood likelihood = estimate.patients().get(i).likelihood();
            sum += likelihood.log(draws[i][turn], noise);
            likelihood.differentiate(noise, vector, matrix);
            sum += matrix[0];
        }
        return sum;
    }

    @Benchmark
    public double conditionAndMap() {
        double sum = 0;
        for (Laplace patient : estimate.patients()) {
            patient.transport().condition(estimate.law());
            sum += patient.transport().fromWhite(white, vector);
        }
        return sum;
    }

    private static double[][] draws(Laplace patient) {
        RandomGenerator random = Seeds.stream(1);
        double[][] points = new double[DRAWS][patient.mode().length];
        for (double[] x : points) {
            patient.transport()
                    .fromWhite(
                            DoubleStream.generate(random::nextGaussian)
                                    .limit(x.length)
                                    .toArray(),
                            x);
        }
        return points;
    }
}

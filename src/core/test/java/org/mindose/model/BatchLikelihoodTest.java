package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Batch;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.Shape;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.notice.Refusal;
import org.mindose.plugins.ConstantGamma;
import org.mindose.plugins.DirichletColonies;
import org.mindose.plugins.StudentVaf;

/** The expected values are those of the one-at-a-time code, which TrajectoryTest holds to SciPy's, and of StrictMath. */
class BatchLikelihoodTest {
    private static final List<Noise> NOISES =
            List.of(Fixtures.ESTIMATED, new Noise(List.of(new StudentVaf(), new DirichletColonies()), Map.of()));

    /** Has zeros, a 1, few and many colonies, a visit on day 0, and a dose that comes back. */
    private static final Patient EDGES = new Patient(
            "edges",
            Patient.BOTH,
            List.of(new Dose(0, 90), new Dose(50, 0), new Dose(300, 90), new Dose(700, 180)),
            List.of(
                    Fixtures.visit(0, 0.4, 3, 13, 200),
                    Fixtures.visit(300, 1, 0, 0, 0),
                    Fixtures.visit(650, 0.01, 14, 0, 1),
                    Fixtures.visit(2000, 0, 90, 7, 0)));

    private static double[][] points(Coordinates coordinates, int count, RandomGenerator random) {
        double[][] points = new double[count][coordinates.size()];
        for (double[] x : points) {
            Arrays.setAll(
                    x,
                    j -> j < coordinates.clones()
                            ? random.nextDouble(-9, 2)
                            : Math.max(0, Math.min(1, random.nextDouble(-0.1, 1.1))));
        }
        return points;
    }

    private static double[] logs(PatientLikelihood likelihood, double[][] points, Noise.Level level) {
        double[] logs = new double[points.length];
        likelihood.addLogs(points, level, logs);
        return logs;
    }

    private static void requireSame(Model model, Patient patient, Noise noise, RandomGenerator random) {
        PatientLikelihood likelihood = new PatientLikelihood(model, patient, noise);
        Noise.Level level = noise.at(noise.near(noise.typical(), random));
        double[][] points = points(likelihood.coordinates(), 40, random);
        double[] logs = logs(likelihood, points, level);
        Trajectory truth = new Trajectory(model, patient, patient.visitDays());
        for (int i = 0; i < logs.length; i++) {
            truth.solve(points[i]);
            // Student's noise reads 1 - VAF, which so near to 1 has fewer than ten digits in either code.
            if (!noise.equals(Fixtures.ESTIMATED)
                    && IntStream.range(0, patient.visits().size())
                            .anyMatch(v -> truth.at(v).get(Fraction.VAF) > 1 - 1e-6)) {
                continue;
            }
            double expected = likelihood.log(points[i], level);
            assertEquals(
                    expected,
                    logs[i],
                    Double.isFinite(expected) ? 1e-10 * (1 + Math.abs(expected)) : 0,
                    model.name() + ", " + patient.id());
        }
    }

    @Test
    void aBatchEqualsOneAtATime() {
        RandomGenerator random = new SplittableRandom(1);
        for (int turn = 0; turn < 240; turn++) {
            Model model = turn % 5 == 0 ? Fixtures.GENERAL : Fixtures.SPACE.named("" + random.nextInt(1, 226));
            Patient patient =
                    turn % 3 == 0 ? EDGES : Fixtures.REFERENCE.patients().get(random.nextInt(19));
            requireSame(model, patient, NOISES.get(turn % 2), random);
        }
        for (Clone clone : Clone.values()) {
            Patient both = Fixtures.vafAlone("one clone", 0.3, 0.2, 0.05);
            requireSame(
                    Fixtures.GENERAL,
                    new Patient(both.id(), List.of(clone), both.doses(), both.visits()),
                    Fixtures.ESTIMATED,
                    random);
        }
    }

    @Test
    void soItDoesUnderPharmacokineticsAndEqualRates() {
        RandomGenerator random = new SplittableRandom(2);
        for (Biology biology : List.of(
                new Biology(Constants.PAPER, 180, 0.1),
                new Biology(new Constants(1.0 / 30, 1.0 / 300, 0.1, 0.2, 0.2), 180, Double.POSITIVE_INFINITY),
                new Biology(new Constants(0.5, 0.01, 0.1, 0.1, 0.3), 180, Double.POSITIVE_INFINITY))) {
            for (String model : List.of("1", "120", "217", "225")) {
                requireSame(Fixtures.space(Fixtures.SHAPES, biology).named(model), EDGES, Fixtures.ESTIMATED, random);
            }
        }
    }

    /** Without this, the tests above would pass if every draw were left to the one-at-a-time code. */
    @Test
    void aPluginWithoutABatchMethodIsAskedOnceForEachDraw() {
        int[] calls = {0};
        Model model = withDelta((dose, p) -> {
            calls[0]++;
            return 0.1 - p * dose;
        });
        PatientLikelihood likelihood = new PatientLikelihood(model, Fixtures.vafAlone("a", 0.3, 0.2), Fixtures.FIXED);
        double[][] points = points(likelihood.coordinates(), 100, new SplittableRandom(3));
        double[] logs = new double[100];
        Arrays.fill(logs, 0, 30, Double.NEGATIVE_INFINITY);
        likelihood.addLogs(points, Fixtures.LEVEL, logs);
        assertEquals(2 * 70, calls[0]);
        assertEquals(Double.NEGATIVE_INFINITY, logs[29]);
        assertEquals(likelihood.log(points[30], Fixtures.LEVEL), logs[30], 1e-9);
    }

    @Test
    void aFaultyShapeIsNamedWithItsPoint() {
        for (DoubleBinaryOperator faulty : List.<DoubleBinaryOperator>of((dose, p) -> p > 0.9 ? 1.5 : 0, (dose, p) -> {
            throw new IllegalStateException();
        })) {
            PatientLikelihood likelihood = new PatientLikelihood(withDelta(faulty), EDGES, Fixtures.FIXED);
            String message = assertThrows(
                            Refusal.class,
                            () -> logs(
                                    likelihood,
                                    points(likelihood.coordinates(), 50, new SplittableRandom(4)),
                                    Fixtures.LEVEL))
                    .getMessage();
            assertTrue(
                    message.contains("patient edges: the delta shape 'own'") && message.contains("with parameters"),
                    message);
        }
    }

    private static Model withDelta(DoubleBinaryOperator value) {
        Shape delta = Fixtures.delta("own", value);
        return new Model("own", List.of(delta, delta, new ConstantGamma(), new ConstantGamma()), Biology.PAPER);
    }

    @Test
    void aDrawDoesNotDependOnItsNeighbours() {
        for (Noise noise : NOISES) {
            PatientLikelihood likelihood = new PatientLikelihood(Fixtures.GENERAL, EDGES, noise);
            Noise.Level level = noise.at(noise.typical());
            double[][] points =
                    points(likelihood.coordinates(), 2 * BatchLikelihood.CAPACITY + 5, new SplittableRandom(5));
            assertArrayEquals(
                    Arrays.stream(points)
                            .mapToDouble(x -> logs(likelihood, new double[][] {x}, level)[0])
                            .toArray(),
                    logs(likelihood, points, level));
        }
    }

    @Test
    void vectorInstructionsGiveTheBitsOfScalarOnes() throws IOException, InterruptedException {
        assertEquals(bitsUnder("-XX:TieredStopAtLevel=1"), bitsUnder("-XX:CompileThresholdScaling=0.05"));
    }

    private static String bitsUnder(String option) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Fixtures.HOME.resolve("bin/jvm.options"),
                        "-XX:LoopUnrollLimit=100",
                        option,
                        "-Dmindose.home=" + Fixtures.HOME,
                        "-cp",
                        System.getProperty("java.class.path"),
                        BatchLikelihoodTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String bits = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor());
        return bits;
    }

    /** Prints a checksum of enough batches for their loops to be compiled. */
    public static void main(String[] arguments) {
        RandomGenerator random = new SplittableRandom(6);
        int sum = 0;
        for (int turn = 0; turn < 400; turn++) {
            Noise noise = NOISES.get(turn % 2);
            PatientLikelihood likelihood = new PatientLikelihood(
                    turn % 3 == 0 ? Fixtures.GENERAL : Fixtures.SPACE.named("217"),
                    Fixtures.REFERENCE.patients().get(turn % 19),
                    noise);
            sum = 31 * sum
                    + Arrays.hashCode(
                            logs(likelihood, points(likelihood.coordinates(), 50, random), noise.at(noise.typical())));
        }
        System.out.print(sum);
    }

    @Test
    void theBatchsExponentialAndLogarithmKeepTheirPromises() {
        double[] x = DoubleStream.concat(
                        new SplittableRandom(7).doubles(20_000, -1, 1).map(u -> 740 * u * u * u),
                        DoubleStream.of(
                                0,
                                -0.0,
                                1,
                                Double.MIN_VALUE,
                                Double.MIN_NORMAL,
                                Double.MAX_VALUE,
                                Double.NaN,
                                Double.POSITIVE_INFINITY,
                                Double.NEGATIVE_INFINITY))
                .toArray();
        Batch batch = new Batch(x.length);
        double[] powers = new double[x.length];
        double[] logs = new double[x.length];
        batch.exp(1, x, powers);
        for (int i = 0; i < x.length; i++) {
            requireNear(StrictMath.exp(x[i]), powers[i], 1e-12);
        }
        for (double[] of : List.of(x, powers)) {
            batch.log(of, logs);
            for (int i = 0; i < x.length; i++) {
                requireNear(StrictMath.log(of[i]), logs[i], 1e-14);
            }
        }
        Arrays.setAll(x, i -> -Batch.REACH - 1 - i * 0.99);
        batch.shortExp(1, x, powers);
        assertTrue(Arrays.stream(powers).allMatch(power -> power < Math.exp(-Batch.REACH)));
    }

    private static void requireNear(double expected, double found, double relative) {
        assertEquals(expected, found, Double.isFinite(expected) ? relative * Math.abs(expected) + Double.MIN_VALUE : 0);
    }
}

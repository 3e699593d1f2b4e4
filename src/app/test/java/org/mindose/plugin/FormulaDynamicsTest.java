package org.mindose.plugin;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Cli;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Likelihood;
import org.mindose.api.Measurement;
import org.mindose.api.NamedOutcome;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.kit.StarterKit;
import org.mindose.model.BiologySettings;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.NoiseModel;
import org.mindose.model.PatientLikelihood;
import org.mindose.model.PriorOverrides;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.store.BundledResources;

class FormulaDynamicsTest {
    private static final Plugins BUNDLED = Plugins.load(
            List.of(Cli.HOME.resolve("plugins")), Constants.PAPER, PrecheckedPlugins.in(Cli.HOME, Constants.PAPER));
    private static final ModelSpace SPACE = new ModelSpace(
            BUNDLED.shapes(),
            BUNDLED.dynamics(),
            BundledResources.paperModels(),
            BiologySettings.PAPER,
            PriorOverrides.NONE);
    private static final NoiseModel NOISE =
            new NoiseModel(BUNDLED.observations(List.of("vaf-logit"), BundledResources.paperObservations()), Map.of());
    private static final NoiseModel.NoiseValues LEVEL = NOISE.at(NOISE.typical());

    /** Takes every product and other drug, and pauses. */
    private static final Patient PATIENT = new Patient(
                    "A",
                    Patient.BOTH,
                    List.of(
                            new Dose(0, 45, "pegasys", 7),
                            new Dose(200, 0),
                            new Dose(401, 90, "besremi", 14),
                            new Dose(1000, 60, "pegintron", 7)),
                    IntStream.range(0, 9)
                            .mapToObj(v -> new Visit(
                                    200 * v,
                                    Measurement.of(Map.of(
                                            "vaf", 0.5 - 0.04 * v, "wt", 60.0 + v, "het", 20.0, "hom", 20.0 - v))))
                            .toList())
            .withOtherDrugs(Map.of(
                    "hydroxyurea",
                    List.of(new DailyDose(0, 500), new DailyDose(300, 0)),
                    "ruxolitinib",
                    List.of(new DailyDose(700, 20))));

    @TempDir
    Path folder;

    private static Model load(Path file) {
        return new Model((Dynamics) FormulaFile.read(file).extension(), BiologySettings.PAPER, PriorOverrides.NONE);
    }

    private Model withRates(String first, String second, String third) throws IOException {
        return load(Files.writeString(folder.resolve("x.yaml"), """
                name: x
                target: dynamics
                parameters:
                  a: &rate {bounds: [0.001, 0.02], prior: normal(0.01, 1)}
                  b: *rate
                  hold: {bounds: [10, 200], unit: dose, scale: log}
                  when: [100, 1500]
                  usual: {fixed: 90, unit: dose}
                states:
                  x: {start: 20 * a, rate: %s}
                  y: {start: 0.2, rate: %s}
                  z: {start: -10 * b, rate: %s}
                vaf: 1 / (1 + exp(-z - y / 10))
                grows: [max(x, d)]
                """.formatted(first, second, third)));
    }

    private static double[] point(PatientLikelihood likelihood, RandomGenerator random) {
        return random.doubles(likelihood.coordinates().size(), 0.1, 0.9).toArray();
    }

    /** The expected derivatives are central differences. Both ways to the score are tried: with the information, and without. */
    private static void assertScore(PatientLikelihood likelihood, double[] x) {
        double[] score = new double[x.length];
        for (int size : new int[] {0, x.length * x.length}) {
            likelihood.log(x, LEVEL);
            likelihood.differentiate(LEVEL, score, new double[size]);
            for (int j = 0; j < x.length; j++) {
                double[] above = x.clone();
                double[] below = x.clone();
                above[j] += 1e-5;
                below[j] -= 1e-5;
                assertEquals(
                        (likelihood.log(above, LEVEL) - likelihood.log(below, LEVEL)) / 2e-5,
                        score[j],
                        1e-4 * (1 + Math.abs(score[j])),
                        "coordinate " + j);
            }
        }
    }

    /** The expected course is from integrating the plain rates. The first four systems have a closed form, and the others do not. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a * (1 - d / hold) / 20|(x - y) * b|0.003 * (y - z)",
                "a * (d / usual - x)|a * (x - y)|a * (y - z) - hydroxyurea / 1e6",
                "0.001 * after(when) + a * (0.1 - x)|0.0002 * besremi + 1e-5 * x|b * (x + y - z) * (1 + d)",
                "-a * x|a * (1 + 1e-9) * (x - y)|a * (1 - 1e-9) * (y - z)",
                "a * (y - x)|b * (x - y) + 0.001 * after(when)|b * (y - z) * d / hold",
                "a * tanh(y) ^ 2 - min(x, y) * max(hold, d) * b|0.001 / (1 + log(3 + hold ^ d))|b * (x - sqrt(2 + exp(-z * z)) * z)",
                "a * (t / 1000 - x)|b * ((d / hold) ^ (1 + 50 * a) / 9 - y)|b * (x - z)"
            })
    void aCompiledSystemHasTheCourseOfItsRatesAndExactDerivatives(String first, String second, String third)
            throws IOException {
        Model model = withRates(first, second, third).withTightTolerance();
        PatientLikelihood likelihood = new PatientLikelihood(model, PATIENT, NOISE);
        Trajectory compiled = new Trajectory(model, PATIENT, PATIENT.visitDays());
        Trajectory plain = new Trajectory(model, PATIENT, PATIENT.visitDays(), false);
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 3; trial++) {
            double[] x = point(likelihood, random);
            compiled.solve(x);
            plain.solve(x);
            assertTrue(plain.isFinite());
            for (int v = 0; v < PATIENT.visits().size(); v++) {
                assertEquals(plain.at(v).get(Fraction.VAF), compiled.at(v).get(Fraction.VAF), 1e-8);
            }
            assertScore(likelihood, x);
        }
    }

    /** A state that gains d/usual a day, with the usual dose fixed at 90 µg/week, gains 100 in 200 days on 45. */
    @Test
    void aFixedParameterIsNotEstimatedAndKeepsItsUnit() throws IOException {
        Model model = withRates("0", "0", "d / usual / 100");
        assertEquals(
                List.of("a", "b", "hold", "when"),
                model.parameters().stream().map(Parameter::name).toList());
        assertEquals(
                1 / (1 + Math.exp(0.1 - 1 - 0.02)),
                new Trajectory(model, PATIENT, new double[] {200})
                        .solveValues(new double[] {0.01, 0.01, 50, 500})
                        .at(0)
                        .get(Fraction.VAF),
                1e-12);
    }

    /** The expected values are those of the bundled model's own closed form, which is written in Java. */
    @ParameterizedTest
    @ValueSource(strings = {"drift", "general", "217", "3", "47", "100", "164"})
    void aBundledModelWrittenAsFormulasHasItsLikelihoodDosesAndPriors(String name) {
        Model bundled = SPACE.named(name);
        Model copy = load(StarterKit.copyFormulas("copy", name, BUNDLED, SPACE, folder))
                .withTightTolerance();
        assertEquals(
                List.of(bundled.dynamics().traits(), bundled.dynamics().units(), priors(bundled)),
                List.of(copy.dynamics().traits(), copy.dynamics().units(), priors(copy)));
        RandomGenerator random = Seeds.stream(1);
        for (List<Clone> clones : Patient.CLONE_SETS) {
            Patient patient = PATIENT.withClones(clones)
                    .withVisits(PATIENT.visits().stream()
                            .limit(bundled.hasShapes() ? 3 : 9)
                            .map(visit -> clones.size() > 1
                                    ? visit
                                    : new Visit(
                                            visit.day(),
                                            Measurement.of(Map.of(
                                                    "vaf", visit.measurement().get("vaf")))))
                            .toList());
            PatientLikelihood expected = new PatientLikelihood(bundled, patient, NOISE);
            PatientLikelihood actual = new PatientLikelihood(copy, patient, NOISE);
            for (int trial = 0; trial < (bundled.hasShapes() ? 1 : 30); trial++) {
                double[] x = point(expected, random);
                double log = expected.log(x, LEVEL);
                assertEquals(log, actual.log(x, LEVEL), 1e-7 * Math.abs(log));
                double[] values = expected.coordinates().toValues(x);
                assertEquals(
                        WorkingDoses.of(bundled, patient, values).minimalDose(),
                        WorkingDoses.of(copy, patient, values).minimalDose(),
                        1e-5);
                if (!bundled.hasShapes()) {
                    double[][] scores = new double[2][x.length];
                    expected.differentiate(LEVEL, scores[0], new double[0]);
                    actual.differentiate(LEVEL, scores[1], new double[0]);
                    assertArrayEquals(
                            scores[0], scores[1], 1e-5 * (1 + Math.sqrt(SampleStatistics.squaredNorm(scores[0]))));
                }
            }
        }
    }

    private static List<String> priors(Model model) {
        return IntStream.range(0, model.parameters().size())
                .mapToObj(k -> List.of(
                                model.valueName(k),
                                model.variation(k).scope(),
                                model.variation(k).logScale(),
                                model.variation(k).weeklyDose(),
                                model.variation(k).prior(),
                                model.variation(k).spreadPrior())
                        .toString())
                .toList();
    }

    /** The expected values are SciPy's {@code norm} and {@code lognorm}, for a prediction of 300. */
    @ParameterizedTest
    @CsvSource({
        "normal,40,350,false,-5.3890679873",
        "normal,4,100,true,-1254.8313611394",
        "normal,40,320,true,-0.3689464153",
        "log-normal,0.2,350,false,-5.4644641764",
        "log-normal,0.2,150,true,-8.2380807088"
    })
    void anErrorModelGivesItsDensityOrTheProbabilityUnderALimit(
            String noise, double sd, double value, boolean limit, double expected) {
        ObservationModel model = BUNDLED.all().stream()
                .flatMap(plugin -> plugin.errors().stream())
                .filter(error -> error.name().equals(noise))
                .findFirst()
                .orElseThrow()
                .of(new NamedOutcome("platelets", noise));
        Likelihood term =
                model.likelihood(new Measurement(Map.of("platelets", value), limit ? Set.of("platelets") : Set.of()));
        double[] parameters = {sd};
        assertEquals(expected, term.log(new Platelets(300), parameters), 1e-8);
        Platelets truth = new Platelets(300);
        assertTrue(term.differentiate(truth, parameters, truth));
        assertEquals(
                (term.log(new Platelets(300.001), parameters) - term.log(new Platelets(299.999), parameters)) / 0.002,
                truth.score,
                1e-7);
    }

    private static final class Platelets implements Fractions, Likelihood.Derivatives {
        private final double count;
        private double score;

        Platelets(double count) {
            this.count = count;
        }

        @Override
        public double get(Fraction fraction) {
            return Double.NaN;
        }

        @Override
        public double get(String outcome) {
            return count;
        }

        @Override
        public void add(Fraction fraction, double given, double information) {
            score = Double.NaN;
        }

        @Override
        public void add(String outcome, double given, double information) {
            score += given;
        }
    }

    @Test
    void withoutADescriptionTheMethodsGetTheFormulas() throws IOException {
        String description = withRates("min(a, b)", "x", "y").dynamics().description();
        assertTrue(
                description.contains("x' = min(a, b), from 20 * a; ")
                        && description.endsWith("vaf = 1 / (1 + exp(-z - y / 10))."),
                description);
    }
}

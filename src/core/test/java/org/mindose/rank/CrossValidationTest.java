package org.mindose.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Point;
import org.mindose.api.Prior;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Trait;
import org.mindose.api.Variation;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.fit.FitMethod;
import org.mindose.model.BiologySettings;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.model.PriorOverrides;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.Workers;
import org.mindose.plugins.LogitVaf;
import org.mindose.plugins.MultinomialColonies;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelWeights;
import org.mindose.screen.Screen;

/** Checks the held-out scores on a normal model that has a closed form. */
class CrossValidationTest {
    private static final double SD = 0.3;
    private static final NoiseModel NOISE = new NoiseModel(
            List.of(new LogitVaf(), new MultinomialColonies()), Map.of("sigma_m", SD / 2, "vaf_freedom", 1e4));

    /**
     * The log odds are a constant of each patient, from a normal population with a known sd of 1 and an unknown mean.
     */
    private record ConstantLogOdds(String name, boolean negligibleDeviation) implements Dynamics {
        @Override
        public List<Parameter> parameters(Constants constants) {
            return List.of(new Parameter("level", -30, 30), new Parameter(SerialDeviation.SD.name(), 1e-5, 1.1e-5))
                    .subList(0, negligibleDeviation ? 2 : 1);
        }

        @Override
        public Map<String, Variation> variations() {
            return Map.of(
                    "level",
                    Variation.BY_PATIENT.withSpreadPrior(Prior.normal(1, 0.001)),
                    SerialDeviation.SD.name(),
                    Variation.of(Variation.Scope.COHORT).onLogScale());
        }

        @Override
        public Set<Trait> traits() {
            return negligibleDeviation ? Set.of(Trait.SERIAL_DEVIATION) : Set.of();
        }

        @Override
        public List<String> states() {
            return List.of("level");
        }

        @Override
        public void start(Point at, double[] states) {
            states[0] = at.parameter(0);
        }

        @Override
        public void rates(Point at, double[] rates) {
            rates[0] = 0;
        }

        @Override
        public void observe(Point at, double[] fractions) {
            fractions[0] = 1 / (1 + Math.exp(-at.state(0)));
        }

        @Override
        public double growth(Clone clone, Point at) {
            return 0;
        }
    }

    private static final List<Model> MODELS = Stream.of(
                    new ConstantLogOdds("copy", true), new ConstantLogOdds("original", false))
            .map(dynamics -> new Model(dynamics, BiologySettings.PAPER, PriorOverrides.NONE))
            .toList();

    /**
     * Returns patients with two visits each, whose second visits come in the order of their ids. Their colony counts
     * contradict their VAFs, and must not be scored.
     */
    private static Cohort cohort(double[][] logOdds) {
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < logOdds.length; i++) {
            List<Visit> visits = new ArrayList<>();
            for (int v = 0; v < 2; v++) {
                visits.add(Fixtures.visit(v * (100 + i), 1 / (1 + Math.exp(-logOdds[i][v])), 0, 50, 0));
            }
            patients.add(new Patient("P" + i, Patient.BOTH, List.of(), visits));
        }
        return new Cohort(patients);
    }

    /**
     * The expected values are the closed form of the normal model, with the mean that generalised least squares gives
     * without the fold's later visits.
     */
    @Test
    void aFamilyIsScoredOnVisitsThatItsPopulationDidNotSee() {
        double[][] logOdds = {{-1, -0.6}, {0.5, 0.1}, {1.2, 1.9}, {-0.3, -0.2}, {0.2, 0.9}, {-1.5, -1.4}};
        FamilyScore score = new CrossValidation(cohort(logOdds), NOISE)
                .score(MODELS, Workers.ONE)
                .get(1);

        for (int hidden = 0; hidden < logOdds.length; hidden++) {
            double sum = 0;
            double precision = 0;
            for (int i = 0; i < logOdds.length; i++) {
                int trainingVisits = i % 2 == hidden % 2 ? 1 : 2;
                sum += SampleStatistics.mean(Arrays.copyOf(logOdds[i], trainingVisits))
                        / (1 + SD * SD / trainingVisits);
                precision += 1 / (1 + SD * SD / trainingVisits);
            }
            double weightOfFirstVisit = 1 / (1 + SD * SD);
            double vaf = 1 / (1 + Math.exp(-logOdds[hidden][1]));
            double expected = new NormalDistribution(
                                    weightOfFirstVisit * logOdds[hidden][0]
                                            + (1 - weightOfFirstVisit) * sum / precision,
                                    SD * Math.sqrt(1 + weightOfFirstVisit))
                            .logDensity(logOdds[hidden][1])
                    - Math.log(vaf * (1 - vaf));
            // Each of the two integrals has a relative error of up to 6%.
            assertEquals(expected, score.logDensities().get("P" + hidden), 0.2, "patient " + hidden);
        }
    }

    @Test
    void aCopyWithANegligibleRandomTermSplitsTheWeightWithItsOriginal() {
        RandomGenerator random = Seeds.stream(1);
        double[][] logOdds = random.doubles(10, -1.5, 1.5)
                .mapToObj(level -> new double[] {random.nextGaussian(level, SD), random.nextGaussian(level, SD)})
                .toArray(double[][]::new);
        Cohort cohort = cohort(logOdds);
        Screen screen = new Screen(cohort, NOISE, FitMethod.FAST.maximiser(), 1);

        ModelWeights weights = ModelWeights.of(
                MODELS.stream().map(screen::score).toList(),
                new CrossValidation(cohort, NOISE).score(MODELS, Workers.ONE));

        assertFalse(Double.isNaN(weights.families().get(0).elpd()));
        assertEquals(0.5, weights.models()[0], 0.05);
    }

    @Test
    void coloniesAreNotScoredWhereAModelDoesNotPredictThem() {
        Cohort cohort = new Cohort(Fixtures.REFERENCE.patients().subList(0, 1));
        Cohort otherLastColonies = new Cohort(cohort.patients().stream()
                .map(patient -> {
                    List<Visit> visits = new ArrayList<>(patient.visits());
                    Visit last = visits.remove(visits.size() - 1);
                    visits.add(Fixtures.visit(last.day(), last.measurement().get("vaf"), 1, 100, 1));
                    return patient.withVisits(visits);
                })
                .toList());
        List<Model> models = List.of(Fixtures.SPACE.named("217"), MODELS.get(1));

        assertEquals(
                new CrossValidation(cohort, NOISE).score(models, Workers.ONE),
                new CrossValidation(otherLastColonies, NOISE).score(models, Workers.ONE));
    }
}

package org.mindose.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.ParameterPoint;
import org.mindose.population.Population;
import org.mindose.screen.ModelScore;

/** Checks the NPDE, the VPC, the table of parameters and the list of models that missed the shortlist. */
class EvaluationTest {
    /** The expected values are NumPy's, by the Cholesky factor of the same numbers' covariance. */
    @Test
    void theErrorsAreThoseOfTheCholeskyFactor() {
        double[][] values = new double[5][200];
        for (int j = 0; j < values.length; j++) {
            for (int c = 0; c < values[j].length; c++) {
                values[j][c] = Math.sin((j + 1.3) * (c + 1) * (c + 1)) + (j == 0 ? 0 : 0.8 * values[j - 1][c]);
            }
        }
        assertArrayEquals(
                new double[] {1.1382886, 0.5902844, -0.2211187, -0.9842350, -0.8151263},
                Arrays.stream(Npde.errors(values, Npde.normalQuantiles(200), Seeds.stream(1)))
                        .mapToDouble(row -> row[0])
                        .toArray(),
                1e-6);
    }

    /**
     * Returns 20 patients with a log-normal level and noise. A sixth of the values are under a limit. The data have the
     * given effect of the dose, and the replicates have none.
     */
    private static List<List<ReplicatedObservation>> cohort(double effect, RandomGenerator random) {
        List<List<ReplicatedObservation>> patients = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            double[] levels =
                    DoubleStream.generate(random::nextGaussian).limit(201).toArray();
            List<ReplicatedObservation> rows = new ArrayList<>();
            for (int v = 0; v < 6; v++) {
                double dose = 90 * random.nextInt(3);
                float[] values = new float[levels.length];
                for (int c = 0; c < values.length; c++) {
                    values[c] = (float) Math.exp(
                            0.4 * levels[c] + 0.3 * random.nextGaussian() + (c == 0 ? effect * (dose / 90 - 1) : 0));
                }
                boolean censored = values[0] < 0.625;
                values[0] = censored ? 0.625f : values[0];
                rows.add(new ReplicatedObservation(
                        new Observation("P" + i, 100 * v, dose, "y", values[0], censored, 0.625), 1, 1, values));
            }
            patients.add(rows);
        }
        return patients;
    }

    private static Vpc vpc(List<List<ReplicatedObservation>> cohort, Vpc.Axis axis) {
        return Vpc.of(cohort.stream().flatMap(List::stream).toList(), axis, Seeds.stream(1));
    }

    /** Under a true model each p is uniform, so the mean of 60 has the standard deviation √(1/12/60). */
    @Test
    void aTrueModelHasStandardNormalErrorsAndUniformPValues() {
        RandomGenerator random = Seeds.stream(1);
        List<double[]> results = Stream.generate(() -> cohort(0, random))
                .limit(60)
                .map(cohort -> {
                    Npde npde = Npde.of(cohort, random);
                    return new double[] {
                        npde.p(),
                        vpc(cohort, Vpc.Axis.TIME).p(),
                        vpc(cohort, Vpc.Axis.DOSE).p(),
                        npde.mean(),
                        npde.variance()
                    };
                })
                .toList();
        double[] means = new double[5];
        for (double[] result : results) {
            for (int k = 0; k < means.length; k++) {
                means[k] += result[k] / results.size();
            }
        }
        assertArrayEquals(new double[] {0.5, 0.5, 0.5}, Arrays.copyOf(means, 3), 3.5 * Math.sqrt(1.0 / 12 / 60));
        assertArrayEquals(new double[] {0, 1}, Arrays.copyOfRange(means, 3, 5), 3.5 * Math.sqrt(2.0 / 120 / 60));
    }

    @Test
    void aModelThatLacksAnEffectOfTheDoseFailsByDose() {
        RandomGenerator random = Seeds.stream(1);
        List<List<ReplicatedObservation>> cohort = cohort(0.5, random);
        Npde npde = Npde.of(cohort, random);
        assertEquals(Npde.Aspect.TREND_WITH_DOSE, npde.worst());
        assertTrue(npde.p() < OutcomeCheck.LEVEL && vpc(cohort, Vpc.Axis.DOSE).p() < OutcomeCheck.LEVEL);
    }

    /** Draws from the priors are a posterior without data, in which every patient is left at the typical value. */
    @Test
    void onlyTheDrugsThatSomebodyTookHaveARow() {
        Patient patient = Fixtures.vafAlone("A", 0.5, 0.4, 0.3);
        Patient other = patient.withDoses(List.of(new Dose(0, 90, "besremi", 14)))
                .withOtherDrugs(Map.of("ruxolitinib", List.of(new DailyDose(100, 20))));
        Set<String> ofDrugs = Set.of(
                "besremi_potency", "pegintron_potency", "ruxolitinib_effect", "hydroxyurea_effect", "pretreated");
        assertEquals(
                List.of(),
                rows(patient).keySet().stream().filter(ofDrugs::contains).toList());
        Map<String, ParameterEstimate> rows = rows(other);
        assertEquals(
                List.of("besremi_potency", "ruxolitinib_effect"),
                rows.keySet().stream().filter(ofDrugs::contains).toList());
        assertTrue(
                rows.keySet()
                        .containsAll(List.of(
                                "holding_dose",
                                "escape_years",
                                "resistance",
                                "remainder",
                                "serial_sd",
                                "resistant_share")),
                rows.keySet().toString());
        assertEquals(1, rows.get("growth").variability().orElseThrow().shrinkage(), 0.15);
    }

    private static Map<String, ParameterEstimate> rows(Patient patient) {
        RandomGenerator random = Seeds.stream(1);
        FitVariables variables = new FitVariables(Fixtures.DRIFT, new Cohort(List.of(patient)), Fixtures.FIXED);
        HierarchicalModel hierarchy = variables.hierarchy();
        double[][][] chains = new double[4][100][];
        for (double[][] chain : chains) {
            Arrays.setAll(chain, unused -> {
                double[] theta = hierarchy.toDraw(hierarchy.drawFromPrior(random));
                return variables.draw(
                        new ParameterPoint(
                                theta,
                                new double[0],
                                List.of(new Population(hierarchy)
                                        .setFromDraw(theta)
                                        .draw(patient, random))),
                        0);
            });
        }
        Map<String, ParameterEstimate> rows = new TreeMap<>();
        ParameterEstimate.of(new Posterior(variables, chains), List.of("vaf"))
                .forEach(row -> rows.put(row.name(), row));
        return rows;
    }

    private static ModelScore score(String model, String delta, double marginalAic) {
        return new ModelScore(
                model,
                List.of(delta, "linear", "constant", "constant"),
                Model.PAPER,
                true,
                5,
                marginalAic,
                0,
                false,
                new TreeMap<>(),
                List.of(),
                List.of());
    }

    @Test
    void theBestModelOfAnAddedShapeIsNamedIfNoneWithThatShapeIsFitted() {
        List<ModelScore> screen = Stream.concat(
                        IntStream.rangeClosed(1, 20).mapToObj(m -> score("" + m, "linear", m)),
                        Stream.of(score("b", "mine", 30), score("a", "mine", 7.5)))
                .toList();
        assertEquals(
                List.of(new ModelComparison.MissedModel("a", 8, 22, 6.5)),
                ModelComparison.missed(screen, List.of("1", "2")));
        assertEquals(List.of(), ModelComparison.missed(screen, List.of("1", "b")));
        assertEquals(
                List.of(new ModelComparison.MissedModel("3", 3, 3, 2)),
                ModelComparison.missed(screen.subList(0, 3), List.of("1", "2")));
    }
}

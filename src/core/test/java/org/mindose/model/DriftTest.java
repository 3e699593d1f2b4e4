package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.Parameter;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * Tests the model {@code drift} against its equations, against numerical integration and against finite differences.
 */
class DriftTest {
    private static final Model DRIFT = Fixtures.DRIFT;
    private static final double YEAR = 365.25;

    /** A patient who took every product and other drug, and has colony counts. */
    private static final Patient TREATED = new Patient(
                    "A",
                    Patient.BOTH,
                    List.of(
                            new Dose(0, 45),
                            new Dose(200, 90, "besremi", 14),
                            new Dose(700, 0),
                            new Dose(900, 35, "pegintron", 7)),
                    IntStream.range(0, 7)
                            .mapToObj(v -> Fixtures.visit(300 * v, 0.4, 50, 30, 20))
                            .toList())
            .withOtherDrugs(Map.of(
                    "hydroxyurea", List.of(new DailyDose(0, 500), new DailyDose(450, 0)),
                    "ruxolitinib", List.of(new DailyDose(1000, 30))));

    /**
     * Returns the values of a hom clone at a VAF of one half that neither levels off nor escapes, with some overridden.
     */
    private static double[] values(Map<String, Double> overrides) {
        Map<String, Double> valuesByName = new HashMap<>(Map.of(
                "holding_dose",
                30.0,
                "growth",
                0.4,
                "depth",
                1.2,
                "pull",
                1e-4,
                "escape_years",
                1e4,
                "power",
                1.0,
                "lag_days",
                5.0,
                "remainder",
                1e-8,
                "serial_sd",
                0.001,
                "eta_hom",
                1.0));
        valuesByName.putAll(Map.of("resistance", 1.0, "besremi_potency", 1.0, "pegintron_potency", 1.0, "k_m", 1.0));
        valuesByName.putAll(overrides);
        return IntStream.range(0, DRIFT.size())
                .mapToDouble(k -> valuesByName.getOrDefault(DRIFT.valueName(k), 0.0))
                .toArray();
    }

    private static Patient patientOn(double weekly, String product, double lastVisit) {
        return new Patient(
                "A",
                List.of(Clone.HOM),
                List.of(new Dose(0, weekly, product, 7)),
                List.of(Fixtures.visit(lastVisit, 0.4, 1, 0, 1)));
    }

    private static double logOdds(Patient patient, double[] values, double years) {
        double vaf = new Trajectory(DRIFT, patient, new double[] {years * YEAR})
                .solveValues(values)
                .at(0)
                .get(Fraction.VAF);
        return Math.log(vaf / (1 - vaf));
    }

    /** At 90 µg, u = 3 and the rate is 0.4 (1 - 3)/(1 + 3 · 0.4/1.2) = -0.4 a year. The blood lags by five days. */
    @Test
    void eachParameterHasItsDocumentedEffect() {
        Patient patient = patientOn(90, "", 100);
        assertEquals(-0.4 * (5 - 5 / YEAR), logOdds(patient, values(Map.of()), 5), 0.01);
        assertEquals(-0.4 / 0.8, logOdds(patient, values(Map.of("pull", 0.8)), 12), 0.01);
        assertEquals(Math.log(0.05), logOdds(patient, values(Map.of("remainder", 0.05)), 25), 0.02);
        double[] escaping = values(Map.of("escape_years", 1.0, "resistance", 3.0));
        assertEquals(logOdds(patient, escaping, 3.5), logOdds(patient, escaping, 6), 0.01);
        assertEquals(0, logOdds(patientOn(60, "besremi", 100), values(Map.of("besremi_potency", 0.5)), 5), 0.01);
    }

    @Test
    void theMinimalDoseRefersToTheLastVisitAndThePatientsProduct() {
        assertEquals(
                30,
                WorkingDoses.of(DRIFT, patientOn(90, "", 700), values(Map.of("serial_sd", 2.0)))
                        .minimalDose(),
                0.02);
        assertEquals(
                90,
                WorkingDoses.of(DRIFT, patientOn(90, "", 9000), values(Map.of("pull", 0.8)))
                        .minimalDose(),
                1e-3);
        assertEquals(
                120,
                WorkingDoses.of(DRIFT, patientOn(45, "", 1200), values(Map.of("escape_years", 1.0, "resistance", 4.0)))
                        .minimalDose(),
                0.1);
        assertEquals(
                60,
                WorkingDoses.of(DRIFT, patientOn(90, "besremi", 700), values(Map.of("besremi_potency", 0.5)))
                        .minimalDose(),
                0.02);
    }

    /** At a potency of one half, the holding dose of 30 µg of Pegasys is 60 µg of Besremi. */
    @Test
    void aLaterPrescriptionDoesNotChangeThePresentMinimalDose() {
        Patient switching = patientOn(50, "besremi", 700)
                .withPlan(List.of(new Dose(760, 45, "pegasys", 7)))
                .withOtherDrugs(Map.of("ruxolitinib", List.of(new DailyDose(760, 20))));
        double[] values = values(Map.of("besremi_potency", 0.5, "ruxolitinib_effect", 0.1));
        assertEquals(60, WorkingDoses.of(DRIFT, switching, values).minimalDose(), 0.02);
        assertFalse(new CloneGrowth(DRIFT, switching, 760).setValues(values).grows(45));
    }

    /** Returns coordinates drawn from the priors, with an escape during the record. */
    private static double[] randomCoordinates(RandomGenerator random) {
        double[] values = Fixtures.priorPopulation(DRIFT, 1, random)
                .newPatients(List.of(TREATED), 1, random)
                .get(0);
        values[DRIFT.parameters().stream().map(Parameter::name).toList().indexOf("escape_years")] =
                random.nextDouble(0.5, 4);
        double[] x = new PatientCoordinates(DRIFT, Patient.BOTH).fromValues(values);
        Arrays.setAll(x, j -> j < 2 ? -1 : Math.max(0.01, Math.min(0.99, x[j])));
        return x;
    }

    /** The reference is the integral of the plugin's rates. */
    @Test
    void theClosedFormSolvesTheRates() {
        RandomGenerator random = Seeds.stream(1);
        double[] days = SampleStatistics.grid(0, 3000, 9);
        for (int trial = 0; trial < 8; trial++) {
            double[] x = randomCoordinates(random);
            Trajectory closed = new Trajectory(DRIFT, TREATED, days);
            Trajectory integrated = new Trajectory(DRIFT.withTightTolerance(), TREATED, days, false);
            closed.solve(x);
            integrated.solve(x);
            for (int s = 0; s < days.length; s++) {
                for (Fraction fraction : Fraction.values()) {
                    assertEquals(integrated.at(s).get(fraction), closed.at(s).get(fraction), 1e-7);
                }
            }
        }
    }

    @Test
    void theScoreMatchesFiniteDifferences() {
        RandomGenerator random = Seeds.stream(2);
        for (int trial = 0; trial < 10; trial++) {
            double[] x = randomCoordinates(random);
            DynamicsTest.assertScore(
                    new PatientLikelihood(DRIFT, TREATED, Fixtures.LOGIT),
                    Fixtures.LOGIT.at(new double[0]),
                    x,
                    trial % 2 * x.length * x.length);
        }
    }
}

package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mindose.Fixtures;
import org.mindose.api.Fraction;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Seeds;
import org.mindose.plugins.NicheDynamics;

/** Tests the numerical integration of dynamics, and the model {@code niche}. */
class DynamicsTest {
    private static final Model NICHE = new Model(new NicheDynamics(), BiologySettings.PAPER, PriorOverrides.NONE);
    private static final double YEAR = 365;

    /** TrajectoryTest checks the closed form itself against an independent solution. */
    @Test
    void thePapersRatesGiveItsClosedForm() {
        RandomGenerator random = Seeds.stream(1);
        for (int trial = 0; trial < 30; trial++) {
            Model model = Fixtures.SPACE.named("" + random.nextInt(1, 226));
            Patient patient = Fixtures.REFERENCE.patients().get(trial % Fixtures.REFERENCE.size());
            Trajectory closed = new Trajectory(model, patient, patient.visitDays());
            double[] x = random.doubles(closed.coordinates().size(), 0.3, 0.7).toArray();
            closed.solve(x);
            for (Model variant : List.of(model, model.withTightTolerance())) {
                Trajectory integrated = new Trajectory(variant, patient, patient.visitDays(), false);
                integrated.solve(x);
                for (int v = 0; v < patient.visits().size(); v++) {
                    for (Fraction fraction : Fraction.values()) {
                        assertEquals(
                                closed.at(v).get(fraction),
                                integrated.at(v).get(fraction),
                                Math.max(1e-9, variant.tolerance()));
                    }
                }
            }
        }
    }

    /** The values are those of Boklund and colleagues' full system, with mature cells, debris and cytokine. */
    @Test
    void theNicheGivesTheKnownCourses() {
        Trajectory untreated = niche(0, 0.030, 1e6, 1e6, 5 * YEAR, 10 * YEAR);
        assertEquals(0.164, untreated.at(0).get(Fraction.VAF), 0.003);
        assertEquals(0.521, untreated.at(1).get(Fraction.VAF), 0.006);
        Trajectory treated = niche(45, 0.164, 1e6, 7 / 0.3, YEAR, 5 * YEAR);
        assertEquals(0.107, treated.at(0).get(Fraction.VAF), 0.002);
        assertEquals(0.311, treated.at(1).get(Fraction.VAF), 0.004);
    }

    private static Trajectory niche(double dose, double first, double renewalDose, double deathDose, double... days) {
        return new Trajectory(NICHE, Patient.withoutRecord(Patient.BOTH).withDoses(List.of(new Dose(0, dose))), days)
                .solveValues(new double[] {Math.log(first / (1 - first)), renewalDose, deathDose});
    }

    /**
     * The reference is the full system under Commons Math's integrator, with steps short enough for its fastest rate.
     */
    @ParameterizedTest
    @CsvSource({"90, 0.1, 0.05", "45, 0.02, 0.3", "180, 0.3, 0.01"})
    void theNicheFollowsTheFullSystem(double weekly, double rho, double delta) {
        double[] cells = {9.92e4, 2.45e6, 6.33e11, 1, 0, 0, 0.991};
        integrateFullSystem(cells, 0, 0, 28 * YEAR);
        double first = cells[5] / (cells[2] + cells[5]);
        Trajectory reduced = niche(weekly, first, 7 / rho, 7 / delta, YEAR, 2 * YEAR, 3 * YEAR);
        for (int year = 0; year < 3; year++) {
            integrateFullSystem(cells, rho * weekly / 7, delta * weekly / 7, YEAR);
            double vaf = cells[5] / (cells[2] + cells[5]);
            assertEquals(vaf, reduced.at(year).get(Fraction.VAF), 0.01 * vaf);
        }
    }

    /** Integrates the full system. Only the debris, which is cleared 10⁸ times a day, is in a quasi-steady state. */
    private static void integrateFullSystem(double[] cells, double rhoDose, double deltaDose, double days) {
        FirstOrderDifferentialEquations system = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return cells.length;
            }

            @Override
            public void computeDerivatives(double t, double[] c, double[] out) {
                double s = c[6];
                double qx = 0.89 * s / (1.0 / 7 + s) / (1 + 5.6e-6 * c[0] + 5.4e-6 * c[3]);
                double qy =
                        0.97 * (1 - Math.tanh(rhoDose / 2)) * s / (1.0 / 14 + s) / (1 + 5.2e-6 * c[0] + 5e-6 * c[3]);
                double death = 0.0037 * (1 + deltaDose);
                out[0] = (2 * qx - 1) * c[0] / 280;
                out[1] = 0.011 * (2 * 0.445 - 1) * c[1] + 2 * 34 * (1 - qx) * c[0] / 280 - 0.0037 * c[1];
                out[2] = 2 * 3.2e6 * 0.011 * (1 - 0.445) * c[1] - c[2] / 6.6;
                out[3] = 1.5 * (2 * qy - 1) * c[3] / 280;
                out[4] = 0.0165 * (2 * 0.485 - 1) * c[4] + 2 * 34 * 1.5 * (1 - qy) * c[3] / 280 - death * c[4];
                out[5] = 2 * 3.2e6 * 0.0165 * (1 - 0.485) * c[4] - c[5] / 6.6;
                out[6] = 0.086 * (0.0037 * c[1] + death * c[4] + (c[2] + c[5]) / 6.6) / (1.2e8 * s) - 72 * s + 2;
            }
        };
        new ClassicalRungeKuttaIntegrator(0.015).integrate(system, 0, cells, days, cells);
    }

    @Test
    void theSensitivitiesGiveTheScore() {
        PatientLikelihood likelihood = new PatientLikelihood(
                NICHE.withTightTolerance(), Fixtures.vafAlone("A", 0.5, 0.4, 0.35, 0.2), Fixtures.FIXED);
        assertScore(likelihood, likelihood.coordinates().fromValues(new double[] {0.3, 80, 150}), 0);
    }

    /**
     * Asserts that the score matches central differences of the log-likelihood. An information array with a length
     * above 0 makes the likelihood compute the score in forward mode, and not in reverse mode.
     */
    static void assertScore(PatientLikelihood likelihood, double[] x, int informationLength) {
        assertScore(likelihood, Fixtures.LEVEL, x, informationLength);
    }

    static void assertScore(
            PatientLikelihood likelihood, NoiseModel.NoiseValues level, double[] x, int informationLength) {
        double[] score = new double[x.length];
        likelihood.log(x, level);
        likelihood.differentiate(level, score, new double[informationLength]);
        for (int j = 0; j < x.length; j++) {
            double[] perturbed = x.clone();
            perturbed[j] += 1e-6;
            double above = likelihood.log(perturbed, level);
            perturbed[j] -= 2e-6;
            assertEquals(
                    (above - likelihood.log(perturbed, level)) / 2e-6,
                    score[j],
                    1e-3 * Math.abs(score[j]) + 1e-5,
                    "coordinate " + j);
        }
    }

    @Test
    void aLargerCloneCrowdsItselfAndIsHeldByALowerDose() {
        Patient patient = Patient.withoutRecord(Patient.BOTH);
        assertTrue(WorkingDoses.of(NICHE, patient, new double[] {2, 100, 100}).minimalDose()
                < WorkingDoses.of(NICHE, patient, new double[] {-3, 100, 100}).minimalDose());
    }
}

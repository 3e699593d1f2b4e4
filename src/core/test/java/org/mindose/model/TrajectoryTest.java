package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Fraction;
import org.mindose.api.Fractions;
import org.mindose.api.Target;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.numerics.Seeds;

/** Expected values come from Commons Math's Dormand-Prince integrator, run on the paper's own equations. */
class TrajectoryTest {
    private static final double NO_PK = Double.POSITIVE_INFINITY;

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void closedFormMatchesTheIntegrator(int seed) {
        RandomGenerator random = Seeds.stream(seed);
        Constants constants = seed % 2 == 0
                ? Constants.PAPER
                : new Constants(
                        random.nextDouble(0.01, 0.1),
                        random.nextDouble(0.001, 0.02),
                        random.nextDouble(0.05, 0.5),
                        random.nextDouble(0.02, 0.5),
                        random.nextDouble(0.005, 2));
        Model model = Fixtures.space(Fixtures.SHAPES, new BiologySettings(constants, 180, NO_PK))
                .named("" + random.nextInt(1, 226));
        assertMatches(model, patient(random), values(model, random), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-15, -1e-12, 1e-9, 1e-6, -1e-4, 9e-4, 1.1e-3, -3e-3, 1e-2})
    void staysAccurateAtAndNearCoincidingRates(double gap) {
        double gamma = 1.0 / 20;
        double delta = -0.6;
        double trace = gamma + 0.03 - delta / 30;
        double root = Math.sqrt(trace * trace + 4 * gamma * delta / 30);
        double slow = (trace - root) / 2;
        double fast = (trace + root) / 2;
        for (double[] rates :
                new double[][] {{slow, 1}, {fast, 1}, {0.2, slow}, {0.2, fast}, {0.2, 0.2}, {fast, fast}, {slow, fast}
                }) {
            Constants constants = new Constants(1.0 / 30, 1.0 / 300, 0.1, rates[0] * (1 + gap), rates[1] * (1 - gap));
            Model model = Fixtures.space(Fixtures.SHAPES, new BiologySettings(constants, 180, NO_PK))
                    .named("1");
            assertMatches(model, patient(Seeds.stream(1)), new double[] {8, delta, 20, delta, 20, 0.5, 1}, 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void pharmacokineticsMatchTheIntegrator(int seed) {
        RandomGenerator random = Seeds.stream(seed, "pk");
        double rate = new double[] {1.0 / 7, 1.0 / 7, 1.0 / 30, 1.0 / 200, 1, 20}[seed % 6];
        Model model = Fixtures.space(Fixtures.SHAPES, new BiologySettings(Constants.PAPER, 180, rate))
                .named("" + random.nextInt(1, 226));
        assertMatches(model, patient(random), values(model, random), 1e-6);
    }

    @Test
    void pharmacokineticsTendToThePlainModel() {
        Patient patient = Fixtures.REFERENCE.patients().get(0);
        double[] values = {8, 0.1, 4, 200, 0.2, 7, 50, 0.5, 1};
        DoubleUnaryOperator vaf = rate -> new Trajectory(
                        Fixtures.space(Fixtures.SHAPES, new BiologySettings(Constants.PAPER, 180, rate))
                                .named("217"),
                        patient,
                        new double[] {600})
                .solveValues(values)
                .at(0)
                .get(Fraction.VAF);
        double plain = vaf.applyAsDouble(NO_PK);
        double gap = Math.abs(vaf.applyAsDouble(1) - plain);
        assertTrue(gap > 1e-5);
        // The level lags by 1/τ days, so the gap falls in proportion.
        assertEquals(gap / 1000, Math.abs(vaf.applyAsDouble(1000) - plain), gap / 5000);
    }

    @Test
    void aDoseDoesNotAffectAVisitOnItsDayAndEarlierDaysCountAsDayZero() {
        Model model = Fixtures.SPACE.named("217");
        double[] values = {8, 0.1, 4, 200, 0.2, 7, 50, 0.5, 1};
        double[] days = {-20, 0, 100};
        Trajectory changed = new Trajectory(
                        model,
                        new Patient("A", Patient.BOTH, List.of(new Dose(0, 45), new Dose(100, 180)), List.of()),
                        days)
                .solveValues(values);
        Trajectory unchanged = new Trajectory(
                        model, new Patient("A", Patient.BOTH, List.of(new Dose(0, 45)), List.of()), days)
                .solveValues(values);
        assertEquals(unchanged.at(2).get(Fraction.VAF), changed.at(2).get(Fraction.VAF));
        assertEquals(8 * (0.25 + 1) / (1 + 8 * 1.5), changed.at(0).get(Fraction.VAF), 1e-15);
    }

    private static Patient patient(RandomGenerator random) {
        List<Dose> doses = random.ints(4, 0, 500)
                .distinct()
                .mapToObj(day -> new Dose(day, 45 * random.nextInt(5)))
                .toList();
        // Some visits follow a change of dose closely, where the fast compartments have not reached a steady state.
        DoubleStream days = DoubleStream.concat(
                random.doubles(3, 0, 700), doses.stream().mapToDouble(dose -> dose.day() + random.nextInt(15)));
        return new Patient(
                "A",
                Patient.BOTH,
                doses,
                days.mapToObj(day -> Fixtures.visit(day, 0.5, 1, 1, 1)).toList());
    }

    private static double[] values(Model model, RandomGenerator random) {
        PatientCoordinates coordinates = new PatientCoordinates(model, Patient.BOTH);
        return coordinates.toValues(random.doubles(coordinates.size()).toArray());
    }

    private static void assertMatches(Model model, Patient patient, double[] values, double tolerance) {
        Trajectory trajectory = new Trajectory(model, patient, patient.visitDays()).solveValues(values);
        Constants c = model.biology().constants();
        double progenitors = c.division() * c.activeShare() / c.progenitorExit();
        double mature = c.division() * c.activeShare() / c.matureDeath();
        for (int v = 0; v < patient.visits().size(); v++) {
            double[] het = integrate(model, patient, Clone.HET, values, patient.visitDays()[v]);
            double[] hom = integrate(model, patient, Clone.HOM, values, patient.visitDays()[v]);
            double all = progenitors + het[2] + hom[2];
            Map<Fraction, Double> expected = Map.of(
                    Fraction.VAF,
                    (het[3] / 2 + hom[3]) / (mature + het[3] + hom[3]),
                    Fraction.HET,
                    het[2] / all,
                    Fraction.HOM,
                    hom[2] / all);
            Fractions found = trajectory.at(v);
            expected.forEach((fraction, value) -> assertEquals(
                    value, found.get(fraction), tolerance * value, "model " + model.name() + " " + fraction));
        }
    }

    private static double[] integrate(Model model, Patient patient, Clone clone, double[] values, double until) {
        Constants c = model.biology().constants();
        double eta = values[model.eta(clone)];
        double flux = eta * c.division() * c.activeShare();
        double rate = model.biology().pkRate();
        double[] y = {
            eta * (1 - c.activeShare()),
            eta * c.activeShare(),
            flux / c.progenitorExit(),
            values[0] * flux / c.matureDeath(),
            0
        };
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(0, until),
                        patient.doses().stream().mapToDouble(Dose::day).filter(day -> day < until))
                .distinct()
                .sorted()
                .toArray();
        for (int i = 0; i + 1 < ends.length; i++) {
            double dose = patient.doseOn(ends[i]);
            FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
                @Override
                public int getDimension() {
                    return 5;
                }

                @Override
                public void computeDerivatives(double t, double[] n, double[] slope) {
                    double level = rate == NO_PK ? dose : Math.max(0, Math.min(180, n[4]));
                    double delta = model.response(ShapeSlot.of(Target.DELTA, clone), level, values);
                    double gamma = model.response(ShapeSlot.of(Target.GAMMA, clone), level, values);
                    slope[0] = -gamma * n[0] + c.quiescenceEntry() * n[1];
                    slope[1] = gamma * n[0] + (c.division() * delta - c.quiescenceEntry()) * n[1];
                    slope[2] = c.division() * (1 - delta) * n[1] - c.progenitorExit() * n[2];
                    slope[3] = values[0] * c.progenitorExit() * n[2] - c.matureDeath() * n[3];
                    slope[4] = rate == NO_PK ? 0 : rate * (dose - n[4]);
                }
            };
            new DormandPrince853Integrator(1e-12, 2, new double[] {1e-30, 1e-30, 1e-30, 1e-30, 1e-11}, new double[] {
                        1e-13, 1e-13, 1e-13, 1e-13, 1e-13
                    })
                    .integrate(equations, ends[i], y, ends[i + 1], y);
        }
        return y;
    }
}

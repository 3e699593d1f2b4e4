package org.mindose.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.mindose.Fixtures;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.cohort.Patient;
import org.mindose.notice.BadInputException;
import org.mindose.plugins.AffineDelta;
import org.mindose.plugins.ConstantGamma;
import org.mindose.screen.FisherScoringMaximiser;
import org.mindose.screen.Screen;

/** Tests the search for the doses that work, and the messages about faulty shapes. */
class WorkingDosesTest {
    private static final Patient BOTH = Patient.withoutRecord(Patient.BOTH);

    private static Model modelWith(Shape shape) {
        return new Model(
                "test", List.of(shape, shape, new ConstantGamma(), new ConstantGamma()), BiologySettings.PAPER);
    }

    @Test
    void findsBothEndsOfAWindowWithoutAssumingMonotonicity() {
        // (d - p)² - 0.01 is negative within 0.1 of p.
        Model model = modelWith(Fixtures.delta("window", (d, p) -> (d - p) * (d - p) - 0.01));
        double[] values = {8, 0.3, 100, 0.45, 100, 1, 1};
        assertArrayEquals(
                new double[] {36, 72},
                WorkingDoses.of(model, BOTH, Clone.HET, values).ends(),
                1e-9);
        assertArrayEquals(
                new double[] {63, 72}, WorkingDoses.of(model, BOTH, values).ends(), 1e-9);
    }

    @Test
    void clonesWhoseWindowsDoNotMeetHaveNoDose() {
        Model model = modelWith(Fixtures.delta("window", (d, p) -> (d - p) * (d - p) - 0.01));
        assertEquals(
                Double.POSITIVE_INFINITY,
                WorkingDoses.of(model, BOTH, new double[] {8, 0.2, 100, 0.8, 100, 1, 1})
                        .minimalDose());
    }

    @Test
    void anAffineShapeWithoutSlopeNeverWorks() {
        assertEquals(
                Double.POSITIVE_INFINITY,
                WorkingDoses.of(modelWith(new AffineDelta()), BOTH, Clone.HET, new double[] {
                            8, 0.1, 0, 100, 0, 0, 0, 1, 0
                        })
                        .minimalDose());
    }

    @Test
    void aShapeThatThrowsIsNamedWithTheModelAndPatient() {
        Model model = modelWith(Fixtures.delta("brittle", (d, p) -> {
            throw new ArithmeticException("boom");
        }));
        BadInputException refusal = assertThrows(
                BadInputException.class,
                () -> new Screen(Fixtures.REFERENCE, Fixtures.FIXED, new FisherScoringMaximiser(), 1).score(model));
        assertTrue(
                refusal.getMessage()
                        .startsWith(
                                "Model test, patient S02: the delta shape 'brittle' threw java.lang.ArithmeticException: boom"),
                refusal.getMessage());
    }

    @Test
    void aThresholdThatFailsNamesItsPlugin() {
        for (DoubleSupplier faulty : List.<DoubleSupplier>of(() -> Double.NaN, () -> Integer.parseInt("x"))) {
            Shape shape = new Shape() {
                @Override
                public Target target() {
                    return Target.DELTA;
                }

                @Override
                public String name() {
                    return "faulty";
                }

                @Override
                public List<Parameter> parameters(Constants constants) {
                    return List.of();
                }

                @Override
                public double value(double dose, double[] parameters, Constants constants) {
                    return -dose;
                }

                @Override
                public OptionalDouble threshold(double[] parameters, Constants constants) {
                    return OptionalDouble.of(faulty.getAsDouble());
                }
            };
            DoseResponseCurve curve =
                    new DoseResponseCurve(ShapeSlot.DELTA_HET, shape, 0, new double[0], Constants.PAPER);
            assertTrue(assertThrows(PluginException.class, () -> curve.threshold(new double[0]))
                    .getMessage()
                    .contains("'faulty'"));
        }
    }
}

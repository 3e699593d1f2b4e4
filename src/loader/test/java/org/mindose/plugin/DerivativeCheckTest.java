package org.mindose.plugin;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.notice.BadInputException;

class DerivativeCheckTest {
    /** Δ = -max(0, d - p), which has a kink. By calculus, its derivative by p is 1 where d > p. */
    private record Hinge(double claimed) implements Shape {
        @Override
        public Target target() {
            return Target.DELTA;
        }

        @Override
        public String name() {
            return "hinge";
        }

        @Override
        public List<Parameter> parameters(Constants constants) {
            return List.of(new Parameter("p", 0, 1));
        }

        @Override
        public double value(double dose, double[] parameters, Constants constants) {
            return -Math.max(0, dose - parameters[0]);
        }

        @Override
        public boolean differentiate(
                double dose, double[] parameters, Constants constants, double value, double[] out) {
            out[0] = value < 0 ? claimed : 0;
            return true;
        }
    }

    @Test
    void aRightDerivativePassesAtAKinkAndAWrongOneIsRefused() {
        assertDoesNotThrow(() -> ShapeCheck.run(new Hinge(1), Constants.PAPER));
        String message = assertThrows(BadInputException.class, () -> ShapeCheck.run(new Hinge(-1), Constants.PAPER))
                .getMessage();
        assertTrue(
                message.contains("gives -1.0 as the derivative by p, but its value has a slope of 1, at d ="), message);
    }
}

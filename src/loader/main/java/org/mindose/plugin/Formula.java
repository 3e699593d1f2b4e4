package org.mindose.plugin;

import java.util.Locale;
import org.mindose.api.Constants;

/** Arithmetic on the dose, some variables and the constants. */
sealed interface Formula {
    double at(double dose, double[] variables, Constants constants);

    /** What a formula can do to one or two numbers. The last two serve only its derivatives. */
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        MIN,
        MAX,
        EXP,
        LOG,
        SQRT,
        TANH,
        /** 1 if the first is the lesser, and otherwise 0. */
        BELOW,
        /** A product in which 0 outweighs an infinity, as where the dose 0 is raised to a power. */
        SCALE;

        double apply(double a, double b) {
            return switch (this) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case POWER -> Math.pow(a, b);
                case MIN -> Math.min(a, b);
                case MAX -> Math.max(a, b);
                case EXP -> Math.exp(a);
                case LOG -> Math.log(a);
                case SQRT -> Math.sqrt(a);
                // Math.tanh is a native call on JDK 17, and far slower than Math.exp.
                case TANH -> 1 - 2 / (1 + Math.exp(2 * a));
                case BELOW -> a < b ? 1 : 0;
                case SCALE -> a == 0 || b == 0 ? 0 : a * b;
            };
        }
    }

    /** A number as it was written. */
    record Literal(double value) implements Formula {
        static final Literal ZERO = new Literal(0);

        @Override
        public double at(double dose, double[] variables, Constants constants) {
            return value;
        }
    }

    /** The dose, or a constant. */
    enum BuiltIn implements Formula {
        D,
        ALPHA,
        GAMMA_WT,
        CHI,
        DELTA_I,
        DELTA_M;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        @Override
        public double at(double dose, double[] variables, Constants constants) {
            return switch (this) {
                case D -> dose;
                case ALPHA -> constants.division();
                case GAMMA_WT -> constants.quiescenceExit();
                case CHI -> constants.activeShare();
                case DELTA_I -> constants.progenitorExit();
                case DELTA_M -> constants.matureDeath();
            };
        }
    }

    /** One of the names that the formula was parsed with. */
    record Variable(int index) implements Formula {
        @Override
        public double at(double dose, double[] variables, Constants constants) {
            return variables[index];
        }
    }

    /** An operator, or a function of the left formula alone. */
    record Operation(Operator operator, Formula left, Formula right) implements Formula {
        @Override
        public double at(double dose, double[] variables, Constants constants) {
            return operator.apply(left.at(dose, variables, constants), right.at(dose, variables, constants));
        }
    }
}

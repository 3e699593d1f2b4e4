package org.mindose.plugin;

import java.util.function.DoubleUnaryOperator;
import org.mindose.api.Constants;

/** Arithmetic on the dose, a shape's parameters and the constants. */
@FunctionalInterface
interface Formula {
    double at(double dose, double[] parameters, Constants constants);

    /** One of the shape's parameters. */
    record Variable(int index) implements Formula {
        @Override
        public double at(double dose, double[] parameters, Constants constants) {
            return parameters[index];
        }
    }

    /** A function of one formula. */
    record Call(DoubleUnaryOperator function, Formula argument) implements Formula {
        @Override
        public double at(double dose, double[] parameters, Constants constants) {
            return function.applyAsDouble(argument.at(dose, parameters, constants));
        }
    }

    /** One of {@code + - * / ^}, or {@code <} and {@code >} for the lesser and the greater. */
    record Operation(char sign, Formula left, Formula right) implements Formula {
        @Override
        public double at(double dose, double[] parameters, Constants constants) {
            double a = left.at(dose, parameters, constants);
            double b = right.at(dose, parameters, constants);
            return switch (sign) {
                case '+' -> a + b;
                case '-' -> a - b;
                case '*' -> a * b;
                case '/' -> a / b;
                case '^' -> Math.pow(a, b);
                case '<' -> Math.min(a, b);
                default -> Math.max(a, b);
            };
        }
    }
}

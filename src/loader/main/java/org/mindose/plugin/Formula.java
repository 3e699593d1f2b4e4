package org.mindose.plugin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mindose.api.Batch;
import org.mindose.api.Constants;

/** Arithmetic on the dose, a shape's parameters and the constants. */
@FunctionalInterface
interface Formula {
    double at(double dose, double[] parameters, Constants constants);

    /**
     * Returns the same bits for each draw of a batch, in an array that must only be read. The default suits a formula
     * without parameters.
     *
     * @param spare the first of the batch's work arrays that is free
     */
    default double[] over(double dose, double[][] parameters, Constants constants, Batch batch, int spare) {
        double[] out = batch.spare(spare);
        Arrays.fill(out, at(dose, new double[0], constants));
        return out;
    }

    /** One of the shape's parameters. */
    record Variable(int index) implements Formula {
        @Override
        public double at(double dose, double[] parameters, Constants constants) {
            return parameters[index];
        }

        @Override
        public double[] over(double dose, double[][] parameters, Constants constants, Batch batch, int spare) {
            return parameters[index];
        }
    }

    /** A function of one formula. */
    record Call(DoubleUnaryOperator function, Formula argument) implements Formula {
        @Override
        public double at(double dose, double[] parameters, Constants constants) {
            return function.applyAsDouble(argument.at(dose, parameters, constants));
        }

        @Override
        public double[] over(double dose, double[][] parameters, Constants constants, Batch batch, int spare) {
            double[] x = argument.over(dose, parameters, constants, batch, spare);
            double[] out = batch.spare(spare);
            for (int i = 0; i < batch.size(); i++) {
                out[i] = function.applyAsDouble(x[i]);
            }
            return out;
        }
    }

    /** One of {@code + - * / ^}, or {@code <} and {@code >} for the lesser and the greater. */
    record Operation(char sign, Formula left, Formula right) implements Formula {
        @Override
        public double at(double dose, double[] parameters, Constants constants) {
            return apply(left.at(dose, parameters, constants), right.at(dose, parameters, constants));
        }

        @Override
        public double[] over(double dose, double[][] parameters, Constants constants, Batch batch, int spare) {
            double[] a = left.over(dose, parameters, constants, batch, spare);
            double[] b = right.over(dose, parameters, constants, batch, spare + 1);
            double[] out = batch.spare(spare);
            for (int i = 0; i < batch.size(); i++) {
                out[i] = apply(a[i], b[i]);
            }
            return out;
        }

        private double apply(double a, double b) {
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

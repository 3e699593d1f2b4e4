package org.mindose.formula;

/**
 * An arithmetic operation on one or two numbers. Each constant has its own method, so that the JVM can inline it into a
 * {@link Routine}.
 */
enum Operator {
    ADD {
        @Override
        double apply(double a, double b) {
            return a + b;
        }
    },
    SUBTRACT {
        @Override
        double apply(double a, double b) {
            return a - b;
        }
    },
    MULTIPLY {
        @Override
        double apply(double a, double b) {
            return a * b;
        }
    },
    DIVIDE {
        @Override
        double apply(double a, double b) {
            return a / b;
        }
    },
    POWER {
        @Override
        double apply(double a, double b) {
            return Math.pow(a, b);
        }
    },
    MIN {
        @Override
        double apply(double a, double b) {
            return Math.min(a, b);
        }
    },
    MAX {
        @Override
        double apply(double a, double b) {
            return Math.max(a, b);
        }
    },
    EXP {
        @Override
        double apply(double a, double b) {
            return Math.exp(a);
        }
    },
    LOG {
        @Override
        double apply(double a, double b) {
            return Math.log(a);
        }
    },
    SQRT {
        @Override
        double apply(double a, double b) {
            return Math.sqrt(a);
        }
    },
    /** The hyperbolic tangent. It is computed from Math.exp, since Math.tanh is a far slower native call on JDK 17. */
    TANH {
        @Override
        double apply(double a, double b) {
            return 1 - 2 / (1 + Math.exp(2 * a));
        }
    },
    /** Gives 1 if a is less than b, and otherwise 0. */
    LESS_THAN {
        @Override
        double apply(double a, double b) {
            return a < b ? 1 : 0;
        }
    },
    /** A product in which 0 times infinity is 0. Derivatives need it where a dose of 0 is raised to a power. */
    SCALE {
        @Override
        double apply(double a, double b) {
            return Double.isNaN(a * b) && (a == 0 || b == 0) ? 0 : a * b;
        }
    };

    /** Applies the operation. A function of one argument ignores b. */
    abstract double apply(double a, double b);
}

package org.mindose.formula;

/** What a formula can do to one or two numbers. Each has a method of its own, so that the JVM inlines it into a {@link Routine}. */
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
    /** Math.tanh is a native call on JDK 17, and far slower than Math.exp. */
    TANH {
        @Override
        double apply(double a, double b) {
            return 1 - 2 / (1 + Math.exp(2 * a));
        }
    },
    /** 1 if the first is the lesser, and otherwise 0. */
    BELOW {
        @Override
        double apply(double a, double b) {
            return a < b ? 1 : 0;
        }
    },
    /** A product in which 0 outweighs an infinity, as in a derivative where the dose 0 is raised to a power. */
    SCALE {
        @Override
        double apply(double a, double b) {
            return Double.isNaN(a * b) && (a == 0 || b == 0) ? 0 : a * b;
        }
    };

    /** A function of one number ignores the second. */
    abstract double apply(double a, double b);
}

package org.mindose.api;

import java.util.regex.Pattern;

/** Checks the arguments of the API's records and factories. */
final class Checks {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,39}");

    private Checks() {}

    static void requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("the name '" + name
                    + "' must start with a letter, and hold at most 40 lower-case letters, digits and '_'");
        }
    }

    static void requireBounds(String name, double lower, double upper) {
        if (!(Double.isFinite(upper - lower) && lower < upper)) {
            throw new IllegalArgumentException("the bounds of " + name + ", [" + lower + ", " + upper
                    + "], are reversed, equal or not finite; give the lower bound first");
        }
    }

    static void requirePositive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be a finite number above 0, not " + value);
        }
    }
}

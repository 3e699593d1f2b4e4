package org.mindose.api;

/** The true outcomes at a visit. The engine reuses the object, so read it only during the call. */
@FunctionalInterface
public interface Fractions {
    double get(Fraction fraction);

    /** Returns any outcome by its name: a {@link Fraction#label}, or that of a {@link NamedOutcome}. */
    default double get(String outcome) {
        return get(Fraction.named(outcome));
    }

    /** Returns constant fractions, in which that of the wild type is 1 - het - hom. */
    static Fractions of(double vaf, double het, double hom) {
        return fraction -> switch (fraction) {
            case VAF -> vaf;
            case WT -> 1 - het - hom;
            case HET -> het;
            case HOM -> hom;
        };
    }
}

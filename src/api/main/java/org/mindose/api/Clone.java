package org.mindose.api;

import java.util.Locale;

/** A mutated clone. */
public enum Clone {
    /** One mutated allele. */
    HET,
    /** Two mutated alleles. */
    HOM;

    /** Returns the name used in tables: {@code het} or {@code hom}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

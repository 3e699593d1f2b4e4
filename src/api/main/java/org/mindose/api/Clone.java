package org.mindose.api;

import java.util.Locale;

/** A mutated clone: the cells with one copy of the mutation, or those with two. */
public enum Clone {
    /** The heterozygous clone, with one mutated allele. */
    HET,
    /** The homozygous clone, with two mutated alleles. */
    HOM;

    /** Returns the name used in tables: {@code het} or {@code hom}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

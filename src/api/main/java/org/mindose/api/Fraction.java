package org.mindose.api;

import java.util.Locale;

/** One of the four built-in outcomes. A model can also predict {@link NamedOutcome}s. */
public enum Fraction {
    /** The variant allele fraction of mature cells. */
    VAF,
    /** The share of progenitors that are wild type. */
    WT,
    /** The share of progenitors that are heterozygous; 0 if the patient lacks that clone. */
    HET,
    /** The share of progenitors that are homozygous; 0 if the patient lacks that clone. */
    HOM;

    /** Returns the outcome's name: {@code vaf}, {@code wt}, {@code het} or {@code hom}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Fraction named(String outcome) {
        return valueOf(outcome.toUpperCase(Locale.ROOT));
    }
}

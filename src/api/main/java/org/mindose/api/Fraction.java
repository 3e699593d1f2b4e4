package org.mindose.api;

/** A quantity that the dynamics predict at a visit. */
public enum Fraction {
    /** The variant allele fraction of mature cells. */
    VAF,
    /** The share of progenitors that are wild type. */
    WT,
    /** The share of progenitors that are heterozygous; 0 if the patient lacks that clone. */
    HET,
    /** The share of progenitors that are homozygous; 0 if the patient lacks that clone. */
    HOM
}

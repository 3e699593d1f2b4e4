package org.mindose.cohort;

/** A weekly dose in µg, which holds from its day until the next dose. */
public record Dose(double day, double weekly) {}

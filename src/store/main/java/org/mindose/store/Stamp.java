package org.mindose.store;

/** A plugin as it was when a result was computed. */
public record Stamp(String id, String version, String sha256) {}

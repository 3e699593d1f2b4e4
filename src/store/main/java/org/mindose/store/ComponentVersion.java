package org.mindose.store;

/** Identifies the exact plugin, or build of mindose, that a result was computed with. */
public record ComponentVersion(String id, String version, String sha256) {}

package org.mindose.store;

/**
 * Computes the key of stored intermediate work. Such work is reused only by the same build of mindose with the same
 * arguments, and both go into the key.
 */
public final class CacheKey {
    /** The checksum of mindose's jar. It is computed once, since the jar is large. */
    public static final String BUILD_CHECKSUM = BundledResources.buildChecksum();

    private CacheKey() {}

    /** Returns a checksum of this build and of some values. */
    public static String of(Object... arguments) {
        return Checksums.of(BUILD_CHECKSUM + Json.compact(arguments));
    }
}

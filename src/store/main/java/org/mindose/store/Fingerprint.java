package org.mindose.store;

/** The one rule by which stored work is stale: it holds only for the build and the arguments that it was computed with. */
public final class Fingerprint {
    /** The jar is read once, since it has megabytes. */
    public static final String PRODUCT = Bundled.productChecksum();

    private Fingerprint() {}

    /** Returns a checksum of this build and of some values. */
    public static String of(Object... arguments) {
        return Checksums.of(PRODUCT + Json.compact(arguments));
    }
}

package org.mindose.cells;

import java.util.Locale;
import org.mindose.notice.BadInputException;

/**
 * The limits on the size of an input file. Each is far above any real trial, and a file within them can be read with a
 * 512 MB heap.
 */
public final class InputLimits {
    public static final int FILE_BYTES = 20_000_000;
    public static final int UNPACKED_BYTES = 100_000_000;
    public static final int ROWS = 200_000;
    public static final int COLUMNS = 500;
    public static final int CELLS = 2_000_000;
    public static final int CELL_LENGTH = 2_000;
    public static final int PATIENTS = 10_000;

    private InputLimits() {}

    /** Returns the refusal of a file that exceeds a limit. */
    public static BadInputException exceeded(String place, String what, int limit) {
        return new BadInputException(
                place + ": " + what + " is past the limit of " + String.format(Locale.ROOT, "%,d", limit)
                        + ". Check that this is the right file, and remove what the analysis does not need.");
    }
}

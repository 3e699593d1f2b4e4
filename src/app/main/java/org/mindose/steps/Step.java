package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import org.mindose.store.Fingerprint;
import org.mindose.store.Output;

/**
 * One step of the analysis, as a record of its arguments.
 *
 * @param <T> the value that it computes
 */
public interface Step<T> {
    /** Returns its name in messages, and in the folder of a run that can be resumed. */
    String name();

    /** Returns all that its value depends on, as values that can be written as JSON. */
    List<?> arguments();

    T compute();

    void write(T value, Output out);

    /** Returns the checksum that tells whether a stored value of this step is still right. */
    default String fingerprint() {
        return Fingerprint.of(name(), arguments());
    }

    /** Computes the value, and writes it into a folder whole or not at all. */
    default T save(Path folder) {
        Output.requireUsable(folder);
        T value = compute();
        Output.into(folder, out -> write(value, out));
        return value;
    }
}

package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import org.mindose.store.CacheKey;
import org.mindose.store.Output;

/**
 * One step of the analysis, implemented as a record of its arguments.
 *
 * @param <T> the type of its result
 */
public interface AnalysisStep<T> {
    /** Returns the step's name, which is used in messages and for its folder in a {@link WorkFolder}. */
    String name();

    /** Returns everything that the result depends on, as values that can be written as JSON. */
    List<?> arguments();

    T compute();

    void write(T value, Output out);

    /** Returns the checksum of the name and arguments. A stored result can be reused while this is unchanged. */
    default String fingerprint() {
        return CacheKey.of(name(), arguments());
    }

    /** Computes the result, and writes either all of its files into a folder or none. */
    default T save(Path folder) {
        Output.requireUsable(folder);
        T value = compute();
        Output.into(folder, out -> write(value, out));
        return value;
    }
}

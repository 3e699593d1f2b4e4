package org.mindose.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Work that one step has done, kept to the last bit for a later step that would repeat it. It is no result: only the
 * build that wrote it reads it, and without it the later step computes the same numbers itself. So it needs no migration.
 *
 * @param key a checksum of this build, and of all that the work was computed from
 */
public record Cache<T>(String name, Class<T> type, String key) {
    public static final String FOLDER = "cache";

    private static final JsonMapper EXACT = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    /** The value is text, so that a checksum shows any damage to it. */
    private record Entry(String key, String sha256, String value) {}

    public static <T> Cache<T> of(String name, Class<T> type, Object... computedFrom) {
        return new Cache<>(name, type, Checksums.of(Bundled.productChecksum() + Json.compact(computedFrom)));
    }

    /** Returns where a run's folder keeps the work of a name. */
    public static String file(String name) {
        return FOLDER + "/" + name + ".json";
    }

    public void write(Output out, T value) {
        out.stream(file(name), writer -> {
            String text = EXACT.writeValueAsString(value);
            writer.write(EXACT.writeValueAsString(new Entry(key, Checksums.of(text), text)));
        });
    }

    /** Returns nothing if the file is absent, damaged, or computed from anything else. */
    public Optional<T> read(Path run) {
        try {
            Entry entry = EXACT.readValue(Files.readAllBytes(run.resolve(file(name))), Entry.class);
            return entry != null
                            && key.equals(entry.key)
                            && Checksums.of(String.valueOf(entry.value)).equals(entry.sha256)
                    ? Optional.of(EXACT.readValue(entry.value, type))
                    : Optional.empty();
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }
}

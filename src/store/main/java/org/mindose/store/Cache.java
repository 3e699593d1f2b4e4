package org.mindose.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A cache file, in which one step stores a value exactly, so that a later step need not compute it again. It is not a
 * result: only the build that wrote it reads it, and without it the later step computes the same numbers. So it needs
 * no migration.
 *
 * @param key the {@link CacheKey} of everything that the value was computed from
 */
public record Cache<T>(String name, Class<T> type, String key) {
    public static final String FOLDER = "cache";

    /**
     * Writes doubles with all their digits. It sorts maps and sets, so that equal values give equal bytes, by which the
     * pipeline recognises a file.
     */
    private static final JsonMapper EXACT = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .addModule(new SimpleModule()
                    .addSerializer(Set.class, new StdDelegatingSerializer(new StdConverter<Set<?>, List<?>>() {
                        @Override
                        public List<?> convert(Set<?> set) {
                            return set.stream()
                                    .sorted(Comparator.comparing(Object::toString))
                                    .toList();
                        }
                    })))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    /** The content of a cache file. The value is held as JSON text, so that its checksum shows any damage. */
    private record CacheEntry(String key, String sha256, String value) {}

    public static <T> Cache<T> of(String name, Class<T> type, Object... computedFrom) {
        return new Cache<>(name, type, CacheKey.of(computedFrom));
    }

    /** Returns the path of a cache file within a run's folder. */
    public static String file(String name) {
        return FOLDER + "/" + name + ".json";
    }

    public void write(Output out, T value) {
        write(out, "", value);
    }

    /** Writes the cache of a subfolder of the output, whose name must end in a slash. */
    public void write(Output out, String folder, T value) {
        out.stream(folder + file(name), writer -> {
            String text = EXACT.writeValueAsString(value);
            writer.write(EXACT.writeValueAsString(new CacheEntry(key, Checksums.of(text), text)));
        });
    }

    /** Returns the stored value, or nothing if the file is absent, is damaged or has another key. */
    public Optional<T> read(Path run) {
        try {
            CacheEntry entry = EXACT.readValue(Files.readAllBytes(run.resolve(file(name))), CacheEntry.class);
            boolean valid = entry != null
                    && key.equals(entry.key)
                    && Checksums.of(String.valueOf(entry.value)).equals(entry.sha256);
            return valid ? Optional.of(EXACT.readValue(entry.value, type)) : Optional.empty();
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }

    /** Says whether a relative path, with forward slashes, is that of a cache file. */
    public static boolean isCacheFile(String name) {
        return ("/" + name).contains("/" + FOLDER + "/");
    }
}

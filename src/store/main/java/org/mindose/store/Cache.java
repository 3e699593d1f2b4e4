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
 * Work that one step has done, kept to the last bit for a later step that would repeat it. It is no result: only the
 * build that wrote it reads it, and without it the later step computes the same numbers itself. So it needs no migration.
 *
 * @param key the {@link Fingerprint} of all that the work was computed from
 */
public record Cache<T>(String name, Class<T> type, String key) {
    public static final String FOLDER = "cache";

    /** Maps and sets are sorted, since the pipeline knows a file by its bytes. */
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

    /** The value is text, so that a checksum shows any damage to it. */
    private record Entry(String key, String sha256, String value) {}

    public static <T> Cache<T> of(String name, Class<T> type, Object... computedFrom) {
        return new Cache<>(name, type, Fingerprint.of(computedFrom));
    }

    /** Returns where a run's folder keeps the work of a name. */
    public static String file(String name) {
        return FOLDER + "/" + name + ".json";
    }

    public void write(Output out, T value) {
        write(out, "", value);
    }

    /** Writes into a folder of the output, whose name ends in a slash. */
    public void write(Output out, String folder, T value) {
        out.stream(folder + file(name), writer -> {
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

    /** Says whether a file of some results, named with slashes, is such work and no result. */
    public static boolean holds(String name) {
        return ("/" + name).contains("/" + FOLDER + "/");
    }
}

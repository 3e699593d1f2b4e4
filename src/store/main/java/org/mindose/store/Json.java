package org.mindose.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.mindose.migration.Migrations;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Numbers;
import org.mindose.notice.WarningCode;

/**
 * Writes records as JSON and reads them back. Keys are in snake case, and numbers are written by
 * {@link Numbers#format}. Infinity is written as {@code "inf"}, and NaN as null.
 *
 * <p>A file starts with its {@code format_version}, which is 1 plus the number of migrations of its format. Files of
 * earlier versions are migrated on reading, and those of later versions are refused.
 */
public final class Json {

    private static final String VERSION_KEY = "format_version";
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModule(numbers())
            .addModule(warningCodes())
            .build();

    private Json() {}

    /** Returns the text of a file whose format has never changed, and so has version 1. */
    public static String file(Object record) {
        return file(record, List.of());
    }

    /** Returns the text of a file in the newest version of its format. */
    static String file(Object record, List<Consumer<ObjectNode>> migrations) {
        ObjectNode root = MAPPER.createObjectNode().put(VERSION_KEY, 1 + migrations.size());
        try {
            DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"));
            // The texts of two JSON objects are joined into one, so that the version comes first.
            String version = MAPPER.writer(printer).writeValueAsString(root);
            String fields = MAPPER.writer(printer).writeValueAsString(record);
            return version.substring(0, version.length() - "\n}".length()) + "," + fields.substring("{".length())
                    + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns a value on one line, without a version. */
    public static String compact(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    public static <T> T parse(InputStream in, Class<T> type) throws IOException {
        return MAPPER.readValue(in, type);
    }

    /** Reads a file whose format has never changed. */
    public static <T> T read(Path path, Class<T> type, String writer) {
        return read(path, type, writer, List.of());
    }

    /**
     * Reads a file of this release or an earlier one.
     *
     * @param writer the subcommand that writes the file, for error messages
     * @param migrations the first turns version 1 into version 2, and so on
     */
    static <T> T read(Path path, Class<T> type, String writer, List<Consumer<ObjectNode>> migrations) {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + " does not exist. '" + writer + "' writes it.");
        }
        try {
            return read(path.toString(), Files.readAllBytes(path), type, migrations);
        } catch (IOException e) {
            throw new BadInputException(
                    path + " is damaged, or is not the file that '" + writer + "' writes. Write it again.", e);
        }
    }

    static <T> T read(String name, byte[] bytes, Class<T> type, List<Consumer<ObjectNode>> migrations)
            throws IOException {
        JsonNode root = MAPPER.readTree(bytes);
        int version = root.path(VERSION_KEY).asInt(0);
        int newest = 1 + migrations.size();
        if (version > newest) {
            throw new BadInputException(name + " has format_version " + version + ", and this mindose reads up to "
                    + newest + ". Use a newer mindose.");
        }
        if (version < 1 || !(root instanceof ObjectNode file)) {
            throw new IOException("no " + VERSION_KEY);
        }
        Migrations.completeProvenance(file);
        migrations.subList(version - 1, migrations.size()).forEach(migration -> migration.accept(file));
        return MAPPER.treeToValue(file, type);
    }

    private static SimpleModule warningCodes() {
        return new SimpleModule("warning codes")
                .addSerializer(WarningCode.class, new JsonSerializer<>() {
                    @Override
                    public void serialize(WarningCode code, JsonGenerator out, SerializerProvider unused)
                            throws IOException {
                        out.writeString(code.label());
                    }
                })
                .addDeserializer(WarningCode.class, new JsonDeserializer<>() {
                    @Override
                    public WarningCode deserialize(JsonParser in, DeserializationContext unused) throws IOException {
                        return WarningCode.of(in.getText());
                    }
                });
    }

    private static SimpleModule numbers() {
        JsonSerializer<Double> writer = new JsonSerializer<>() {
            @Override
            public void serialize(Double value, JsonGenerator out, SerializerProvider unused) throws IOException {
                if (Double.isFinite(value)) {
                    out.writeNumber(Numbers.format(value));
                } else if (value.isNaN()) {
                    out.writeNull();
                } else {
                    out.writeString(Numbers.format(value));
                }
            }
        };
        JsonSerializer<double[]> arrayWriter = new JsonSerializer<>() {
            @Override
            public void serialize(double[] values, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeStartArray();
                for (double value : values) {
                    writer.serialize(value, out, provider);
                }
                out.writeEndArray();
            }
        };
        JsonDeserializer<Double> reader = new JsonDeserializer<>() {
            @Override
            public Double deserialize(JsonParser in, DeserializationContext unused) throws IOException {
                return in.currentToken().isNumeric() ? in.getDoubleValue() : Numbers.parse(in.getText());
            }

            @Override
            public Double getNullValue(DeserializationContext unused) {
                return Double.NaN;
            }
        };
        JsonDeserializer<double[]> arrayReader = new JsonDeserializer<>() {
            @Override
            public double[] deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return Arrays.stream(context.readValue(in, Double[].class))
                        .mapToDouble(Double::doubleValue)
                        .toArray();
            }
        };
        return new SimpleModule()
                .addSerializer(Double.class, writer)
                .addSerializer(double.class, writer)
                .addSerializer(double[].class, arrayWriter)
                .addDeserializer(Double.class, reader)
                .addDeserializer(double.class, reader)
                .addDeserializer(double[].class, arrayReader);
    }
}

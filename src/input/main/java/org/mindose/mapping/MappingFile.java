package org.mindose.mapping;

import static org.mindose.roles.Roles.DOSE;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Column;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Sheet;
import org.mindose.cells.Table;
import org.mindose.cells.UserFile;
import org.mindose.cohort.DailyDose;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads a mapping: Jackson binds its YAML to records, and this class checks their values. */
final class MappingFile {
    private static final String ADVICE_TO_START_OVER =
            "Start from the " + Mapping.NAME + " that 'check FILE --out DIR' writes";

    private static final String REMEDY = ". Keep the indentation, and put a text with signs such as % or : in quotes";

    private final String name;
    private final List<Column> measured;
    /** The columns whose entry has more than a role. Such an entry lists all of the column's words. */
    private final Set<Field> complete = new HashSet<>();

    private final Mapping mapping;

    /** The top level of the YAML file. The components of this record and of the two entries are the file's keys. */
    record MappingDocument(
            Scalar formatVersion,
            Scalar dateOrder,
            Scalar decimal,
            Scalar otherDrugs,
            @Nullable List<TableEntry> tables) {}

    /** The entry of one table. Each of its columns is a {@link Scalar} with only a role, or a {@link ColumnEntry}. */
    record TableEntry(
            Scalar name,
            Scalar layout,

            @JsonDeserialize(contentUsing = ColumnDeserializer.class) @Nullable
            Map<String, Object> columns) {}

    /** The full entry of one column. {@link Field} explains the components; {@code of} is its product or gene. */
    record ColumnEntry(
            Scalar role,
            Scalar unit,
            Scalar visit,
            Scalar of,
            Scalar fill,
            @Nullable Map<String, Scalar> words) {}

    /** A YAML scalar and its line number. The value of an absent key is empty. */
    @JsonDeserialize(using = ScalarDeserializer.class)
    record Scalar(String value, int line) {}

    /** Reads a scalar together with its line number. */
    static final class ScalarDeserializer extends JsonDeserializer<Scalar> {
        @Override
        public Scalar deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return new Scalar(
                    normalised(context.readValue(parser, String.class)),
                    parser.currentTokenLocation().getLineNr());
        }

        @Override
        public Scalar getNullValue(DeserializationContext context) {
            return new Scalar("", context.getParser().currentTokenLocation().getLineNr());
        }
    }

    /** Reads a column's entry in either of its two forms. */
    static final class ColumnDeserializer extends JsonDeserializer<Object> {
        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return parser.isExpectedStartObjectToken()
                    ? context.readValue(parser, ColumnEntry.class)
                    : context.readValue(parser, Scalar.class);
        }
    }

    MappingFile(UserFile file, List<Column> measured) {
        name = file.name();
        this.measured = measured;
        MappingDocument document = bind(file);
        if (!List.of("", String.valueOf(Mapping.VERSION)).contains(document.formatVersion.value)) {
            throw refusal(
                    document.formatVersion.line,
                    "this mindose reads format_version " + Mapping.VERSION + ". Use a newer one");
        }
        if (document.tables == null || document.tables.contains(null)) {
            throw new BadInputException(
                    name + ": the list of 'tables' is missing, or has an empty entry. " + ADVICE_TO_START_OVER + ".");
        }
        mapping = new Mapping(
                document.tables.stream().map(this::table).toList(),
                setting(document.dateOrder, DateReader.DateOrder.values()),
                setting(document.decimal, NumberReader.DecimalMark.values()),
                setting(document.otherDrugs, Mapping.OtherDrugs.values()));
    }

    Mapping mapping() {
        return mapping;
    }

    boolean isComplete(Field field) {
        return complete.contains(field);
    }

    private MappingDocument bind(UserFile file) {
        YAMLMapper yaml = YAMLMapper.builder(new YAMLAnchorReplayingFactory())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();
        // People type an open question without its quotes.
        String text = file.yaml().replaceAll("(?m): \\?(?= *(#|$))", ": '?'");
        try {
            return Optional.ofNullable(text.isBlank() ? null : yaml.readValue(text, MappingDocument.class))
                    .orElseThrow(() -> new BadInputException(name + " is empty. " + ADVICE_TO_START_OVER + "."));
        } catch (UnrecognizedPropertyException e) {
            List<String> known = e.getKnownPropertyIds().stream()
                    .map(String::valueOf)
                    .sorted()
                    .toList();
            throw new BadInputException(name + ": " + unknown(e.getPropertyName(), known) + ".", e);
        } catch (JsonProcessingException e) {
            if (ClassUtil.getRootCause(e) instanceof MarkedYAMLException syntax) {
                throw refusal(syntax.getProblemMark().getLine() + 1, syntax.getProblem() + REMEDY);
            }
            boolean misplaced = e instanceof MismatchedInputException;
            String cause =
                    misplaced ? "a line of the form 'name: value' is missing or misplaced" : e.getOriginalMessage();
            throw refusal(e.getLocation() == null ? 1 : e.getLocation().getLineNr(), cause + REMEDY);
        }
    }

    private Table table(TableEntry entry) {
        List<Field> fields = new ArrayList<>();
        Objects.requireNonNullElse(entry.columns, Map.<String, Object>of()).forEach((heading, column) -> {
            Header header = Header.of(fields.size(), normalised(heading));
            String role = column instanceof Scalar roleOnly ? choice(roleOnly, Roles.all(measured)) : Field.OPEN;
            fields.add(column instanceof ColumnEntry parts ? field(header, parts) : Field.of(header, role));
        });
        return new Table(
                entry.name.value,
                new Sheet.SheetFormat('\0'),
                setting(entry.layout, TableLayout.values()).label(),
                fields,
                List.of());
    }

    private Field field(Header header, ColumnEntry entry) {
        String role = choice(entry.role, Roles.all(measured));
        List<String> meanings = Roles.meanings(role, measured);
        Map<String, String> words = new HashMap<>();
        Objects.requireNonNullElse(entry.words, Map.<String, Scalar>of())
                .forEach((word, meaning) ->
                        words.put(normalised(word), meanings.isEmpty() ? meaning.value : choice(meaning, meanings)));

        if (entry.of.value.equals(Field.OPEN)) {
            throw refusal(entry.of.line, "'of' is still open. Name a product or a gene, or remove it");
        }
        Field field = new Field(
                header,
                role.isEmpty() ? Field.OPEN : role,
                entry.unit.value,
                entry.visit.value,
                choice(entry.of, productsOrGenes(role)),
                words,
                choice(entry.fill, List.of("true", "false")).equals("true"));
        complete.add(field);
        return field;
    }

    /** Returns the values that the key {@code of} may have in a column with a role. */
    private List<String> productsOrGenes(String role) {
        if (role.equals(DOSE)) {
            return Roles.PRODUCTS;
        }
        if (Roles.values(measured).contains(role)) {
            return Roles.GENES;
        }
        return Stream.of(Roles.PRODUCTS, DailyDose.DRUGS, Roles.GENES)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the constant that a text names, or the first constant if the text is absent or open. */
    private <T extends Enum<T>> T setting(Scalar text, T[] values) {
        List<String> names = Stream.of(values)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        return values[Math.max(0, names.indexOf(choice(text, names)))];
    }

    /**
     * Returns the known value that equals a text, ignoring case. An empty or open text is allowed too, and any other is
     * refused.
     */
    private String choice(Scalar text, List<String> known) {
        return Stream.concat(known.stream(), Stream.of(Field.OPEN, ""))
                .filter(text.value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> refusal(text.line, unknown(text.value, known)));
    }

    private static String unknown(String text, List<String> known) {
        return Findings.quote(text) + " is unknown here. " + Names.suggest(text, known) + " The choices are "
                + String.join(", ", known);
    }

    private static String normalised(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).strip();
    }

    private BadInputException refusal(int line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause + ".");
    }
}

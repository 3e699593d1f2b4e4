package org.mindose.plugin;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.Findings;
import org.mindose.cells.InputLimits;
import org.mindose.cells.UserFile;
import org.mindose.formula.FormulaParser;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * A YAML file that Jackson binds to records of strings. It remembers the line of each key, so that errors found later
 * can name it. A key is identified by its <em>path</em>, such as {@code /states/odds}.
 */
final class YamlFile {
    /** The greatest length of a file, in characters. */
    private static final int MAX_LENGTH = 20_000;

    /**
     * The character that replaces each comma within parentheses during parsing. YAML would otherwise split
     * {@code {prior: normal(0, 1)}} at the comma.
     */
    private static final char INNER_COMMA = '\u201A';

    private static final ObjectMapper MAPPER = YAMLMapper.builder(new YAMLAnchorReplayingFactory())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            .build();

    private final Path file;
    private final String text;
    private final Map<String, Integer> lines = new LinkedHashMap<>();
    private String target = "";

    YamlFile(Path file, UserFile content) {
        this.file = file;
        String written = content.yaml();
        if (written.length() > MAX_LENGTH) {
            throw InputLimits.exceeded(file.toString(), "the number of characters", MAX_LENGTH);
        }
        text = written.lines().map(YamlFile::protectCommas).collect(Collectors.joining("\n"));
        findKeys();
    }

    private static String protectCommas(String line) {
        char[] letters = line.toCharArray();
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] == '(') {
                open.push(i);
            } else if (letters[i] == ')' && !open.isEmpty()) {
                for (int j = open.pop(); j < i; j++) {
                    letters[j] = letters[j] == ',' ? INNER_COMMA : letters[j];
                }
            }
        }
        return new String(letters);
    }

    /** Returns a value as the user wrote it, with its commas restored. An absent value gives an empty string. */
    static String asWritten(@Nullable String value) {
        return value == null ? "" : value.replace(INNER_COMMA, ',').strip();
    }

    /** Records the line of each key and the value of {@code target}, and refuses a key that is given twice. */
    private void findKeys() {
        try (JsonParser parser = MAPPER.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new BadInputException(
                        file + " is empty. Give name, target, formula and parameters, or remove it.");
            }
            while (parser.nextToken() != null) {
                String path = parser.getParsingContext().pathAsPointer().toString();
                if (parser.currentToken() == JsonToken.FIELD_NAME
                        && lines.put(path, parser.currentTokenLocation().getLineNr()) != null) {
                    throw error(path, Findings.quote(parser.currentName()) + " is given twice. Keep one.");
                }
                if (path.equalsIgnoreCase("/target")) {
                    target = parser.getText();
                }
            }
        } catch (IOException e) {
            throw invalid(e);
        }
    }

    /** Returns the value of the key {@code target}, which decides the record that the file is bound to. */
    String target() {
        return target.strip();
    }

    <T> T bind(Class<T> type) {
        try {
            return MAPPER.readValue(text, type);
        } catch (UnrecognizedPropertyException e) {
            List<String> known = e.getKnownPropertyIds().stream()
                    .map(Object::toString)
                    .sorted()
                    .toList();
            throw error(
                    path(e),
                    Findings.quote(e.getPropertyName()) + " is not a key of a formula plugin. "
                            + Names.suggest(e.getPropertyName(), known));
        } catch (MismatchedInputException e) {
            throw error(
                    path(e),
                    String.class.equals(e.getTargetType())
                            ? "expected one value here, not a list or a table."
                            : "expected lines of the form 'key: value', with a space after the colon.");
        } catch (IOException e) {
            throw invalid(e);
        }
    }

    private static String path(JsonMappingException failure) {
        return failure.getPath().stream()
                .filter(step -> step.getFieldName() != null)
                .map(step -> "/" + step.getFieldName())
                .collect(Collectors.joining());
    }

    private BadInputException invalid(IOException failure) {
        if (failure.getCause() instanceof MarkedYAMLException marked) {
            return new BadInputException(
                    file + ", line " + (marked.getProblemMark().getLine() + 1) + ", column "
                            + (marked.getProblemMark().getColumn() + 1) + ": this is not valid YAML ("
                            + marked.getProblem() + "). A formula that starts with a sign is safest in quotes.",
                    failure);
        }
        return new BadInputException(
                file + " is not valid YAML (" + failure.getMessage() + "). Correct or remove it.", failure);
    }

    /** Returns an error that names the line of a key or, if the key is absent, of the nearest key that encloses it. */
    BadInputException error(String path, String cause) {
        int line = lines.entrySet().stream()
                .filter(key -> (path + "/")
                        .toLowerCase(Locale.ROOT)
                        .startsWith(key.getKey().toLowerCase(Locale.ROOT) + "/"))
                .mapToInt(Map.Entry::getValue)
                .max()
                .orElse(1);
        return new BadInputException(file + ", line " + line + ": " + cause);
    }

    /** Returns the index of a value among the allowed choices. An absent value means the first. */
    int choice(String path, @Nullable String value, List<String> choices) {
        int index = value == null ? 0 : choices.indexOf(asWritten(value).toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw error(path, Findings.quote(asWritten(value)) + " must be one of " + String.join(", ", choices) + ".");
        }
        return index;
    }

    boolean isTrue(String path, @Nullable String value) {
        return choice(path, value, List.of("false", "true")) == 1;
    }

    /** Parses a value as a formula with the given function, and reports a syntax error at the line of its key. */
    <T> T formula(String path, @Nullable String value, Function<String, T> parser) {
        try {
            return parser.apply(asWritten(value));
        } catch (FormulaParser.SyntaxException e) {
            throw error(
                    path,
                    "in the formula " + Findings.quote(asWritten(value)) + ", at " + e.getMessage()
                            + (String.valueOf(e.getMessage()).endsWith("?") ? "" : "."));
        }
    }
}

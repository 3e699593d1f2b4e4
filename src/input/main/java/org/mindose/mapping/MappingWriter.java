package org.mindose.mapping;

import static org.mindose.roles.Roles.IGNORE;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.mindose.api.Column;
import org.mindose.cells.Field;
import org.mindose.cells.MappingQuestion;
import org.mindose.cells.QuestionSubject;
import org.mindose.cells.Table;
import org.mindose.roles.Roles;
import org.mindose.roles.TableLayout;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.comments.CommentType;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Writes a mapping as YAML for the user to read and edit. Each open question is a comment above the place for its
 * answer.
 */
public record MappingWriter(Mapping mapping, List<Column> measured, Map<QuestionSubject, MappingQuestion> questions) {
    /** Matches a text that needs no quotes in YAML. */
    private static final Pattern PLAIN = Pattern.compile("\\p{L}([\\p{L}\\p{N}_ /.-]*[\\p{L}\\p{N}])?");
    /** Matches as many whole words as fit on one line of a comment. */
    private static final Pattern COMMENT_LINE = Pattern.compile("\\S.{0,110}(?= |$)|\\S+");

    /**
     * Returns the YAML text.
     *
     * @param errors the errors that no answer can resolve, which are listed at the top
     */
    public String text(List<String> errors) {
        List<String> introduction = new ArrayList<>(List.of(
                "How your table is read. Check it, correct it, and give it back with --mapping, which confirms it.",
                "Replace each \"?\" that the table needs. A column that is given a role alone gets its unit and words guessed.",
                "Roles: " + String.join(", ", Roles.all(measured)) + ". docs/input.md explains them."));
        errors.forEach(fault -> introduction.add("REFUSED: " + fault));
        List<NodeTuple> lines = new ArrayList<>();
        lines.add(pair(
                "format_version",
                new ScalarNode(Tag.INT, String.valueOf(Mapping.VERSION), null, null, ScalarStyle.PLAIN),
                introduction));
        setting("date_order", mapping.dateOrder()).ifPresent(lines::add);
        setting("decimal", mapping.decimal()).ifPresent(lines::add);
        setting("other_drugs", mapping.otherDrugs()).ifPresent(lines::add);
        lines.add(pair(
                "tables",
                new SequenceNode(
                        Tag.SEQ, mapping.tables().stream().map(this::table).toList(), FlowStyle.BLOCK),
                List.of()));
        DumperOptions options = new DumperOptions();
        options.setProcessComments(true);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setSplitLines(false);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(block(lines), text);
        return text.toString();
    }

    /** Returns the line of a setting, or empty if the setting is neither decided nor asked about. */
    private Optional<NodeTuple> setting(String name, Enum<?> value) {
        QuestionSubject subject = QuestionSubject.setting(name);
        if (value.name().equals("AUTO") && !questions.containsKey(subject)) {
            return Optional.empty();
        }
        return Optional.of(
                answer(name, value.name().toLowerCase(Locale.ROOT), subject, mapping.choices(subject, measured)));
    }

    private Node table(Table table) {
        String layout = table.layout().isEmpty() ? TableLayout.ROWS.label() : table.layout();
        return block(List.of(
                pair("name", table.name()),
                pair(
                        "layout",
                        withChoicesComment(scalar(layout), List.of("rows", "events", "cdisc", "skip")),
                        List.of()),
                pair(
                        "columns",
                        block(table.fields().stream()
                                .map(field -> column(table, field))
                                .toList()),
                        List.of())));
    }

    private NodeTuple column(Table table, Field field) {
        if (field.hasRole("", IGNORE, Field.OPEN)) {
            return answer(
                    field.header().name(),
                    field.hasRole("") ? IGNORE : field.role(),
                    QuestionSubject.role(table, field),
                    List.of());
        }
        List<NodeTuple> parts =
                new ArrayList<>(List.of(answer("role", field.role(), QuestionSubject.role(table, field), List.of())));
        if (!field.unit().isEmpty() || questions.containsKey(QuestionSubject.unit(table, field))) {
            parts.add(answer("unit", field.unit(), QuestionSubject.unit(table, field), List.of()));
        }
        if (!field.visit().isEmpty()) {
            parts.add(pair("visit", field.visit()));
        }
        if (!field.productOrGene().isEmpty()) {
            parts.add(pair("of", field.productOrGene()));
        }
        if (field.fillsDown()) {
            parts.add(pair("fill", "true"));
        }
        Map<String, QuestionSubject> words = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        field.words().keySet().forEach(word -> words.put(word, QuestionSubject.word(table, field, word)));
        questions.keySet().stream()
                .filter(subject -> subject.isWordOf(table, field))
                .forEach(subject -> words.put(subject.word(), subject));
        if (!words.isEmpty()) {
            List<NodeTuple> lines = words.entrySet().stream()
                    .map(word -> answer(
                            word.getKey(), field.words().getOrDefault(word.getKey(), ""), word.getValue(), List.of()))
                    .toList();
            List<String> meanings = Roles.meanings(field.role(), measured);
            parts.add(pair(
                    "words",
                    block(lines),
                    List.of(
                            meanings.isEmpty()
                                    ? "What to read in place of each; \"\" for nothing"
                                    : "Each can mean " + String.join(", ", meanings))));
        }
        boolean fitsOneLine = parts.stream()
                .allMatch(part -> part.getKeyNode().getBlockComments().isEmpty());
        return pair(
                field.header().name(),
                new MappingNode(Tag.MAP, parts, fitsOneLine ? FlowStyle.FLOW : FlowStyle.BLOCK),
                List.of());
    }

    /** Returns a key with its value or, if the subject is an open question, with "?" and the question above it. */
    private NodeTuple answer(String key, String value, QuestionSubject subject, List<String> choices) {
        Optional<MappingQuestion> question = Optional.ofNullable(questions.get(subject));
        return pair(
                key,
                withChoicesComment(scalar(question.isPresent() ? Field.OPEN : value), choices),
                question.stream().map(MappingQuestion::text).toList());
    }

    private static NodeTuple pair(String key, String value) {
        return pair(key, scalar(value), List.of());
    }

    private static NodeTuple pair(String key, Node value, List<String> comments) {
        Node name = scalar(key);
        name.setBlockComments(comments.stream()
                .flatMap(comment -> COMMENT_LINE
                        .matcher(comment.replaceAll("[\\p{C}\\p{Z}]", " "))
                        .results())
                .map(line -> new CommentLine(null, null, " " + line.group(), CommentType.BLOCK))
                .toList());
        return new NodeTuple(name, value);
    }

    /** Adds a comment at the end of a value's line that lists the choices, if there are any. */
    private static Node withChoicesComment(Node value, List<String> choices) {
        if (!choices.isEmpty()) {
            value.setInLineComments(
                    List.of(new CommentLine(null, null, " " + String.join(", ", choices), CommentType.IN_LINE)));
        }
        return value;
    }

    private static Node block(List<NodeTuple> lines) {
        return new MappingNode(Tag.MAP, lines, FlowStyle.BLOCK);
    }

    private static Node scalar(String text) {
        return new ScalarNode(
                Tag.STR,
                text,
                null,
                null,
                PLAIN.matcher(text).matches() ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
    }
}

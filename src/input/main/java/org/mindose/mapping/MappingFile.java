package org.mindose.mapping;

import java.io.StringReader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.roles.Layout;
import org.mindose.roles.Roles;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads a mapping. It takes only the YAML's tree of text, which has line numbers and builds no object. */
final class MappingFile {
    private final String name;
    private final List<String> roles;
    private final List<String> measured;
    /** The columns that are given by more than a role, and whose words are therefore all listed. */
    private final Set<Field> complete = new HashSet<>();

    private final Mapping mapping;

    MappingFile(UserFile file, List<Column> measured) {
        name = file.name();
        roles = Roles.all(measured);
        this.measured = Roles.values(measured);
        Node root = compose(file);
        Map<String, Node> keys =
                keys(root, List.of("format_version", "date_order", "decimal", "other_drugs", "tables"));
        Node version = keys.get("format_version");
        if (version != null && !text(version).equals(String.valueOf(Mapping.VERSION))) {
            throw fault(version, "this mindose reads format_version " + Mapping.VERSION + ". Use a newer one");
        }
        if (!(keys.get("tables") instanceof SequenceNode tables)) {
            throw fault(
                    root,
                    "the list of 'tables' is missing. Start from the " + Mapping.NAME + " that 'check " + Flags.OUT
                            + " DIR' writes");
        }
        mapping = new Mapping(
                tables.getValue().stream().map(this::table).toList(),
                setting(keys.get("date_order"), DateReader.Order.values()),
                setting(keys.get("decimal"), NumberReader.Decimal.values()),
                setting(keys.get("other_drugs"), Mapping.OtherDrugs.values()));
    }

    Mapping mapping() {
        return mapping;
    }

    boolean isComplete(Field field) {
        return complete.contains(field);
    }

    private Node compose(UserFile file) {
        try {
            // Editors indent with tabs, curl quotes and harden spaces, and a bare ? is what people type for an open
            // question.
            String text = file.text(new Findings())
                    .replace('\u00A0', ' ')
                    .replaceAll("(?m)(?<=^|\\G)\t", "  ")
                    .replaceAll("(?m)(?<=: )[“”](.*?)[“”]", "\"$1\"")
                    .replaceAll("(?m): \\?(?= *(#|$))", ": '?'");
            return Optional.ofNullable(new Yaml().compose(new StringReader(text)))
                    .orElseThrow(() -> new Refusal(name + " is empty. Start from the " + Mapping.NAME + " that 'check "
                            + Flags.OUT + " DIR' writes."));
        } catch (YAMLException e) {
            String cause = e instanceof MarkedYAMLException marked
                    ? ", line " + (marked.getProblemMark().getLine() + 1) + ": " + marked.getProblem()
                    : ": " + e.getMessage();
            throw new Refusal(
                    name + cause + ". Keep the indentation, and put a text with signs such as % or : in quotes.", e);
        }
    }

    private Table table(Node node) {
        Map<String, Node> keys = keys(node, List.of("name", "layout", "columns"));
        List<Field> fields = new ArrayList<>();
        keys(keys.getOrDefault("columns", node), List.of())
                .forEach((heading, column) -> fields.add(field(Header.of(fields.size(), heading), column)));
        return new Table(
                text(keys.get("name")),
                new Sheet.Format('\0'),
                setting(keys.get("layout"), Layout.values()).label(),
                fields,
                List.of());
    }

    private Field field(Header header, Node node) {
        if (!(node instanceof MappingNode)) {
            return Field.of(header, choice(node, roles));
        }
        Map<String, Node> keys = keys(node, List.of("role", "unit", "visit", "of", "fill", "words"));
        if (!keys.containsKey("role")) {
            throw fault(node, "the column's role is missing. Give one of " + String.join(", ", roles));
        }
        String role = choice(keys.get("role"), roles);
        List<String> meanings = Stream.of(
                        Roles.MEANINGS.getOrDefault(role, List.of()),
                        role.equals(Roles.TEST) || role.equals(Roles.DVID) ? measured : List.<String>of())
                .flatMap(List::stream)
                .toList();
        Map<String, String> words = new HashMap<>();
        if (keys.containsKey("words")) {
            keys(keys.get("words"), List.of())
                    .forEach((word, meaning) -> words.put(
                            word,
                            meanings.isEmpty() || text(meaning).isEmpty() ? text(meaning) : choice(meaning, meanings)));
        }
        List<String> subjects = Stream.of(Roles.PRODUCTS, DailyDose.DRUGS, Roles.GENES)
                .flatMap(List::stream)
                .toList();
        Field field = new Field(
                header,
                role,
                text(keys.get("unit")),
                text(keys.get("visit")),
                keys.containsKey("of")
                        ? choice(
                                keys.get("of"),
                                role.equals(Roles.DOSE)
                                        ? Roles.PRODUCTS
                                        : measured.contains(role) ? Roles.GENES : subjects)
                        : "",
                words,
                keys.containsKey("fill")
                        && choice(keys.get("fill"), List.of("true", "false")).equals("true"));
        if (field.of().equals(Field.OPEN)) {
            throw fault(node, "'of' is still open. Name a product or a gene, or remove it");
        }
        complete.add(field);
        return field;
    }

    /** Returns the first value for a setting that is absent or open. */
    private <T extends Enum<T>> T setting(@Nullable Node node, T[] values) {
        List<String> names = Stream.of(values)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        return values[node == null ? 0 : Math.max(0, names.indexOf(choice(node, names)))];
    }

    private String choice(Node node, List<String> known) {
        String text = text(node);
        return Stream.concat(known.stream(), Stream.of(Field.OPEN))
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> fault(
                        node,
                        Findings.quote(text) + " is unknown here. " + Names.suggest(text, known) + " The choices are "
                                + String.join(", ", known)));
    }

    /** Returns a node's keys, which must be among some if any are given. */
    private Map<String, Node> keys(Node node, List<String> known) {
        Map<String, Node> keys = new LinkedHashMap<>();
        if (!(node instanceof MappingNode pairs)) {
            throw fault(node, "lines of the form 'name: value' are needed here. Check the indentation");
        }
        for (NodeTuple pair : pairs.getValue()) {
            String key = known.isEmpty() ? text(pair.getKeyNode()) : choice(pair.getKeyNode(), known);
            if (keys.put(key, pair.getValueNode()) != null) {
                throw fault(pair.getKeyNode(), Findings.quote(key) + " is given twice. Keep one");
            }
        }
        return keys;
    }

    private String text(@Nullable Node node) {
        if (node != null && !(node instanceof ScalarNode)) {
            throw fault(node, "one word or text is needed here. Check the indentation");
        }
        return node instanceof ScalarNode scalar
                ? Normalizer.normalize(scalar.getValue(), Normalizer.Form.NFC).strip()
                : "";
    }

    private Refusal fault(Node node, String cause) {
        return new Refusal(name + ", line " + (node.getStartMark().getLine() + 1) + ": " + cause + ".");
    }
}

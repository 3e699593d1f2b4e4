package org.mindose.plugin;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Target;
import org.mindose.api.Trait;
import org.mindose.api.Variation;
import org.mindose.cells.Findings;
import org.mindose.cells.Limits;
import org.mindose.cells.UserFile;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads a formula plugin. It takes only the YAML's tree of text, which has line numbers and builds no object. */
final class FormulaFile {
    private static final int LONGEST = 20_000;
    private static final List<String> SHARED =
            List.of("name", "target", "parameters", "version", "description", "format_version");
    private static final List<String> OF_SHAPE = List.of("formula", "standalone");
    static final String DYNAMICS = "dynamics";
    private static final List<String> OF_PARAMETER =
            List.of("bounds", "scope", "scale", "unit", "prior", "spread_prior");

    private final Path file;
    private final UserFile content;

    private FormulaFile(Path file, UserFile content) {
        this.file = file;
        this.content = content;
    }

    /** A parameter's bounds, which are formulas of the constants alone. */
    record Bounds(String name, Formula lower, Formula upper) {}

    /** What a shape and dynamics both declare. */
    record Head(String name, String family, Set<Trait> traits, List<Bounds> bounds, Map<String, Variation> variations) {
        List<String> names() {
            return bounds.stream().map(Bounds::name).toList();
        }

        List<Parameter> parameters(Constants constants) {
            double[] none = {};
            return bounds.stream()
                    .map(b -> new Parameter(
                            b.name, b.lower.at(Double.NaN, none, constants), b.upper.at(Double.NaN, none, constants)))
                    .toList();
        }
    }

    /** A file's shape or dynamics, under its target and name. */
    record Content(String id, String version, Object extension) {}

    static Content read(Path file) {
        return read(file, UserFile.read(file));
    }

    static Content read(Path file, UserFile content) {
        return new FormulaFile(file, content).content();
    }

    private Content content() {
        Node root = compose();
        boolean dynamics = mapping(root, List.of()).entrySet().stream()
                .anyMatch(key -> key.getKey().equalsIgnoreCase("target")
                        && text(key.getValue()).equalsIgnoreCase(DYNAMICS));
        Map<String, Node> keys = mapping(
                root,
                Stream.concat(SHARED.stream(), (dynamics ? DynamicsFile.KEYS : OF_SHAPE).stream())
                        .toList());
        Function<String, Node> required = key -> Optional.ofNullable(keys.get(key))
                .orElseThrow(() -> fault(
                        root,
                        "'" + key + "' is missing. Give name, target, "
                                + (dynamics ? "parameters, states, vaf and grows." : "formula and parameters.")));
        if (keys.containsKey("format_version")
                && !text(required.apply("format_version")).equals("1")) {
            throw fault(
                    required.apply("format_version"),
                    "this version of mindose reads format_version 1. Use a newer one.");
        }
        String version = keys.containsKey("version") ? text(required.apply("version")) : "1.0.0";
        if (dynamics) {
            Head head = head(keys, required);
            return new Content(DYNAMICS + "-" + head.name, version, new DynamicsFile(this, head).read(keys, required));
        }
        Node targetNode = required.apply("target");
        Target target = Arrays.stream(Target.values())
                .filter(known -> known.label().equalsIgnoreCase(text(targetNode)))
                .findFirst()
                .orElseThrow(() -> fault(targetNode, "the target must be delta or gamma, or dynamics."));
        Head head = head(keys, required);
        return new Content(
                target.label() + "-" + head.name,
                version,
                new FormulaShape(
                        target,
                        head,
                        formula(required.apply("formula"), head.names()),
                        choice(keys.get("standalone"), List.of("false", "true")) == 1));
    }

    private Head head(Map<String, Node> keys, Function<String, Node> required) {
        List<Bounds> bounds = new ArrayList<>();
        Map<String, Variation> variations = new HashMap<>();
        if (keys.containsKey("parameters")) {
            mapping(required.apply("parameters"), List.of()).forEach((name, node) -> {
                Map<String, Node> own =
                        node instanceof MappingNode ? mapping(node, OF_PARAMETER) : Map.of("bounds", node);
                bounds.add(bounds(name, own.getOrDefault("bounds", node)));
                variations.put(name, variation(node, own));
            });
        }
        Set<Trait> traits = traits(keys.get("traits"));
        Parameter size = SerialDeviation.SD;
        if (traits.contains(Trait.SERIAL_DEVIATION)
                && variations.putIfAbsent(size.name(), SerialDeviation.VARIATION) == null) {
            Node at = required.apply("traits");
            bounds.add(new Bounds(
                    size.name(), formula(at, Numbers.format(size.lower())), formula(at, Numbers.format(size.upper()))));
        }
        Node name = required.apply("name");
        return new Head(text(name), text(keys.getOrDefault("family", name)), traits, bounds, variations);
    }

    /** Reads a list of traits, or a single one. */
    private Set<Trait> traits(@Nullable Node node) {
        List<Trait> all = List.of(Trait.values());
        List<Node> items = node instanceof SequenceNode list
                ? list.getValue()
                : Stream.ofNullable(node).toList();
        return items.stream()
                .map(item -> all.get(choice(item, all.stream().map(Trait::label).toList())))
                .collect(Collectors.toUnmodifiableSet());
    }

    private Variation variation(Node node, Map<String, Node> keys) {
        List<Variation.Scope> scopes = List.of(Variation.Scope.values());
        try {
            return new Variation(
                    scopes.get(choice(
                            keys.get("scope"),
                            scopes.stream()
                                    .map(scope -> scope.name().toLowerCase(Locale.ROOT))
                                    .toList())),
                    choice(keys.get("scale"), List.of("linear", "log")) == 1,
                    choice(keys.get("unit"), List.of("none", "dose")) == 1,
                    Optional.ofNullable(keys.get("prior")).map(this::prior),
                    Optional.ofNullable(keys.get("spread_prior")).map(this::prior));
        } catch (IllegalArgumentException e) {
            throw fault(node, e.getMessage() + ".");
        }
    }

    private Prior prior(Node node) {
        try {
            return PriorText.parse(
                    text(node), part -> formula(node, part).at(Double.NaN, new double[0], Constants.PAPER));
        } catch (IllegalArgumentException e) {
            throw fault(node, e.getMessage() + ".");
        }
    }

    /** Returns the place of a value among its choices, the first of which is the default. */
    private int choice(@Nullable Node node, List<String> choices) {
        int place = node == null ? 0 : choices.indexOf(text(node).toLowerCase(Locale.ROOT));
        if (node != null && place < 0) {
            throw fault(node, Findings.quote(text(node)) + " must be one of " + String.join(", ", choices) + ".");
        }
        return place;
    }

    private Node compose() {
        String text = content.text(new Findings());
        if (text.length() > LONGEST) {
            throw Limits.past(file.toString(), "the number of characters", LONGEST);
        }
        try {
            // YAML forbids tabs, and editors put in both them and hard spaces and curled quotes.
            String plain = text.replace("\t", "  ")
                    .replace('\u00A0', ' ')
                    .replace('“', '"')
                    .replace('”', '"');
            Node root = new Yaml(new LoaderOptions()).compose(new StringReader(plain));
            if (root == null) {
                throw new Refusal(file + " is empty. Give name, target, formula and parameters, or remove it.");
            }
            return root;
        } catch (MarkedYAMLException e) {
            throw new Refusal(
                    file + ", line " + (e.getProblemMark().getLine() + 1) + ", column "
                            + (e.getProblemMark().getColumn() + 1) + ": this is not valid YAML (" + e.getProblem()
                            + "). A formula that starts with a sign is safest in quotes.",
                    e);
        } catch (YAMLException e) {
            throw new Refusal(file + " is not valid YAML (" + e.getMessage() + "). Mend or remove it.", e);
        }
    }

    private Bounds bounds(String name, Node node) {
        if (FormulaParser.isReserved(name)) {
            throw fault(node, "'" + name + "' stands for the dose or a function. Rename the parameter.");
        }
        if (!(node instanceof SequenceNode ends) || ends.getValue().size() != 2) {
            throw fault(node, "the bounds of " + name + " must be [lower, upper], with a dot for decimals.");
        }
        return new Bounds(
                name,
                formula(ends.getValue().get(0), List.of()),
                formula(ends.getValue().get(1), List.of()));
    }

    Formula formula(Node node, List<String> parameters) {
        return formula(node, text(node), parameters);
    }

    private Formula formula(Node node, String text) {
        return formula(node, text, List.of());
    }

    private Formula formula(Node node, String text, List<String> parameters) {
        try {
            return FormulaParser.parse(text, parameters);
        } catch (FormulaParser.SyntaxException e) {
            throw fault(
                    node,
                    "in the formula " + Findings.quote(text) + ", at " + e.getMessage()
                            + (String.valueOf(e.getMessage()).endsWith("?") ? "" : "."));
        }
    }

    /** Returns a mapping's values. If its keys are ours, they are listed, and may be in any case. */
    Map<String, Node> mapping(Node node, List<String> known) {
        boolean top = !known.isEmpty();
        if (!(node instanceof MappingNode pairs)) {
            throw fault(node, "expected lines of the form 'key: value', with a space after the colon.");
        }
        Map<String, Node> map = new LinkedHashMap<>();
        for (NodeTuple pair : pairs.getValue()) {
            String key = top ? text(pair.getKeyNode()).toLowerCase(Locale.ROOT) : text(pair.getKeyNode());
            if (top && !known.contains(key)) {
                throw fault(
                        pair.getKeyNode(),
                        Findings.quote(key) + " is not a key of a formula plugin. " + Names.suggest(key, known));
            }
            if (map.put(key, pair.getValueNode()) != null) {
                throw fault(pair.getKeyNode(), Findings.quote(key) + " is given twice. Keep one.");
            }
        }
        return map;
    }

    private String text(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().strip();
        }
        throw fault(node, "expected one value here, not a list or a table.");
    }

    Refusal fault(Node node, String cause) {
        return new Refusal(file + ", line " + (node.getStartMark().getLine() + 1) + ": " + cause);
    }
}

package org.mindose.plugin;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mindose.api.Target;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.table.Findings;
import org.mindose.table.Limits;
import org.mindose.table.UserFile;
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
    private static final List<String> KEYS =
            List.of("name", "target", "formula", "parameters", "version", "description", "format_version");

    private final Path file;

    private FormulaFile(Path file) {
        this.file = file;
    }

    static FormulaShape read(Path file) {
        return new FormulaFile(file).shape();
    }

    private FormulaShape shape() {
        Node root = compose();
        Map<String, Node> keys = mapping(root, true);

        Function<String, Node> required = key -> Optional.ofNullable(keys.get(key))
                .orElseThrow(() -> fault(root, "'" + key + "' is missing. Give name, target, formula and parameters."));
        if (keys.containsKey("format_version")
                && !text(required.apply("format_version")).equals("1")) {
            throw fault(
                    required.apply("format_version"),
                    "this version of mindose reads format_version 1. Use a newer one.");
        }
        Node targetNode = required.apply("target");
        Target target = Arrays.stream(Target.values())
                .filter(known -> known.label().equalsIgnoreCase(text(targetNode)))
                .findFirst()
                .orElseThrow(() -> fault(targetNode, "the target must be delta or gamma."));
        List<FormulaShape.Bounds> bounds = new ArrayList<>();
        if (keys.containsKey("parameters")) {
            mapping(required.apply("parameters"), false).forEach((name, node) -> bounds.add(bounds(name, node)));
        }
        Formula formula = formula(
                required.apply("formula"),
                bounds.stream().map(FormulaShape.Bounds::name).toList());
        return new FormulaShape(
                target,
                text(required.apply("name")),
                keys.containsKey("version") ? text(required.apply("version")) : "1.0.0",
                formula,
                bounds);
    }

    private Node compose() {
        String text = UserFile.read(file).text(new Findings());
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

    private FormulaShape.Bounds bounds(String name, Node node) {
        if (FormulaParser.isReserved(name)) {
            throw fault(node, "'" + name + "' stands for the dose or a function. Rename the parameter.");
        }
        if (!(node instanceof SequenceNode ends) || ends.getValue().size() != 2) {
            throw fault(node, "the bounds of " + name + " must be [lower, upper], with a dot for decimals.");
        }
        return new FormulaShape.Bounds(
                name,
                formula(ends.getValue().get(0), List.of()),
                formula(ends.getValue().get(1), List.of()));
    }

    private Formula formula(Node node, List<String> parameters) {
        try {
            return FormulaParser.parse(text(node), parameters);
        } catch (FormulaParser.SyntaxException e) {
            throw fault(
                    node,
                    "in the formula " + Findings.quote(text(node)) + ", at " + e.getMessage()
                            + (String.valueOf(e.getMessage()).endsWith("?") ? "" : "."));
        }
    }

    /** Returns a mapping's values. The keys at the top are ours, and may be in any case. */
    private Map<String, Node> mapping(Node node, boolean top) {
        if (!(node instanceof MappingNode pairs)) {
            throw fault(node, "expected lines of the form 'key: value', with a space after the colon.");
        }
        Map<String, Node> map = new LinkedHashMap<>();
        for (NodeTuple pair : pairs.getValue()) {
            String key = top ? text(pair.getKeyNode()).toLowerCase(Locale.ROOT) : text(pair.getKeyNode());
            if (top && !KEYS.contains(key)) {
                throw fault(
                        pair.getKeyNode(),
                        Findings.quote(key) + " is not a key of a formula plugin. " + Names.suggest(key, KEYS));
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

    private Refusal fault(Node node, String cause) {
        return new Refusal(file + ", line " + (node.getStartMark().getLine() + 1) + ": " + cause);
    }
}

package org.mindose.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.cells.Findings;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Reads the equations in a {@link FormulaFile} whose target is dynamics. */
final class DynamicsFile {
    static final List<String> KEYS = List.of("family", "traits", "define", "states", "vaf", "het", "hom", "grows");

    private static final List<String> OF_STATE = List.of("start", "rate");
    private static final String DAY = "t";

    private final FormulaFile file;
    private final FormulaFile.Head head;
    /** What a formula may name so far. */
    private final List<String> names;

    private final List<Integer> nodes = new ArrayList<>();

    DynamicsFile(FormulaFile file, FormulaFile.Head head) {
        this.file = file;
        this.head = head;
        names = new ArrayList<>(head.names());
    }

    FormulaDynamics read(Map<String, Node> keys, Function<String, Node> required) {
        if (names.contains(DAY)) {
            throw file.fault(required.apply("parameters"), "'t' stands for the day. Rename the parameter.");
        }
        Map<String, Node> states = file.mapping(required.apply("states"), List.of());
        states.forEach(this::declare);
        names.add(DAY);
        Tape tape = new Tape(names.size());
        IntStream.range(0, names.size()).forEach(nodes::add);
        ToIntFunction<Node> formula = node -> tape.add(file.formula(node, names), nodes);
        if (keys.containsKey("define")) {
            file.mapping(required.apply("define"), List.of()).forEach((name, node) -> {
                nodes.add(formula.applyAsInt(node));
                declare(name, node);
            });
        }
        List<Node> starts =
                states.values().stream().map(state -> part(state, "start")).toList();
        for (Node start : starts) {
            int node = formula.applyAsInt(start);
            if (IntStream.range(0, states.size())
                    .anyMatch(state ->
                            !tape.isZero(tape.derivative(node, head.bounds().size() + state)))) {
                throw file.fault(start, "a start cannot use a state. Write it from the parameters.");
            }
        }
        if (keys.containsKey("het") != keys.containsKey("hom")) {
            throw file.fault(
                    required.apply(keys.containsKey("het") ? "het" : "hom"),
                    "'het' and 'hom' go together. Give both, with 0 for a clone that is not there.");
        }
        Node grows = required.apply("grows");
        return new FormulaDynamics(
                head,
                List.copyOf(states.keySet()),
                tape,
                Stream.of(
                                starts.stream(),
                                states.values().stream().map(state -> part(state, "rate")),
                                Stream.of("vaf", "het", "hom")
                                        .limit(keys.containsKey("het") ? 3 : 1)
                                        .map(required))
                        .map(part -> part.mapToInt(formula).toArray())
                        .toList(),
                (grows instanceof SequenceNode list ? list.getValue() : List.of(grows))
                        .stream()
                                .mapToInt(formula)
                                .reduce((a, b) -> tape.step(Formula.Operator.MAX, a, b))
                                .orElseThrow(
                                        () -> file.fault(
                                                grows,
                                                "'grows' is empty. Give a formula for each clone, which is above 0 where it grows.")));
    }

    private void declare(String name, Node node) {
        if (!name.matches("[A-Za-z_]\\w*")
                || FormulaParser.isReserved(name)
                || name.equals(DAY)
                || names.contains(name)) {
            throw file.fault(
                    node,
                    Findings.quote(name) + " is taken already, or is no name of letters, digits and '_'. Rename it.");
        }
        names.add(name);
    }

    private Node part(Node state, String key) {
        return Optional.ofNullable(file.mapping(state, OF_STATE).get(key))
                .orElseThrow(() -> file.fault(
                        state, "this state has no '" + key + "'. Write it as {start: FORMULA, rate: FORMULA}."));
    }
}

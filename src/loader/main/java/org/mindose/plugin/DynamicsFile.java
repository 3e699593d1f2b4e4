package org.mindose.plugin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.Product;
import org.mindose.api.NamedOutcome;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Trait;
import org.mindose.cells.Findings;
import org.mindose.cohort.Patient;
import org.mindose.formula.CompiledFormulas;
import org.mindose.formula.CompiledSystem;
import org.mindose.formula.FormulaParser;
import org.mindose.formula.FormulaScope;
import org.mindose.store.BundledResources;

/** Reads the equations in a {@link FormulaFile} whose target is dynamics. */
final class DynamicsFile {
    /** The keys of dynamics, as they are written in YAML. */
    record DynamicsText(
            @Nullable String name,
            @Nullable String target,
            @Nullable String version,
            @Nullable String description,
            @Nullable String formatVersion,
            @Nullable String family,
            @Nullable List<String> traits,
            @Nullable String clones,
            @Nullable Map<String, FormulaParameters.@Nullable ParameterText> parameters,
            @Nullable Map<String, String> define,
            @Nullable Map<String, @Nullable StateText> states,
            @Nullable String vaf,
            @Nullable String het,
            @Nullable String hom,
            @Nullable Map<String, @Nullable OutcomeText> outcomes,
            @Nullable List<String> grows,
            @Nullable List<String> threshold,
            @Nullable List<String> stemCells)
            implements FormulaFile.CommonKeys {}

    record StateText(@Nullable String start, @Nullable String rate) {}

    record OutcomeText(@Nullable String formula, @Nullable String noise) {}

    private final YamlFile file;
    private final DynamicsText text;
    private final FormulaScope scope = FormulaScope.ofDynamics(
            BundledResources.products().stream().map(Product::name).toList());
    private final Set<String> taken = new HashSet<>(Set.of("t"));
    private final boolean clones;

    DynamicsFile(YamlFile file, DynamicsText text) {
        this.file = file;
        this.text = text;
        clones = file.isTrue("/clones", text.clones);
    }

    FormulaDynamics read(String name) {
        Set<Trait> traits = traits();
        FormulaParameters parameters = new FormulaParameters(file, scope, text.parameters);
        if (traits.contains(Trait.SERIAL_DEVIATION)) {
            parameters.addIfAbsent(SerialDeviation.SD, SerialDeviation.VARIATION);
        }
        taken.addAll(parameters.names());
        if (clones) {
            Patient.BOTH.forEach(clone -> scope.addParameter(declare("/clones", "eta_" + clone.label())));
        }
        Map<String, @Nullable StateText> states = FormulaFile.required(file, "states", text.states);
        states.keySet().forEach(state -> scope.addState(declare("/states/" + state, state)));
        if (text.define != null) {
            text.define.forEach((entry, formula) ->
                    scope.define(declare("/define/" + entry, entry), parse("/define/" + entry, formula)));
        }
        int[] start = states.keySet().stream()
                .mapToInt(state -> start(state, states.get(state)))
                .toArray();
        int[] rates = states.keySet().stream()
                .mapToInt(state -> part(state, "rate", states.get(state), StateText::rate))
                .toArray();
        List<Integer> observed = fractions();
        List<NamedOutcome> outcomes = new ArrayList<>();
        if (text.outcomes != null) {
            text.outcomes.forEach((outcome, written) -> outcomes.add(outcome(outcome, written, observed)));
        }
        int[] outputs = observed.stream().mapToInt(Integer::intValue).toArray();
        List<Integer> grows = byClone("grows", FormulaFile.required(file, "grows", text.grows));
        return new FormulaDynamics(
                new FormulaDynamics.Declarations(
                        name,
                        text.family == null ? name : YamlFile.asWritten(text.family),
                        description(states),
                        traits,
                        parameters,
                        List.copyOf(states.keySet()),
                        List.copyOf(outcomes),
                        text.het != null,
                        clones,
                        grows.stream().anyMatch(scope::readsStates)),
                new CompiledFormulas(scope, start),
                new CompiledFormulas(scope, rates),
                new CompiledFormulas(scope, outputs),
                compiled(grows),
                compiled(byClone("threshold", text.threshold)),
                compiled(byClone("stem_cells", text.stemCells)),
                new CompiledSystem(scope, start, rates, outputs));
    }

    private Set<Trait> traits() {
        List<Trait> all = List.of(Trait.values());
        List<String> labels = all.stream().map(Trait::label).toList();
        if (text.traits == null) {
            return Set.of();
        }
        return text.traits.stream()
                .map(trait -> all.get(file.choice("/traits", YamlFile.asWritten(trait), labels)))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Reserves a name and returns it, and refuses one that is invalid or taken. */
    private String declare(String path, String name) {
        if (!name.matches("[A-Za-z_]\\w*") || FormulaParser.isReserved(name) || !taken.add(name)) {
            throw file.error(
                    path,
                    Findings.quote(name)
                            + " is taken already, or is not a name of letters, digits and '_'. Rename it.");
        }
        return name;
    }

    private int parse(String path, @Nullable String formula) {
        return file.formula(path, formula, scope::parse);
    }

    private int start(String state, @Nullable StateText written) {
        int node = part(state, "start", written, StateText::start);
        if (scope.readsStates(node)) {
            throw file.error(
                    "/states/" + state + "/start", "a start cannot use a state. Write it from the parameters.");
        }
        return node;
    }

    /** Parses a state's start or its rate. */
    private int part(
            String state, String key, @Nullable StateText written, Function<StateText, @Nullable String> part) {
        String path = "/states/" + state + "/" + key;
        String formula = written == null ? null : part.apply(written);
        if (formula == null) {
            throw file.error(path, "this state has no '" + key + "'. Write it as {start: FORMULA, rate: FORMULA}.");
        }
        return parse(path, formula);
    }

    /** Returns the node of the VAF, followed by those of the het and hom fractions if the file gives them. */
    private List<Integer> fractions() {
        if ((text.het == null) != (text.hom == null)) {
            throw file.error(
                    text.het == null ? "/hom" : "/het",
                    "'het' and 'hom' go together. Give both, with 0 for a clone that is not there.");
        }
        List<Integer> nodes = new ArrayList<>(List.of(parse("/vaf", FormulaFile.required(file, "vaf", text.vaf))));
        if (text.het != null) {
            nodes.addAll(List.of(parse("/het", text.het), parse("/hom", text.hom)));
        }
        // A later formula may name them, unless the file has given the name to something else.
        for (int i = 0; i < nodes.size(); i++) {
            String name = List.of("vaf", "het", "hom").get(i);
            if (!taken.contains(name)) {
                scope.define(name, nodes.get(i));
            }
        }
        return nodes;
    }

    /** Returns the file's description or, if it has none, a sentence that lists its equations. */
    private String description(Map<String, @Nullable StateText> states) {
        if (text.description != null) {
            return YamlFile.asWritten(text.description);
        }
        List<String> equations = new ArrayList<>();
        if (text.define != null) {
            text.define.forEach((name, formula) -> equations.add(name + " = " + formula));
        }
        states.forEach(
                (name, state) -> equations.add(name + "' = " + requireNonNull(state).rate + ", from " + state.start));
        equations.add("vaf = " + text.vaf);
        if (text.het != null) {
            equations.add("het = " + text.het + "; hom = " + text.hom);
        }
        if (text.outcomes != null) {
            text.outcomes.forEach((name, outcome) -> equations.add(name + " = " + requireNonNull(outcome).formula));
        }
        return "With rates per day, and d for the weekly dose over the maximal one, its equations are: "
                + YamlFile.asWritten(String.join("; ", equations)) + ".";
    }

    /** Reads a further outcome, and appends its node to the observed ones. */
    private NamedOutcome outcome(String name, @Nullable OutcomeText written, List<Integer> observed) {
        String path = "/outcomes/" + name;
        if (written == null || written.formula == null || written.noise == null) {
            throw file.error(
                    path, "an outcome needs a formula and a noise. Write it as {formula: FORMULA, noise: log-normal}.");
        }
        observed.add(parse(path + "/formula", written.formula));
        try {
            return new NamedOutcome(name, YamlFile.asWritten(written.noise).toLowerCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw file.error(path, e.getMessage() + ".");
        }
    }

    /**
     * Returns a key's node for the het clone and its node for the hom clone, or none if the key is absent. Two formulas
     * under {@code clones: true} are one for each clone. Otherwise both clones get the maximum of the formulas.
     */
    private List<Integer> byClone(String key, @Nullable List<String> formulas) {
        if (formulas == null) {
            return List.of();
        }
        List<Integer> nodes =
                formulas.stream().map(formula -> parse("/" + key, formula)).toList();
        if (clones && nodes.size() > 2) {
            throw file.error(
                    "/" + key,
                    "with 'clones: true', '" + key
                            + "' takes one formula for both clones, or one for het and then one for hom.");
        }
        if (clones && nodes.size() == 2) {
            return nodes;
        }
        int maximum = nodes.stream()
                .reduce(scope::max)
                .orElseThrow(() -> file.error("/" + key, "'" + key + "' is empty. Give a formula for each clone."));
        return List.of(maximum, maximum);
    }

    private List<CompiledFormulas> compiled(List<Integer> nodes) {
        Map<Integer, CompiledFormulas> known = new HashMap<>();
        return nodes.stream()
                .map(node -> known.computeIfAbsent(node, unused -> new CompiledFormulas(scope, node)))
                .toList();
    }
}

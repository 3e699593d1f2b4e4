package org.mindose.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Dynamics;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/** The product of the installed shapes: every Δ shape and every γ shape, for each clone. Beside it, the standalone models. */
public final class ModelSpace {
    /** A screen's time grows with the fourth power of the number of shapes. */
    public static final int MOST_MODELS = 2500;

    /** Numbered models first, by number; then the others by name. */
    public static final Comparator<String> ORDER = Comparator.<String>comparingInt(
                    name -> isNumber(name) ? Integer.parseInt(name) : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    private final List<Shape> shapes;
    private final List<Shape> standalone;
    private final List<Dynamics> dynamics;
    private final Map<String, String> numbers;
    private final Biology biology;
    private final Priors priors;

    /** Takes the paper's numbering, as a map from four shape names joined by {@code _} to a number. */
    public ModelSpace(List<Shape> shapes, Map<String, String> numbers, Biology biology) {
        this(shapes, List.of(), numbers, biology, Priors.NONE);
    }

    public ModelSpace(
            List<Shape> shapes, List<Dynamics> dynamics, Map<String, String> numbers, Biology biology, Priors priors) {
        this.dynamics = dynamics;
        this.priors = priors;
        this.shapes = shapes.stream().filter(shape -> !shape.standalone()).toList();
        standalone = shapes.stream().filter(Shape::standalone).toList();
        this.numbers = Map.copyOf(numbers);
        this.biology = biology;
    }

    public static boolean isNumber(String name) {
        return !name.isEmpty() && name.length() < 10 && name.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** Returns the product of shapes, and the standalone models that are fitted by default. */
    public List<Model> all() {
        return limited(Stream.concat(
                        where(names -> true).stream(),
                        standalone().stream().filter(model -> model.dynamics().fittedByDefault()))
                .toList());
    }

    /** Returns a model for each standalone Δ shape that has its γ shape, and for all other dynamics. */
    public List<Model> standalone() {
        return Stream.concat(
                        standalone.stream()
                                .filter(delta -> delta.target() == Target.DELTA)
                                .flatMap(delta -> standalone.stream()
                                        .filter(gamma -> gamma.target() == Target.GAMMA
                                                && gamma.name().equals(delta.name()))
                                        .map(gamma -> new Model(
                                                delta.name(), List.of(delta, delta, gamma, gamma), biology, priors))),
                        dynamics.stream().map(own -> new Model(own, biology, priors)))
                .toList();
    }

    /** Returns the standalone models, and a few others that between them have every shape in both clones. */
    public List<Model> withEveryShape() {
        List<String> deltas = namesOf(Target.DELTA);
        List<String> gammas = namesOf(Target.GAMMA);
        return Stream.concat(
                        standalone().stream(),
                        IntStream.range(
                                        0,
                                        deltas.isEmpty() || gammas.isEmpty()
                                                ? 0
                                                : Math.max(deltas.size(), gammas.size()))
                                .mapToObj(i -> {
                                    String delta = deltas.get(i % deltas.size());
                                    String gamma = gammas.get(i % gammas.size());
                                    return named(String.join("_", delta, delta, gamma, gamma));
                                }))
                .toList();
    }

    private List<String> namesOf(Target target) {
        return shapes.stream()
                .filter(shape -> shape.target() == target)
                .map(Shape::name)
                .sorted()
                .toList();
    }

    /** Says whether a standalone shape or some dynamics have this name, which is then a model's. */
    public boolean isStandalone(String name) {
        return standalone.stream().anyMatch(shape -> shape.name().equals(name))
                || dynamics.stream().anyMatch(own -> own.name().equals(name));
    }

    /** Returns the product's models whose four shape names pass a test, in {@link #ORDER}. */
    public List<Model> where(Predicate<List<String>> test) {
        List<List<String>> tuples = new ArrayList<>();
        extend(List.of(), test, tuples);
        return limited(
                tuples.stream().map(names -> named(String.join("_", names))).toList());
    }

    private void extend(List<String> start, Predicate<List<String>> test, List<List<String>> found) {
        if (start.size() == Slot.ALL.size()) {
            if (test.test(start)) {
                found.add(start);
                requireWithinLimit(found.size());
            }
            return;
        }
        for (String name : shapeNames(Slot.ALL.get(start.size()).target())) {
            extend(Stream.concat(start.stream(), Stream.of(name)).toList(), test, found);
        }
    }

    /** Sorts models, drops repeats, and refuses too many. */
    static List<Model> limited(List<Model> models) {
        Map<String, Model> distinct = new TreeMap<>(ORDER);
        models.forEach(model -> distinct.put(model.name(), model));
        requireWithinLimit(distinct.size());
        return List.copyOf(distinct.values());
    }

    private static void requireWithinLimit(int count) {
        if (count > MOST_MODELS) {
            throw new Refusal(
                    "The model space has more than " + MOST_MODELS
                            + " models. Choose some, such as 'same' for the same shapes in both clones or 'delta=NAME' for one shape, or install fewer shapes.");
        }
    }

    /** Returns the installed names for a target, and refuses to go on if there are none. */
    public List<String> shapeNames(Target target) {
        List<String> names = namesOf(target);
        if (names.isEmpty()) {
            throw new Refusal("No " + target.label() + " shape is installed. Put one in the plugin folder.");
        }
        return names;
    }

    /** Returns a standalone model, or the one with a number of the paper's or with four shape names joined by {@code _}. */
    public Model named(String name) {
        for (Model model : standalone()) {
            if (model.name().equals(name)
                    || String.join("_", model.shapeNames()).equals(name)) {
                return model;
            }
        }
        if (isStandalone(name)) {
            throw new Refusal("The standalone model '" + name
                    + "' needs both a delta and a gamma shape of that name. Add the plugin of the other.");
        }
        String joined = isNumber(name) ? shapesOf(name) : name;
        List<String> names = List.of(joined.split("_", -1));
        if (names.size() != Slot.ALL.size()) {
            throw new Refusal("'" + name
                    + "' is no model. Give one of the paper's numbers, an installed standalone model or dynamics, or four shape names joined by"
                    + " '_' in the order delta_hom, delta_het, gamma_hom, gamma_het.");
        }
        List<Shape> chosen = IntStream.range(0, names.size())
                .mapToObj(i -> shape(Slot.ALL.get(i).target(), names.get(i), "Model " + name))
                .toList();
        return new Model(numbers.getOrDefault(joined, joined), chosen, biology, priors);
    }

    private String shapesOf(String number) {
        return numbers.entrySet().stream()
                .filter(entry -> entry.getValue().equals(number))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() ->
                        new Refusal("There is no model " + number + ": the paper's are 1 to " + numbers.size() + "."));
    }

    Shape shape(Target target, String name, String user) {
        return shapes.stream()
                .filter(shape -> shape.target() == target && shape.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(user + " needs the " + target.label() + " shape '" + name
                        + "', which is not installed. " + Names.suggest(name, shapeNames(target))
                        + " If it is in a further folder of plugins, add that folder."));
    }
}

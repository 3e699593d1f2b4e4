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
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/**
 * All models that the installed plugins give. These are the <em>product of shapes</em>, which has every combination of
 * a Δ shape and a γ shape for each of the two clones, and the standalone models.
 */
public final class ModelSpace {
    /** The limit on the models of a run. Their number grows with the fourth power of the number of shapes. */
    private static final int MAX_MODELS = 2500;

    /** Sorts the names of numbered models first, by number, and then the others alphabetically. */
    public static final Comparator<String> ORDER = Comparator.<String>comparingInt(
                    name -> isNumber(name) ? Integer.parseInt(name) : Integer.MAX_VALUE)
            .thenComparing(Comparator.naturalOrder());

    private final List<Shape> shapes;
    private final List<Shape> standalone;
    private final List<Dynamics> dynamics;
    /** The paper's number of each of its models, by the model's four shape names joined by {@code _}. */
    private final Map<String, String> numbers;

    private final BiologySettings biology;
    private final PriorOverrides priors;

    /** Creates a space of shapes alone, without other dynamics or overridden priors. */
    public ModelSpace(List<Shape> shapes, Map<String, String> numbers, BiologySettings biology) {
        this(shapes, List.of(), numbers, biology, PriorOverrides.NONE);
    }

    public ModelSpace(
            List<Shape> shapes,
            List<Dynamics> dynamics,
            Map<String, String> numbers,
            BiologySettings biology,
            PriorOverrides priors) {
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
        return sortedWithinLimit(Stream.concat(
                        where(names -> true).stream(),
                        standalone().stream().filter(model -> model.dynamics().fittedByDefault()))
                .toList());
    }

    /** Returns a model for each pair of standalone Δ and γ shapes of the same name, and for each other dynamics. */
    public List<Model> standalone() {
        List<Model> models = new ArrayList<>();
        for (Shape delta : standalone) {
            for (Shape gamma : standalone) {
                if (delta.target() == Target.DELTA
                        && gamma.target() == Target.GAMMA
                        && gamma.name().equals(delta.name())) {
                    models.add(new Model(delta.name(), List.of(delta, delta, gamma, gamma), biology, priors));
                }
            }
        }
        for (Dynamics installed : dynamics) {
            models.add(new Model(installed, biology, priors));
        }
        return List.copyOf(models);
    }

    /** Returns the standalone models, and a few others that between them have every shape in both clones. */
    public List<Model> withEveryShape() {
        List<String> deltas = namesOf(Target.DELTA);
        List<String> gammas = namesOf(Target.GAMMA);
        List<Model> models = new ArrayList<>(standalone());
        int count = deltas.isEmpty() || gammas.isEmpty() ? 0 : Math.max(deltas.size(), gammas.size());
        for (int i = 0; i < count; i++) {
            String delta = deltas.get(i % deltas.size());
            String gamma = gammas.get(i % gammas.size());
            models.add(named(String.join("_", delta, delta, gamma, gamma)));
        }
        return List.copyOf(models);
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
                || dynamics.stream().anyMatch(installed -> installed.name().equals(name));
    }

    /** Returns the product's models whose four shape names pass a test, in {@link #ORDER}. */
    public List<Model> where(Predicate<List<String>> test) {
        List<List<String>> tuples = new ArrayList<>();
        extend(List.of(), test, tuples);
        return sortedWithinLimit(
                tuples.stream().map(names -> named(String.join("_", names))).toList());
    }

    /** Adds to {@code found} every completion of some first shape names that passes the test. */
    private void extend(List<String> prefix, Predicate<List<String>> test, List<List<String>> found) {
        if (prefix.size() == ShapeSlot.ALL.size()) {
            if (test.test(prefix)) {
                found.add(prefix);
                requireWithinLimit(found.size());
            }
            return;
        }
        for (String name : shapeNames(ShapeSlot.ALL.get(prefix.size()).target())) {
            extend(Stream.concat(prefix.stream(), Stream.of(name)).toList(), test, found);
        }
    }

    /** Sorts models and drops duplicates. It refuses more models than the limit. */
    static List<Model> sortedWithinLimit(List<Model> models) {
        Map<String, Model> distinct = new TreeMap<>(ORDER);
        models.forEach(model -> distinct.put(model.name(), model));
        requireWithinLimit(distinct.size());
        return List.copyOf(distinct.values());
    }

    private static void requireWithinLimit(int count) {
        if (count > MAX_MODELS) {
            throw new BadInputException(
                    "The model space has more than " + MAX_MODELS
                            + " models. Choose some, such as 'same' for the same shapes in both clones or 'delta=NAME' for one shape, or install fewer shapes.");
        }
    }

    /** Returns the sorted names of a target's shapes in the product, and refuses to continue if there are none. */
    public List<String> shapeNames(Target target) {
        List<String> names = namesOf(target);
        if (names.isEmpty()) {
            throw new BadInputException("No " + target.label() + " shape is installed. Put one in the plugin folder.");
        }
        return names;
    }

    /**
     * Returns a model by its standalone name, by its number in the paper, or by four shape names joined by {@code _}.
     */
    public Model named(String name) {
        for (Model model : standalone()) {
            if (model.name().equals(name)
                    || String.join("_", model.shapeNames()).equals(name)) {
                return model;
            }
        }
        if (isStandalone(name)) {
            throw new BadInputException("The standalone model '" + name
                    + "' needs both a delta and a gamma shape of that name. Add the plugin of the other.");
        }
        String joined = isNumber(name) ? shapesOf(name) : name;
        List<String> names = List.of(joined.split("_", -1));
        if (names.size() != ShapeSlot.ALL.size()) {
            throw new BadInputException("'" + name
                    + "' is no model. Give one of the paper's numbers, an installed standalone model or dynamics, or four shape names joined by"
                    + " '_' in the order delta_hom, delta_het, gamma_hom, gamma_het.");
        }
        List<Shape> chosen = IntStream.range(0, names.size())
                .mapToObj(i -> shape(ShapeSlot.ALL.get(i).target(), names.get(i), "Model " + name))
                .toList();
        return new Model(numbers.getOrDefault(joined, joined), chosen, biology, priors);
    }

    private String shapesOf(String number) {
        return numbers.entrySet().stream()
                .filter(entry -> entry.getValue().equals(number))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "There is no model " + number + ": the paper's are 1 to " + numbers.size() + "."));
    }

    /** Returns a shape of the product. If it is missing, the message says that {@code requester} needs it. */
    Shape shape(Target target, String name, String requester) {
        return shapes.stream()
                .filter(shape -> shape.target() == target && shape.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(requester + " needs the " + target.label() + " shape '" + name
                        + "', which is not installed. " + Names.suggest(name, shapeNames(target))
                        + " If it is in a further folder of plugins, add that folder."));
    }
}

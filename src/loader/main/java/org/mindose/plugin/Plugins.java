package org.mindose.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.ErrorModel;
import org.mindose.api.NamedOutcome;
import org.mindose.api.NoiseParameter;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.cells.Findings;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/** The installed plugins, each of which has passed its checks. */
public record Plugins(List<Installed> all) {
    /** The version of {@code org.mindose.api}, which a jar's {@code Plugin-Requires} must allow. */
    public static final String API_VERSION = "1.3.0";

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    private static final int LONGEST_NAME = 40;

    /** Windows keeps these names for devices, and each model gets a folder of its name. */
    private static final Pattern DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)[1-9]");

    /** Loads and checks every jar and YAML file in some folders, and any such file named directly. */
    public static Plugins load(List<Path> places, Constants constants) {
        return load(places, constants, Set.of());
    }

    /** Does the same, but does not probe again the files whose SHA-256 is known to have passed with these constants. */
    public static Plugins load(List<Path> places, Constants constants, Set<String> passed) {
        Loader loader = new Loader();
        Map<String, Path> taken = new HashMap<>();
        List<Installed> all = new ArrayList<>();
        for (Path file : places.stream().flatMap(Plugins::files).distinct().toList()) {

            Installed plugin = loader.install(file);
            boolean unchecked = !passed.contains(plugin.sha256());
            try {
                for (Shape shape : plugin.shapes()) {
                    claim(shape.target().label() + " shape", shape.name(), file, taken);
                    if (shape.standalone() && shape.target() == Target.DELTA) {
                        claim("model", shape.name(), file, taken);
                    }
                    if (unchecked) {
                        ShapeCheck.run(shape, constants);
                    }
                }
                for (Dynamics dynamics : plugin.dynamics()) {
                    claim("model", dynamics.name(), file, taken);
                    if (unchecked) {
                        DynamicsCheck.run(dynamics, constants);
                    }
                }
                for (ErrorModel error : plugin.errors()) {
                    claim("error model", error.name(), file, taken);
                    if (unchecked) {
                        ObservationCheck.run(error);
                    }
                }
                for (ObservationModel observation : plugin.observations()) {
                    claim("observation model", observation.name(), file, taken);
                    if (unchecked) {
                        ObservationCheck.run(observation);
                    }
                }
            } catch (RuntimeException | LinkageError e) {
                Libraries.refuseMissing(file, e);
                throw new Refusal(
                        file + ": "
                                + (e instanceof Refusal || e instanceof IllegalArgumentException
                                        ? e.getMessage()
                                        : "it threw " + e)
                                + ". Mend or remove it.",
                        e);
            }
            all.add(plugin);
        }
        all.sort(Comparator.comparing(Installed::id));
        List<Dynamics> dynamics = new Plugins(all).dynamics();
        DynamicsCheck.requireComparable(dynamics);
        List<String> outcomes = dynamics.stream()
                .flatMap(model -> model.outcomes().stream())
                .map(NamedOutcome::name)
                .distinct()
                .sorted()
                .toList();
        return new Plugins(
                all.stream().map(plugin -> plugin.observing(outcomes)).toList());
    }

    /** Returns a warning if a folder that was given for its plugins holds none. */
    public static Optional<String> noneIn(Path place) {
        if (files(place).findAny().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(place + " holds no plugin: no .jar or .yaml file lies directly in it."
                + (Files.exists(place.resolve("pom.xml"))
                        ? " Run 'mvn package' there, and give its folder 'target'."
                        : " Folders inside it are not searched."));
    }

    /** Says whether a name is lower case with dashes, and short enough for a model's name to be a folder's. */
    public static boolean isName(String name) {
        return name.length() <= LONGEST_NAME && NAME.matcher(name).matches();
    }

    private static void claim(String kind, String name, Path file, Map<String, Path> taken) {
        if (!isName(name)) {
            throw new Refusal("the name " + Findings.quote(name)
                    + " must be lower-case letters and digits joined by dashes, of at most " + LONGEST_NAME
                    + " characters");
        }
        if (kind.equals("model") && DEVICE.matcher(name).matches()) {
            throw new Refusal("a model cannot be called '" + name + "', since Windows allows no folder of that name");
        }
        Path rival = taken.putIfAbsent(kind + name, file);
        if (rival != null) {
            throw new Refusal("the " + kind + " name '" + name + "' is already taken by " + rival);
        }
    }

    private static Stream<Path> files(Path place) {
        try {
            if (Files.isRegularFile(place)) {
                return Stream.of(place.toRealPath());
            }
            try (Stream<Path> listing = Files.list(place)) {
                List<Path> files = new ArrayList<>();
                for (Path file : listing.sorted().toList()) {
                    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
                    if (name.matches("[^.].*\\.ya?ml\\.txt")) {
                        throw new Refusal(
                                file + " ends in .txt, which an editor has probably added. Rename it to end in .yaml.");
                    }
                    if (name.matches("[^.].*\\.(jar|ya?ml)")) {
                        files.add(file.toRealPath());
                    }
                }
                return files.stream();
            }
        } catch (IOException e) {
            throw new Refusal("The plugins at " + place + " cannot be read (" + e + "). Check --plugin-dir.", e);
        }
    }

    public List<Shape> shapes() {
        return all.stream().flatMap(plugin -> plugin.shapes().stream()).toList();
    }

    public List<Dynamics> dynamics() {
        return all.stream().flatMap(plugin -> plugin.dynamics().stream()).toList();
    }

    public List<ObservationModel> observations() {
        return all.stream().flatMap(plugin -> plugin.observations().stream()).toList();
    }

    /** Returns the plugins that some models and observation models come from. */
    public List<Installed> usedBy(List<Model> models, List<ObservationModel> observations) {
        return all.stream()
                .filter(plugin -> models.stream().anyMatch(plugin::offersPartOf)
                        || observations.stream().anyMatch(plugin::brings))
                .toList();
    }

    /**
     * Returns the observation models named, and the default one for each column that they leave unread. That of an outcome is the one that its dynamics name.
     *
     * @param defaults the columns of each default observation model
     */
    public List<ObservationModel> observations(List<String> names, Map<String, List<String>> defaults) {
        Map<String, ObservationModel> byColumn = new TreeMap<>();
        for (String name : names.stream().distinct().toList()) {
            ObservationModel model = observation(name, "--observations", "Its folder is added with --plugin-dir.");
            for (Column column : model.columns()) {
                ObservationModel rival = byColumn.put(column.name(), model);
                if (rival != null) {
                    throw new Refusal("--observations: " + rival.name() + " and " + name + " both read the column '"
                            + column.name() + "'. Choose one.");
                }
            }
        }
        List<ObservationModel> chosen =
                new ArrayList<>(byColumn.values().stream().distinct().toList());
        defaults.forEach((name, columns) -> {
            if (columns.stream().noneMatch(byColumn::containsKey)) {
                chosen.add(observation(
                        name,
                        "The default for " + String.join(", ", columns),
                        "Restore its jar with 'bin/build --restore', or choose another with --observations."));
            }
        });
        dynamics().stream()
                .flatMap(model -> model.outcomes().stream())
                .map(NamedOutcome::name)
                .distinct()
                .filter(outcome -> !byColumn.containsKey(outcome))
                .map(this::declaredFor)
                .distinct()
                .forEach(chosen::add);
        List<String> parameters = chosen.stream()
                .flatMap(model -> model.parameters().stream())
                .map(NoiseParameter::name)
                .toList();
        if (Set.copyOf(parameters).size() < parameters.size()) {
            throw new Refusal("--observations: two of the models in use have a parameter of the same name, among "
                    + Names.some(parameters) + ". Rename one.");
        }
        return chosen;
    }

    private ObservationModel observation(String name, String user, String remedy) {
        return observations().stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal(user + ": the observation model " + Findings.quote(name) + " is not installed. "
                                + Names.suggest(
                                        name,
                                        observations().stream()
                                                .map(ObservationModel::name)
                                                .toList()) + " " + remedy));
    }

    private ObservationModel declaredFor(String outcome) {
        List<NamedOutcome> declared = dynamics().stream()
                .flatMap(model -> model.outcomes().stream())
                .filter(named -> named.name().equals(outcome))
                .distinct()
                .toList();
        if (declared.size() > 1) {
            throw new Refusal("The installed dynamics give " + outcome
                    + " different noise, and a run has one for each column. Make them agree, or give --observations one of "
                    + Names.some(
                            declared.stream().map(NamedOutcome::observationName).toList()) + ".");
        }
        NamedOutcome named = declared.get(0);
        return observations().stream()
                .filter(model -> List.of(named.observationName(), named.noise()).contains(model.name())
                        && model.columns().stream().map(Column::name).anyMatch(outcome::equals))
                .findFirst()
                .orElseThrow(() -> new Refusal(all.stream()
                                .filter(plugin -> plugin.dynamics().stream()
                                        .anyMatch(model -> model.outcomes().contains(named)))
                                .findFirst()
                                .orElseThrow()
                                .file()
                        + ": the outcome " + outcome + " has the noise " + Findings.quote(named.noise())
                        + ", which is not installed. "
                        + Names.suggest(
                                named.noise(),
                                all.stream()
                                        .flatMap(plugin -> plugin.errors().stream())
                                        .map(ErrorModel::name)
                                        .toList())));
    }

    /** Says whether a model is a user's: it is none of the paper's numbered ones, and not a standalone model that comes with mindose. */
    public boolean isAdded(Model model) {
        return model.isStandalone()
                ? !usedBy(List.of(model), List.of()).stream().allMatch(Installed::bundled)
                : !ModelSpace.isNumber(model.name());
    }
}

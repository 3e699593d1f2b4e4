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
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/** The installed plugins, each of which has passed its checks. */
public record Plugins(List<InstalledPlugin> all) {
    /** The version of {@code org.mindose.api}, which a jar's {@code Plugin-Requires} must allow. */
    public static final String API_VERSION = "1.3.0";

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    private static final int MAX_NAME_LENGTH = 40;

    /** The names that Windows reserves for devices. A model cannot have one, since it gets a folder of its name. */
    private static final Pattern DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)[1-9]");

    /** Loads and checks every jar and YAML file in some folders, and any such file named directly. */
    public static Plugins load(List<Path> paths, Constants constants) {
        return load(paths, constants, Set.of());
    }

    /**
     * Loads plugins, and skips the numerical checks of those that have passed them before.
     *
     * @param passed the SHA-256 of the files that are known to pass with these constants
     */
    public static Plugins load(List<Path> paths, Constants constants, Set<String> passed) {
        StrictPluginManager loader = new StrictPluginManager();
        Map<String, Path> taken = new HashMap<>();
        List<InstalledPlugin> all = new ArrayList<>();
        for (Path file : paths.stream().flatMap(Plugins::files).distinct().toList()) {
            InstalledPlugin plugin = loader.install(file);
            try {
                check(plugin, file, constants, !passed.contains(plugin.sha256()), taken);
            } catch (RuntimeException | LinkageError e) {
                LibraryCheck.refuseMissing(file, e);
                String cause = e instanceof BadInputException || e instanceof IllegalArgumentException
                        ? e.getMessage()
                        : "it threw " + e;
                throw new BadInputException(file + ": " + cause + ". Fix or remove it.", e);
            }
            all.add(plugin);
        }
        all.sort(Comparator.comparing(InstalledPlugin::id));
        List<Dynamics> dynamics = new Plugins(all).dynamics();
        DynamicsCheck.requireComparable(dynamics);
        List<String> outcomes = dynamics.stream()
                .flatMap(model -> model.outcomes().stream())
                .map(NamedOutcome::name)
                .distinct()
                .sorted()
                .toList();
        return new Plugins(
                all.stream().map(plugin -> plugin.withOutcomeModels(outcomes)).toList());
    }

    /** Reserves the name of everything that a plugin provides, and runs its numerical checks if asked to. */
    private static void check(
            InstalledPlugin plugin, Path file, Constants constants, boolean numerically, Map<String, Path> taken) {
        for (Shape shape : plugin.shapes()) {
            reserveName(shape.target().label() + " shape", shape.name(), file, taken);
            if (shape.standalone() && shape.target() == Target.DELTA) {
                reserveName("model", shape.name(), file, taken);
            }
            if (numerically) {
                ShapeCheck.run(shape, constants);
            }
        }
        for (Dynamics dynamics : plugin.dynamics()) {
            reserveName("model", dynamics.name(), file, taken);
            if (numerically) {
                DynamicsCheck.run(dynamics, constants);
            }
        }
        for (ErrorModel error : plugin.errors()) {
            reserveName("error model", error.name(), file, taken);
            if (numerically) {
                ObservationCheck.run(error);
            }
        }
        for (ObservationModel observation : plugin.observations()) {
            reserveName("observation model", observation.name(), file, taken);
            if (numerically) {
                ObservationCheck.run(observation);
            }
        }
    }

    /** Returns a warning if a folder that the user gave for plugins holds none. */
    public static Optional<String> warningIfEmpty(Path path) {
        if (files(path).findAny().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(path + " holds no plugin: no .jar or .yaml file lies directly in it."
                + (Files.exists(path.resolve("pom.xml"))
                        ? " Run 'mvn package' there, and give its folder 'target'."
                        : " Folders inside it are not searched."));
    }

    /** Says whether a name is valid: lower case with dashes, and short enough to be part of a folder's name. */
    public static boolean isName(String name) {
        return name.length() <= MAX_NAME_LENGTH && NAME.matcher(name).matches();
    }

    /** Reserves a name for a plugin file, and refuses one that is invalid or taken. */
    private static void reserveName(String kind, String name, Path file, Map<String, Path> taken) {
        if (!isName(name)) {
            throw new BadInputException("the name " + Findings.quote(name)
                    + " must be lower-case letters and digits joined by dashes, of at most " + MAX_NAME_LENGTH
                    + " characters");
        }
        if (kind.equals("model") && DEVICE.matcher(name).matches()) {
            throw new BadInputException(
                    "a model cannot be called '" + name + "', since Windows allows no folder of that name");
        }
        Path earlier = taken.putIfAbsent(kind + name, file);
        if (earlier != null) {
            throw new BadInputException("the " + kind + " name '" + name + "' is already taken by " + earlier);
        }
    }

    /** Returns a file itself, or the plugin files directly in a folder, sorted by name. */
    private static Stream<Path> files(Path path) {
        try {
            if (Files.isRegularFile(path)) {
                return Stream.of(path.toRealPath());
            }
            try (Stream<Path> listing = Files.list(path)) {
                List<Path> files = new ArrayList<>();
                for (Path file : listing.sorted().toList()) {
                    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
                    if (name.matches("[^.].*\\.ya?ml\\.txt")) {
                        throw new BadInputException(
                                file + " ends in .txt, which an editor has probably added. Rename it to end in .yaml.");
                    }
                    if (name.matches("[^.].*\\.(jar|ya?ml)")) {
                        files.add(file.toRealPath());
                    }
                }
                return files.stream();
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "The plugins at " + path + " cannot be read (" + e + "). Check --plugin-dir.", e);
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
    public List<InstalledPlugin> usedBy(List<Model> models, List<ObservationModel> observations) {
        return all.stream()
                .filter(plugin -> models.stream().anyMatch(plugin::offersPartOf)
                        || observations.stream().anyMatch(plugin::isNeededFor))
                .toList();
    }

    /**
     * Returns the observation models of a run: those that the user named, and a default for each column that they leave
     * unread. The default for a further outcome is the one that its dynamics declare.
     *
     * @param defaults the columns of each default observation model, by its name
     */
    public List<ObservationModel> observations(List<String> names, Map<String, List<String>> defaults) {
        Map<String, ObservationModel> byColumn = new TreeMap<>();
        for (String name : names.stream().distinct().toList()) {
            ObservationModel model = observation(name, "--observations", "Its folder is added with --plugin-dir.");
            for (Column column : model.columns()) {
                ObservationModel earlier = byColumn.put(column.name(), model);
                if (earlier != null) {
                    throw new BadInputException("--observations: " + earlier.name() + " and " + name
                            + " both read the column '" + column.name() + "'. Choose one.");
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
            throw new BadInputException(
                    "--observations: two of the models in use have a parameter of the same name, among "
                            + Names.abbreviatedList(parameters) + ". Rename one.");
        }
        return chosen;
    }

    /**
     * Returns the observation model of a name.
     *
     * @param requester what asked for it, with which the error message starts
     */
    private ObservationModel observation(String name, String requester, String remedy) {
        for (ObservationModel model : observations()) {
            if (model.name().equals(name)) {
                return model;
            }
        }
        List<String> known = observations().stream().map(ObservationModel::name).toList();
        throw new BadInputException(requester + ": the observation model " + Findings.quote(name)
                + " is not installed. " + Names.suggest(name, known) + " " + remedy);
    }

    /** Returns the observation model that the installed dynamics declare for one of their outcomes. */
    private ObservationModel declaredFor(String outcome) {
        List<NamedOutcome> declared = dynamics().stream()
                .flatMap(model -> model.outcomes().stream())
                .filter(named -> named.name().equals(outcome))
                .distinct()
                .toList();
        if (declared.size() > 1) {
            throw new BadInputException("The installed dynamics give " + outcome
                    + " different noise, and a run has one for each column. Make them agree, or give --observations one of "
                    + Names.abbreviatedList(
                            declared.stream().map(NamedOutcome::observationName).toList()) + ".");
        }
        NamedOutcome named = declared.get(0);
        for (ObservationModel model : observations()) {
            boolean hasName = List.of(named.observationName(), named.noise()).contains(model.name());
            if (hasName && model.columns().stream().map(Column::name).anyMatch(outcome::equals)) {
                return model;
            }
        }
        InstalledPlugin declaring = all.stream()
                .filter(plugin -> plugin.outcomes().contains(named))
                .findFirst()
                .orElseThrow();
        List<String> known = all.stream()
                .flatMap(plugin -> plugin.errors().stream())
                .map(ErrorModel::name)
                .toList();
        throw new BadInputException(declaring.file() + ": the outcome " + outcome + " has the noise "
                + Findings.quote(named.noise()) + ", which is not installed. " + Names.suggest(named.noise(), known));
    }

    /**
     * Says whether a user added a model, which is so unless it is one of the paper's numbered models or a bundled
     * standalone one.
     */
    public boolean isAdded(Model model) {
        return model.isStandalone()
                ? !usedBy(List.of(model), List.of()).stream().allMatch(InstalledPlugin::bundled)
                : !ModelSpace.isNumber(model.name());
    }
}

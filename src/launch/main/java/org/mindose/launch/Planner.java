package org.mindose.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Shape;
import org.mindose.cells.UserFile;
import org.mindose.model.Model;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.steps.Setup;
import org.mindose.store.Bundled;
import org.mindose.study.Study;

/** Turns the pipeline's parameters into a {@link Plan}. All that can be refused without reading the cohort is refused here. */
public final class Planner {
    private static final List<String> OF_SIMULATION =
            List.of("study", "true_models", "true_observations", "replicates", "laws");

    private final Schema schema;
    private final Launch launch;
    private final Map<String, String> parameters;
    private final Path home;
    private final Snapshots snapshots;
    private final Setup setup;
    private final @Nullable Study study;

    /**
     * Takes the parameters that passed the schema's check, and the function that reads the options which every step
     * takes, as the command line does.
     */
    public Planner(
            Schema schema,
            Launch launch,
            Map<String, String> parameters,
            Path home,
            Function<List<String>, Setup> setupOf) {
        this.schema = schema;
        this.launch = launch;
        this.parameters = parameters;
        this.home = home;
        snapshots = new Snapshots(Path.of(launch.workDir()));
        study = Optional.ofNullable(parameters.get("study")).map(Study::of).orElse(null);
        List<String> words = new ArrayList<>();
        parameters.forEach((name, value) -> {
            if (name.equals("seed")
                    || name.equals("method")
                    || isOfTable(name)
                    || schema.steps(name).contains(Schema.EVERY_STEP)) {
                words.add(StepOptions.option(name, schema.isFile(name) ? launch.resolve(value) : value));
            }
        });
        Stream.ofNullable(parameters.get("plugin_dir"))
                .flatMap(dirs -> Files.exists(launch.resolve(dirs)) ? Stream.of(dirs) : Stream.of(dirs.split(",", -1)))
                .forEach(dir -> words.add(StepOptions.option(
                        "plugin_dir", Files.exists(launch.resolve(dir)) ? launch.resolve(dir) : dir)));
        setup = setupOf.apply(words);
    }

    /** Writes only into the work folder. */
    public Plan plan(ParameterSources sources) throws IOException {
        boolean simulates = !parameters.containsKey("input");
        for (String name : simulates ? List.of("doses", "patients") : OF_SIMULATION) {
            if (parameters.containsKey(name)) {
                throw new Refusal("--" + name
                        + (simulates
                                ? " needs " + Flags.INPUT + " beside it."
                                : " is for synthetic cohorts, and cannot go with " + Flags.INPUT
                                        + ". Leave one of them out."));
            }
        }
        for (String name : study == null ? Set.<String>of() : parameters.keySet()) {
            if (schema.isIn("future", name) && !"false".equals(parameters.get(name))) {
                throw new Refusal("--" + name + " is for one cohort, and cannot go with " + Flags.STUDY
                        + ". Leave one of them out.");
            }
        }
        requireArms(simulates);
        if (!simulates && parameters.containsKey("design")) {
            setup.findings().assume(Flags.DESIGN + " is not used: with " + Flags.INPUT + ", nothing is simulated.");
        }
        StudyRecipes recipes = new StudyRecipes(study, parameters, this::path, setup, snapshots);
        List<Plan.Job> jobs = simulates ? recipes.jobs() : List.of(given());
        List<Model> candidates = recipes.candidates();
        setup.requireUseOfCovariates(candidates, simulates);
        Path checkpoints = Files.createDirectories(Path.of(launch.workDir(), "checkpoints"));
        Map<String, String> cluster = new TreeMap<>(parameters);
        cluster.keySet().removeIf(name -> !schema.isIn("cluster", name));
        Path out = path("outdir").orElseGet(() -> standardOutdir(simulates));
        setup.settings().keptMapping().requireSpared(out);
        Plan plan = new Plan(
                out.toString(),
                parameters.keySet().stream()
                        .filter(name -> schema.isFile(name) && !name.equals("previous"))
                        .flatMap(name -> path(name).stream().map(Path::toString))
                        .toList(),
                study == null ? "" : study.label(),
                simulates,
                parameters.containsKey("arms"),
                steps(simulates, recipes, checkpoints),
                setup.plugins().all().stream().map(snapshots::ofPlugin).toList(),
                plugins(setup.probes()),
                candidates.stream().collect(Collectors.toMap(Model::name, model -> plugins(List.of(model)))),
                batches(candidates),
                jobs,
                checkpoints.toString(),
                checkpoints.resolve("progress").resolve(launch.session()).toString(),
                cluster,
                cluster.keySet().stream().filter(sources::isTyped).toList());
        Oversights.unused(addedShapes(), candidates).forEach(setup.findings()::assume);
        setup.report();
        return plan;
    }

    private void requireArms(boolean simulates) {
        for (String name : parameters.keySet()) {
            if (schema.isIn("trial", name) && (study != null || !parameters.containsKey("arms"))) {
                throw new Refusal("--" + name + " is for a virtual trial, which needs " + Flags.ARMS
                        + " and cannot go with " + Flags.STUDY + ".");
            }
        }
        if (!simulates && parameters.containsKey("population")) {
            throw new Refusal("With " + Flags.INPUT + ", the trial draws on that cohort's population. Leave out "
                    + Flags.POPULATION + " or " + Flags.INPUT + ".");
        }
    }

    private Path standardOutdir(boolean simulates) {
        String withoutInput = parameters.containsKey("arms") ? "trial" : "example";
        return launch.resolve("results/" + (study != null ? study.label() : simulates ? withoutInput : "run"));
    }

    private List<Plan.Batch> batches(List<Model> candidates) {
        List<Plan.Batch> batches = new ArrayList<>();
        Batches.of(candidates, Bundled.paperModels().keySet(), study != null)
                .forEach((name, models) -> batches.add(new Plan.Batch(
                        name, models.stream().map(Model::name).collect(Collectors.joining(",")), plugins(models))));
        return batches;
    }

    private List<Shape> addedShapes() throws IOException {
        Path bundled = home.resolve("plugins").toRealPath();
        return setup.plugins().all().stream()
                .filter(plugin -> !bundled.equals(plugin.file().getParent()))
                .flatMap(plugin -> plugin.shapes().stream())
                .toList();
    }

    private Plan.Job given() {
        Map<String, String> files = new TreeMap<>();
        Stream.of("input", "doses", "patients")
                .forEach(name -> path(name).ifPresent(file -> files.put(name, snapshots.ofUser(UserFile.read(file)))));
        return new Plan.Job(new Plan.Run("cohort", "", setup.settings().seed()), null, files, List.of());
    }

    /** The schema says which parameters each step takes; the few steps that need more, or fewer, follow. */
    private Map<String, Plan.Step> steps(boolean simulates, StudyRecipes recipes, Path checkpoints) {
        StepOptions options = new StepOptions(schema, parameters, launch, home, setup, snapshots);
        Map<String, Plan.Step> steps = new TreeMap<>();
        parameters.keySet().forEach(name -> schema.steps(name).forEach(step -> steps.put(step, options.of(step))));
        // The results record the name of the file of plans, so it keeps its own, in a folder apart.
        List<String> plans = path("plan").map(file -> snapshots.ofUser(UserFile.read(file))).stream()
                .toList();
        steps.put("plans", new Plan.Step("", plans));
        // A synthetic cohort is in plain form, whatever the design was in.
        steps.put(
                "check",
                options.of(
                        "check",
                        name -> !(name.equals("plan") || (simulates && isOfTable(name))),
                        each(
                                "plan",
                                plans.stream()
                                        .map(copy -> "plans/" + Path.of(copy).getFileName())
                                        .toList())));
        steps.put(
                "simulate",
                options.of(
                        "simulate",
                        name -> !name.equals("observations"),
                        each("observations", recipes.trueObservations())));
        // A population holds the settings that it was fitted under.
        steps.put("trial", options.of("trial", name -> schema.steps(name).contains("trial"), List.of()));
        // Checkpoints are kept apart by the product's checksum, so that a fit never mixes two versions of the code.
        Path ofProduct = checkpoints.resolve(Bundled.productChecksum().substring(0, 16));
        steps.put("fit", options.of("fit", name -> true, each("checkpoints", List.of(ofProduct))));
        if (study == Study.FORECAST || study == Study.PLANS) {
            List<String> forecast = new ArrayList<>(each("true_observations", recipes.trueObservations()));
            forecast.add("--" + study.label());
            steps.put("score", options.of("score", name -> true, forecast));
        }
        steps.put(
                "tabulate", options.of("tabulate", name -> true, each("command", List.of(schema.command(parameters)))));
        return steps;
    }

    private boolean isOfTable(String name) {
        return schema.isIn("table", name);
    }

    private static List<String> each(String name, List<?> values) {
        return values.stream().map(value -> StepOptions.option(name, value)).toList();
    }

    private List<String> plugins(List<Model> models) {
        return setup
                .plugins()
                .usedBy(
                        models,
                        setup.noise().models().stream()
                                .flatMap(model -> setup.choicesFor(model).stream())
                                .toList())
                .stream()
                .map(snapshots::ofPlugin)
                .toList();
    }

    private Optional<Path> path(String name) {
        return Optional.ofNullable(parameters.get(name)).map(launch::resolve);
    }
}

package org.mindose.launch;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Shape;
import org.mindose.input.ConstantsReader;
import org.mindose.model.Model;
import org.mindose.notice.Refusal;
import org.mindose.steps.Setup;
import org.mindose.store.Bundled;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;
import org.mindose.store.Publication;
import org.mindose.study.Study;
import org.mindose.table.UserFile;

/** Turns the pipeline's parameters into a {@link Plan}. All that can be refused without reading the cohort is refused here. */
public final class Planner {
    private static final List<String> OF_READING =
            List.of("columns", "dose_unit", "vaf_unit", "time_unit", "date_order", "decimal");
    private static final List<String> OF_BIOLOGY = List.of("sigma_m", "noise", "max_dose", "pk", "pk_rate");
    private static final List<String> OF_SAMPLING = List.of("method", "draws", "max_sweeps");
    private static final List<String> OF_SIMULATION =
            List.of("study", "true_models", "true_observations", "replicates", "laws");
    private static final String CONSTANTS = "constants.csv";

    private final Map<String, String> parameters;
    private final Path home;
    private final Path launchDir;
    private final Path workDir;
    private final Snapshots snapshots;
    private final Setup setup;
    private final @Nullable Study study;

    /** Takes the function that reads the options which every step takes, as the command line does. */
    public Planner(
            Map<String, String> parameters,
            Path home,
            Path launchDir,
            Path workDir,
            Function<List<String>, Setup> setupOf) {
        this.parameters = parameters;
        this.home = home;
        this.launchDir = launchDir;
        this.workDir = workDir;
        snapshots = new Snapshots(workDir);
        study = Optional.ofNullable(parameters.get("study")).map(Study::of).orElse(null);
        List<String> words = Stream.of(OF_READING, OF_BIOLOGY, List.of("observations", "seed"))
                .flatMap(this::arguments)
                .collect(Collectors.toCollection(ArrayList::new));
        path("constants").ifPresent(file -> words.add("--constants=" + file));
        Stream.ofNullable(parameters.get("plugin_dir"))
                .flatMap(dirs ->
                        Files.exists(launchDir.resolve(dirs)) ? Stream.of(dirs) : Stream.of(dirs.split(",", -1)))
                .forEach(dir -> words.add(
                        "--plugin-dir=" + (Files.exists(launchDir.resolve(dir)) ? launchDir.resolve(dir) : dir)));
        setup = setupOf.apply(words);
    }

    /** Takes the command line that gives this run's results, which a study keeps beside them. */
    public Plan plan(String command) throws IOException {
        boolean simulates = !parameters.containsKey("input");
        for (String name : simulates ? List.of("doses") : OF_SIMULATION) {
            if (parameters.containsKey(name)) {
                throw new Refusal("--" + name
                        + (simulates
                                ? " needs --input beside it."
                                : " is for synthetic cohorts, and cannot go with --input. Leave one of them out."));
            }
        }
        if (!simulates && parameters.containsKey("design")) {
            setup.findings().assume("--design is not used: with --input, nothing is simulated.");
        }
        StudyRecipes recipes = new StudyRecipes(study, parameters, this::path, setup, snapshots);
        List<Plan.Job> jobs = simulates ? recipes.jobs() : List.of(given());
        Map<String, String> shapes = new TreeMap<>();
        setup.plugins()
                .all()
                .forEach(plugin -> plugin.shapes()
                        .forEach(shape ->
                                shapes.put(shape.target().label() + " " + shape.name(), snapshots.ofPlugin(plugin))));
        List<Plan.Batch> batches = new ArrayList<>();
        Batches.of(recipes.candidates(), Bundled.paperModels().keySet(), study != null)
                .forEach((name, models) -> batches.add(new Plan.Batch(
                        name, models.stream().map(Model::name).collect(Collectors.joining(",")), plugins(models))));
        Plan plan = new Plan(
                path("outdir").orElseThrow().toString(),
                study == null ? "" : study.label(),
                simulates,
                kit(),
                setup.plugins().all().stream().map(snapshots::ofPlugin).toList(),
                plugins(List.of()),
                shapes,
                batches,
                jobs,
                options(simulates, jobs.get(0), recipes, command));
        Oversights.unused(addedShapes(), recipes.candidates()).forEach(setup.findings()::assume);
        setup.report();
        new Publication(Path.of(plan.outdir()))
                .prepare(Stream.of("input", "doses", "design", "laws", "constants")
                        .flatMap(name -> path(name).stream())
                        .toList());
        return plan;
    }

    private List<Shape> addedShapes() throws IOException {
        Path bundled = home.resolve("plugins").toRealPath();
        return setup.plugins().all().stream()
                .filter(plugin -> !bundled.equals(plugin.file().getParent()))
                .flatMap(plugin -> plugin.shapes().stream())
                .toList();
    }

    private Plan.Job given() {
        List<String> files = Stream.of("input", "doses")
                .flatMap(name -> path(name).stream().map(file -> snapshots.ofUser(name, UserFile.read(file))))
                .toList();
        return new Plan.Job(
                new Plan.Run("cohort", "", setup.settings().seed()),
                Plan.quote(files.stream().map(Snapshots::inTask).toList()),
                files,
                List.of());
    }

    private Map<String, String> options(boolean simulates, Plan.Job first, StudyRecipes recipes, String command)
            throws IOException {
        // Checkpoints are kept apart by the product's checksum, so that a fit never mixes two versions of the code.
        Path checkpoints = Files.createDirectories(workDir.resolve("checkpoints"))
                .resolve(Bundled.productChecksum().substring(0, 16));
        String biology = words(OF_BIOLOGY) + (parameters.containsKey("constants") ? " --constants " + CONSTANTS : "");
        String model = biology + " " + words(List.of("observations"));

        return Map.of(
                "model",
                model,
                "check",
                simulates
                        ? "run/" + CohortTable.NAME + " " + model
                        : first.recipe() + " " + model + " " + words(OF_READING),
                "simulate",
                biology + " " + each("--observations=", recipes.trueObservations()),
                "screen",
                model + " " + words(List.of("method")),
                "fit",
                model + " " + words(OF_SAMPLING) + " " + words(List.of("checkpoint_seconds")) + " "
                        + Plan.quote(List.of("--checkpoints", checkpoints.toString())),
                "rank",
                words(List.of("criterion")),
                "calibrate",
                model + " " + words(OF_SAMPLING),
                "score",
                model
                        + (study == Study.FORECAST
                                ? " --forecast " + each("--true-observations=", recipes.trueObservations())
                                : ""),
                "tabulate",
                words(List.of("study")) + " " + each("--command=", List.of(command)));
    }

    private static String each(String option, List<String> values) {
        return Plan.quote(values.stream().map(value -> option + value).toList());
    }

    private List<String> kit() {
        List<String> kit = new ArrayList<>(Stream.of("lib/mindose.jar", "bin/jvm.options", "src/pipeline/step.sh")
                .map(file -> snapshots.of(file.substring(file.lastIndexOf('/') + 1), home.resolve(file)))
                .toList());
        if (parameters.containsKey("constants")) {
            Csv table = new Csv("name,value");
            ConstantsReader.named(setup.biology().constants())
                    .forEach((name, value) -> table.row(name, new BigDecimal(value)));
            kit.add(snapshots.of(CONSTANTS, table.toString().getBytes(StandardCharsets.UTF_8)));
        }
        return kit;
    }

    private List<String> plugins(List<Model> models) {
        return setup.plugins().usedBy(models, setup.noise().models()).stream()
                .map(snapshots::ofPlugin)
                .toList();
    }

    private Optional<Path> path(String name) {
        return Optional.ofNullable(parameters.get(name)).map(launchDir::resolve).map(Path::normalize);
    }

    private String words(List<String> names) {
        return Plan.quote(arguments(names).toList());
    }

    private Stream<String> arguments(List<String> names) {
        return names.stream()
                .filter(parameters::containsKey)
                .map(name -> "--" + name.replace('_', '-') + "=" + parameters.get(name));
    }
}

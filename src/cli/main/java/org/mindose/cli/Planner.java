package org.mindose.cli;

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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.Shape;
import org.mindose.input.ConstantsReader;
import org.mindose.launch.Batches;
import org.mindose.launch.Oversights;
import org.mindose.launch.Plan;
import org.mindose.launch.Publication;
import org.mindose.launch.Snapshots;
import org.mindose.model.Model;
import org.mindose.notice.Refusal;
import org.mindose.store.Bundled;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;
import org.mindose.table.UserFile;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns the pipeline's parameters into a {@link Plan}. All that can be refused without reading the cohort is refused here. */
final class Planner {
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

    Planner(Map<String, String> parameters, Path home, Path launchDir, Path workDir, CommandSpec spec) {
        this.parameters = parameters;
        this.home = home;
        this.launchDir = launchDir;
        this.workDir = workDir;
        snapshots = new Snapshots(workDir);
        Options options = new Options();
        try {
            new CommandLine(CommandSpec.create().addMixin("options", CommandSpec.forAnnotatedObject(options)))
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(Stream.of(OF_READING, OF_BIOLOGY, List.of("observations", "seed"))
                            .flatMap(this::arguments)
                            .toArray(String[]::new));
        } catch (ParameterException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
        options.command = spec;
        options.constants = path("constants").orElse(null);
        Optional.ofNullable(parameters.get("plugin_dir"))
                .ifPresent(dirs -> (Files.exists(launchDir.resolve(dirs))
                                ? Stream.of(dirs)
                                : Stream.of(dirs.split(",", -1)))
                        .forEach(dir -> options.pluginDirs.add(
                                Files.exists(launchDir.resolve(dir)) ? launchDir.resolve(dir) : Path.of(dir))));
        setup = Setup.of(options);
    }

    /** Takes the command line that gives this run's results, which a study keeps beside them. */
    Plan plan(String command) throws IOException {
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
        StudyRecipes recipes = new StudyRecipes(parameters, this::path, setup, snapshots);
        List<Plan.Job> jobs = simulates ? recipes.jobs() : List.of(given());
        Map<String, String> shapes = new TreeMap<>();
        setup.plugins()
                .all()
                .forEach(plugin -> plugin.shapes()
                        .forEach(shape ->
                                shapes.put(shape.target().label() + " " + shape.name(), snapshots.ofPlugin(plugin))));
        List<Plan.Batch> batches = new ArrayList<>();
        Batches.of(recipes.candidates(), Bundled.paperModels().keySet(), parameters.containsKey("study"))
                .forEach((name, models) -> batches.add(new Plan.Batch(
                        name, models.stream().map(Model::name).collect(Collectors.joining(",")), plugins(models))));
        Plan plan = new Plan(
                path("outdir").orElseThrow().toString(),
                parameters.getOrDefault("study", ""),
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
                new Plan.Run("cohort", "", setup.options().seed),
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
                        + (parameters.getOrDefault("study", "").equals("forecast")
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

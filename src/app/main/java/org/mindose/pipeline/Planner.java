package org.mindose.pipeline;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.api.ObservationModel;
import org.mindose.cells.UserFile;
import org.mindose.model.Model;
import org.mindose.notice.Refusal;
import org.mindose.options.InputOptions;
import org.mindose.options.PipelineOptions;
import org.mindose.options.Section;
import org.mindose.steps.Home;
import org.mindose.steps.KeptMapping;
import org.mindose.steps.Log;
import org.mindose.steps.Setup;
import org.mindose.store.Bundled;
import org.mindose.store.Fingerprint;
import org.mindose.store.Output;
import org.mindose.store.OutputLock;
import org.mindose.store.Publication;
import org.mindose.study.Study;
import picocli.CommandLine.Model.CommandSpec;

/** Turns the pipeline's parameters into a {@link PipelinePlan}. All that can be refused without reading the cohort is refused here. */
public final class Planner {
    private final Launch launch;
    private final PipelineParameters parameters;
    private final PipelineOptions options;
    private final Function<String, Set<String>> optionsOf;
    private final Snapshots snapshots;
    private final Setup setup;

    /** The function gives the options that a subcommand takes. */
    public Planner(Launch launch, PipelineParameters parameters, Function<String, Set<String>> optionsOf, Log log) {
        this.launch = launch;
        this.parameters = parameters;
        this.optionsOf = optionsOf;
        options = parameters.options();
        snapshots = new Snapshots(Path.of(launch.workDir()));
        setup = Setup.of(options.run.analysis, options.run.table.hints(), log);
    }

    /** Copies the inputs into the work folder, and sets aside any earlier results in the output folder. */
    public PipelinePlan plan() {
        boolean simulates = options.run.simulates();
        requireUse(simulates);
        StudyRecipes recipes = new StudyRecipes(options, setup, snapshots);
        List<PipelinePlan.Job> jobs = simulates ? recipes.jobs() : List.of(given());
        List<Model> candidates = recipes.candidates();
        setup.requireUseOfCovariates(candidates, simulates);
        noteUnusedShapes(candidates);
        Path checkpoints = Path.of(launch.workDir(), "checkpoints");
        // The results record the name of the file of plans, so it keeps that name, in a folder apart.
        List<String> plans = Stream.ofNullable(options.question.plan)
                .map(file -> snapshots.ofUser(UserFile.read(file)))
                .toList();
        Path out = requireNonNullElse(options.outdir, standardOutdir(simulates))
                .toAbsolutePath()
                .normalize();
        PipelinePlan plan = new PipelinePlan(
                out.toString(),
                options.study == null ? "" : options.study.label(),
                simulates,
                options.trial.arms != null,
                steps(simulates, recipes, plans, checkpoints),
                plans,
                setup.plugins().all().stream().map(snapshots::ofPlugin).toList(),
                plugins(setup.probes()),
                candidates.stream().collect(Collectors.toMap(Model::name, model -> plugins(List.of(model)))),
                batches(candidates),
                jobs,
                checkpoints.toString());
        new KeptMapping(options.run.table.mapping).requireSpared(out);
        if (!launch.dry()) {
            Stream<Path> further = Stream.of(options.question.plan, options.trial.arms, options.population.file)
                    .filter(Objects::nonNull);
            try (OutputLock unused = OutputLock.on(out)) {
                setup.log()
                        .note(new Publication(out)
                                .prepare(Stream.concat(options.run.files().stream(), further)
                                        .toList()));
            }
        }
        return plan;
    }

    /** Refuses a parameter that this kind of run would ignore. */
    private void requireUse(boolean simulates) {
        boolean trialAlone = simulates && options.trial.arms != null;
        CommandSpec declared =
                PipelineParameters.declared(new PipelineOptions()).getCommandSpec();
        for (String option : parameters.given().keySet()) {
            int section = declared.findOption(option).order();
            if (!simulates && section == Section.SYNTHETIC) {
                throw new Refusal(
                        option + " is for synthetic cohorts, and cannot go with --input. Leave one of them out.");
            }
            boolean ofOneCohort = section == Section.ADVICE
                    || List.of("--plan", "--optimise", "--backtest").contains(option);
            if (options.study != null
                    && ofOneCohort
                    && !"false".equals(parameters.given().get(option))) {
                throw new Refusal(option + " is for one cohort, and cannot go with --study. Leave one of them out.");
            }
            if ((section == Section.TRIAL || option.equals("--population"))
                    && (options.study != null || options.trial.arms == null)) {
                throw new Refusal(option + " is for a virtual trial, which needs --arms and cannot go with --study.");
            }
            boolean ofTrial = section == Section.CLUSTER
                    || option.equals("--outdir")
                    || (trialAlone && optionsOf.apply("trial").contains(option));
            if (trialAlone && !ofTrial && launch.typed().contains(PipelineParameters.nameOf(option))) {
                throw new Refusal(option + " has no effect on a trial without --input. Leave it out.");
            }
        }
        if (!simulates && options.population.file != null) {
            throw new Refusal(
                    "With --input, the trial draws on that cohort's population. Leave out --population or --input.");
        }
    }

    private Path standardOutdir(boolean simulates) {
        String withoutInput = options.trial.arms != null ? "trial" : "example";
        return Path.of("results", options.study != null ? options.study.label() : simulates ? withoutInput : "run");
    }

    private List<PipelinePlan.Batch> batches(List<Model> candidates) {
        List<PipelinePlan.Batch> batches = new ArrayList<>();
        Batches.of(candidates, Bundled.paperModels().keySet(), options.study != null)
                .forEach((name, models) -> batches.add(new PipelinePlan.Batch(
                        name, models.stream().map(Model::name).collect(Collectors.joining(",")), plugins(models))));
        return batches;
    }

    private void noteUnusedShapes(List<Model> candidates) {
        Path bundled = Home.folder().orElseThrow().resolve("plugins");
        setup.log()
                .note(setup.plugins().all().stream()
                        .filter(plugin -> !Output.isAmong(plugin.file().resolveSibling(""), List.of(bundled)))
                        .flatMap(plugin -> plugin.shapes().stream())
                        .filter(shape -> candidates.stream().noneMatch(model -> model.uses(shape)))
                        .map(shape -> "--models leaves out every model with the shape '" + shape.name()
                                + "'. To screen them, add '," + shape.target().label() + "=" + shape.name()
                                + "' to it.")
                        .toList());
    }

    private PipelinePlan.Job given() {
        InputOptions input = options.run.input;
        Map<String, String> files = new TreeMap<>();
        Map.of("input", input.input, "doses", input.doses, "patients", input.patients)
                .forEach(
                        (name, paths) -> paths.forEach(file -> files.put(name, snapshots.ofUser(UserFile.read(file)))));
        return new PipelinePlan.Job(new PipelinePlan.Run("cohort", "", setup.seed()), null, files, List.of());
    }

    /** Most steps take the parameters as they are; the few that need more, or other values, follow. */
    private Map<String, PipelinePlan.Invocation> steps(
            boolean simulates, StudyRecipes recipes, List<String> plans, Path checkpoints) {
        Invocations invocations = new Invocations(parameters, optionsOf, setup, snapshots);
        Map<String, PipelinePlan.Invocation> steps = new TreeMap<>();
        for (String step : List.of("noise", "shortlist", "rank", "hindcast", "dose", "advise", "report", "publish")) {
            steps.put(step, invocations.of(step, false, Map.of()));
        }
        // A synthetic cohort is in plain form, whatever its design was in.
        steps.put(
                "check",
                invocations.of(
                        "check",
                        !simulates,
                        Map.of(
                                "--plan",
                                plans.isEmpty()
                                        ? ""
                                        : "plans/" + Path.of(plans.get(0)).getFileName())));
        // The effort changes only the joined shortlist, so another one repeats no batch.
        steps.put("screen", invocations.of("screen", false, Map.of("--effort", "")));
        // Checkpoints are kept apart by the product's checksum, so that a fit never mixes two versions of the code.
        steps.put(
                "fits",
                invocations.of(
                        "fits",
                        false,
                        Map.of(
                                "--checkpoints",
                                checkpoints
                                        .resolve(Fingerprint.PRODUCT.substring(0, 16))
                                        .toString())));
        if (options.trial.arms != null) {
            steps.put("trial", invocations.of("trial", true, Map.of()));
        }
        if (simulates) {
            steps.put(
                    "simulate",
                    invocations.of(
                            "simulate", false, Map.of("--observations", String.join(",", recipes.trueObservations()))));
        }
        if (options.study != null) {
            steps.put("calibrate", invocations.of("calibrate", false, Map.of()));
            steps.put(
                    "score",
                    invocations.of(
                            "score",
                            false,
                            Map.of(
                                    "--forecast",
                                    options.study == Study.FORECAST ? "true" : "",
                                    "--plans",
                                    options.study == Study.PLANS ? "true" : "")));
            steps.put("tabulate", invocations.of("tabulate", false, Map.of("--command", parameters.command())));
        }
        return steps;
    }

    private List<String> plugins(List<Model> models) {
        List<ObservationModel> observations = setup.noise().models().stream()
                .flatMap(model -> setup.choicesFor(model).stream())
                .toList();
        return setup.plugins().usedBy(models, observations).stream()
                .map(snapshots::ofPlugin)
                .toList();
    }
}

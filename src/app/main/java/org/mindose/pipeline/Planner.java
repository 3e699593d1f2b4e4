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
import org.mindose.api.Shape;
import org.mindose.cells.UserFile;
import org.mindose.model.Model;
import org.mindose.notice.BadInputException;
import org.mindose.options.InputOptions;
import org.mindose.options.OptionSection;
import org.mindose.options.PipelineOptions;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.FitStep;
import org.mindose.steps.Installation;
import org.mindose.steps.Log;
import org.mindose.steps.OutputMapping;
import org.mindose.store.BundledResources;
import org.mindose.store.Output;
import org.mindose.store.OutputLock;
import org.mindose.store.ResultPublisher;
import org.mindose.study.Study;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Turns the pipeline's parameters into a {@link PipelinePlan}. It refuses every mistake that can be found without
 * reading the cohort, before any task starts.
 */
public final class Planner {
    private final LaunchRequest launch;
    private final PipelineParameters parameters;
    private final PipelineOptions options;
    private final Function<String, Set<String>> optionsOf;
    private final InputSnapshots snapshots;
    private final AnalysisSetup setup;

    /**
     * Loads the plugins and the files of constants and priors.
     *
     * @param optionsOf gives the names of a subcommand's options
     */
    public Planner(
            LaunchRequest launch, PipelineParameters parameters, Function<String, Set<String>> optionsOf, Log log) {
        this.launch = launch;
        this.parameters = parameters;
        this.optionsOf = optionsOf;
        options = parameters.options();
        snapshots = new InputSnapshots(Path.of(launch.workDir()));
        setup = AnalysisSetup.of(options.run.analysis, options.run.table.readingOptions(), log);
    }

    /**
     * Returns the plan. It also copies the inputs into the work folder, and moves any earlier results in the output
     * folder aside.
     */
    public PipelinePlan plan() {
        boolean simulates = options.run.simulates();
        refuseIgnoredParameters(simulates);
        SyntheticJobs recipes = new SyntheticJobs(options, setup, snapshots);
        List<PipelinePlan.Job> jobs = simulates ? recipes.jobs() : List.of(userCohortJob());
        List<Model> candidates = recipes.candidates();
        setup.requireUsableCovariates(candidates, simulates);
        noteUnusedShapes(candidates);
        Path checkpoints = Path.of(launch.workDir(), "checkpoints");
        // The results record the plan file's name, so its copy keeps that name and is staged in a separate folder.
        List<String> plans = Stream.ofNullable(options.adviceOptions.plan)
                .map(file -> snapshots.ofUser(UserFile.read(file)))
                .toList();
        Path out = requireNonNullElse(options.outdir, defaultOutdir(simulates))
                .toAbsolutePath()
                .normalize();
        OutputMapping mapping = OutputMapping.of(options.run, out);
        PipelinePlan plan = new PipelinePlan(
                out.toString(),
                options.study == null ? "" : options.study.label(),
                simulates,
                options.trial.arms != null,
                steps(simulates, recipes, plans, checkpoints, mapping),
                plans,
                setup.plugins().all().stream().map(snapshots::ofPlugin).toList(),
                plugins(setup.modelsForNoiseChoice()),
                candidates.stream().collect(Collectors.toMap(Model::name, model -> plugins(List.of(model)))),
                batches(candidates),
                jobs,
                checkpoints.toString());
        mapping.requireReplaceable();
        if (!launch.dry()) {
            List<Path> inputs = new ArrayList<>(options.run.files());
            Stream.of(options.adviceOptions.plan, options.trial.arms, options.population.file)
                    .filter(Objects::nonNull)
                    .forEach(inputs::add);
            try (OutputLock unused = OutputLock.on(out)) {
                setup.log().note(new ResultPublisher(out).prepare(inputs));
            }
        }
        return plan;
    }

    /** Refuses a parameter that this kind of run would ignore. */
    private void refuseIgnoredParameters(boolean simulates) {
        boolean trialAlone = simulates && options.trial.arms != null;
        CommandSpec declared =
                PipelineParameters.declared(new PipelineOptions()).getCommandSpec();
        for (String option : parameters.given().keySet()) {
            int section = declared.findOption(option).order();
            if (!simulates && section == OptionSection.SYNTHETIC) {
                throw new BadInputException(
                        option + " is for synthetic cohorts, and cannot go with --input. Leave one of them out.");
            }
            boolean needsSingleCohort = section == OptionSection.ADVICE
                    || List.of("--plan", "--optimise", "--backtest").contains(option);
            if (options.study != null
                    && needsSingleCohort
                    && !"false".equals(parameters.given().get(option))) {
                throw new BadInputException(
                        option + " is for one cohort, and cannot go with --study. Leave one of them out.");
            }
            if ((section == OptionSection.TRIAL || option.equals("--population"))
                    && (options.study != null || options.trial.arms == null)) {
                throw new BadInputException(
                        option + " is for a virtual trial, which needs --arms and cannot go with --study.");
            }
            boolean appliesToTrial = section == OptionSection.CLUSTER
                    || option.equals("--outdir")
                    || (trialAlone && optionsOf.apply("trial").contains(option));
            if (trialAlone && !appliesToTrial && launch.typed().contains(PipelineParameters.nameOf(option))) {
                throw new BadInputException(option + " has no effect on a trial without --input. Leave it out.");
            }
        }
        if (!simulates && options.population.file != null) {
            throw new BadInputException(
                    "With --input, the trial uses that cohort's population. Leave out --population or --input.");
        }
    }

    private Path defaultOutdir(boolean simulates) {
        if (options.study != null) {
            return Path.of("results", options.study.label());
        }
        if (!simulates) {
            return Path.of("results", "run");
        }
        return Path.of("results", options.trial.arms != null ? "trial" : "example");
    }

    private List<PipelinePlan.Batch> batches(List<Model> candidates) {
        List<PipelinePlan.Batch> batches = new ArrayList<>();
        ScreenBatches.of(candidates, BundledResources.paperModels().keySet(), options.study != null)
                .forEach((name, models) -> batches.add(new PipelinePlan.Batch(
                        name, models.stream().map(Model::name).collect(Collectors.joining(",")), plugins(models))));
        return batches;
    }

    /** Tells the user of each shape from an added plugin that no candidate model uses. */
    private void noteUnusedShapes(List<Model> candidates) {
        Path bundled = Installation.folder().orElseThrow().resolve("plugins");
        List<String> notes = new ArrayList<>();
        for (InstalledPlugin plugin : setup.plugins().all()) {
            if (Output.isAmong(plugin.file().resolveSibling(""), List.of(bundled))) {
                continue;
            }
            for (Shape shape : plugin.shapes()) {
                if (candidates.stream().noneMatch(model -> model.uses(shape))) {
                    notes.add("--models leaves out every model with the shape '" + shape.name()
                            + "'. To screen them, add '," + shape.target().label() + "=" + shape.name() + "' to it.");
                }
            }
        }
        setup.log().note(notes);
    }

    /** Returns the job for the user's cohort. */
    private PipelinePlan.Job userCohortJob() {
        InputOptions input = options.run.input;
        Map<String, String> files = new TreeMap<>();
        Map<String, List<Path>> byParameter =
                Map.of("input", input.input, "doses", input.doses, "patients", input.patients);
        byParameter.forEach((parameter, paths) -> {
            for (Path file : paths) {
                files.put(parameter, snapshots.ofUser(UserFile.read(file)));
            }
        });
        return new PipelinePlan.Job(new PipelinePlan.RunKey("cohort", "", setup.seed()), null, files, List.of());
    }

    /** Returns each step's options and files. Most steps take the parameters unchanged. */
    private Map<String, PipelinePlan.Invocation> steps(
            boolean simulates, SyntheticJobs recipes, List<String> plans, Path checkpoints, OutputMapping mapping) {
        StepInvocations invocations = new StepInvocations(parameters, optionsOf, setup, snapshots, mapping);
        Map<String, PipelinePlan.Invocation> steps = new TreeMap<>();
        for (String step : List.of("noise", "shortlist", "rank", "hindcast", "dose", "advise", "report", "publish")) {
            steps.put(step, invocations.of(step, false, Map.of()));
        }
        // A synthetic cohort is written in the standard layout, so the table options do not apply to it.
        String stagedPlan =
                plans.isEmpty() ? "" : "plans/" + Path.of(plans.get(0)).getFileName();
        steps.put("check", invocations.of("check", !simulates, Map.of("--plan", stagedPlan)));
        // Only the shortlist step needs --effort. Without it here, changing --effort reruns no screening task.
        steps.put("screen", invocations.of("screen", false, Map.of("--effort", "")));
        String checkpointsOfBuild = FitStep.checkpointsOfThisBuild(checkpoints).toString();
        steps.put("fits", invocations.of("fits", false, Map.of("--checkpoints", checkpointsOfBuild)));
        if (options.trial.arms != null) {
            steps.put("trial", invocations.of("trial", true, Map.of()));
        }
        if (simulates) {
            Map<String, String> observations = Map.of("--observations", String.join(",", recipes.trueObservations()));
            steps.put("simulate", invocations.of("simulate", false, observations));
        }
        if (options.study != null) {
            steps.put("calibrate", invocations.of("calibrate", false, Map.of()));
            Map<String, String> scoring = Map.of(
                    "--forecast", options.study == Study.FORECAST ? "true" : "",
                    "--plans", options.study == Study.PLANS ? "true" : "");
            steps.put("score", invocations.of("score", false, scoring));
            steps.put("tabulate", invocations.of("tabulate", false, Map.of("--command", parameters.command())));
        }
        return steps;
    }

    /** Returns the snapshots of the plugins for some models and for every observation model that may be chosen. */
    private List<String> plugins(List<Model> models) {
        List<ObservationModel> observations = setup.noise().models().stream()
                .flatMap(model -> setup.choicesFor(model).stream())
                .toList();
        return setup.plugins().usedBy(models, observations).stream()
                .map(snapshots::ofPlugin)
                .toList();
    }
}

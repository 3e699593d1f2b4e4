package org.mindose.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.ModelChoice;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.screen.Shortlist;
import org.mindose.steps.Setup;
import org.mindose.steps.World;
import org.mindose.store.Bundled;
import org.mindose.study.Study;

/** Lists the synthetic cohorts of a run: the one example, or those of a study. */
record StudyRecipes(
        @Nullable Study study,
        Map<String, String> parameters,
        Function<String, Optional<Path>> paths,
        Setup setup,
        Snapshots snapshots) {
    /** The 20 models of the paper's Appendix F. */
    private static final String PAPER_STUDY = "2,21,25,45,52,60,76,83,101,106,113,120,141,152,163,180,184,204,215,217";

    private static final int REPLICATES_PER_TASK = 50;
    private static final Map<Study, String> REPLICATES =
            Map.of(Study.CALIBRATION, "200", Study.FORECAST, "5", Study.PLANS, "2", Study.ROBUSTNESS, "3");

    /** A true model or a world, and the models and further observation models whose plugins simulate it. */
    private record Truth(String name, List<Model> models, List<String> observations) {}

    /** Returns the models to screen. */
    List<Model> candidates() {
        String choice = parameters.getOrDefault("models", "all");
        return setup.models(study == Study.IDENTIFIABILITY && choice.equals("all") ? Shortlist.BASELINE : choice);
    }

    List<String> trueObservations() {
        String analysed = parameters.getOrDefault("observations", "");
        String names = study == Study.CALIBRATION ? analysed : parameters.getOrDefault("true_observations", analysed);
        return names.isEmpty() ? List.of() : List.of(names.split("\\s*,\\s*", -1));
    }

    List<Plan.Job> jobs() {
        List<Truth> truths = truths();
        int replicates = Integer.parseInt(
                parameters.getOrDefault("replicates", study == null ? "1" : REPLICATES.getOrDefault(study, "1")));
        if (study == null && truths.size() * replicates > 1) {
            throw new Refusal("More than one synthetic cohort needs a study. Add " + Flags.STUDY
                    + " selection, or ask for one true model and one replicate.");
        }
        if (study == Study.CALIBRATION) {
            Stream.of("laws", "true_observations")
                    .filter(parameters::containsKey)
                    .forEach(
                            name -> setup.findings()
                                    .assume(
                                            "--" + name
                                                    + " is not used: a calibration study simulates from the priors and the observation models that it fits."));
        }
        List<ObservationModel> observers =
                new ArrayList<>(setup.plugins().observations(trueObservations(), Bundled.paperObservations()));
        List<Plan.Job> jobs = new ArrayList<>();
        int step = study == Study.CALIBRATION ? REPLICATES_PER_TASK : 1;
        for (StudyDesigns.Source source : new StudyDesigns(study, paths, observers, setup, snapshots).sources()) {
            for (Truth truth : truths) {
                List<ObservationModel> all = new ArrayList<>(observers);
                if (!truth.observations().isEmpty()) {
                    all.addAll(setup.plugins().observations(truth.observations(), Bundled.paperObservations()));
                }
                List<String> plugins = setup.plugins().usedBy(truth.models(), all).stream()
                        .map(snapshots::ofPlugin)
                        .toList();
                for (int done = 0; done < replicates; done += step) {
                    long seed = setup.settings().seed() + done;
                    Plan.Recipe recipe =
                            new Plan.Recipe(truth.name(), source.variant().label(), Math.min(step, replicates - done));
                    String id = study == null ? "example" : source.name() + "." + truth.name() + "." + seed;
                    jobs.add(new Plan.Job(new Plan.Run(id, source.name(), seed), recipe, source.files(), plugins));
                }
            }
        }
        return jobs;
    }

    private List<Truth> truths() {
        String standard = study == null
                ? "217"
                : switch (study) {
                    case CALIBRATION -> "1,217";
                    case IDENTIFIABILITY -> Shortlist.BASELINE;
                    case FORECAST, PLANS -> "199,217";
                    case SELECTION, DESIGN -> PAPER_STUDY;
                    case ROBUSTNESS -> String.join(",", World.names());
                };
        Map<Boolean, List<String>> isWorld = Arrays.stream(
                        parameters.getOrDefault("true_models", standard).split(",", -1))
                .map(String::strip)
                .distinct()
                .collect(Collectors.partitioningBy(name -> World.named(name).isPresent()));
        List<String> worlds = isWorld.getOrDefault(true, List.of());
        List<String> others = isWorld.getOrDefault(false, List.of());
        if (study == Study.CALIBRATION && !worlds.isEmpty()) {
            throw new Refusal("A calibration study fits its true model, and " + worlds.get(0)
                    + " cannot be fitted. Use " + Flags.STUDY + " robustness.");
        }
        return Stream.concat(
                        (others.isEmpty() ? List.<Model>of() : models(String.join(",", others)))
                                .stream().map(model -> new Truth(model.name(), List.of(model), List.of())),
                        worlds.stream()
                                .map(name -> new Truth(
                                        name,
                                        List.of(),
                                        World.named(name).orElseThrow().observations())))
                .toList();
    }

    private List<Model> models(String choice) {
        List<Model> truths;
        try {
            truths = ModelChoice.select(setup.space(), choice);
        } catch (Refusal refusal) {
            throw new Refusal(
                    "Cannot simulate. " + refusal.getMessage() + " Other models are simulated with " + Flags.TRUE_MODELS
                            + ".",
                    refusal);
        }
        // Designs are compared by their doses alone, which only a model with a threshold has.
        return study == Study.DESIGN && !parameters.containsKey("true_models")
                ? truths.stream()
                        .filter(model -> WorkingDoses.hasThreshold(model, Patient.BOTH))
                        .toList()
                : truths;
    }
}

package org.mindose.pipeline;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mindose.api.ObservationModel;
import org.mindose.cells.Findings;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.ModelChoiceParser;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.options.PipelineOptions;
import org.mindose.readers.DesignReader;
import org.mindose.simulate.Design;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.CohortSimulator;
import org.mindose.store.BundledResources;
import org.mindose.store.CohortTable;
import org.mindose.store.Folders;
import org.mindose.study.Study;

/** Lists the synthetic cohorts of a pipeline run: the single example, or all those of a study. */
record SyntheticJobs(PipelineOptions options, AnalysisSetup setup, InputSnapshots snapshots) {
    /** A named design: its variant, and any files of the design and the distributions that replace the defaults. */
    private record NamedDesign(String name, DesignVariant variant, Map<String, String> files) {}

    private StudyDefaults defaults() {
        return options.study == null ? StudyDefaults.EXAMPLE : StudyDefaults.of(options.study);
    }

    /** Returns the models to screen. */
    List<Model> candidates() {
        String choice = options.run.models.choice;
        return setup.models(choice.equals(ModelChoiceParser.ALL) ? defaults().candidates() : choice);
    }

    /** Returns the names of the observation models to simulate from, or none for the paper's. */
    List<String> trueObservations() {
        return options.run.trueNoise.names.isEmpty()
                ? options.run.analysis.noise.observations
                : options.run.trueNoise.names;
    }

    private List<ObservationModel> trueObservationModels() {
        return setup.plugins().observations(trueObservations(), BundledResources.paperObservations());
    }

    /** Returns one job for each design, true model and batch of replicates. Seeds count up from {@code --seed}. */
    List<PipelinePlan.Job> jobs() {
        List<Model> trueModels = trueModels();
        int replicates = requireNonNullElse(options.replicates, defaults().replicates());
        if (options.study == null && trueModels.size() * replicates > 1) {
            throw new BadInputException(
                    "More than one synthetic cohort needs a study. Add --study selection, or ask for one true model and one replicate.");
        }
        if (options.study == Study.CALIBRATION
                && (options.run.designFiles.distributions != null || !options.run.trueNoise.names.isEmpty())) {
            throw new BadInputException(
                    "A calibration study simulates from the priors and the observation models that it fits. Leave out --laws and --true-observations.");
        }
        List<PipelinePlan.Job> jobs = new ArrayList<>();
        for (NamedDesign design : designs()) {
            for (Model trueModel : trueModels) {
                List<String> plugins = setup.plugins().usedBy(List.of(trueModel), trueObservationModels()).stream()
                        .map(snapshots::ofPlugin)
                        .toList();
                for (int done = 0; done < replicates; done += defaults().perTask()) {
                    long seed = setup.seed() + done;
                    String id = options.study == null ? "example" : design.name + "." + trueModel.name() + "." + seed;
                    jobs.add(new PipelinePlan.Job(
                            new PipelinePlan.RunKey(id, design.name, seed),
                            new PipelinePlan.SimulationTask(
                                    trueModel.name(),
                                    design.variant.label(),
                                    Math.min(defaults().perTask(), replicates - done)),
                            design.files,
                            plugins));
                }
            }
        }
        return jobs;
    }

    private List<Model> trueModels() {
        List<Model> trueModels = setup.selectModels(
                requireNonNullElse(options.run.trueModels, defaults().trueModels()), "--true-models");
        // A design study compares minimal doses, so its default true models are those with a threshold dose.
        return options.study == Study.DESIGN && options.run.trueModels == null
                ? trueModels.stream()
                        .filter(model -> WorkingDoses.hasThreshold(model, Patient.BOTH))
                        .toList()
                : trueModels;
    }

    private List<NamedDesign> designs() {
        Path path = options.run.designFiles.design;
        if (path != null && Files.isDirectory(path)) {
            return designsInFolder(path);
        }
        Optional<Design> design = Optional.ofNullable(path).map(this::read);
        List<NamedDesign> designs = new ArrayList<>();
        // A user's design is used unchanged, unless the study compares several variants of it.
        boolean unchanged = design.isPresent() && defaults().variants().size() == 1;
        List<DesignVariant> variants =
                unchanged ? List.of(DesignVariant.GIVEN) : defaults().variants();
        for (DesignVariant variant : variants) {
            if (design.isPresent()
                    && variant.apply(design.get(), trueObservationModels(), 0)
                            .schedules()
                            .isEmpty()) {
                setup.log()
                        .note(List.of("The variant " + variant.label()
                                + " is left out, since it leaves this design no measurement."));
            } else {
                designs.add(namedDesign(variant.label(), design, variant));
            }
        }
        return designs;
    }

    /** Reads the designs that a design study compares, one from each file of a folder. */
    private List<NamedDesign> designsInFolder(Path folder) {
        if (options.study != Study.DESIGN) {
            throw new BadInputException(folder
                    + " is a folder. Give one design's file, or compare the folder's designs with --study design.");
        }
        Map<String, Path> files = Folders.files(folder.resolve("."));
        files.keySet().removeIf(name -> name.startsWith(".") || name.contains("/"));
        Map<String, Design> designs = new LinkedHashMap<>();
        files.forEach((name, file) -> designs.put(Names.safeFileName(name), read(file)));
        if (designs.isEmpty() || designs.size() < files.size()) {
            throw new BadInputException(folder + " must hold designs whose names differ in their letters or digits.");
        }
        if (designs.values().stream().map(Design::ids).distinct().count() > 1) {
            setup.log()
                    .note(
                            List.of(
                                    "The designs' patients differ in their ids, and a patient's true parameters depend on the id. So part of any difference between the designs is random; reuse ids where you can."));
        }
        return designs.entrySet().stream()
                .map(entry -> namedDesign(entry.getKey(), Optional.of(entry.getValue()), DesignVariant.GIVEN))
                .toList();
    }

    private Design read(Path file) {
        Findings findings = new Findings();
        Design design = DesignReader.read(
                UserFile.read(file),
                trueObservationModels(),
                options.run.table.readingOptions(),
                setup.biology().maxDose(),
                findings);
        setup.log().report(findings);
        return design;
    }

    private NamedDesign namedDesign(String name, Optional<Design> design, DesignVariant variant) {
        Map<String, String> files = new LinkedHashMap<>();
        // Tasks get the design in the standard layout and units, so that they cannot interpret it differently.
        design.map(given -> new UserFile(
                        "design.csv",
                        CohortTable.of(given, trueObservationModels())
                                .toString()
                                .getBytes(StandardCharsets.UTF_8)))
                .or(() -> bundled(defaults().design()))
                .ifPresent(file -> files.put("design", snapshots.ofUser(file)));
        Optional.ofNullable(options.run.designFiles.distributions)
                .map(UserFile::read)
                .or(() -> bundled(defaults().distributions()))
                .ifPresent(file -> files.put(
                        "laws",
                        snapshots.ofUser(CohortSimulator.normaliseDistributions(
                                file, setup, options.run.table.readingOptions()))));
        return new NamedDesign(name, variant, files);
    }

    private static Optional<UserFile> bundled(String name) {
        return name.isEmpty() ? Optional.empty() : Optional.of(UserFile.bundled(name));
    }
}

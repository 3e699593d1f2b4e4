package org.mindose.launch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.ObservationModel;
import org.mindose.cells.UserFile;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.readers.DesignReader;
import org.mindose.simulate.Design;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.Setup;
import org.mindose.steps.Simulation;
import org.mindose.store.CohortTable;
import org.mindose.study.Study;

/**
 * Lists the designs that a run simulates: the user's or a bundled one, its variants, or a folder of them.
 *
 * @param observers the observation models that simulate
 */
record StudyDesigns(
        @Nullable Study study,
        Function<String, Optional<Path>> paths,
        List<ObservationModel> observers,
        Setup setup,
        Snapshots snapshots) {

    /** A design under a name: its variant, and the files of its design and laws, where they are not the standard ones. */
    record Source(String name, DesignVariant variant, Map<String, String> files) {}

    List<Source> sources() {
        Optional<Path> path = paths.apply("design");
        if (path.filter(Files::isDirectory).isPresent()) {
            return ofFolder(path.orElseThrow());
        }
        Optional<Design> design = path.map(this::read);
        if (study != Study.DESIGN) {
            DesignVariant variant = study == Study.IDENTIFIABILITY && design.isEmpty()
                    ? DesignVariant.IDENTIFIABILITY
                    : DesignVariant.GIVEN;
            return List.of(source(variant.label(), design, variant));
        }
        List<Source> variants = new ArrayList<>();
        for (DesignVariant variant : DesignVariant.COMPARED) {
            if (design.filter(
                            given -> variant.apply(given, observers, 0).plans().isEmpty())
                    .isPresent()) {
                setup.findings()
                        .assume("The variant " + variant.label()
                                + " is left out, since it leaves this design no measurement.");
            } else {
                variants.add(source(variant.label(), design, variant));
            }
        }
        return variants;
    }

    private List<Source> ofFolder(Path folder) {
        if (study != Study.DESIGN) {
            throw new Refusal(folder + " is a folder. Give one design's file, or compare the folder's designs with "
                    + Flags.STUDY + " design.");
        }
        List<Path> files;
        try (Stream<Path> listing = Files.list(folder)) {
            files = listing.filter(file -> Files.isRegularFile(file)
                            && !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new Refusal(folder + " cannot be read (" + e + ").", e);
        }
        Map<String, Design> designs = new LinkedHashMap<>();
        files.forEach(file -> designs.put(Snapshots.safe(String.valueOf(file.getFileName())), read(file)));
        if (designs.isEmpty() || designs.size() < files.size()) {
            throw new Refusal(folder + " must hold designs whose names differ in their letters or digits.");
        }
        if (designs.values().stream().map(Design::ids).distinct().count() > 1) {
            setup.findings()
                    .assume(
                            "The designs' patients differ in their ids, and a patient's truth follows from the id. So part of any difference between the designs is chance; reuse ids where you can.");
        }
        return designs.entrySet().stream()
                .map(entry -> source(entry.getKey(), Optional.of(entry.getValue()), DesignVariant.GIVEN))
                .toList();
    }

    private Design read(Path file) {
        return DesignReader.read(
                UserFile.read(file),
                observers,
                setup.settings().hints(),
                setup.biology().maxDose(),
                setup.findings());
    }

    private Source source(String name, Optional<Design> design, DesignVariant variant) {
        Map<String, String> files = new LinkedHashMap<>();
        // Tasks get the design in plain form, so that none of them can read it with other units than the user gave.
        design.map(given -> new UserFile(
                        "design.csv",
                        CohortTable.of(given, observers).toString().getBytes(StandardCharsets.UTF_8)))
                .or(() -> bundledFor(Study.CALIBRATION, "data/design-calibration.csv"))
                .ifPresent(file -> files.put("design", snapshots.ofUser(file)));
        paths.apply("laws")
                .map(UserFile::read)
                .or(() -> bundledFor(Study.IDENTIFIABILITY, "data/laws-identifiability.csv"))
                .ifPresent(file -> files.put("laws", snapshots.ofUser(Simulation.canonicalLaws(file, setup))));
        return new Source(name, variant, files);
    }

    private Optional<UserFile> bundledFor(Study owner, String file) {
        return study == owner ? Optional.of(UserFile.bundled(file)) : Optional.empty();
    }
}

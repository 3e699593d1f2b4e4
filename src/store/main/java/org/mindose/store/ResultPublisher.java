package org.mindose.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;

/**
 * Manages a run's output folder. An earlier run's files are moved to {@code previous-run} when a run starts, and the
 * new files are moved in together when it ends. So a failed run leaves nothing that could be mistaken for its results,
 * and loses nothing.
 */
public record ResultPublisher(Path folder) {
    /** The file that lists what a run wrote. A later run moves or deletes only the files on that list. */
    private static final String MANIFEST = ".published";

    /** The one result that a user may edit and give back as input, in which case it stays in place. */
    private static final String EDITABLE = "mapping.yaml";

    static final String PREVIOUS = "previous-run";

    /** The main files and folders that every run writes. */
    private static final List<String> MAIN_RESULTS = List.of(
            ResultTable.COHORT.file(),
            "check.html",
            ResultTable.DOSES.file(),
            AdviceTables.ADVICE,
            "summary.json",
            "report.html",
            ResultTable.RANKING.file(),
            ResultTable.SCREEN.file(),
            "population.json",
            "fits",
            "figures");

    /** The tables that only some options ask for. */
    private static final List<String> OPTIONAL_RESULTS = List.of(
            ResultTable.PLANS.file(),
            ResultTable.PROJECTIONS.file(),
            ResultTable.BACKTEST.file(),
            ResultTable.CHANGES.file());

    /**
     * Prepares the folder for a run. It refuses a folder in which the run would overwrite one of the user's files, and
     * moves the last run's results aside.
     *
     * @return what to tell the user about those results
     */
    public List<String> prepare(List<Path> inputs) {
        Output.requireUsable(folder);
        List<String> published = readManifest(folder).stream()
                .filter(name -> !(name.equals(EDITABLE) && Output.isAmong(folder.resolve(EDITABLE), inputs)))
                .toList();
        Stream.of(MAIN_RESULTS, AdviceTables.NAMES, OPTIONAL_RESULTS, published)
                .flatMap(List::stream)
                .forEach(name -> Output.requireNotAnInput(folder.resolve(name), inputs));
        MAIN_RESULTS.forEach(name -> requireNotForeign(name, published));
        Path previous = folder.resolve(PREVIOUS);
        try {
            StagingFolder.removeAbandoned(Files.createDirectories(folder));
            if (published.stream().anyMatch(name -> Files.exists(folder.resolve(name)))) {
                Files.createDirectories(previous);
                Files.write(
                        previous.resolve(MANIFEST), published, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
            for (String name : published) {
                if (Files.exists(folder.resolve(name))) {
                    Output.replace(folder.resolve(name), previous.resolve(name));
                }
            }
            remove(folder, published);
        } catch (IOException e) {
            throw Output.writeFailure(previous, e);
        }
        return readManifest(previous).isEmpty()
                ? List.of()
                : List.of(
                        "This run replaces the earlier results in " + folder + ". They are kept in " + previous
                                + " until it has succeeded, and are then deleted. To keep a run, give the next one another folder, and --previous to compare them.");
    }

    /**
     * Copies the results into the folder under the given names, leaving out cache files. It then deletes the run that
     * was moved aside.
     */
    public void publish(Map<String, Path> files) {
        Map<String, Path> byName = new TreeMap<>(files);
        byName.keySet().removeIf(Cache::isCacheFile);
        List<String> published = readManifest(folder);
        byName.keySet().stream()
                .filter(name -> !name.equals(EDITABLE))
                .forEach(name -> requireNotForeign(name, published));
        // The manifest is written first, so that the next run recognises whatever a crash leaves behind.
        Output.into(folder, out -> out.write(MANIFEST, String.join("\n", byName.keySet()) + "\n"));
        Output.into(folder, out -> byName.forEach((name, file) -> out.copy(file, name)));
        try {
            remove(folder.resolve(PREVIOUS), readManifest(folder.resolve(PREVIOUS)));
            removeIfEmpty(folder.resolve(PREVIOUS));
        } catch (IOException e) {
            throw Output.writeFailure(folder.resolve(PREVIOUS), e);
        }
    }

    /** Refuses a file or folder of this name unless an earlier run wrote it. */
    private void requireNotForeign(String name, List<String> published) {
        Path path = folder.resolve(name);
        boolean foreignFile = Files.isRegularFile(path) && !published.contains(name);
        boolean foreignFolder =
                Files.isDirectory(path) && published.isEmpty() && !Files.exists(folder.resolve(PREVIOUS));
        if (foreignFile || foreignFolder) {
            throw new BadInputException(
                    path
                            + " was not written by a run, and would be overwritten or taken for a result. Move it, or choose another output folder.");
        }
    }

    /** Deletes some of a folder's files, any subfolders that this leaves empty, and the manifest. */
    private static void remove(Path root, List<String> names) throws IOException {
        for (String name : names) {
            Files.deleteIfExists(root.resolve(name));
            for (int end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
                removeIfEmpty(root.resolve(name.substring(0, end)));
            }
        }
        Files.deleteIfExists(root.resolve(MANIFEST));
    }

    private static void removeIfEmpty(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            try (Stream<Path> entries = Files.list(path)) {
                if (entries.findAny().isEmpty()) {
                    Files.delete(path);
                }
            }
        }
    }

    /**
     * Returns the files in a folder's manifest, in the order in which to remove them. That is the reverse of
     * {@link Output#MOVE_ORDER}, so that a report is never left without its tables.
     */
    private static List<String> readManifest(Path root) {
        Path manifest = root.resolve(MANIFEST);
        try {
            return Files.exists(manifest)
                    ? Files.readAllLines(manifest, StandardCharsets.ISO_8859_1).stream()
                            .filter(name -> name.matches("\\w[\\w./-]*") && !name.contains(".."))
                            .distinct()
                            .sorted(Output.MOVE_ORDER.reversed())
                            .toList()
                    : List.of();
        } catch (IOException e) {
            throw new BadInputException(manifest + " cannot be read (" + e + "). Check its permissions.", e);
        }
    }
}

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
import org.mindose.notice.Refusal;

/**
 * A run's output folder. An earlier run's files are set aside when a run starts, and the new ones arrive together
 * when it ends. So a run that fails leaves nothing that could pass for its results, and loses nothing.
 */
public record Publication(Path folder) {
    /** Lists the files that a run put here, which are the only ones that it ever moves or removes. */
    private static final String MANIFEST = ".published";

    /** The user may edit this one and give it back, and then it stays in place. */
    private static final String KEPT = "mapping.yaml";

    static final String PREVIOUS = "previous-run";
    private static final List<String> USUAL = List.of(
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

    private static final List<String> ON_REQUEST = List.of(
            ResultTable.PLANS.file(),
            ResultTable.PROJECTIONS.file(),
            ResultTable.BACKTEST.file(),
            ResultTable.CHANGES.file());

    /** Refuses a folder in which the run would overwrite one of the user's own files, and sets the last run aside. Returns what to tell the user of that run. */
    public List<String> prepare(List<Path> inputs) {
        Output.requireUsable(folder);
        List<String> ours = listed(folder).stream()
                .filter(name -> !(name.equals(KEPT) && Output.isAmong(folder.resolve(KEPT), inputs)))
                .toList();
        Stream.of(USUAL, AdviceTables.NAMES, ON_REQUEST, ours)
                .flatMap(List::stream)
                .forEach(name -> Output.requireSpared(folder.resolve(name), inputs));
        USUAL.forEach(name -> requireFree(name, ours));
        Path previous = folder.resolve(PREVIOUS);
        try {
            Staging.removeAbandoned(Files.createDirectories(folder));
            if (ours.stream().anyMatch(name -> Files.exists(folder.resolve(name)))) {
                Files.createDirectories(previous);
                Files.write(previous.resolve(MANIFEST), ours, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
            for (String name : ours) {
                if (Files.exists(folder.resolve(name))) {
                    Output.replace(folder.resolve(name), previous.resolve(name));
                }
            }
            remove(folder, ours);
        } catch (IOException e) {
            throw Output.failure(previous, e);
        }
        return listed(previous).isEmpty()
                ? List.of()
                : List.of(
                        "This run replaces the earlier results in " + folder + ". They wait in " + previous
                                + " until it has succeeded, and are then deleted. To keep a run, give the next one another folder, and --previous to compare them.");
    }

    /** Publishes files under their names in the folder, apart from what steps only hand to each other. It then removes the run that was set aside. */
    public void publish(Map<String, Path> files) {
        Map<String, Path> byName = new TreeMap<>(files);
        byName.keySet().removeIf(Cache::holds);
        List<String> ours = listed(folder);
        byName.keySet().stream().filter(name -> !name.equals(KEPT)).forEach(name -> requireFree(name, ours));
        // The list goes first, so that whatever a crash leaves behind is known to the next run.
        Output.into(folder, out -> out.write(MANIFEST, String.join("\n", byName.keySet()) + "\n"));
        Output.into(folder, out -> byName.forEach((name, file) -> out.copy(file, name)));
        try {
            remove(folder.resolve(PREVIOUS), listed(folder.resolve(PREVIOUS)));
            removeIfEmpty(folder.resolve(PREVIOUS));
        } catch (IOException e) {
            throw Output.failure(folder.resolve(PREVIOUS), e);
        }
    }

    private void requireFree(String name, List<String> ours) {
        Path path = folder.resolve(name);
        if (Files.isRegularFile(path)
                ? !ours.contains(name)
                : Files.isDirectory(path) && ours.isEmpty() && !Files.exists(folder.resolve(PREVIOUS))) {
            throw new Refusal(
                    path
                            + " was not written by a run, and would be overwritten or taken for a result. Move it, or choose another output folder.");
        }
    }

    /** Removes some of a folder's files, the folders that this empties, and its list. */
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

    /** Files leave in the reverse order of their arrival, so that a report never outlasts its tables. */
    private static List<String> listed(Path root) {
        Path manifest = root.resolve(MANIFEST);
        try {
            return Files.exists(manifest)
                    ? Files.readAllLines(manifest, StandardCharsets.ISO_8859_1).stream()
                            .filter(name -> name.matches("\\w[\\w./-]*") && !name.contains(".."))
                            .distinct()
                            .sorted(Output.ARRIVAL.reversed())
                            .toList()
                    : List.of();
        } catch (IOException e) {
            throw new Refusal(manifest + " cannot be read (" + e + "). Check its permissions.", e);
        }
    }
}

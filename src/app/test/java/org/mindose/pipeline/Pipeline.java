package org.mindose.pipeline;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.Cli;
import org.mindose.Program;
import org.mindose.store.Json;

/**
 * Runs Nextflow in a folder, and reads what it left.
 *
 * @param launcher the {@code nextflow} script
 * @param project a folder or a git URL
 */
record Pipeline(Path folder, Path launcher, String project, Map<String, String> environment) {
    Pipeline(Path folder) {
        this(folder, Cli.HOME.resolve("nextflow"), Cli.HOME.toString(), Map.of());
    }

    Pipeline with(Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        return new Pipeline(folder, launcher, project, all);
    }

    Program start(Object... arguments) {
        return nextflow("run", project, "--outdir", "out dir", Cli.words(arguments));
    }

    Program nextflow(Object... arguments) {
        Map<String, String> all =
                new HashMap<>(Map.of("NXF_HOME", folder.resolve(".home").toString(), "NXF_ANSI_LOG", "false"));
        all.putAll(environment);
        return Program.start(folder, all, launcher, Cli.words(arguments));
    }

    /** Pulls the project, and returns the folder in which Nextflow keeps it. */
    Path pull() {
        nextflow("pull", project).finish().succeeded();
        return files(folder.resolve(".home")).stream()
                .filter(file -> file.endsWith("main.nf"))
                .findFirst()
                .orElseThrow()
                .getParent();
    }

    Cli run(Object... arguments) {
        return start(arguments).finish();
    }

    Path out(String name) {
        return folder.resolve("out dir").resolve(name);
    }

    List<Map<String, String>> trace() {
        return Cli.rows(Cli.read(out("pipeline_info/trace.txt")), '\t');
    }

    /** Resumes, and returns the tasks that ran, as the process and the last word of its tag. */
    Set<String> rerun(Object... arguments) {
        run("-resume", Cli.words(arguments)).succeeded();
        return trace().stream()
                .filter(task -> !task.get("status").equals("CACHED")
                        && !task.get("name").startsWith("PUBLISH"))
                .map(task -> task.get("name").replaceFirst("^(?:\\w+:)*(\\w+) \\(\\S+( \\S+)?\\)$", "$1$2"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the checksum of every result, which leaves out hidden files and Nextflow's own. */
    Map<String, String> results() {
        return Cli.results(out(""));
    }

    boolean hasCheckpoint() {
        try {
            return files(folder.resolve("work/checkpoints")).stream()
                    .anyMatch(file -> file.toString().endsWith(".checkpoint"));
        } catch (UncheckedIOException notYetOrChanging) {
            return false;
        }
    }

    /** Says whether any task's log has a text. */
    boolean logged(String text) {
        return trace().stream()
                .anyMatch(task -> Stream.of(".command.err", ".command.log")
                        .map(Path.of(task.get("workdir"))::resolve)
                        .filter(Files::exists)
                        .anyMatch(log -> Cli.read(log).contains(text)));
    }

    static List<Path> files(Path root) {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Commits a copy of the working tree, without what git ignores, and returns its URL. */
    static String repository(Path to) {
        Program.run(
                        to,
                        "bash",
                        "-c",
                        "set -o pipefail; (cd \"$0\" && find . \\( -name target -o -path ./.git -o -path ./lib -o -path ./work -o -path ./results -o -path './.nextflow*' -o -path './plugins/*.jar' \\) -prune -o -type f -print0 | tar --null -T - -cf -) | tar -xf -"
                                + " && git init -qb main && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm source",
                        Cli.HOME)
                .succeeded();
        return "file://" + to.resolve(".git");
    }

    /** Plans a launch in this JVM, as the workflow would. The parameters were typed, or else come from a configuration. */
    static Cli plan(Path folder, Map<String, String> parameters, boolean typed, boolean configured) {
        LaunchRequest launch = new LaunchRequest(
                parameters,
                typed ? List.copyOf(parameters.keySet()) : List.of(),
                configured,
                false,
                false,
                true,
                folder.resolve("work").toString());
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(Json.compact(launch).getBytes(StandardCharsets.UTF_8)));
        try {
            return Cli.run("pipeline", "plan");
        } finally {
            System.setIn(before);
        }
    }
}

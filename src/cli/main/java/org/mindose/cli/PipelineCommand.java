package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mindose.launch.Oversights;
import org.mindose.launch.Planner;
import org.mindose.launch.Schema;
import org.mindose.report.Html;
import org.mindose.steps.Setup;
import org.mindose.store.Json;
import org.mindose.store.Publication;
import org.mindose.store.SummaryFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The two calls that the workflow makes on the launch node. Each reads a request in JSON from standard input. */
@Command(name = "pipeline", hidden = true)
final class PipelineCommand {
    @Spec
    @Nullable
    CommandSpec spec;

    record Launch(Map<String, String> parameters, String commandLine, String launchDir, String workDir) {}

    record Results(String outdir, List<String> files) {}

    @Command(name = "plan")
    void plan() throws IOException {
        Launch launch = Json.parse(System.in, Launch.class);
        Path home = Setup.home().orElseThrow();
        Schema schema = new Schema(home.resolve("nextflow_schema.json"));
        Oversights.repeated(launch.commandLine)
                .forEach(note -> requireNonNull(spec).commandLine().getErr().println("Note: " + note));
        Object answer = launch.parameters.getOrDefault("help", "false").equals("false")
                ? new Planner(
                                schema.check(launch.parameters),
                                home,
                                Path.of(launch.launchDir),
                                Path.of(launch.workDir),
                                words -> Setup.of(
                                        Options.parse(words),
                                        new PlainLog(requireNonNull(spec).commandLine())))
                        .plan(schema.command(launch.parameters))
                : Map.of("help", schema.help());
        out().println(Json.compact(answer));
    }

    @Command(name = "publish")
    void publish() throws IOException {
        Results results = Json.parse(System.in, Results.class);
        Path folder = Path.of(results.outdir);
        new Publication(folder).publish(results.files.stream().map(Path::of).toList());
        if (Files.exists(folder.resolve(SummaryFile.NAME))) {
            Json.read(folder.resolve(SummaryFile.NAME), SummaryFile.class, "report")
                    .lines()
                    .forEach(out()::println);
        }
        out().println("Report: " + folder.resolve(Html.NAME));
    }

    private PrintWriter out() {
        return requireNonNull(spec).commandLine().getOut();
    }
}

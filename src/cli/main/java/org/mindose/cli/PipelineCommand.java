package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mindose.launch.Attendant;
import org.mindose.launch.Launch;
import org.mindose.launch.Oversights;
import org.mindose.launch.ParameterSources;
import org.mindose.launch.Planner;
import org.mindose.launch.Schema;
import org.mindose.steps.Home;
import org.mindose.steps.Log;
import org.mindose.steps.Setup;
import org.mindose.store.Json;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The two calls that the workflow makes on the launch node. Each reads JSON from standard input. */
@Command(name = "pipeline", hidden = true)
final class PipelineCommand {
    @Spec
    @Nullable
    CommandSpec spec;

    @Command(name = "plan")
    void plan() throws IOException {
        Launch launch = Json.parse(System.in, Launch.class);
        Path home = Home.folder().orElseThrow();
        Schema schema = new Schema(home.resolve("nextflow_schema.json"));
        if (!launch.parameters().getOrDefault("help", "false").equals("false")) {
            command().getOut().println(Json.compact(Map.of("help", schema.help())));
            return;
        }
        Log log = new PlainLog(command());
        log.note(Oversights.repeated(launch.commandLine()));
        ParameterSources sources = new ParameterSources(launch);
        Map<String, String> parameters = schema.check(sources.ours(schema.names(), note -> log.note(List.of(note))));
        Planner planner = new Planner(schema, launch, parameters, home, words -> Setup.of(Options.parse(words), log));
        command().getOut().println(Json.compact(planner.plan(sources)));
    }

    @Command(name = "attend")
    void attend() throws IOException {
        Attendant.attend(
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)),
                command().getOut()::println);
    }

    private CommandLine command() {
        return requireNonNull(spec).commandLine();
    }
}

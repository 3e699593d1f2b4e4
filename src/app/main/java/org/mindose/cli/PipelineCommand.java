package org.mindose.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.cells.UserFile;
import org.mindose.options.ThreadsOption;
import org.mindose.pipeline.Descriptions;
import org.mindose.pipeline.LaunchRequest;
import org.mindose.pipeline.PipelineParameters;
import org.mindose.pipeline.Planner;
import org.mindose.pipeline.ReferenceTables;
import org.mindose.report.Html;
import org.mindose.store.Folders;
import org.mindose.store.Json;
import org.mindose.store.Output;
import org.mindose.store.ResultPublisher;
import org.mindose.store.SummaryFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the workflow asks of mindose besides its steps. Each call ends within seconds. */
@Command(
        name = "pipeline",
        hidden = true,
        subcommands = {
            PipelineCommand.Planning.class,
            PipelineCommand.Publishing.class,
            PipelineCommand.Describing.class
        })
final class PipelineCommand {
    @Command(
            name = "plan",
            description =
                    "Reads a launch as JSON from standard input, prepares its output folder, and prints its plan.")
    static final class Planning extends Subcommand {
        @Override
        public void run() {
            LaunchRequest launch;
            try {
                launch = Json.parse(System.in, LaunchRequest.class);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            PipelineParameters parameters = PipelineParameters.of(launch, log());
            print(Json.compact(
                    parameters.options().help
                            ? Map.of("help", Descriptions.help())
                            : new Planner(launch, parameters, Main::optionsOf, log()).plan()));
        }
    }

    @Command(
            name = "publish",
            description =
                    "Moves the files of finished tasks into the output folder all at once, and prints the answer.")
    static final class Publishing extends Subcommand {
        @Parameters(paramLabel = "PATH", description = "Files, and folders whose contents are results.")
        List<Path> results = new ArrayList<>();

        @Mixin
        OutputOption out = new OutputOption();

        @Mixin
        ThreadsOption threads = new ThreadsOption();

        @Override
        public void run() {
            Map<String, Path> byName = new TreeMap<>();
            for (Path result : results) {
                // Nextflow stages a link, which a walk of the folder would not follow.
                byName.putAll(
                        Files.isDirectory(result)
                                ? Folders.files(result.resolve("."))
                                : Map.of(String.valueOf(result.getFileName()), result));
            }
            new ResultPublisher(out.folder).publish(byName);
            if (byName.containsKey(SummaryFile.NAME)) {
                SummaryFile.read(out.folder.resolve(SummaryFile.NAME)).lines().forEach(line -> print(line + "\n"));
            }
            print("Report: " + out.folder.resolve(Html.NAME) + "\n");
        }
    }

    @Command(
            name = "describe",
            description =
                    "Writes nextflow_schema.json and the tables of docs/reference.md from the declarations in the code.")
    static final class Describing extends Subcommand {
        @Mixin
        OutputOption out = new OutputOption();

        @Override
        public void run() {
            String page =
                    UserFile.read(out.folder.resolve(ReferenceTables.PAGE)).text();
            Output.into(out.folder, output -> {
                output.write("nextflow_schema.json", Descriptions.schema());
                output.write(ReferenceTables.PAGE, ReferenceTables.fill(page, Main.optionsOf("run")));
            });
        }
    }
}

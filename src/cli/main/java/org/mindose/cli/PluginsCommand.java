package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Column;
import org.mindose.api.Parameter;
import org.mindose.kit.Kit;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.plugin.Installed;
import org.mindose.steps.Home;
import org.mindose.steps.Setup;
import org.mindose.store.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists the installed plugins, checks one, or starts a new one.")
final class PluginsCommand implements Runnable {
    @Parameters(
            paramLabel = "[check FILE... | new NAME]",
            description = "What to do; without it, the plugins are listed.")
    List<String> words = new ArrayList<>();

    @Option(
            names = Flags.KIND,
            paramLabel = "NAME",
            order = Help.USUAL,
            description = "What 'new' writes: delta or gamma for a shape, observation, or dynamics. Default: delta.")
    Kit.Kind kind = Kit.Kind.DELTA;

    @Option(
            names = Flags.OUT,
            paramLabel = "DIR",
            order = Help.USUAL,
            description = "Where 'new' writes. Default: a folder called NAME.")
    @Nullable
    Path out;

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        if (words.isEmpty()) {
            list(options.setup());
        } else if (words.get(0).equals("check")) {
            check(words.stream().skip(1).map(Main::path).toList());
        } else if (words.get(0).equals("new") && words.size() == 2) {
            Path folder = out == null ? Main.path(words.get(1)) : out;
            Kit.write(words.get(1), kind, Home.folder().orElseThrow().resolve("lib/mindose-api.jar"), folder);
            options.log()
                    .line(
                            "Wrote " + folder
                                    + ". Edit its class and its test, and run 'mvn package' there. Its README.md says how to use the jar.");
        } else {
            throw new Refusal("Write 'plugins', 'plugins check FILE' or 'plugins new NAME'.");
        }
    }

    private void check(List<Path> files) {
        options.pluginDirs.addAll(files);
        Setup setup = options.setup();
        options.log()
                .line("Passed: "
                        + (files.isEmpty()
                                ? "all " + setup.plugins().all().size() + " plugins"
                                : Names.some(files.stream().map(Path::toString).toList()))
                        + ".");
    }

    private void list(Setup setup) {
        Csv table = new Csv("kind,name,parameters,columns,version,source");
        for (Installed plugin : setup.plugins().all()) {
            plugin.shapes()
                    .forEach(shape -> table.row(
                            shape.target().label(),
                            shape.name(),
                            bounds(shape.parameters(setup.biology().constants()).stream()),
                            "",
                            plugin.version(),
                            plugin.file().toString()));
            plugin.dynamics()
                    .forEach(own -> table.row(
                            "dynamics",
                            own.name(),
                            bounds(own.parameters(setup.biology().constants()).stream()),
                            "",
                            plugin.version(),
                            plugin.file().toString()));
            plugin.observations()
                    .forEach(model -> table.row(
                            "observation",
                            model.name(),
                            bounds(model.parameters().stream().map(p -> new Parameter(p.name(), p.lower(), p.upper()))),
                            model.columns().stream().map(Column::name).collect(Collectors.joining(" ")),
                            plugin.version(),
                            plugin.file().toString()));
        }
        options.print(table);
    }

    private static String bounds(Stream<Parameter> parameters) {
        return parameters
                .map(p -> p.name() + " [" + Numbers.format(p.lower(), 6) + ", " + Numbers.format(p.upper(), 6) + "]")
                .collect(Collectors.joining("; "));
    }
}

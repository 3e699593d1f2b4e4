package org.mindose.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.api.Column;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.kit.StarterKit;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BiologyOptions;
import org.mindose.options.OptionSection;
import org.mindose.options.OptionValues;
import org.mindose.options.PluginsOption;
import org.mindose.plugin.InstalledPlugin;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.Installation;
import org.mindose.store.Csv;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the plugins, validates some, or writes a starter plugin with {@link StarterKit}. */
@Command(name = "plugins", description = "Lists the installed plugins, checks one, or creates a new one.")
final class PluginsCommand extends Subcommand {
    @Parameters(
            paramLabel = "[check FILE... | new NAME]",
            description = "What to do; without it, the plugins are listed.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = "--kind",
            paramLabel = "NAME",
            order = OptionSection.USUAL,
            description =
                    "The kind of template for 'new': delta (default) or gamma for a shape, observation, or dynamics.")
    StarterKit.@Nullable PluginKind kind;

    @Option(
            names = "--from",
            paramLabel = "MODEL",
            order = OptionSection.USUAL,
            description = "Makes 'new' copy this bundled model, shape or observation model, as formulas in NAME.yaml.")
    @Nullable
    String from;

    @Option(
            names = "--java",
            order = OptionSection.USUAL,
            description = "With --from, writes the copy as a Java project.")
    boolean java;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = OptionSection.USUAL,
            description = "The output folder of 'new'. Default: NAME.")
    @Nullable
    Path out;

    private final AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    PluginsOption plugins = analysis.plugins;

    @Mixin
    BiologyOptions biology = analysis.biology;

    @Override
    public void run() {
        if (arguments.isEmpty()) {
            list(AnalysisSetup.of(analysis, ReadingOptions.NONE, log()));
        } else if (arguments.get(0).equals("check")) {
            check(arguments.stream().skip(1).map(PluginsCommand::path).toList());
        } else if (arguments.get(0).equals("new") && arguments.size() == 2) {
            createPlugin(arguments.get(1), out == null ? path(arguments.get(1)) : out);
        } else {
            throw new BadInputException("Write 'plugins', 'plugins check FILE' or 'plugins new NAME'.");
        }
    }

    private void createPlugin(String name, Path folder) {
        if ((from == null && java) || (from != null && kind != null)) {
            throw new BadInputException(
                    "Give --kind for a template in Java, or --from for a copy, which --java writes in Java.");
        }
        Path api = Installation.folder().orElseThrow().resolve("lib/mindose-api.jar");
        if (from == null) {
            StarterKit.write(name, requireNonNullElse(kind, StarterKit.PluginKind.DELTA), api, folder);
        } else {
            AnalysisSetup setup = AnalysisSetup.of(analysis, ReadingOptions.NONE, log());
            if (!java) {
                Path file = StarterKit.copyFormulas(name, from, setup.plugins(), setup.space(), folder);
                log().line("Wrote " + file
                        + ". Edit it, try it with 'plugins check', and give it to a run with --plugin-dir.");
                return;
            }
            StarterKit.copyJava(name, from, setup.plugins(), api, folder);
        }
        log().line("Wrote " + folder
                + ". Edit its source, and run 'mvn package' there. Its README.md says how to use the jar.");
    }

    /** Validates the installed plugins and some further files. Loading a plugin runs its checks. */
    private void check(List<Path> files) {
        plugins.paths.addAll(files);
        AnalysisSetup setup = AnalysisSetup.of(analysis, ReadingOptions.NONE, log());
        log().line("Passed: "
                + (files.isEmpty()
                        ? "all " + setup.plugins().all().size() + " plugins"
                        : Names.abbreviatedList(
                                files.stream().map(Path::toString).toList()))
                + ".");
    }

    private void list(AnalysisSetup setup) {
        Csv table = new Csv("kind,name,parameters,columns,version,source");
        Constants constants = setup.biology().constants();
        for (InstalledPlugin plugin : setup.plugins().all()) {
            String file = plugin.file().toString();
            for (Shape shape : plugin.shapes()) {
                String bounds = bounds(shape.parameters(constants).stream());
                table.row(shape.target().label(), shape.name(), bounds, "", plugin.version(), file);
            }
            for (Dynamics dynamics : plugin.dynamics()) {
                String bounds = bounds(dynamics.parameters(constants).stream());
                table.row("dynamics", dynamics.name(), bounds, "", plugin.version(), file);
            }
            for (ObservationModel model : plugin.observations()) {
                String bounds =
                        bounds(model.parameters().stream().map(p -> new Parameter(p.name(), p.lower(), p.upper())));
                String columns = model.columns().stream().map(Column::name).collect(Collectors.joining(" "));
                table.row("observation", model.name(), bounds, columns, plugin.version(), file);
            }
        }
        print(table);
    }

    private static String bounds(Stream<Parameter> parameters) {
        return parameters
                .map(p -> p.name() + " [" + Numbers.format(p.lower(), 6) + ", " + Numbers.format(p.upper(), 6) + "]")
                .collect(Collectors.joining("; "));
    }

    private static Path path(String name) {
        try {
            return OptionValues.path(name);
        } catch (CommandLine.TypeConversionException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}

package org.mindose.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mindose.notice.Refusal;
import org.mindose.steps.Heartbeat;
import org.mindose.store.Bundled;
import org.mindose.store.Output;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Starts a subcommand, and turns its failure into one message and an exit status. */
@Command(
        name = "mindose",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        abbreviateSynopsis = true,
        requiredOptionMarker = '*',
        usageHelpWidth = 100,
        commandListHeading = "%nCommands:%n",
        sortOptions = false,
        description = "Infers minimal interferon doses. Research software, not a medical device.")
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final Pattern OPTION = Pattern.compile("(?<!parameter )--([a-z]+[-_][a-z]+)");

    private static final List<Class<?>> SUBCOMMANDS = List.of(
            CheckCommand.class,
            RunCommand.class,
            BacktestCommand.class,
            ForecastCommand.class,
            TrialCommand.class,
            SimulateCommand.class,
            PredictCommand.class,
            NoiseCommand.class,
            ScreenCommand.class,
            ShortlistCommand.class,
            FitCommand.class,
            FitsCommand.class,
            RankCommand.class,
            HindcastCommand.class,
            DoseCommand.class,
            AdviseCommand.class,
            ReportCommand.class,
            ModelsCommand.class,
            PriorsCommand.class,
            ReferenceCommand.class,
            PluginsCommand.class,
            StudyCommand.class,
            PipelineCommand.class);

    private Main() {}

    public static void main(String[] args) {
        // Libraries follow the machine's language: in Turkish, Jackson would write DIC with a dotless i.
        Locale.setDefault(Locale.ROOT);
        PrintWriter err = Terminal.err();
        try (Heartbeat heartbeat = new Heartbeat(Heartbeat.USUAL, err::println)) {
            PrintWriter heard = new PrintWriter(err, true) {
                @Override
                public void write(String text, int from, int length) {
                    heartbeat.said();
                    super.write(text, from, length);
                }
            };
            System.exit(run(Terminal.out(), heard, args));
        }
    }

    /** Runs a command line, and returns its exit status: 0 done, 2 bad input or usage, 1 anything else. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = withSubcommands(args)
                .registerConverter(Path.class, Main::pathOfOption)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                // In a task, ext.args come last and replace what the parameters gave.
                .setOverwrittenOptionsAllowed(Boolean.getBoolean("mindose.pipeline"))
                .setOut(out)
                .setErr(err);
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(line.getHelpSectionMap());
        sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, Help::options);
        line.setHelpSectionMap(sections);
        line.getCommandSpec().version("mindose " + Bundled.version());
        line.setParameterExceptionHandler((e, unused) -> {
            err.println("Error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
        });
        line.setExecutionExceptionHandler((e, unusedLine, unusedResult) -> {
            err.println("Error: " + spelled(explanation(e).orElseThrow(() -> e)));
            return e instanceof Refusal ? BAD_INPUT : 1;
        });
        int status = line.execute(args);
        if (out.checkError() && status == 0) {
            err.println("Error: standard output could not be written.");
            status = 1;
        }
        err.flush();
        return status;
    }

    /** Only a fault of mindose's own has none, and deserves its stack trace. */
    private static Optional<String> explanation(Exception failure) {
        if (failure instanceof Refusal || failure instanceof UncheckedIOException) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }

        return Output.faultOfFiles(failure)
                .map(fault ->
                        "A file could not be read or written (" + fault + "). Check the disk and its permissions.");
    }

    /** Each system has names that it refuses, such as those with a question mark on Windows. */
    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new Refusal(
                    name + " cannot be a file's name on this system (" + e.getReason() + "). Choose another.", e);
        }
    }

    private static Path pathOfOption(String name) {
        try {
            return path(name);
        } catch (Refusal refusal) {
            throw new CommandLine.TypeConversionException(refusal.getMessage());
        }
    }

    /** Reading the options of every subcommand would add a fifth to the start, so only the one named is read. */
    private static CommandLine withSubcommands(String... args) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command"))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    /** Spells the options in a message as its reader must type them: the pipeline's have underscores. */
    static String spelled(String message) {
        boolean pipeline = Boolean.getBoolean("mindose.pipeline");
        return OPTION.matcher(message)
                .replaceAll(option -> "--" + option.group(1).replace(pipeline ? '-' : '_', pipeline ? '_' : '-'));
    }
}

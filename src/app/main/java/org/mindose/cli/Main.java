package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;
import org.mindose.options.OptionValues;
import org.mindose.steps.Heartbeat;
import org.mindose.steps.Installation;
import org.mindose.store.BundledResources;
import org.mindose.store.Output;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;

/**
 * The entry point of the command line. It runs a subcommand, and turns a failure into one message and an exit status.
 * Results go to standard output, and progress to standard error.
 */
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
    /** The exit status for bad input or usage. */
    private static final int BAD_INPUT = 2;

    /** The system property that a launcher sets to true if standard error is a terminal. */
    static final String TERMINAL_PROPERTY = "mindose.terminal";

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
        // Libraries use the default locale. In a Turkish one, Jackson would lower-case DIC with a dotless i.
        Locale.setDefault(Locale.ROOT);
        PrintWriter err = writer(FileDescriptor.err);
        try (Heartbeat heartbeat = new Heartbeat(Heartbeat.DEFAULT_SILENCE, err::println)) {
            PrintWriter monitoredErr = new PrintWriter(err, true) {
                @Override
                public void write(String text, int from, int length) {
                    heartbeat.recordOutput();
                    super.write(text, from, length);
                }
            };
            System.exit(run(writer(FileDescriptor.out), monitoredErr, args));
        }
    }

    /** Runs a command line, and returns its exit status: 0 for success, 2 for bad input or usage, and 1 otherwise. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = OptionValues.withConverters(withSubcommands(args))
                .setExecutionStrategy(Main::execute)
                // In a pipeline task, ext.args come last and override options that were already given.
                .setOverwrittenOptionsAllowed(Installation.isTask())
                .setOut(out)
                .setErr(err);
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(line.getHelpSectionMap());
        sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionHelp::options);
        line.setHelpSectionMap(sections);
        line.getCommandSpec().version("mindose " + BundledResources.version());
        line.setParameterExceptionHandler((e, unused) -> {
            err.println("Error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
        });
        line.setExecutionExceptionHandler((e, unusedLine, unusedResult) -> {
            err.println("Error: " + userMessage(e).orElseThrow(() -> e));
            return e instanceof BadInputException ? BAD_INPUT : 1;
        });
        int status = line.execute(args);
        if (out.checkError() && status == 0) {
            err.println("Error: standard output could not be written.");
            status = 1;
        }
        err.flush();
        return status;
    }

    /** Returns the message for an expected failure. It is empty for a bug, whose stack trace should be shown. */
    private static Optional<String> userMessage(Exception failure) {
        if (failure instanceof BadInputException || failure instanceof UncheckedIOException) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }

        return Output.ioCause(failure)
                .map(fault ->
                        "A file could not be read or written (" + fault + "). Check the disk and its permissions.");
    }

    /** Returns a writer in the console's encoding, or in UTF-8 if there is no console. */
    @SuppressWarnings("SystemConsoleNull")
    static PrintWriter writer(FileDescriptor stream) {
        Console console = System.console();
        return new PrintWriter(
                new FileOutputStream(stream), true, console == null ? StandardCharsets.UTF_8 : console.charset());
    }

    /** Runs the named subcommand, adding the options that earlier steps were given in its folder. */
    private static int execute(ParseResult result) {
        Integer helpStatus = CommandLine.executeHelpRequest(result);
        if (helpStatus != null) {
            return helpStatus;
        }
        List<CommandLine> named = result.asCommandLineList();
        CommandLine last = named.get(named.size() - 1);
        if (!(last.getCommand() instanceof Subcommand command)) {
            throw new CommandLine.ParameterException(last, "Missing required subcommand");
        }
        try {
            ParseResult parsed = last.getParseResult();
            OptionValues.requireRanges(parsed);
            Map<String, List<String>> given = RememberedOptions.given(parsed);
            RememberedOptions earlier = command instanceof RunFolderCommand later
                    ? RememberedOptions.before(parsed, later.from())
                    : RememberedOptions.none();
            List<String> inherited = earlier.missingFrom(parsed);
            if (!inherited.isEmpty()) {
                command.log()
                        .note(List.of("Reusing the options of the earlier steps in this folder: "
                                + String.join(" ", inherited) + "."));
                named.get(0)
                        .parseArgs(Stream.concat(result.originalArgs().stream(), inherited.stream())
                                .toArray(String[]::new));
            }
            command.run();
            if (parsed.hasMatchedOption("--out") && !Installation.isTask()) {
                earlier.save(
                        last.getCommandName(),
                        given,
                        parsed.matchedOption("--out").getValue());
            }
            return 0;
        } catch (CommandLine.ParameterException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new CommandLine.ExecutionException(last, String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the option names of a subcommand, which may be nested, as {@code score} is under {@code study}. */
    static Set<String> optionsOf(String name) {
        CommandLine parent = withSubcommands(name);
        Map<String, CommandLine> commands = new HashMap<>(parent.getSubcommands());
        for (CommandLine command : parent.getSubcommands().values()) {
            commands.putAll(command.getSubcommands());
        }
        return requireNonNull(commands.get(name)).getCommandSpec().optionsMap().keySet();
    }

    /**
     * Builds the command line with only the subcommand that the first argument names, or with all if it names none.
     * Building all of them adds a fifth to the start-up time. A command's class must be called NAMECommand.
     */
    private static CommandLine withSubcommands(String... args) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command"))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(line::addSubcommand);
        return line;
    }
}

package org.mindose.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.mindose.notice.Refusal;
import org.mindose.store.Bundled;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Starts a subcommand, and turns its failure into one message and an exit status. */
@Command(
        name = "mindose",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        showDefaultValues = true,
        sortOptions = false,
        description = "Infers minimal interferon doses. Research software, not a medical device.")
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final Pattern OPTION = Pattern.compile("(?<!parameter )--([a-z]+[-_][a-z]+)");

    private static final List<Class<?>> SUBCOMMANDS = List.of(
            RunCommand.class,
            BacktestCommand.class,
            CheckCommand.class,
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
            ReportCommand.class,
            ForecastCommand.class,
            ModelsCommand.class,
            PriorsCommand.class,
            PluginsCommand.class,
            StudyCommand.class,
            PipelineCommand.class);

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
    }

    /** Runs a command line, and returns its exit status: 0 done, 2 bad input or usage, 1 anything else. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = withSubcommands(args)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                // In a task, ext.args come last and replace what the parameters gave.
                .setOverwrittenOptionsAllowed(Boolean.getBoolean("mindose.pipeline"))
                .setOut(out)
                .setErr(err);
        line.getCommandSpec().version("mindose " + Bundled.version());
        line.setParameterExceptionHandler((e, unused) -> {
            err.println("Error: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
        });
        line.setExecutionExceptionHandler((e, unusedLine, unusedResult) -> {
            if (!(e instanceof Refusal || e instanceof UncheckedIOException)) {
                throw e;
            }
            err.println("Error: " + spelled(String.valueOf(e.getMessage())));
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

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)), true);
    }
}

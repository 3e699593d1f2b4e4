package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.Method;
import org.mindose.input.Hints;
import org.mindose.model.Biology;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Workers;
import org.mindose.steps.Log;
import org.mindose.steps.OptionValues;
import org.mindose.steps.Settings;
import org.mindose.steps.Setup;
import org.mindose.table.DateReader;
import org.mindose.table.NumberReader;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that every subcommand takes, so that one list of them can be given to each step of a run. */
final class Options {
    private static final double PAPER_PK_RATE = 1.0 / 7;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    @Option(names = "--seed", description = "The seed of every random number.")
    long seed = 1;

    @Option(names = "--threads", description = "Threads to use; they never change a result.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--plugin-dir",
            paramLabel = "DIR",
            description = "A further folder of plugins, or one plugin; may be repeated.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<Path> pluginDirs = new ArrayList<>();

    @Option(
            names = "--method",
            description =
                    "fast, or the paper's own procedure: paper. Default: that of the earlier steps, or else fast.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Method method;

    @Option(
            names = "--sigma-m",
            description = "Fixes the VAF's noise, which is otherwise estimated.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Double sigmaM;

    @Option(
            names = "--noise",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Fixes other parameters of the observation models.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    Map<String, Double> noise = new LinkedHashMap<>();

    @Option(names = "--max-dose", description = "The highest weekly dose, in µg.")
    double maxDose = Biology.PAPER.maxDose();

    @Option(
            names = "--constants",
            paramLabel = "FILE",
            description = "Replaces any of alpha, gamma_wt, chi, delta_i and delta_m.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path constants;

    @Option(
            names = "--priors",
            paramLabel = "FILE",
            description = "Replaces any prior or bound that 'mindose priors' prints.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path priors;

    @Option(
            names = "--covariates",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description =
                    "Columns that are constant within a patient, and may shift the minimal dose in the general model.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<String> covariates = new ArrayList<>();

    @Option(
            names = "--observations",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "Observation models to use. Default: those that the data chose, or else the paper's.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<String> observations = new ArrayList<>();

    @Option(
            names = "--classic",
            description =
                    "Repeats the first release's analysis: the paper's noise, no general model, both clones, and dic.")
    boolean classic;

    @Option(
            names = "--effort",
            description =
                    "weighted fits each model for as long as the averaged answer needs, and full until every variable has converged.")
    String effort = "weighted";

    @Option(names = "--pk", description = "Lets the blood level follow the dose gradually.")
    boolean pk;

    @Option(
            names = "--pk-rate",
            description = "The rate per day at which it follows; implies --pk. Default: 1/7.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Double pkRate;

    @Option(
            names = "--columns",
            paramLabel = "NAME=HEADING,...",
            description = "Names the table's columns, such as 'vaf=Load,patient=No'.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String columns = "";

    @Option(
            names = "--dose-unit",
            paramLabel = "UNIT",
            description = "week, day or injection, or a form such as mg/week.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String doseUnit = "";

    @Option(names = "--vaf-unit", paramLabel = "UNIT", description = "fraction or percent.")
    Hints.FractionUnit vafUnit = Hints.FractionUnit.AUTO;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "days, weeks, months, years or hours.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String timeUnit = "";

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy.")
    DateReader.Order dateOrder = DateReader.Order.AUTO;

    @Option(names = "--decimal", paramLabel = "MARK", description = "dot or comma.")
    NumberReader.Decimal decimal = NumberReader.Decimal.AUTO;

    Settings settings() {
        Map<String, Double> fixed = new HashMap<>(noise);
        if (sigmaM != null) {
            fixed.put("sigma_m", sigmaM);
        }
        double rate = pkRate != null
                ? OptionValues.within("--pk-rate", pkRate, 1e-3, 1e6)
                : pk ? PAPER_PK_RATE : Double.POSITIVE_INFINITY;
        return new Settings(
                seed,
                new Workers((int) OptionValues.within("--threads", threads, 1, 1024)),
                List.copyOf(pluginDirs),
                method,
                fixed,
                OptionValues.within("--max-dose", maxDose, 1e-3, 1e6),
                constants,
                priors,
                List.copyOf(covariates),
                observations,
                rate,
                new Hints(columns, doseUnit, vafUnit, timeUnit, dateOrder, decimal),
                classic,
                OptionValues.choice("--effort", effort, new String[] {"weighted", "full"}, name -> name)
                        .equals("full"));
    }

    /** Reads these options from words that hold no others. */
    static Settings parse(List<String> words) {
        Options options = new Options();
        try {
            new CommandLine(CommandSpec.create().addMixin("options", CommandSpec.forAnnotatedObject(options)))
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(words.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
        return options.settings();
    }

    Setup setup() {
        return Setup.of(settings(), log());
    }

    Log log() {
        return new PlainLog(requireNonNull(command).commandLine());
    }

    /** Runs a long job, with a progress bar if there is a terminal. */
    <T> T watched(Function<Log, T> job) {
        if (!ProgressBar.hasTerminal()) {
            return job.apply(log());
        }
        try (ProgressBar bar =
                new ProgressBar(requireNonNull(command).commandLine().getErr())) {
            return job.apply(bar);
        }
    }

    /** Writes a result, to standard output. */
    void print(Object text) {
        requireNonNull(command).commandLine().getOut().print(text);
    }
}

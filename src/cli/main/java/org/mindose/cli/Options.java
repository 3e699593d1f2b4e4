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
import org.mindose.cells.DateReader;
import org.mindose.cells.NumberReader;
import org.mindose.fit.Method;
import org.mindose.mapping.Hints;
import org.mindose.model.Biology;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Workers;
import org.mindose.steps.Log;
import org.mindose.steps.OptionValues;
import org.mindose.steps.Settings;
import org.mindose.steps.Setup;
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

    @Option(
            names = Flags.SEED,
            paramLabel = "NUMBER",
            order = Help.EFFORT,
            description = "The seed of every random number. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = Flags.THREADS,
            paramLabel = "NUMBER",
            order = Help.EFFORT,
            description = "Threads to use; they never change a result. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = Flags.PLUGIN_DIR,
            paramLabel = "DIR",
            order = Help.MODELS,
            description = "A further folder of plugins, or one plugin; may be repeated.")
    List<Path> pluginDirs = new ArrayList<>();

    @Option(
            names = Flags.METHOD,
            paramLabel = "NAME",
            order = Help.MODELS,
            description =
                    "fast, or the paper's own procedure: paper. Default: that of the earlier steps, or else fast.")
    @Nullable
    Method method;

    @Option(
            names = Flags.SIGMA_M,
            paramLabel = "NUMBER",
            order = Help.MODELS,
            description = "Fixes the VAF's noise, which is otherwise estimated.")
    @Nullable
    Double sigmaM;

    @Option(
            names = Flags.NOISE,
            paramLabel = "NAME=VALUE",
            split = ",",
            order = Help.MODELS,
            description = "Fixes other parameters of the observation models.")
    Map<String, Double> noise = new LinkedHashMap<>();

    @Option(
            names = Flags.MAX_DOSE,
            paramLabel = "DOSE",
            order = Help.MODELS,
            description = "The highest weekly dose, in µg. Default: ${DEFAULT-VALUE}.")
    double maxDose = Biology.PAPER.maxDose();

    @Option(
            names = Flags.CONSTANTS,
            paramLabel = "FILE",
            order = Help.MODELS,
            description = "Replaces any of alpha, gamma_wt, chi, delta_i and delta_m.")
    @Nullable
    Path constants;

    @Option(
            names = Flags.PRIORS,
            paramLabel = "FILE",
            order = Help.MODELS,
            description = "Replaces any prior or bound that 'mindose priors' prints.")
    @Nullable
    Path priors;

    @Option(
            names = Flags.COVARIATES,
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            order = Help.MODELS,
            description =
                    "Columns that are constant within a patient, and may shift the minimal dose in the general model.")
    List<String> covariates = new ArrayList<>();

    @Option(
            names = Flags.OBSERVATIONS,
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            order = Help.MODELS,
            description = "Observation models to use. Default: those that the data chose, or else the paper's.")
    List<String> observations = new ArrayList<>();

    @Option(
            names = Flags.CLASSIC,
            order = Help.MODELS,
            description =
                    "Repeats the first release's analysis: the paper's noise, no general model, both clones, and dic.")
    boolean classic;

    @Option(
            names = Flags.EFFORT,
            paramLabel = "NAME",
            order = Help.EFFORT,
            description =
                    "weighted fits each model for as long as the averaged answer needs, and full until every variable has converged. Default: ${DEFAULT-VALUE}.")
    String effort = "weighted";

    @Option(names = Flags.PK, order = Help.MODELS, description = "Lets the blood level follow the dose gradually.")
    boolean pk;

    @Option(
            names = Flags.PK_RATE,
            paramLabel = "NUMBER",
            order = Help.MODELS,
            description = "The rate per day at which it follows; implies " + Flags.PK + ". Default: 1/7.")
    @Nullable
    Double pkRate;

    @Option(
            names = Flags.COLUMNS,
            paramLabel = "NAME=HEADING,...",
            order = Help.TABLE,
            description = "Names the table's columns, such as 'vaf=Load,patient=No'.")
    String columns = "";

    @Option(
            names = Flags.DOSE_UNIT,
            paramLabel = "UNIT",
            order = Help.TABLE,
            description = "week, day or injection, or a form such as mg/week.")
    String doseUnit = "";

    @Option(
            names = Flags.VAF_UNIT,
            paramLabel = "UNIT",
            order = Help.TABLE,
            description = "fraction or percent. Default: what the table shows.")
    Hints.FractionUnit vafUnit = Hints.FractionUnit.AUTO;

    @Option(
            names = Flags.TIME_UNIT,
            paramLabel = "UNIT",
            order = Help.TABLE,
            description = "days, weeks, months, years or hours.")
    String timeUnit = "";

    @Option(
            names = Flags.DATE_ORDER,
            paramLabel = "ORDER",
            order = Help.TABLE,
            description = "dmy or mdy. Default: what the table shows.")
    DateReader.Order dateOrder = DateReader.Order.AUTO;

    @Option(
            names = Flags.DECIMAL,
            paramLabel = "MARK",
            order = Help.TABLE,
            description = "dot or comma. Default: what the table shows.")
    NumberReader.Decimal decimal = NumberReader.Decimal.AUTO;

    @Option(
            names = Flags.MAPPING,
            paramLabel = "FILE",
            description = "Says how to read the table; 'check --out DIR' writes one to edit.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    @Nullable
    Path mapping;

    @Option(
            names = Flags.GENE,
            paramLabel = "GENE",
            description = "JAK2, CALR or MPL: the patients and measurements to analyse.")
    Hints.Gene gene = Hints.Gene.JAK2;

    Settings settings() {
        Map<String, Double> fixed = new HashMap<>(noise);
        if (sigmaM != null) {
            fixed.put("sigma_m", sigmaM);
        }
        double rate = pkRate != null
                ? OptionValues.within(Flags.PK_RATE, pkRate, 1e-3, 1e6)
                : pk ? PAPER_PK_RATE : Double.POSITIVE_INFINITY;
        return new Settings(
                seed,
                new Workers((int) OptionValues.within(Flags.THREADS, threads, 1, 1024)),
                List.copyOf(pluginDirs),
                method,
                fixed,
                OptionValues.within(Flags.MAX_DOSE, maxDose, 1e-3, 1e6),
                constants,
                priors,
                List.copyOf(covariates),
                observations,
                rate,
                new Hints(columns, doseUnit, vafUnit, timeUnit, dateOrder, decimal, mapping, gene),
                classic,
                OptionValues.choice(Flags.EFFORT, effort, new String[] {"weighted", "full"}, name -> name)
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
        if (!Terminal.isPresent()) {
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

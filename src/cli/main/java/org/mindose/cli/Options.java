package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.Method;
import org.mindose.input.Hints;
import org.mindose.model.Biology;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.numerics.Workers;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.NumberReader;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every subcommand takes, so that one list of them can be given to each step of a run. */
final class Options {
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

    @Option(names = "--method", description = "fast, or the paper's own procedure: paper.")
    Method method = Method.FAST;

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
            names = "--observations",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "Observation models to use in place of the paper's.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<String> observations = new ArrayList<>();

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

    Hints hints() {
        return new Hints(columns, doseUnit, vafUnit, timeUnit, dateOrder, decimal);
    }

    /** Writes progress, to standard error. */
    void log(String line) {
        requireNonNull(command).commandLine().getErr().println(Main.spelled(line));
    }

    /** Writes a long step's progress; in a task it goes to standard output, which Nextflow can show. */
    void progress(String line) {
        if (Setup.isTask()) {
            requireNonNull(command).commandLine().getOut().println(line);
        } else {
            log(line);
        }
    }

    /** Writes a result, to standard output. */
    void print(Object text) {
        requireNonNull(command).commandLine().getOut().print(text);
    }

    void warn(List<Warning> warnings) {
        warnings.forEach(warning -> log("Warning: " + warning.text()));
    }

    Workers workers() {
        return new Workers((int) within("--threads", threads, 1, 1024));
    }

    /** Returns the choice that an option names, and refuses any other with the nearest. */
    static <T> T choice(String option, String typed, T[] choices, Function<T, String> label) {
        return Arrays.stream(choices)
                .filter(choice -> label.apply(choice).equals(typed))
                .findFirst()
                .orElseThrow(() -> new Refusal(option + ": " + Findings.quote(typed) + " is unknown. "
                        + Names.suggest(typed, Arrays.stream(choices).map(label).toList())));
    }

    /** Returns an option's value, and refuses one outside its range. */
    static double within(String option, double value, double least, double greatest) {
        if (!(value >= least && value <= greatest)) {
            throw new Refusal(
                    option + " must lie between " + Numbers.format(least) + " and " + Numbers.format(greatest) + ".");
        }
        return value;
    }
}

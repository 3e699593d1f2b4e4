package org.mindose.cli;

import java.io.BufferedReader;
import java.io.Console;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.mapping.Mapping;
import org.mindose.notice.BadInputException;
import org.mindose.options.AdviceOptions;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BacktestOption;
import org.mindose.options.InputOptions;
import org.mindose.options.OptionSection;
import org.mindose.options.TableOptions;
import org.mindose.readers.MappingRefusal;
import org.mindose.report.DosePeriods;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.CheckStep;
import org.mindose.steps.OutputMapping;
import org.mindose.store.CohortTable;
import org.mindose.store.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@link CheckStep}, and prints or writes the table as it was understood. */
@Command(
        name = "check",
        description = "Reads a cohort table, prints it in the standard layout, and lists what was assumed.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The cohort table, and any second table with the doses.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = OptionSection.USUAL,
            description =
                    "Writes cohort.csv, intake.json, mapping.yaml and check.html (a plot of each patient) to this folder instead of printing. Later steps there reuse these options.")
    @Nullable
    Path out;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    TableOptions table = new TableOptions();

    @Mixin
    BacktestOption backtest = new BacktestOption();

    @Mixin
    AdviceOptions adviceOptions = new AdviceOptions();

    @Mixin
    AnalysisOptions analysis = new AnalysisOptions();

    @Override
    public void run() {

        input.input = Stream.concat(files.stream(), input.input.stream()).toList();
        if (input.input.isEmpty()) {
            throw new BadInputException("Give the table to check: mindose check FILE.");
        }
        AnalysisSetup setup = AnalysisSetup.of(analysis, table.readingOptions(), log());
        List<UserFile> given = input.files().stream().map(UserFile::read).toList();
        if (out != null) {
            Output.requireNotAnInput(out.resolve(CohortTable.NAME), input.files());
            new OutputMapping(table.mapping, out).requireReplaceable();
        }
        try {
            check(setup, given);
        } catch (MappingRefusal refusal) {
            if (out != null) {
                new OutputMapping(table.mapping, out).writeAfterRefusal(refusal.mapping());
            }
            throw refusal;
        }
    }

    /**
     * Checks the table. If the table is ambiguous and the user is at a terminal, this asks the open questions, saves
     * the answers as a mapping, and checks the table again with that mapping.
     */
    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 always have a console, hence the second test.
    private void check(AnalysisSetup setup, List<UserFile> given) {
        try {
            show(new CheckStep(setup, table.readingOptions(), given, adviceOptions, backtest));
        } catch (MappingRefusal refusal) {
            Console console = System.console();
            Path folder = out == null ? Path.of(".") : out;
            boolean mayWrite = out != null || !Files.exists(folder.resolve(Mapping.NAME));
            if (console == null || !Boolean.getBoolean(Main.TERMINAL_PROPERTY) || !mayWrite) {
                throw refusal;
            }
            Interview interview = new Interview(new BufferedReader(console.reader()), console.writer());
            String answered =
                    new CheckStep(setup, table.readingOptions(), given, adviceOptions, backtest).mapping(interview);
            Output.into(folder, output -> output.write(Mapping.NAME, answered));
            table.mapping = folder.resolve(Mapping.NAME);
            log().line("Your answers are in " + table.mapping + ". Give that file with --mapping from now on.");
            show(new CheckStep(setup, table.readingOptions(), given, adviceOptions, backtest));
        }
    }

    /** Reads the table, and prints it or writes it to the output folder. */
    private void show(CheckStep step) {
        CheckStep.CheckedInput checked = readAndDescribe(step);
        Path folder = out;
        if (folder == null) {
            print(checked.problem().table());
            return;
        }
        Output.into(folder, output -> step.write(checked, new OutputMapping(table.mapping, folder), output));
    }

    /** Reads the table, and logs each patient's periods of treatment and the cohort's size. */
    private CheckStep.CheckedInput readAndDescribe(CheckStep step) {
        CheckStep.CheckedInput checked = step.compute(name -> name);
        checked.problem()
                .cohort()
                .patients()
                .forEach(patient -> log().line(patient.id() + ": " + DosePeriods.sentence(patient)));
        log().line(checked.sizeSummary());
        return checked;
    }
}

package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.notice.Refusal;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.BacktestOption;
import org.mindose.options.InputOptions;
import org.mindose.options.QuestionOptions;
import org.mindose.options.Section;
import org.mindose.options.TableOptions;
import org.mindose.readers.Unsettled;
import org.mindose.report.DosePeriods;
import org.mindose.steps.CheckStep;
import org.mindose.steps.KeptMapping;
import org.mindose.steps.Setup;
import org.mindose.store.CohortTable;
import org.mindose.store.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Prints a cohort table as it is understood, and says what was assumed.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The table, and the doses' file if they have one.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = Section.USUAL,
            description =
                    "Writes cohort.csv, intake.json, mapping.yaml and check.html, a picture of each patient, there, in place of printing. Later steps in that folder take over these options.")
    @Nullable
    Path out;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    TableOptions table = new TableOptions();

    @Mixin
    BacktestOption backtest = new BacktestOption();

    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Mixin
    AnalysisOptions analysis = new AnalysisOptions();

    @Override
    public void run() {

        input.input = Stream.concat(files.stream(), input.input.stream()).toList();
        if (input.input.isEmpty()) {
            throw new Refusal("Give the table to check: mindose check FILE.");
        }
        CheckStep step = new CheckStep(
                Setup.of(analysis, table.hints(), log()),
                table.hints(),
                input.files().stream().map(UserFile::read).toList(),
                question,
                backtest);
        if (out == null) {
            print(described(step).problem().table());
            return;
        }
        KeptMapping mapping = new KeptMapping(table.mapping);
        Output.requireSpared(out.resolve(CohortTable.NAME), input.files());
        mapping.requireSpared(out);
        try {
            CheckStep.Checked checked = described(step);
            Output.into(out, output -> step.write(checked, output));
        } catch (Unsettled refusal) {
            mapping.writeOpen(refusal.mapping(), out);
            throw refusal;
        }
    }

    /** Reads the table, and tells the user each patient's periods of treatment. */
    private CheckStep.Checked described(CheckStep step) {
        CheckStep.Checked checked = step.compute(name -> name);
        checked.problem()
                .cohort()
                .patients()
                .forEach(patient -> log().line(patient.id() + ": " + DosePeriods.sentence(patient)));
        log().line(checked.size());
        return checked;
    }
}

package org.mindose.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.options.AdviceOptions;
import org.mindose.options.AnalysisOptions;
import org.mindose.options.InputOptions;
import org.mindose.options.TableOptions;
import org.mindose.steps.AnalysisSetup;
import org.mindose.steps.StoredRun;
import org.mindose.store.CohortTable;
import picocli.CommandLine.Mixin;

/** A subcommand that needs the cohort as well as the earlier steps' results. */
abstract class CohortStepCommand extends RunFolderCommand {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    TableOptions table = new TableOptions();

    @Mixin
    AnalysisOptions analysis = new AnalysisOptions();

    /** Returns the cohort's files. Without {@code --input}, that is the {@code cohort.csv} in the run's folder. */
    List<Path> files() {
        Path checkedTable = from().resolve(CohortTable.NAME);
        return input.files().isEmpty() && Files.exists(checkedTable) ? List.of(checkedTable) : input.required();
    }

    /** Returns the cohort's files and any file of plans. */
    List<Path> files(AdviceOptions adviceOptions) {
        return Stream.concat(files().stream(), Stream.ofNullable(adviceOptions.plan))
                .toList();
    }

    /** Loads the plugins and the cohort, and opens the run's folder. */
    StoredRun storedRun() {
        return new StoredRun(
                from(), AnalysisSetup.of(analysis, table.readingOptions(), log()), table.readingOptions(), files());
    }
}

package org.mindose.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.store.AdviceFile;
import picocli.CommandLine.Option;

/** The earlier run that a report is compared with. */
final class PreviousOption {
    @Option(
            names = Flags.PREVIOUS,
            paramLabel = "DIR",
            order = Help.PLANS,
            description =
                    "The results of an earlier run. Writes changes.csv: whose advice changed, and how the earlier forecasts did.")
    @Nullable
    Path folder;

    @Nullable
    AdviceFile read() {
        return folder == null ? null : AdviceFile.read(folder);
    }
}

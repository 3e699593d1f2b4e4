package org.mindose.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mindose.store.AdviceFile;
import picocli.CommandLine.Option;

/** The earlier run that a report is compared with. */
public final class PreviousOption {
    @Option(
            names = "--previous",
            paramLabel = "DIR",
            order = Section.ADVICE,
            description =
                    "The results of an earlier run. Writes changes.csv: whose advice changed, and how the earlier forecasts did.")
    public @Nullable Path folder;

    public Optional<AdviceFile> read() {
        return Optional.ofNullable(folder).map(AdviceFile::read);
    }
}

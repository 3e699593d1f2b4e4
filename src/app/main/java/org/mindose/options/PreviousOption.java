package org.mindose.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mindose.store.AdviceFile;
import picocli.CommandLine.Option;

/** The option that names an earlier run, whose advice the report compares with the new advice. */
public final class PreviousOption {
    @Option(
            names = "--previous",
            paramLabel = "DIR",
            order = OptionSection.ADVICE,
            description =
                    "An earlier run's output folder. Writes changes.csv, which compares the advice and checks the earlier forecasts.")
    public @Nullable Path folder;

    public Optional<AdviceFile> read() {
        return Optional.ofNullable(folder).map(AdviceFile::read);
    }
}

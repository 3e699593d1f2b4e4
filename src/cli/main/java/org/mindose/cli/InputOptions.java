package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mindose.notice.Flags;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that hold a cohort. */
final class InputOptions {
    @Option(
            names = Flags.INPUT,
            paramLabel = "FILE",
            required = true,
            order = Help.USUAL,
            description = "The cohort table: CSV or .xlsx.")
    List<Path> input = new ArrayList<>();

    @Mixin
    FurtherTables further = new FurtherTables();

    List<Path> paths() {
        return further.after(input);
    }
}

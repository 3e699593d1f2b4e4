package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.notice.Flags;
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

    @Option(
            names = Flags.DOSES,
            paramLabel = "FILE",
            order = Help.TABLE,
            description = "The doses, where they are kept in a second file.")
    List<Path> doses = new ArrayList<>();

    @Option(
            names = Flags.PATIENTS,
            paramLabel = "FILE",
            order = Help.TABLE,
            description = "A table with one row for each patient, where their covariates are kept in a further file.")
    List<Path> patients = new ArrayList<>();

    List<Path> paths() {
        return Stream.of(input, doses, patients).flatMap(List::stream).toList();
    }
}

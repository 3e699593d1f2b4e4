package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The files that hold a cohort. */
final class InputOptions {
    @Option(
            names = "--input",
            paramLabel = "FILE",
            required = true,
            description = "The cohort table: CSV or .xlsx.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<Path> input = new ArrayList<>();

    @Option(
            names = "--doses",
            paramLabel = "FILE",
            description = "The doses, where they are kept in a second file.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<Path> doses = new ArrayList<>();

    @Option(
            names = "--patients",
            paramLabel = "FILE",
            description = "A table with one row for each patient, where their covariates are kept in a further file.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    List<Path> patients = new ArrayList<>();

    List<Path> paths() {
        return Stream.of(input, doses, patients).flatMap(List::stream).toList();
    }
}

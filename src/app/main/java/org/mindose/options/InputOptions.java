package org.mindose.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;
import picocli.CommandLine.Option;

/** The options that name a cohort's files. */
public final class InputOptions {
    @Option(
            names = "--input",
            paramLabel = "FILE",
            order = OptionSection.USUAL,
            description = "The cohort table: CSV, .xlsx, .xls or .ods.")
    public List<Path> input = new ArrayList<>();

    @Option(
            names = "--doses",
            paramLabel = "FILE",
            order = OptionSection.TABLE,
            description = "A second table with the doses, if --input lacks them.")
    public List<Path> doses = new ArrayList<>();

    @Option(
            names = "--patients",
            paramLabel = "FILE",
            order = OptionSection.TABLE,
            description = "A table of covariates, with one row per patient.")
    public List<Path> patients = new ArrayList<>();

    /** Returns all input files, with the cohort table first. The list is empty without {@code --input}. */
    public List<Path> files() {
        if (input.isEmpty() && !(doses.isEmpty() && patients.isEmpty())) {
            throw new BadInputException((doses.isEmpty() ? "--patients" : "--doses") + " also needs --input.");
        }
        return Stream.of(input, doses, patients).flatMap(List::stream).toList();
    }

    /** Returns all input files, and refuses a command line that has no {@code --input}. */
    public List<Path> required() {
        if (files().isEmpty()) {
            throw new BadInputException("Give the table with --input FILE.");
        }
        return files();
    }
}

package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import picocli.CommandLine.Option;

/** The files that may hold a part of a cohort, beside its table. */
final class FurtherTables {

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

    /** Returns all of a cohort's files. Without its table there are none. */
    List<Path> after(List<Path> input) {
        if (input.isEmpty() && !(doses.isEmpty() && patients.isEmpty())) {
            throw new Refusal(
                    (doses.isEmpty() ? Flags.PATIENTS : Flags.DOSES) + " needs " + Flags.INPUT + " beside it.");
        }
        return Stream.of(input, doses, patients).flatMap(List::stream).toList();
    }
}

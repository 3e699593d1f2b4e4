package org.mindose.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import picocli.CommandLine.Option;

/** The population that a forecast or a trial draws on. */
final class PopulationOption {
    private static final List<String> OF_THE_COHORT = List.of(
            Flags.MAX_DOSE,
            Flags.CONSTANTS,
            Flags.PRIORS,
            Flags.COVARIATES,
            Flags.PK,
            Flags.PK_RATE,
            Flags.OBSERVATIONS,
            Flags.SIGMA_M,
            Flags.NOISE);

    @Option(
            names = Flags.POPULATION,
            paramLabel = "FILE",
            order = Help.USUAL,
            description = "The population.json of a run. Default: the reference population, from published trials.")
    @Nullable
    Path file;

    /** Returns the file, and refuses the options that it fixes. */
    @Nullable
    Path checked(Options options) {
        for (String option : OF_THE_COHORT) {
            if (requireNonNull(options.command).commandLine().getParseResult().hasMatchedOption(option)) {
                throw new Refusal(option + " cannot be changed in a forecast: "
                        + (file == null ? "the reference population" : file)
                        + " holds the cohort's own. Leave it out.");
            }
        }
        return file;
    }
}

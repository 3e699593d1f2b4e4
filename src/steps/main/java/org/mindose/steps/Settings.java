package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.Method;
import org.mindose.mapping.Hints;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Workers;

/**
 * The options that every step takes. An option that several steps need goes here, and reaches them through {@link Setup}.
 *
 * @param chosenMethod null if the user named none; a step that reads earlier results then follows theirs
 * @param fixed the observation models' parameters that the user fixed
 * @param priors the file of priors and bounds, if any
 * @param covariates the headings of their columns
 *
 * @param pkRate infinite without pharmacokinetics
 * @param hints how to read the user's tables
 * @param classic whether to repeat the first release's analysis
 * @param fullEffort whether every variable of every fit must converge
 */
public record Settings(
        long seed,
        Workers workers,
        List<Path> pluginDirs,
        @Nullable Method chosenMethod,
        Map<String, Double> fixed,
        double maxDose,
        @Nullable Path constants,
        @Nullable Path priors,
        List<String> covariates,
        List<String> observations,
        double pkRate,
        Hints hints,
        boolean classic,
        boolean fullEffort) {

    public Method method() {
        return chosenMethod == null ? Method.FAST : chosenMethod;
    }

    /** Says whether the data may choose the observation models. */
    boolean leavesNoiseOpen() {
        return observations.isEmpty() && fixed.isEmpty() && isExtended();
    }

    /** Says whether the analysis goes beyond the paper's models and noise. */
    boolean isExtended() {
        return method() == Method.FAST && !classic;
    }

    public KeptMapping keptMapping() {
        return new KeptMapping(hints.mapping());
    }

    Settings with(Hints otherHints, Workers otherWorkers) {
        return new Settings(
                seed,
                otherWorkers,
                pluginDirs,
                chosenMethod,
                fixed,
                maxDose,
                constants,
                priors,
                covariates,
                observations,
                pkRate,
                otherHints,
                classic,
                fullEffort);
    }

    /** Refuses an earlier result of another method than the one that the user named. */
    void requireMethod(Path file, Method stored) {
        requireMethod(chosenMethod == null ? stored : chosenMethod, file, stored);
    }

    static void requireMethod(Method wanted, Path file, Method stored) {
        if (wanted != stored) {
            throw new Refusal(file + " was computed with another " + Flags.METHOD + ": " + stored.label() + ", not "
                    + wanted.label() + ". Give every step the same input and options, or run the earlier step again.");
        }
    }
}

package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.FitMethod;
import org.mindose.notice.BadInputException;
import picocli.CommandLine.Option;

/** The option that chooses between the default method and the paper's. */
public final class MethodOption {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = OptionSection.MODELS,
            description = "fast, or paper for the paper's procedure. Default: as in earlier steps, else fast.")
    public @Nullable FitMethod chosen;

    public FitMethod method() {
        return chosen == null ? FitMethod.FAST : chosen;
    }

    /** Refuses a stored result whose method differs from {@code --method}, if that option was given. */
    public void require(Path file, FitMethod stored) {
        require(chosen == null ? stored : chosen, file, stored);
    }

    /** Refuses a stored result whose method differs from the wanted one. */
    public static void require(FitMethod wanted, Path file, FitMethod stored) {
        if (wanted != stored) {
            throw new BadInputException(file + " was computed with another --method: " + stored.label() + ", not "
                    + wanted.label() + ". Leave the option out, or run the earlier step again.");
        }
    }
}

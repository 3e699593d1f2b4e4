package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.Method;
import org.mindose.notice.Refusal;
import picocli.CommandLine.Option;

/** The option that chooses between the default method and the paper's. */
public final class MethodOption {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = Section.MODELS,
            description = "fast, or paper for the paper's procedure. Default: as in earlier steps, else fast.")
    public @Nullable Method chosen;

    public Method method() {
        return chosen == null ? Method.FAST : chosen;
    }

    /** Refuses a stored result whose method differs from {@code --method}, if that option was given. */
    public void require(Path file, Method stored) {
        require(chosen == null ? stored : chosen, file, stored);
    }

    /** Refuses a stored result whose method differs from the wanted one. */
    public static void require(Method wanted, Path file, Method stored) {
        if (wanted != stored) {
            throw new Refusal(file + " was computed with another --method: " + stored.label() + ", not "
                    + wanted.label() + ". Leave the option out, or run the earlier step again.");
        }
    }
}

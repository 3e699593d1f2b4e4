package org.mindose.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mindose.migration.Migrations;
import org.mindose.notice.Numbers;
import org.mindose.screen.NoiseChoice;

/**
 * {@code noise.json}: the observation models that a run uses, and how they were chosen.
 *
 * @param choice without candidates if the options left nothing to choose
 */
public record NoiseFile(String cohortSha256, List<String> observations, NoiseChoice choice) {
    public static final String NAME = "noise.json";

    /** Returns the choice that a folder holds for a cohort, if any. */
    public static Optional<NoiseFile> find(Path folder, String cohortSha256) {
        return Optional.of(folder.resolve(NAME))
                .filter(Files::exists)
                .map(file -> Json.read(file, NoiseFile.class, "noise", Migrations.NOISE))
                .filter(file -> file.cohortSha256.equals(cohortSha256));
    }

    public void write(Output out) {
        out.write(NAME, Json.file(this, Migrations.NOISE));
    }

    /** Says what was chosen, and why. */
    public String sentence() {
        String used = String.join(" and ", observations);
        if (choice.candidates().size() < 2) {
            return "The measurements' noise was taken to be " + used + ", without a choice by the data.";
        }
        NoiseChoice.Candidate chosen = choice.candidates().stream()
                .filter(own -> own.observations().equals(observations))
                .findFirst()
                .orElse(choice.candidates().get(0));
        return "The data chose " + used + " for the measurements' noise. Under model " + choice.probe()
                + ", the marginal AIC was "
                + choice.candidates().stream()
                        .filter(other -> !other.equals(chosen))
                        .map(other -> against(
                                other.marginalAic() - chosen.marginalAic(), String.join(" and ", other.observations())))
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private static String against(double gap, String other) {
        return gap < 0
                ? "lower by only " + Numbers.brief(-gap) + " with " + other
                : "higher by " + Numbers.brief(gap) + " with " + other;
    }
}

package org.mindose.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.mindose.migration.Migrations;
import org.mindose.notice.Numbers;
import org.mindose.screen.NoiseChoice;

/**
 * The file {@code noise.json}, which names the observation models that a run uses and records how they were chosen.
 *
 * @param choice the comparison of the candidates; it has none if the options left nothing to choose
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

    /** Returns the sentences that tell the user which observation models were chosen, and why. */
    public String sentence() {
        String used = String.join(" and ", observations);
        if (choice.candidates().size() < 2) {
            return "The measurements' noise was taken to be " + used + ", without a choice by the data.";
        }
        NoiseChoice.ObservationModelSet chosen = choice.candidates().stream()
                .filter(candidate -> candidate.observations().equals(observations))
                .findFirst()
                .orElse(choice.candidates().get(0));
        StringJoiner comparisons = new StringJoiner(", ");
        for (NoiseChoice.ObservationModelSet other : choice.candidates()) {
            if (!other.equals(chosen)) {
                comparisons.add(describeDifference(
                        other.marginalAic() - chosen.marginalAic(), String.join(" and ", other.observations())));
            }
        }
        return "The data chose " + used + " for the measurements' noise. Under model " + choice.probe()
                + ", the marginal AIC was " + comparisons + ".";
    }

    private static String describeDifference(double difference, String other) {
        return difference < 0
                ? "lower by only " + Numbers.brief(-difference) + " with " + other
                : "higher by " + Numbers.brief(difference) + " with " + other;
    }
}

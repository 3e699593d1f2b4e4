package org.mindose.plugin;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mindose.api.Column;
import org.mindose.api.Dynamics;
import org.mindose.api.ErrorModel;
import org.mindose.api.NamedOutcome;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.model.Model;

/**
 * One plugin file and what it offers.
 *
 * @param sha256 of the file's bytes
 * @param bundled whether it comes with mindose
 * @param continues the checksums of earlier files whose values this one says that it gives, the newest first
 */
public record Installed(
        Path file,
        String id,
        String version,
        String sha256,
        boolean bundled,
        List<String> continues,
        List<Shape> shapes,
        List<Dynamics> dynamics,
        List<ErrorModel> errors,
        List<ObservationModel> observations) {
    /** Returns this with the observation model that each of its error models makes for each of some outcomes. */
    Installed observing(List<String> outcomes) {
        Stream<ObservationModel> made = errors.stream()
                .flatMap(error -> outcomes.stream().map(outcome -> error.of(new NamedOutcome(outcome, error.name()))));
        return new Installed(
                file,
                id,
                version,
                sha256,
                bundled,
                continues,
                shapes,
                dynamics,
                errors,
                Stream.concat(observations.stream(), made).toList());
    }

    /** Says whether it offers an observation model, or declares the outcome without which that would not be there. */
    boolean brings(ObservationModel observation) {
        return observations.contains(observation)
                || dynamics.stream()
                        .flatMap(model -> model.outcomes().stream())
                        .anyMatch(outcome ->
                                observation.columns().stream().map(Column::name).anyMatch(outcome.name()::equals));
    }

    public boolean offersPartOf(Model model) {
        return shapes.stream().anyMatch(model::uses) || dynamics.contains(model.dynamics());
    }

    /** Returns the checksum of the file so many releases back, or of the earliest that it continues. */
    public String sha256Before(int releases) {
        int back = Math.min(releases, continues.size());
        return back == 0 ? sha256 : continues.get(back - 1);
    }
}

package org.mindose.plugin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mindose.api.Column;
import org.mindose.api.Dynamics;
import org.mindose.api.ErrorModel;
import org.mindose.api.NamedOutcome;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.model.Model;

/**
 * One plugin file and what it provides.
 *
 * @param sha256 the checksum of the file
 * @param bundled whether it comes with mindose
 * @param continues the checksums of earlier builds that compute the same values, newest first, as the jar's
 *     {@code META-INF/continues.sha256} lists them. Checkpoints and populations of those builds stay valid.
 */
public record InstalledPlugin(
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
    /**
     * Returns a copy that also has the observation model that each of its error models makes for each of some outcomes.
     */
    InstalledPlugin withOutcomeModels(List<String> outcomes) {
        List<ObservationModel> extended = new ArrayList<>(observations);
        for (ErrorModel error : errors) {
            for (String outcome : outcomes) {
                extended.add(error.of(new NamedOutcome(outcome, error.name())));
            }
        }
        return new InstalledPlugin(
                file, id, version, sha256, bundled, continues, shapes, dynamics, errors, List.copyOf(extended));
    }

    /** Says whether it provides an observation model, or declares an outcome that this model reads. */
    boolean isNeededFor(ObservationModel observation) {
        List<String> columns = observation.columns().stream().map(Column::name).toList();
        return observations.contains(observation)
                || outcomes().stream().map(NamedOutcome::name).anyMatch(columns::contains);
    }

    /** Returns the further outcomes that its dynamics declare. */
    List<NamedOutcome> outcomes() {
        return dynamics.stream().flatMap(model -> model.outcomes().stream()).toList();
    }

    /** Says whether it provides a model's dynamics or one of its shapes. */
    public boolean offersPartOf(Model model) {
        return shapes.stream().anyMatch(model::uses) || dynamics.contains(model.dynamics());
    }

    /**
     * Returns the checksum of the build that is a given number of steps back in {@link #continues}, or of the earliest
     * there. Zero steps give that of this file.
     */
    public String sha256Before(int releases) {
        int back = Math.min(releases, continues.size());
        return back == 0 ? sha256 : continues.get(back - 1);
    }
}

package org.mindose.plugin;

import java.nio.file.Path;
import java.util.List;
import org.mindose.api.Dynamics;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.model.Model;

/**
 * One plugin file and what it offers.
 *
 * @param sha256 of the file's bytes
 * @param continues the checksums of earlier files whose values this one says that it gives, the newest first
 */
public record Installed(
        Path file,
        String id,
        String version,
        String sha256,
        List<String> continues,
        List<Shape> shapes,
        List<Dynamics> dynamics,
        List<ObservationModel> observations) {
    public boolean offersPartOf(Model model) {
        return shapes.stream().anyMatch(model::uses) || dynamics.contains(model.dynamics());
    }

    /** Returns the checksum of the file so many releases back, or of the earliest that it continues. */
    public String sha256Before(int releases) {
        int back = Math.min(releases, continues.size());
        return back == 0 ? sha256 : continues.get(back - 1);
    }
}

package org.mindose.plugin;

import java.nio.file.Path;
import java.util.List;
import org.mindose.api.ObservationModel;
import org.mindose.api.Shape;
import org.mindose.model.Model;

/**
 * One plugin file and what it offers.
 *
 * @param sha256 of the file's bytes
 * @param continues the checksum of an earlier file whose values this one says that it gives; otherwise its own
 */
public record Installed(
        Path file,
        String id,
        String version,
        String sha256,
        String continues,
        List<Shape> shapes,
        List<ObservationModel> observations) {
    public boolean offersShapeOf(Model model) {
        return shapes.stream().anyMatch(model::uses);
    }
}

package org.mindose.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mindose.api.Constants;
import org.mindose.api.Shape;
import org.mindose.model.Biology;
import org.mindose.model.ModelChoice;
import org.mindose.model.ModelSpace;
import org.mindose.model.Slot;
import org.mindose.plugin.Plugins;
import org.mindose.store.Bundled;

class OversightsTest {
    @Test
    void aRepeatedParameterIsNamedOnce() {
        List<String> notes =
                Oversights.repeated("nextflow run . --plugin_dir a --pk --pk_rate 1 --plugin_dir=b --plugin_dir c");
        assertEquals(1, notes.size());
        assertTrue(notes.get(0).startsWith("--plugin_dir is given more than once"), notes.get(0));
        assertEquals(List.of(), Oversights.repeated("nextflow run . --input a--b.csv --outdir a--b"));
    }

    @Test
    void aShapeThatNoChosenModelUsesIsNamed() {
        List<Shape> shapes = Plugins.load(List.of(Project.HOME.resolve("plugins")), Constants.PAPER)
                .shapes();
        ModelSpace space = new ModelSpace(shapes, Bundled.paperModels(), Biology.PAPER);
        List<Shape> added = List.of(space.named("217").curve(Slot.DELTA_HOM).shape());
        assertEquals(List.of(), Oversights.unused(added, ModelChoice.select(space, "1,217")));
        assertTrue(
                Oversights.unused(added, ModelChoice.select(space, "1")).get(0).contains("',delta=affine-sigmoid'"));
    }
}

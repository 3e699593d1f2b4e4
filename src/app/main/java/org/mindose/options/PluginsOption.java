package org.mindose.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Where further plugins are. */
public final class PluginsOption {
    @Option(
            names = "--plugin-dir",
            paramLabel = "DIR",
            order = Section.MODELS,
            description =
                    "A further folder of plugins, or one plugin; 'extras' is the bundled folder. Repeat it for several, or in the pipeline join them by commas.")
    public List<Path> places = new ArrayList<>();
}

package org.mindose.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds plugins to the installed ones. */
public final class PluginsOption {
    @Option(
            names = "--plugin-dir",
            paramLabel = "DIR",
            order = OptionSection.MODELS,
            description =
                    "Adds a plugin or a folder of them; 'extras' adds the optional bundled ones. Repeat it, or in the pipeline use commas.")
    public List<Path> paths = new ArrayList<>();
}

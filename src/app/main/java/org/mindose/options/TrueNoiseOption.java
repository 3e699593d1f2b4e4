package org.mindose.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The noise of synthetic patients. */
public final class TrueNoiseOption {
    @Option(
            names = "--true-observations",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            order = Section.SYNTHETIC,
            description = "The observation models that simulate. Default: those of the analysis.")
    public List<String> names = new ArrayList<>();
}

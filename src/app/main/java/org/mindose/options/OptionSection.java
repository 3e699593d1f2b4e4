package org.mindose.options;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The headings under which the help lists the options. An option's {@code order} is the index of its heading. */
public final class OptionSection {
    public static final int USUAL = 0;
    public static final int TABLE = 1;
    public static final int ADVICE = 2;
    public static final int MODELS = 3;
    public static final int EFFORT = 4;
    public static final int TRIAL = 5;
    public static final int SYNTHETIC = 6;
    public static final int CLUSTER = 7;
    public static final int OTHER = 8;

    private static final List<String> HEADINGS = List.of(
            "Most often needed",
            "Reading the table",
            "Advice and plans",
            "Models and noise",
            "Time and precision",
            "A virtual trial",
            "Synthetic cohorts",
            "Clusters and containers",
            "Other options");

    private OptionSection() {}

    /** Returns a command's options by heading, in the order of the headings. */
    public static Map<String, List<OptionSpec>> of(CommandSpec command) {
        Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
        List<OptionSpec> options = new ArrayList<>(command.options());
        options.sort(Comparator.comparingInt(OptionSection::index));
        for (OptionSpec option : options) {
            String heading = HEADINGS.get(index(option));
            sections.computeIfAbsent(heading, unused -> new ArrayList<>()).add(option);
        }
        return sections;
    }

    private static int index(OptionSpec option) {
        return option.order() < 0 ? OTHER : option.order();
    }
}

package org.mindose.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a subcommand's options under headings. An option names its heading by its {@code order}. */
final class Help {

    static final int USUAL = 0;
    static final int TABLE = 1;
    static final int PLANS = 2;
    static final int MODELS = 3;
    static final int EFFORT = 4;
    static final int SYNTHETIC = 5;

    private static final List<String> HEADINGS = List.of(
            "Most often needed (* must be given)",
            "Reading the table",
            "The goal of a plan",
            "Models and noise",
            "Time and precision",
            "Synthetic cohorts",
            "Other options");

    private Help() {}

    static String options(CommandLine.Help help) {
        Map<Integer, List<OptionSpec>> groups = help.commandSpec().options().stream()
                .filter(option -> !option.hidden())
                .collect(Collectors.groupingBy(
                        option -> option.order() < 0 ? HEADINGS.size() - 1 : option.order(),
                        TreeMap::new,
                        Collectors.toList()));
        StringBuilder text = new StringBuilder();
        groups.forEach((group, options) -> text.append(help.createHeading("%n%s:%n", HEADINGS.get(group)))
                .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}

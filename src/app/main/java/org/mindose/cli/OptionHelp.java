package org.mindose.cli;

import org.mindose.options.OptionSection;
import picocli.CommandLine;

/** Formats a subcommand's help, with the options grouped under their {@link OptionSection} headings. */
final class OptionHelp {
    private OptionHelp() {}

    static String options(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        OptionSection.of(help.commandSpec())
                .forEach((heading, options) -> text.append(help.createHeading("%n%s:%n", heading))
                        .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}

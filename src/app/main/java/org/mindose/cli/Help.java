package org.mindose.cli;

import org.mindose.options.Section;
import picocli.CommandLine;

/** Formats a subcommand's help, with the options grouped under their {@link Section} headings. */
final class Help {
    private Help() {}

    static String options(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        Section.of(help.commandSpec())
                .forEach((heading, options) -> text.append(help.createHeading("%n%s:%n", heading))
                        .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}

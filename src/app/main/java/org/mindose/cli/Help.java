package org.mindose.cli;

import org.mindose.options.Section;
import picocli.CommandLine;

/** Lists a subcommand's options under their headings. */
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

package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mindose.Cli;

class HelpTest {

    static List<String> subcommands() {
        List<String> names = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(Cli.ok("--help").out())
                .results()
                .map(found -> found.group(1))
                .toList();
        assertTrue(names.containsAll(List.of("run", "plugins")), names.toString());
        return Stream.concat(names.stream(), Stream.of("study score", "study calibrate", "study tabulate"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("subcommands")
    void noLabelIsAFieldsName(String subcommand) {
        String help = Cli.ok(List.of(subcommand.split(" ", -1)), "--help").out();
        assertFalse(Pattern.compile("<\\w+>|\\$\\{|null").matcher(help).find(), help);
    }

    @Test
    void aRunsHelpLeadsWithTheFewUsualOptions() {
        String first = Cli.ok("run", "--help").out().split("\n\n", -1)[1];
        assertEquals(
                List.of("--out", "--input", "--models", "--cuts", "--plan", "--optimise"),
                Pattern.compile("(?m)^[* ] {5}(--[a-z-]+)")
                        .matcher(first)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }
}

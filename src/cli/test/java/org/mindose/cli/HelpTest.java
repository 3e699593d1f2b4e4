package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
                List.of("--input", "--out", "--models", "--cuts", "--plan", "--optimise"),
                Pattern.compile("(?m)^[* ] {5}(--[a-z-]+)")
                        .matcher(first)
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }

    /** JDK 17 names a stream's encoding only for a console; later ones name the system's for a pipe. */
    @ParameterizedTest
    @CsvSource({
        "sun.stdout.encoding, cp850, Cp1252, IBM850",
        "stdout.encoding, cp437, Cp1252, IBM437",
        "stdout.encoding, Cp1252, Cp1252, UTF-8",
        "sun.stderr.encoding, cp850, Cp1252, UTF-8",
        "sun.stdout.encoding, ANSI_X3.4-1968, ANSI_X3.4-1968, UTF-8",
        "sun.stdout.encoding, cp99999, Cp1252, UTF-8"
    })
    void onlyAConsoleWithItsOwnCodePageGetsNoUtf8(String property, String value, String system, String expected) {
        Properties properties = new Properties();
        properties.putAll(Map.of(property, value, "native.encoding", system));
        assertEquals(expected, Terminal.charset("stdout", properties).name());
    }
}

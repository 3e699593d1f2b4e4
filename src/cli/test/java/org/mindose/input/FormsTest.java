package org.mindose.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mindose.Cli;
import org.mindose.table.UserFile;

/**
 * Tables in the forms that people keep. Each meaning was worked out from the table, not taken from the reader.
 *
 * <p>A case in {@code forms/*.cases} is {@code == NAME OPTIONS}, the table (unless NAME is a workbook beside it), and then:
 *
 * <ul>
 *   <li>{@code -- doses} and a second table;
 *   <li>{@code -- refused: PART | PART} of the message, or {@code -- says: PART | PART} of the notes;
 *   <li>{@code -- then OPTIONS}, which the refusal must offer, and which are then given;
 *   <li>{@code -- means A DAY:DOSE ... | DAY:VAF ...; B ...}, with each change of the weekly dose.
 * </ul>
 */
class FormsTest {
    private static final Path FOLDER = Cli.RESOURCES.resolve("forms");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @TestFactory
    Stream<DynamicTest> eachFormIsReadRightlyOrRefused() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".cases")).sorted().toList().stream()
                    .flatMap(file -> Stream.of(Cli.read(file).split("(?m)^== ")).skip(1))
                    .map(text ->
                            DynamicTest.dynamicTest(text.lines().findFirst().orElseThrow(), () -> check(text)));
        }
    }

    private static void check(String text) {
        List<String> parts = List.of(text.split("(?m)^-- ", -1));
        String[] first = parts.get(0).split("\n", 2);
        String[] title = first[0].split(" (?=--)", 2);
        List<String> tables = new ArrayList<>(List.of(first[1]));
        List<String> options = new ArrayList<>(words(title.length > 1 ? title[1] : ""));
        parts.stream().filter(part -> part.startsWith("doses\n")).forEach(part -> tables.add(part.substring(6)));
        Tables.Outcome read = read(title[0], tables, options, table -> table);
        for (String part : parts.subList(1, parts.size())) {
            String[] step = part.strip().split(":?\\s", 2);
            switch (step[0]) {
                case "refused" -> assertHolds(read.meaning(), "refused: | " + step[1]);
                case "says" -> assertHolds(read.said(), step[1]);
                case "then" -> {
                    assertHolds(read.meaning(), step[1]);
                    options.addAll(words(step[1]));
                    read = read(title[0], tables, options, table -> table);
                }
                case "means" -> {
                    assertEquals(step[1], read.meaning());
                    assertEquals(
                            read.table(),
                            read("again", List.of(read.table()), List.of(), table -> table)
                                    .table());
                    assertEquals(
                            step[1].toUpperCase(Locale.ROOT),
                            read(title[0], tables, options, FormsTest::resaved)
                                    .meaning()
                                    .toUpperCase(Locale.ROOT));
                }
                default -> assertEquals("doses", step[0]);
            }
        }
    }

    private static void assertHolds(String text, String parts) {
        Stream.of(parts.split(" \\| ")).forEach(part -> assertTrue(text.contains(part), "no " + part + " in: " + text));
    }

    /** Another separator, letter case and line ending, a byte-order mark, and empty rows. */
    private static String resaved(String table) {
        return "\uFEFF"
                + table.replace(table.contains(";") ? ';' : ',', '\t')
                        .toUpperCase(Locale.ROOT)
                        .replace('\u039C', 'µ')
                        .replace("\n", "\r\n\r\n");
    }

    private static Tables.Outcome read(
            String name, List<String> tables, List<String> options, UnaryOperator<String> saved) {
        List<UserFile> files = new ArrayList<>();
        for (String table : tables) {
            files.add(
                    table.isBlank()
                            ? UserFile.read(FOLDER.resolve(name))
                            : Tables.file("table" + files.size() + ".csv", saved.apply(table)));
        }
        return Tables.read(files, options);
    }

    private static List<String> words(String options) {
        return WORD.matcher(options)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }
}

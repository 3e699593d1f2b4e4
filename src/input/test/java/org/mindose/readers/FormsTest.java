package org.mindose.readers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.mindose.cells.UserFile;

/**
 * Reads tables in the forms that people keep. Each expected result was worked out from the table, not taken from
 * the reader.
 *
 * <p>A case in {@code forms/*.cases} is {@code == NAME OPTIONS}, the table (unless NAME is a workbook beside it), and then:
 *
 * <ul>
 *   <li>{@code -- doses} and a second table;
 *   <li>{@code -- refused: PART | PART} of the message, {@code -- says: PART | PART} of the notes and warnings, or {@code -- maps: PART} of the mapping;
 *   <li>{@code -- then OPTIONS}, which the refusal must offer, and which are then given;
 *   <li>{@code -- answers: ANSWER | ANSWER} to every question, in the order of the mapping, which is then given back;
 *   <li>{@code -- edit} and lines {@code OLD => NEW}, with which the mapping is changed and given back;
 *   <li>{@code -- means A DAY:DOSE ... | DAY:VAF ...; B ...}, with each change of the weekly dose;
 *   <li>{@code -- drugs A DAY:PRODUCT/INTERVAL ... DRUG DAY:MG ...; B ...}.
 * </ul>
 *
 * A table that is read must give the same when it is saved in another way, when its mapping is given back, and when the result is read.
 */
class FormsTest {
    private static final Path FOLDER = Path.of(System.getProperty("mindose.home"), "src/input/test/resources/forms");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @TestFactory
    Stream<DynamicTest> eachFormIsReadRightlyOrRefused(@TempDir Path folder) throws IOException {
        List<String> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".cases"))
                    .sorted()
                    .toList()) {
                Stream.of(Files.readString(file).split("(?m)^== ")).skip(1).forEach(cases::add);
            }
        }
        return cases.stream()
                .map(text -> DynamicTest.dynamicTest(
                        text.lines().findFirst().orElseThrow(), () -> new ReportedPatient(text, folder).check()));
    }

    private static final class ReportedPatient {
        private final List<String> steps;
        private final String name;
        private final Path folder;
        private final List<String> tables = new ArrayList<>();
        private final List<String> options = new ArrayList<>();
        private @Nullable Path mapping;

        ReportedPatient(String text, Path folder) {
            List<String> parts = List.of(text.split("(?m)^-- ", -1));
            String[] first = parts.get(0).split("\n", 2);
            String[] title = first[0].split(" (?=--)", 2);
            steps = parts.subList(1, parts.size());
            name = title[0];
            this.folder = folder;
            tables.add(first[1]);
            steps.stream().filter(part -> part.startsWith("doses\n")).forEach(part -> tables.add(part.substring(6)));
            options.addAll(words(title.length > 1 ? title[1] : ""));
        }

        void check() throws IOException {
            Tables.Outcome read = read(table -> table);
            for (String part : steps) {
                String[] step = part.strip().split(":?\\s", 2);
                switch (step[0]) {
                    case "refused" -> assertHolds(read.meaning(), "refused: | " + step[1]);
                    case "says" -> assertHolds(read.messages() + read.meaning(), step[1]);
                    case "maps" -> assertHolds(read.mapping(), step[1]);
                    case "drugs" -> assertEquals(step[1], read.drugs(), read.meaning());
                    case "then" -> {
                        assertHolds(read.meaning(), step[1]);
                        options.addAll(words(step[1]));
                        read = read(table -> table);
                    }
                    case "edit" -> {
                        mapping = Files.writeString(folder.resolve("edited.yaml"), edited(read.mapping(), step[1]));
                        read = read(table -> table);
                    }
                    case "answers" -> {
                        mapping = Files.writeString(folder.resolve("answered.yaml"), answered(read.mapping(), step[1]));
                        read = read(table -> table);
                    }
                    case "means" -> means(step[1], read);
                    default -> assertEquals("doses", step[0]);
                }
            }
        }

        /**
         * Checks the result, and that it stays the same if its table is read back, if the input is saved in another
         * way, and if its mapping is given back.
         */
        private void means(String meaning, Tables.Outcome read) throws IOException {
            assertEquals(meaning, read.meaning());
            assertEquals(
                    read.table(),
                    Tables.read(List.of(Tables.file("again.csv", read.table())), List.of())
                            .table());
            assertEquals(
                    meaning.toUpperCase(Locale.ROOT),
                    read(FormsTest::resaved).meaning().toUpperCase(Locale.ROOT));
            Tables.Outcome confirmed = Tables.read(
                    files(table -> table),
                    options.contains("--gene") ? options : List.of(),
                    Files.writeString(folder.resolve("written.yaml"), read.mapping()));
            assertEquals(read.table(), confirmed.table(), confirmed.meaning());
            assertFalse(confirmed.messages().contains("Not all of the table"), confirmed.messages());
        }

        private Tables.Outcome read(UnaryOperator<String> saved) {
            return Tables.read(files(saved), options, mapping);
        }

        private List<UserFile> files(UnaryOperator<String> saved) {
            return IntStream.range(0, tables.size())
                    .mapToObj(i -> tables.get(i).isBlank()
                            ? UserFile.read(FOLDER.resolve(name))
                            : Tables.file("table" + i + ".csv", saved.apply(tables.get(i))))
                    .toList();
        }
    }

    /** Puts the answers in place of the open values that have a question above them, of which there must be as many. */
    private static String answered(String mapping, String answers) {
        Iterator<String> next = List.of(answers.split(" \\| ")).iterator();
        Pattern asked = Pattern.compile("(?m)(^ *#.*\\n[^#\\n]*: )\"\\?\"");
        assertEquals(
                answers.split(" \\| ").length, asked.matcher(mapping).results().count(), mapping);
        return asked.matcher(mapping).replaceAll(open -> Matcher.quoteReplacement(open.group(1) + next.next()));
    }

    private static String edited(String mapping, String edits) {
        String text = mapping;
        for (String edit : edits.lines().toList()) {
            String[] sides = edit.split(" => ", 2);
            assertTrue(text.contains(sides[0]), "no " + sides[0] + " in: " + text);
            text = text.replace(sides[0], sides[1].replace("\\n", "\n"));
        }
        return text;
    }

    private static void assertHolds(String text, String parts) {
        Stream.of(parts.split(" \\| ")).forEach(part -> assertTrue(text.contains(part), "no " + part + " in: " + text));
    }

    /** Returns a table with another separator, letter case and line ending, a byte-order mark, and empty rows. */
    private static String resaved(String table) {
        return "\uFEFF"
                + table.replace(table.contains(";") ? ';' : ',', '\t')
                        .toUpperCase(Locale.ROOT)
                        .replace('\u039C', 'µ')
                        .replace("\n", "\r\n\r\n");
    }

    private static List<String> words(String options) {
        return WORD.matcher(options)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }
}

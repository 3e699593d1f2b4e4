package org.mindose.cells;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LexiconTest {
    private static final String TEXT =
            new String(UserFile.bundled("org/mindose/words.txt").bytes(), StandardCharsets.UTF_8);

    /** A pattern is compiled only when a table needs it, so a typo in one would otherwise go unseen. */
    @Test
    void everyPatternCompilesAndEveryConditionNamesAPart() {
        List<Lexicon.LexiconRule> entries = TEXT.lines()
                .filter(line -> line.startsWith("[") && !line.equals("[condition]"))
                .flatMap(line -> Lexicon.section(line.substring(1, line.length() - 1)).stream())
                .toList();
        assertTrue(entries.size() > 300);
        entries.forEach(entry -> assertDoesNotThrow(() -> Lexicon.compiled(entry.pattern()), entry.meaning()));
        Stream.concat(
                        entries.stream().flatMap(entry -> entry.conditions().stream()),
                        Lexicon.section("condition").stream()
                                .flatMap(entry -> Stream.of(entry.pattern().split(" ", -1))))
                .filter(condition -> condition.matches("(?!!?(where|after|before|names)~).*~.*"))
                .forEach(condition ->
                        assertDoesNotThrow(() -> Lexicon.namedPattern(condition.replaceFirst(".*~", "")), condition));
    }
}

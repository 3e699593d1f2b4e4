package org.mindose.cells;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The vocabulary of tables: the rules in {@code words.txt} that give meanings to headings and cells. The comment at the
 * top of that file explains its syntax.
 */
public final class Lexicon {
    /**
     * A text is cut to this length before it is matched. No heading or coded word is longer, and some patterns would be
     * slow on a long text.
     */
    private static final int MAX_TEXT_LENGTH = 120;

    /** Matches a reference to a named pattern of the section [part]. */
    private static final Pattern PART_REFERENCE = Pattern.compile("\\{([a-z][a-z_0-9]*)}");

    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();
    private static final Map<String, List<LexiconRule>> SECTIONS = load();

    /** One rule of the file: a text that matches the pattern has the meaning, if the conditions hold for its column. */
    public record LexiconRule(String meaning, List<String> conditions, String pattern) {
        public boolean matches(Spellings text) {
            return match(text).isPresent();
        }

        /** Returns the meaning if the text matches, with references such as $1 replaced by the pattern's groups. */
        public Optional<String> meaning(Spellings text) {
            return match(text).map(match -> {
                StringBuilder filled = new StringBuilder();
                match.appendReplacement(filled, meaning);
                return filled.toString();
            });
        }

        private Optional<Matcher> match(Spellings text) {
            return text.spellings.stream()
                    .map(compiled(pattern)::matcher)
                    .filter(Matcher::matches)
                    .findFirst();
        }
    }

    /** The spellings in which a text is matched: as a key, as separate words, and in lower case without accents. */
    public record Spellings(List<String> spellings) {
        /**
         * Returns the spellings of a text, with anything in brackets, such as a heading's unit, left out of the key.
         */
        public static Spellings of(String text) {
            return of(text, header -> header.key());
        }

        /** Returns the spellings of a text, with anything in brackets kept. */
        public static Spellings whole(String text) {
            return of(text, header -> Header.key(header.text()));
        }

        private static Spellings of(String given, Function<Header, String> key) {
            String text = given.substring(0, Math.min(MAX_TEXT_LENGTH, given.length()));
            if (text.chars().noneMatch(Character::isLetter)) {
                return new Spellings(List.of(text));
            }
            Header header = Header.of(0, text);
            return new Spellings(Stream.of(
                            key.apply(header),
                            header.words(),
                            Header.unaccented(text).toLowerCase(Locale.ROOT))
                    .filter(spelling -> !spelling.isEmpty())
                    .distinct()
                    .toList());
        }
    }

    private Lexicon() {}

    private static Map<String, List<LexiconRule>> load() {
        Map<String, List<LexiconRule>> sections = new HashMap<>();
        List<LexiconRule> section = new ArrayList<>();
        String text = new String(UserFile.bundled("org/mindose/words.txt").bytes(), StandardCharsets.UTF_8);
        for (String line : text.replace("\r", "").replace("\n    ", "").split("\n", -1)) {
            if (line.startsWith("[")) {
                section = sections.computeIfAbsent(line.substring(1, line.length() - 1), unused -> new ArrayList<>());
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                String[] sides = line.split(" = ", 2);
                String[] left = sides[0].split(", ", 2);
                List<String> conditions = left.length == 1 ? List.of() : List.of(left[1].split(" ", -1));
                for (String pattern : sides[1].split(" > ", -1)) {
                    section.add(new LexiconRule(left[0].equals("nothing") ? "" : left[0], conditions, pattern));
                }
            }
        }
        return sections;
    }

    public static List<LexiconRule> section(String name) {
        return SECTIONS.getOrDefault(name, List.of());
    }

    /**
     * Returns the meaning of the first rule of a section that matches a text. Rules that have conditions or raise a
     * question are skipped.
     */
    public static Optional<String> meaning(String section, String text) {
        Spellings spelled = Spellings.of(text);
        return section(section).stream()
                .filter(entry -> entry.conditions.isEmpty() && !entry.meaning.startsWith(Field.OPEN))
                .flatMap(entry -> entry.meaning(spelled).stream())
                .findFirst();
    }

    /** Says whether any spelling of a text matches a named pattern of the section [part]. */
    public static boolean matches(String part, String text) {
        Pattern pattern = namedPattern(part);
        return Spellings.of(text).spellings.stream()
                .anyMatch(spelling -> pattern.matcher(spelling).matches());
    }

    /** Returns a named pattern of the section [part]. */
    public static Pattern namedPattern(String name) {
        return compiled("{" + name + "}");
    }

    /** Compiles a pattern in which {@code {name}} refers to a named pattern of the section [part]. */
    public static Pattern compiled(String pattern) {
        return COMPILED.computeIfAbsent(
                pattern,
                unused -> Pattern.compile(
                        Header.unaccented(expanded(pattern)),
                        Pattern.DOTALL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS));
    }

    private static String expanded(String pattern) {
        return PART_REFERENCE.matcher(pattern).replaceAll(name -> {
            LexiconRule part = section("part").stream()
                    .filter(entry -> entry.meaning.equals(name.group(1)))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("words.txt has no part " + name.group()));
            return Matcher.quoteReplacement("(?:" + expanded(part.pattern) + ")");
        });
    }
}

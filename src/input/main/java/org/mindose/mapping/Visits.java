package org.mindose.mapping;

import static org.mindose.roles.Roles.DATE;
import static org.mindose.roles.Roles.DAY;
import static org.mindose.roles.Roles.PATIENT;
import static org.mindose.roles.Roles.SAMPLED;
import static org.mindose.roles.Roles.START;
import static org.mindose.roles.Roles.VAF;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.roles.Spelling;

/** Finds the columns that belong to visits: "VAF M6", "Month 6", or "Date 2" beside "VAF 2". */
record Visits(Headings headings, Set<String> wanted) {
    private static final Pattern NUMBERED =
            Lexicon.compiled("(?:{visit_word}|(?:{care} )?({numbered_word}))?[ _]?(\\d{1,3})");
    private static final Pattern BREAK =
            Pattern.compile("[\\s_()\\[\\]%.:]+|(?<=\\p{L})(?=\\d)|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})-(?=\\p{L})");
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?(%|([µμum]g|mcg)\\b[^)\\]]*)[)\\]]?|[()\\[\\]]");

    /** A heading, cut into a visit and the rest. */
    private record Cut(String visit, String rest) {}

    /** Returns the table with its visits, if at least two hold values. Takes the role of a heading that is only a visit, and the columns that may be used. */
    Table find(Table given, String bare, Predicate<Field> free) {
        Map<String, List<Field>> visits = new LinkedHashMap<>();
        given.fields().stream()
                .filter(free)
                .flatMap(field -> of(field, bare).stream())
                .forEach(field -> visits.computeIfAbsent(identity(field.visit()), unused -> new ArrayList<>())
                        .add(field));
        visits.values()
                .removeIf(own ->
                        !givesTime(own.get(0).visit()) && own.stream().noneMatch(field -> field.is(DATE, DAY, START)));
        Table table = given;
        for (List<Field> own : visits.values()) {
            if (own.stream()
                            .map(field -> field.role() + Headings.subject(field.header()))
                            .distinct()
                            .count()
                    < own.size()) {
                return given;
            }
            for (Field field : own) {
                table = table.with(field.at(own.get(0).visit()));
            }
        }
        Table rest = table.withFields(
                table.fields().stream().filter(field -> field.visit().isEmpty()).toList());
        long filled = visits.values().stream()
                .filter(own -> own.stream().anyMatch(field -> wanted.contains(field.role())))
                .count();
        return filled < 2 || rest.has(DAY) || (rest.has(DATE) && rest.has(VAF)) ? given : table;
    }

    /** Returns a column with its visit and role, if its heading gives both. */
    Optional<Field> of(Field field, String bare) {
        return cuts(field.header())
                .flatMap(cut -> visit(cut.visit).stream().flatMap(visit -> {
                    Header rest = Header.of(0, cut.rest);
                    String role = rest.key().isEmpty() ? bare : headings.suggested(rest);
                    return Stream.of(field.withRole(role.equals(SAMPLED) ? DATE : role)
                                    .at(visit))
                            .filter(one -> !one.is("", PATIENT));
                }))
                .findFirst();
    }

    /** Returns what is left of a visit's heading without the visit. */
    static Header rest(Field field) {
        return cuts(field.header())
                .filter(cut -> visit(cut.visit).map(Visits::identity).equals(Optional.of(identity(field.visit()))))
                .map(cut -> Header.of(
                        0,
                        cut.rest
                                + (Spelling.visit(field.header().unit()).isPresent()
                                        ? ""
                                        : "(" + field.header().unit() + ")")))
                .findFirst()
                .orElse(field.header());
    }

    /** Returns each way to cut a heading, the longest visit first. */
    private static Stream<Cut> cuts(Header header) {
        String text = header.text();
        List<Cut> cuts = new ArrayList<>(List.of(new Cut(text, header.group()), new Cut(header.group(), text)));
        BREAK.matcher(text.length() > 60 ? "" : text).results().forEach(at -> {
            cuts.add(new Cut(text.substring(at.end()), text.substring(0, at.start())));
            cuts.add(new Cut(text.substring(0, at.start()), text.substring(at.end())));
        });
        return cuts.stream()
                .map(cut -> new Cut(UNIT.matcher(cut.visit).replaceAll("").strip(), cut.rest))
                .sorted((a, b) -> b.visit.length() - a.visit.length());
    }

    private static Optional<String> visit(String text) {
        Matcher numbered = NUMBERED.matcher(text);
        return givesTime(text) && !Lexicon.is("start_word", text)
                ? Optional.of(text)
                : numbered.matches()
                        ? Optional.of(Objects.toString(numbered.group(1), "visit") + " " + numbered.group(2))
                        : Optional.empty();
    }

    private static boolean givesTime(String visit) {
        return DateReader.looksLikeDate(visit) || Spelling.visit(visit).isPresent();
    }

    private static String identity(String visit) {
        return Spelling.visit(visit)
                .map(days -> days.stripTrailingZeros().toPlainString())
                .orElse(visit.toLowerCase(Locale.ROOT));
    }
}

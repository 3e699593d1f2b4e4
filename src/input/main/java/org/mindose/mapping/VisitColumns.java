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
import org.mindose.cells.DateReader;
import org.mindose.cells.Field;
import org.mindose.cells.Header;
import org.mindose.cells.Lexicon;
import org.mindose.cells.Table;
import org.mindose.roles.TimeExpressions;

/**
 * Finds the columns that belong to visits in a wide table, such as "VAF M6", "Month 6", or "Date 2" beside "VAF 2".
 *
 * @param wanted the roles of the doses and measurements that are still sought
 */
record VisitColumns(HeadingRules headings, Set<String> wanted) {
    /** Matches a visit that has a number but no time, such as "V2" or "period 3". */
    private static final Pattern NUMBERED =
            Lexicon.compiled("(?:{visit_word}|(?:{care} )?({numbered_word}))?[ _]?(\\d{1,3})");
    /** Matches the places where a heading can be split into a visit and the rest. */
    private static final Pattern BREAK =
            Pattern.compile("[\\s_()\\[\\]%.:]+|(?<=\\p{L})(?=\\d)|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})-(?=\\p{L})");

    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[]?(%|([µμum]g|mcg)\\b[^)\\]]*)[)\\]]?|[()\\[\\]]");

    /** A longer heading is not split. */
    private static final int MAX_SPLIT_LENGTH = 60;

    /** A heading that is split into a possible visit and the rest. */
    private record HeadingSplit(String visit, String rest) {}

    /**
     * Returns the table with its columns assigned to visits. It is returned unchanged unless at least two visits hold
     * wanted values, no visit has a role twice, and the other columns do not already give the time.
     *
     * @param defaultRole the role of a column whose heading is only a visit
     * @param isAvailable says whether a column may be given a role
     */
    Table find(Table given, String defaultRole, Predicate<Field> isAvailable) {
        Map<String, List<Field>> visits = new LinkedHashMap<>();
        for (Field field : given.fields()) {
            Optional<Field> ofVisit = isAvailable.test(field) ? withVisitAndRole(field, defaultRole) : Optional.empty();
            if (ofVisit.isPresent()) {
                visits.computeIfAbsent(visitKey(ofVisit.get().visit()), unused -> new ArrayList<>())
                        .add(ofVisit.get());
            }
        }
        Table table = given;
        int visitsWithValues = 0;
        for (List<Field> columns : visits.values()) {
            String label = columns.get(0).visit();
            if (!givesTime(label) && columns.stream().noneMatch(field -> field.hasRole(DATE, DAY, START))) {
                continue;
            }
            if (repeatsRole(columns)) {
                return given;
            }
            for (Field field : columns) {
                table = table.with(field.withVisit(label));
            }
            if (columns.stream().anyMatch(field -> wanted.contains(field.role()))) {
                visitsWithValues++;
            }
        }
        Table rest = table.withFields(
                table.fields().stream().filter(field -> field.visit().isEmpty()).toList());
        return visitsWithValues < 2 || rest.has(DAY) || (rest.has(DATE) && rest.has(VAF)) ? given : table;
    }

    /** Says whether two columns have the same role for the same product or gene. */
    private static boolean repeatsRole(List<Field> columns) {
        return columns.stream()
                        .map(field -> field.role() + HeadingRules.productOrGene(field.header()))
                        .distinct()
                        .count()
                < columns.size();
    }

    /** Returns a column with its visit and its role, if its heading gives both. */
    Optional<Field> withVisitAndRole(Field field, String defaultRole) {
        for (HeadingSplit split : splits(field.header())) {
            Optional<String> visit = visitLabel(split.visit);
            if (visit.isEmpty()) {
                continue;
            }
            Header rest = Header.of(0, split.rest);
            String role = rest.key().isEmpty() ? defaultRole : headings.suggested(rest);
            if (!role.isEmpty() && !role.equals(PATIENT)) {
                return Optional.of(
                        field.withRole(role.equals(SAMPLED) ? DATE : role).withVisit(visit.get()));
            }
        }
        return Optional.empty();
    }

    /** Returns the heading of a visit's column without the visit. Its brackets are kept unless they hold a visit. */
    static Header headingWithoutVisit(Field field) {
        Header header = field.header();
        for (HeadingSplit split : splits(header)) {
            if (visitLabel(split.visit).map(VisitColumns::visitKey).equals(Optional.of(visitKey(field.visit())))) {
                boolean bracketsHoldVisit =
                        TimeExpressions.visitDay(header.unit()).isPresent();
                return Header.of(0, bracketsHoldVisit ? split.rest : split.rest + "(" + header.unit() + ")");
            }
        }
        return header;
    }

    /** Returns every way to split a heading, with the longest visit first. */
    private static List<HeadingSplit> splits(Header header) {
        String text = header.text();
        List<HeadingSplit> splits = new ArrayList<>(
                List.of(new HeadingSplit(text, header.group()), new HeadingSplit(header.group(), text)));
        BREAK.matcher(text.length() > MAX_SPLIT_LENGTH ? "" : text).results().forEach(at -> {
            splits.add(new HeadingSplit(text.substring(at.end()), text.substring(0, at.start())));
            splits.add(new HeadingSplit(text.substring(0, at.start()), text.substring(at.end())));
        });
        return splits.stream()
                .map(split -> new HeadingSplit(
                        UNIT.matcher(split.visit).replaceAll("").strip(), split.rest))
                .sorted((a, b) -> b.visit.length() - a.visit.length())
                .toList();
    }

    /** Returns the label of the visit that a text names, if it gives a time or a visit's number. */
    private static Optional<String> visitLabel(String text) {
        if (givesTime(text) && !Lexicon.matches("start_word", text)) {
            return Optional.of(text);
        }
        Matcher numbered = NUMBERED.matcher(text);
        if (numbered.matches()) {
            return Optional.of(Objects.toString(numbered.group(1), "visit") + " " + numbered.group(2));
        }
        return Optional.empty();
    }

    private static boolean givesTime(String visit) {
        return DateReader.looksLikeDate(visit)
                || TimeExpressions.visitDay(visit).isPresent();
    }

    /** Returns a key that is the same for all labels of one visit, such as "M6" and "Month 6". */
    private static String visitKey(String visit) {
        return TimeExpressions.visitDay(visit)
                .map(days -> days.stripTrailingZeros().toPlainString())
                .orElse(visit.toLowerCase(Locale.ROOT));
    }
}

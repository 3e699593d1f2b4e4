package org.mindose.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.notice.Refusal;
import org.mindose.table.Cell;
import org.mindose.table.DateReader;
import org.mindose.table.Findings;
import org.mindose.table.Header;
import org.mindose.table.Table;
import org.mindose.table.Vocabulary;
import org.mindose.table.Vocabulary.Meaning;

/** A row for each patient and columns for each visit: "VAF M6", "Month 6", or "Date 2" beside "VAF 2". */
final class WideLayout {
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(?:v|visit|t|fu|(period|course|sample))?[ _]?(\\d{1,3})");
    private static final Pattern BREAK =
            Pattern.compile("[\\s_()\\[\\]%.:]+|(?<=\\p{L})(?=\\d)|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})-(?=\\p{L})");
    private static final Set<String> TIMES = Set.of(Headings.DATE, Headings.DAY, Headings.START, Headings.SAMPLED);

    private final Table table;
    private final Map<String, Map<String, Header>> visits;

    /** One visit's column. A label gives the visit's time, and a number does not. */
    private record Part(String visit, String column, Header header) {}

    private WideLayout(Table table, Map<String, Map<String, Header>> visits) {
        this.table = table;
        this.visits = visits;
    }

    static boolean namesVisit(Header header) {
        return splits(header)
                .anyMatch(split -> Spelling.visit(split.visit).isPresent()
                        && split.column.matches("(?i)\\W*(|vaf|jak2.*|dose)\\W*"));
    }

    /**
     * Returns the layout, if the table has it.
     *
     * @param values the columns of doses and measurements that are looked for
     * @param bare the column that a heading stands for if it is only a visit, or nothing
     */
    static Optional<WideLayout> of(Table table, Vocabulary vocabulary, Set<String> values, String bare) {
        List<Part> parts = Stream.concat(table.columns().values().stream(), table.ignored().stream())
                .flatMap(header -> splits(header)
                        .flatMap(split -> named(split, vocabulary, bare).stream())
                        .limit(1))
                .toList();
        Map<String, Map<String, Header>> visits = new LinkedHashMap<>();
        for (Part part : parts) {
            Header other = visits.computeIfAbsent(part.visit, unused -> new LinkedHashMap<>())
                    .putIfAbsent(part.column, part.header);
            if (other != null) {
                return Optional.empty();
            }
        }
        visits.entrySet()
                .removeIf(visit -> visit.getKey().startsWith("#")
                        && visit.getValue().keySet().stream().noneMatch(TIMES::contains));
        Table rest = table;
        for (Map<String, Header> visit : visits.values()) {
            for (Header header : visit.values()) {
                rest = rest.with("visit", header);
            }
        }
        long filled = visits.values().stream()
                .filter(visit ->
                        visit.keySet().stream().anyMatch(name -> values.contains(name) || name.equals(Headings.VALUE)))
                .count();
        if (filled < 2 || rest.has(Headings.DAY) || (rest.has(Headings.DATE) && rest.has(Headings.VAF))) {
            return Optional.empty();
        }
        Map<String, Header> columns = new LinkedHashMap<>(rest.columns());
        columns.remove("visit");
        return Optional.of(new WideLayout(
                new Table(table.name(), table.delimiter(), columns, rest.ignored(), table.rows()), visits));
    }

    /** Returns each way to cut a heading into a visit and the rest, the longest visit first. */
    private static Stream<Part> splits(Header header) {
        String text = header.text();
        if (text.length() > 60) {
            return Stream.empty();
        }
        List<Part> cuts = new ArrayList<>(List.of(new Part(text, "", header)));
        BREAK.matcher(text).results().forEach(at -> {
            cuts.add(new Part(text.substring(at.end()), text.substring(0, at.start()), header));
            cuts.add(new Part(text.substring(0, at.start()), text.substring(at.end()), header));
        });
        return cuts.stream()
                .map(cut -> new Part(
                        cut.visit
                                .replaceAll("(?i)[(\\[]?(%|([µμum]g|mcg)\\b[^)\\]]*)[)\\]]?|[()\\[\\]]", "")
                                .strip(),
                        cut.column,
                        header))
                .sorted((a, b) -> b.visit.length() - a.visit.length());
    }

    private static Optional<Part> named(Part split, Vocabulary vocabulary, String bare) {
        Matcher numbered = NUMBERED.matcher(split.visit);
        Optional<String> visit = DateReader.looksLikeDate(split.visit)
                        && Spelling.visit(split.visit).isEmpty()
                ? Optional.of(split.visit)
                : Spelling.visit(split.visit)
                        .filter(unused -> !split.visit.matches("(?i)(ifn|treatment)?\\W*start"))
                        .map(days -> days.stripTrailingZeros().toPlainString() + " days")
                        .or(() -> numbered.matches()
                                ? Optional.of(
                                        "#" + Header.key(Objects.toString(numbered.group(1), "")) + numbered.group(2))
                                : Optional.empty());
        if (visit.isEmpty()) {
            return Optional.empty();
        }
        Header rest = Header.of(split.header.column(), split.column);
        Optional<Meaning> meaning = rest.key().isEmpty()
                ? Optional.of(new Meaning(bare, "")).filter(unused -> !bare.isEmpty())
                : vocabulary.meaning(rest).or(() -> Guesses.of(rest));
        String stated = Header.of(0, split.header.text()).unit();
        String unit = Spelling.visit(stated).isPresent() ? rest.unit() : split.header.unit();
        return meaning.filter(one -> !one.name().equals(Headings.PATIENT))
                .map(one -> new Part(
                        visit.get(),
                        one.name().equals(Headings.SAMPLED) ? Headings.DATE : one.name(),
                        split.header.withUnit(unit.isEmpty() ? one.unit() : unit)));
    }

    /** Returns the columns that hold for all of a patient's visits. */
    Table rest() {
        return table;
    }

    /** Returns a table with a row for each visit, given the {@link #rest} with its columns known. */
    Table unfold(Table rest, Findings findings) {
        Map<String, Header> columns = new LinkedHashMap<>(rest.columns());
        Map<String, Header> own = new LinkedHashMap<>();
        visits.values()
                .forEach(visit ->
                        visit.forEach((name, header) -> own.merge(name, header, (a, b) -> oneUnit(rest, a, b))));
        if (own.containsKey(Headings.START) && !own.containsKey(Headings.DATE) && !own.containsKey(Headings.DAY)) {
            Header start = own.getOrDefault(Headings.START, Header.of(0, ""));
            boolean dates = rest.filled(start).anyMatch(cell -> DateReader.couldBeDate(cell.text()));
            own.put(dates ? Headings.DATE : Headings.DAY, start);
        }
        boolean labelled = !own.containsKey(Headings.DATE) && !own.containsKey(Headings.DAY);
        boolean dated = labelled
                ? visits.keySet().stream().noneMatch(visit -> visit.endsWith(" days"))
                : own.containsKey(Headings.DATE);
        String clock = dated ? Headings.DATE : Headings.DAY;
        // A date that holds for the whole row is that of its dose.
        Header date = columns.remove(Headings.DATE);
        if (!dated) {
            columns.remove(Headings.START);
        } else if (date != null) {
            columns.putIfAbsent(Headings.START, date);
        }
        boolean oneDose = rest.has(Headings.DOSE);
        own.forEach(columns::putIfAbsent);
        columns.putIfAbsent(clock, Header.of(0, clock));
        findings.assume(rest.name() + " has columns for each visit"
                + (oneDose ? "; " + rest.heading(Headings.DOSE) + " holds from the start." : "."));
        return rest.unfold(columns, (row, cells) -> {
            List<Map<String, Cell>> rows = new ArrayList<>();
            Map<String, Cell> first = new HashMap<>(cells);
            visits.forEach((label, visit) -> {
                Map<String, Cell> one = new HashMap<>(cells);
                Stream.of(Headings.DOSE, Headings.DATE, Headings.START, Headings.DURATION)
                        .forEach(one::remove);
                visit.forEach((name, header) -> one.put(name, row.cell(header.column())));
                one.putIfAbsent(clock, labelled ? Cell.of(label) : one.getOrDefault(Headings.START, Cell.EMPTY));
                if (visit.values().stream()
                        .anyMatch(header -> !row.cell(header.column()).isMissing())) {
                    rows.add(one);
                }
            });
            Cell start = cells.getOrDefault(Headings.START, cells.getOrDefault(Headings.DATE, Cell.EMPTY));
            Cell firstVisit = rows.isEmpty() ? Cell.EMPTY : rows.get(0).getOrDefault(clock, Cell.EMPTY);
            first.put(clock, !dated ? Cell.of("0 days") : start.isMissing() ? firstVisit : start);
            return Stream.concat(
                    oneDose || rows.isEmpty() || cells.containsKey(Headings.VAF) ? Stream.of(first) : Stream.empty(),
                    rows.stream());
        });
    }

    private static Header oneUnit(Table table, Header a, Header b) {
        if (!a.unit().isEmpty() && !b.unit().isEmpty() && !a.unit().equalsIgnoreCase(b.unit())) {
            throw new Refusal(table.name() + ": " + Findings.quote(a.text()) + " and " + Findings.quote(b.text())
                    + " have different units. Give every visit in the same unit.");
        }
        return a.unit().isEmpty() ? a.withUnit(b.unit()) : a;
    }
}

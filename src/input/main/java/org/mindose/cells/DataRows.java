package org.mindose.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a table's rows of data from its titles, comments, controls, summaries and footnotes. */
final class DataRows {
    /** A cell that starts like a number or a date, which a footnote's cells do not. */
    private static final Pattern DATUM = Pattern.compile(
            "[<≤+-]?\\s*[.,]?\\d[\\d\\s.,:/%eE+-]*|\\d{1,2}\\W*\\p{L}{3,9}\\W*\\d{2,4}|(?i:(day|week|month|year|[dwm]) ?\\d+|\\d+ ?(day|week|month|year)s?)");

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.-]+");
    private static final Pattern COMMENT = Pattern.compile("(?s)(#(?!N/A$|[A-Z/0]+[!?]$)|//).*");

    private final Table table;
    private final Sheet sheet;
    private final HeaderRows header;
    private final String anchor;
    private final Findings findings;
    private final List<Field> valued;
    private final List<Field> labelled;
    private final Map<String, String> kinds = new HashMap<>();

    /** Takes the table with all the rows under its header. */
    DataRows(Table table, Sheet sheet, HeaderRows header, String anchor, Findings findings) {
        this.table = table;
        this.sheet = sheet;
        this.header = header;
        this.anchor = anchor;
        this.findings = findings;
        labelled = Stream.concat(
                        table.all("patient").stream(),
                        Stream.of("plan", "day", "date").flatMap(role -> table.field(role).stream()))
                .toList();
        valued = table.fields().stream()
                .filter(field -> !field.is(anchor, "ignore"))
                .toList();
    }

    static boolean isDatum(Cell cell) {
        return cell.isDigits() || DATUM.matcher(cell.text()).matches();
    }

    List<Row> rows() {
        sheet.rows().subList(0, header.first()).forEach(row -> skip(List.of(row), "above the header"));
        List<Row> samples = without(withoutComments(table.rows()), this::isControl, "a control");
        return withoutFootnotes(withoutSummaries(samples));
    }

    private boolean hasData(Row row) {
        for (Field field : valued) {
            Cell cell = field.written(row);
            if (isDatum(cell) || cell.equals(Cell.UNCOMPUTED) || cell.isStruckOut()) {
                return true;
            }
        }
        return false;
    }

    /** Where every row of data starts with #, that is how the patients are numbered. */
    private List<Row> withoutComments(List<Row> rows) {
        Predicate<Row> marked = row -> COMMENT.matcher(row.cell(0).text()).matches();
        if (rows.stream().noneMatch(marked)
                || rows.stream().filter(this::hasData).allMatch(marked)) {
            return rows;
        }
        Set<String> firsts = rows.stream().map(row -> row.cell(0).text()).collect(Collectors.toSet());
        boolean own = table.isOwn();
        return without(
                rows,
                marked.and(row -> !own
                        || !hasData(row)
                        || firsts.contains(row.cell(0).text().substring(1).strip())),
                "a comment");
    }

    /** Returns the kind of row that a label stands for, or nothing. */
    private String kind(Cell label) {
        return label.text().length() > 40 || label.isDigits()
                ? ""
                : kinds.computeIfAbsent(
                        label.text(), text -> Lexicon.meaning("row", text).orElse(""));
    }

    /** "NTC" is a well without a template only where it is no patient's id. */
    private boolean isControl(Row row) {
        Cell id = table.cell(row, "patient");
        return table.has("patient")
                && (id.isMissing() ? kind(row.cell(0)).matches("control|well") : kind(id).equals("control"));
    }

    /** A short label such as "SD" or "Max" may also be a patient's, and counts only once, among other summaries or without a time. */
    private List<Row> withoutSummaries(List<Row> rows) {
        Set<Row> marked = rows.stream()
                .filter(row -> table.cell(row, "patient").isMissing()
                        || labelled.stream()
                                .anyMatch(field -> !kind(field.written(row)).isEmpty()))
                .collect(Collectors.toSet());
        if (marked.isEmpty()) {
            return rows;
        }
        List<Field> times = table.all("day", "date", "sampled", "start");
        Predicate<Row> isTimeless = row -> !times.isEmpty()
                && times.stream().allMatch(time -> time.written(row).isMissing());
        Set<Row> footer = footer(rows);
        // An id such as "AVG" may be a patient's, unless its row has no time or is the only one of that name in the
        // footer.
        Predicate<Row> isSummary = row -> labels(row, "summary").findAny().isPresent()
                && (!kind(table.cell(row, "patient")).equals("summary")
                        || isTimeless.test(row)
                        || footer.contains(row));
        Map<String, Long> counts = marked.stream()
                .flatMap(row -> labels(row, "short"))
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        boolean inCompany = marked.stream().anyMatch(isSummary)
                || (table.has("patient")
                        && !table.has("plan")
                        && counts.containsKey("min")
                        && counts.containsKey("max"));
        Predicate<Row> isShort = row -> labels(row, "short").anyMatch(label -> counts.getOrDefault(label, 0L) == 1)
                && (inCompany || isTimeless.test(row));
        return without(
                rows, row -> marked.contains(row) && isSummary.or(isShort).test(row), "a summary");
    }

    /** Returns the rows after the last patient's, but for those that share their label. */
    private Set<Row> footer(List<Row> rows) {
        Map<Cell, List<Row>> byLabel = new HashMap<>();
        for (int i = rows.size() - 1; i >= 0; i--) {
            Cell id = table.cell(rows.get(i), "patient");
            if (!id.isMissing() && kind(id).isEmpty() && hasData(rows.get(i))) {
                break;
            }
            byLabel.computeIfAbsent(id, unused -> new ArrayList<>()).add(rows.get(i));
        }
        return byLabel.values().stream()
                .filter(same -> same.size() == 1)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    /** Returns a row's labels of a kind: where its names and time stand, or else in its first cell. A plan may well be called "mean dose". */
    private Stream<String> labels(Row row, String kind) {
        boolean unnamed =
                table.has("patient") && table.cell(row, "patient").text().isEmpty();
        return Stream.concat(
                        labelled.stream().map(field -> field.written(row)),
                        row.cells().stream().filter(cell -> !cell.isMissing()).limit(unnamed ? 1 : 0))
                .filter(cell -> kind(cell).equals(kind)
                        && !(cell.equals(table.cell(row, "plan")) && cell.text().contains(" ")))
                .map(cell -> cell.text().toLowerCase(Locale.ROOT))
                .distinct();
    }

    private List<Row> withoutFootnotes(List<Row> below) {
        List<Cell> headings = sheet.rows().get(header.first()).cells();
        char delimiter = table.format().delimiter();
        int lastData = IntStream.iterate(below.size() - 1, i -> i >= 0, i -> i - 1)
                .filter(i -> hasData(below.get(i)))
                .findFirst()
                .orElse(below.size());
        Set<Cell> names = below.stream()
                .filter(this::hasData)
                .map(row -> table.cell(row, anchor))
                .collect(Collectors.toSet());
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < below.size(); i++) {
            Row row = below.get(i);

            if (row.cells().equals(headings)) {
                skip(List.of(row), "the header again");
            } else if (lastData < below.size() && !hasData(row) && isFootnote(below, i, lastData, names)) {
                skip(List.of(row), "no data");
            } else if (delimiter != 0 && row.cells().size() > header.headers().size()) {
                findings.fault(
                        table.place(row)
                                + ": the row has more cells than the header. Name every column; if a cell holds the separator, as a decimal comma can, put it in quotes.");
            } else if (delimiter == ' ' && row.cells().size() < header.headers().size()) {
                findings.fault(
                        table.place(row)
                                + ": the row has fewer cells than the header, and spaces do not show which is empty. Write . in each empty cell.");
            } else {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Says whether a row without data is a note, and not a patient's row whose values are missing. */
    private boolean isFootnote(List<Row> rows, int at, int lastData, Set<Cell> names) {
        Row row = rows.get(at);
        String name = table.cell(row, anchor).text();
        // A single word among the data, or one with a digit or '_', is an id or a name.
        boolean word = WORD.matcher(name).matches() && (at < lastData || name.matches(".*[\\p{N}_].*"));
        boolean headsBlock =
                at < lastData && table.cell(rows.get(at + 1), anchor).text().isEmpty();
        boolean named = !name.isEmpty()
                && (word
                        || headsBlock
                        || names.contains(table.cell(row, anchor))
                        || !table.cell(row, "clones").isMissing());
        long filled = row.cells().stream().filter(cell -> !cell.isMissing()).count();
        return !named && (at > lastData || name.startsWith("#") || filled <= 1);
    }

    private List<Row> without(List<Row> rows, Predicate<Row> unwanted, String what) {
        Map<Boolean, List<Row>> parts = rows.stream().collect(Collectors.partitioningBy(unwanted));
        skip(parts.getOrDefault(true, List.of()), what);
        return parts.getOrDefault(false, List.of());
    }

    private void skip(List<Row> rows, String why) {
        // A title or a footnote that speaks of a frequency makes the unit of the doses a question.
        if (rows.stream()
                .flatMap(row -> row.cells().stream().map(Cell::text))
                .anyMatch(Lexicon.part("spoken_frequency").asPredicate())) {
            table.all("dose").forEach(doses -> findings.suggest(Subject.unit(table, doses), "µg/2 weeks"));
        }
        if (!rows.isEmpty()) {
            findings.assume(sheet.name() + ", "
                    + Findings.rows(rows.stream().map(Row::number).toList()) + ": skipped (" + why + ").");
        }
    }
}

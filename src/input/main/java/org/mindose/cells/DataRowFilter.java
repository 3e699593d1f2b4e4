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
import java.util.stream.Stream;

/**
 * Selects a table's rows of data, and skips its titles, comments, assay controls, summaries and footnotes. Skipped rows
 * are reported in a note.
 */
final class DataRowFilter {
    /** Matches a cell that looks like a number, a date or a visit label. The cells of a footnote do not. */
    private static final Pattern DATA_CELL = Pattern.compile(
            "[<≤+-]?\\s*[.,]?\\d[\\d\\s.,:/%eE+-]*|\\d{1,2}\\W*\\p{L}{3,9}\\W*\\d{2,4}|(?i:(day|week|month|year|[dwm]) ?\\d+|\\d+ ?(day|week|month|year)s?)");

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.-]+");
    /** Matches a text that starts with # or //, except for a spreadsheet's errors such as #N/A. */
    private static final Pattern COMMENT = Pattern.compile("(?s)(#(?!N/A$|[A-Z/0]+[!?]$)|//).*");

    /** A longer text is not looked up as the label of a summary or a control. */
    private static final int MAX_LABEL_LENGTH = 40;

    private final Table table;
    private final Sheet sheet;
    private final HeaderRows header;
    private final String requiredRole;
    private final Findings findings;
    /** The columns that can show that a row holds data. */
    private final List<Field> dataFields;
    /** The columns in which a label such as "Mean" can appear: those of the patient, the plan and the time. */
    private final List<Field> labelFields;
    /** A cache for {@link #labelKind}. */
    private final Map<String, String> labelKinds = new HashMap<>();

    /** Creates the filter for a table that still has all the rows under its header. */
    DataRowFilter(Table table, Sheet sheet, HeaderRows header, String requiredRole, Findings findings) {
        this.table = table;
        this.sheet = sheet;
        this.header = header;
        this.requiredRole = requiredRole;
        this.findings = findings;
        labelFields = Stream.concat(
                        table.fieldsWithRole("patient").stream(),
                        Stream.of("plan", "day", "date").flatMap(role -> table.field(role).stream()))
                .toList();
        dataFields = table.fields().stream()
                .filter(field -> !field.hasRole(requiredRole, "ignore"))
                .toList();
    }

    static boolean looksLikeData(Cell cell) {
        return cell.isDigits() || DATA_CELL.matcher(cell.text()).matches();
    }

    List<Row> rows() {
        sheet.rows().subList(0, header.first()).forEach(row -> skip(List.of(row), "above the header"));
        List<Row> samples = without(withoutComments(table.rows()), this::isControl, "a control");
        return withoutFootnotes(withoutSummaries(samples));
    }

    private boolean hasData(Row row) {
        for (Field field : dataFields) {
            Cell cell = field.rawCell(row);
            if (looksLikeData(cell) || cell.equals(Cell.UNCOMPUTED) || cell.isStruckOut()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Removes the rows that start with # or //, unless every row of data does, since that is then how the patients are
     * numbered. In a table that mindose wrote, a marked row of data is a comment only if its id also occurs unmarked.
     */
    private List<Row> withoutComments(List<Row> rows) {
        Predicate<Row> marked = row -> COMMENT.matcher(row.cell(0).text()).matches();
        if (rows.stream().noneMatch(marked)
                || rows.stream().filter(this::hasData).allMatch(marked)) {
            return rows;
        }
        Set<String> firstCells = rows.stream().map(row -> row.cell(0).text()).collect(Collectors.toSet());
        boolean writtenByMindose = table.isWrittenByMindose();
        return without(
                rows,
                marked.and(row -> !writtenByMindose
                        || !hasData(row)
                        || firstCells.contains(row.cell(0).text().substring(1).strip())),
                "a comment");
    }

    /** Returns a label's meaning in the section [row] of words.txt, or an empty text if it has none. */
    private String labelKind(Cell label) {
        return label.text().length() > MAX_LABEL_LENGTH || label.isDigits()
                ? ""
                : labelKinds.computeIfAbsent(
                        label.text(), text -> Lexicon.meaning("row", text).orElse(""));
    }

    /**
     * Says whether a row is an assay control. A label such as "NTC" (no-template control) counts only in a row without
     * a patient id, since it could be a patient's initials.
     */
    private boolean isControl(Row row) {
        Cell id = table.cell(row, "patient");
        return table.has("patient")
                && (id.isMissing()
                        ? labelKind(row.cell(0)).matches("control|well")
                        : labelKind(id).equals("control"));
    }

    /**
     * Removes summary rows such as "Mean" and "Total". An abbreviation such as "SD" or "Max" may also be a patient's
     * id, so it counts only if it occurs once, and either the table has other summaries or the row has no time.
     */
    private List<Row> withoutSummaries(List<Row> rows) {
        Set<Row> marked = rows.stream()
                .filter(row -> table.cell(row, "patient").isMissing()
                        || labelFields.stream()
                                .anyMatch(
                                        field -> !labelKind(field.rawCell(row)).isEmpty()))
                .collect(Collectors.toSet());
        if (marked.isEmpty()) {
            return rows;
        }
        List<Field> times = table.fieldsWithRole("day", "date", "sampled", "start");
        Predicate<Row> lacksTime = row -> !times.isEmpty()
                && times.stream().allMatch(time -> time.rawCell(row).isMissing());
        Set<Row> footer = footer(rows);
        // An id such as "AVG" may be a patient's, unless its row has no time or is the only one of that name in the
        // footer.
        Predicate<Row> isSummary = row -> labels(row, "summary").findAny().isPresent()
                && (!labelKind(table.cell(row, "patient")).equals("summary")
                        || lacksTime.test(row)
                        || footer.contains(row));
        Map<String, Long> counts = marked.stream()
                .flatMap(row -> labels(row, "short"))
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        boolean hasOtherSummaries = marked.stream().anyMatch(isSummary)
                || (table.has("patient")
                        && !table.has("plan")
                        && counts.containsKey("min")
                        && counts.containsKey("max"));
        Predicate<Row> isAbbreviation =
                row -> labels(row, "short").anyMatch(label -> counts.getOrDefault(label, 0L) == 1)
                        && (hasOtherSummaries || lacksTime.test(row));
        return without(
                rows,
                row -> marked.contains(row) && isSummary.or(isAbbreviation).test(row),
                "a summary");
    }

    /** Returns the rows below the last patient's data, except for those whose label occurs more than once there. */
    private Set<Row> footer(List<Row> rows) {
        Map<Cell, List<Row>> byLabel = new HashMap<>();
        for (int i = rows.size() - 1; i >= 0; i--) {
            Cell id = table.cell(rows.get(i), "patient");
            if (!id.isMissing() && labelKind(id).isEmpty() && hasData(rows.get(i))) {
                break;
            }
            byLabel.computeIfAbsent(id, unused -> new ArrayList<>()).add(rows.get(i));
        }
        return byLabel.values().stream()
                .filter(same -> same.size() == 1)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    /**
     * Returns a row's labels of one kind, in lower case. They are sought under the patient, plan and time, and in the
     * first filled cell of a row without a patient. A plan's name of several words, such as "mean dose", is not a
     * label.
     */
    private Stream<String> labels(Row row, String kind) {
        List<Cell> candidates = new ArrayList<>();
        labelFields.forEach(field -> candidates.add(field.rawCell(row)));
        if (table.has("patient") && table.cell(row, "patient").text().isEmpty()) {
            row.cells().stream().filter(cell -> !cell.isMissing()).findFirst().ifPresent(candidates::add);
        }
        Cell planName = table.cell(row, "plan");
        return candidates.stream()
                .filter(cell -> labelKind(cell).equals(kind))
                .filter(cell -> !(cell.equals(planName) && cell.text().contains(" ")))
                .map(cell -> cell.text().toLowerCase(Locale.ROOT))
                .distinct();
    }

    /** Removes footnotes and repeated headers, and reports the rows whose number of cells does not fit the header. */
    private List<Row> withoutFootnotes(List<Row> below) {
        List<Cell> headings = sheet.rows().get(header.first()).cells();
        char delimiter = table.format().delimiter();
        int lastData = lastRowWithData(below);
        Set<Cell> names = below.stream()
                .filter(this::hasData)
                .map(row -> table.cell(row, requiredRole))
                .collect(Collectors.toSet());
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < below.size(); i++) {
            Row row = below.get(i);

            if (row.cells().equals(headings)) {
                skip(List.of(row), "the header again");
            } else if (lastData < below.size() && !hasData(row) && isFootnote(below, i, lastData, names)) {
                skip(List.of(row), "no data");
            } else if (delimiter != 0 && row.cells().size() > header.headers().size()) {
                findings.error(
                        table.place(row)
                                + ": the row has more cells than the header. Name every column; if a cell holds the separator, as a decimal comma can, put it in quotes.");
            } else if (delimiter == ' ' && row.cells().size() < header.headers().size()) {
                findings.error(
                        table.place(row)
                                + ": the row has fewer cells than the header, and spaces do not show which is empty. Write . in each empty cell.");
            } else {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Returns the index of the last row that holds data, or the number of rows if none does. */
    private int lastRowWithData(List<Row> rows) {
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (hasData(rows.get(i))) {
                return i;
            }
        }
        return rows.size();
    }

    /** Says whether a row without data is a note, and not a patient's row whose values are missing. */
    private boolean isFootnote(List<Row> rows, int index, int lastData, Set<Cell> names) {
        Row row = rows.get(index);
        String name = table.cell(row, requiredRole).text();
        // A single word among the data, or one with a digit or '_', is an id or a name.
        boolean word = WORD.matcher(name).matches() && (index < lastData || name.matches(".*[\\p{N}_].*"));
        boolean headsBlock = index < lastData
                && table.cell(rows.get(index + 1), requiredRole).text().isEmpty();
        boolean named = !name.isEmpty()
                && (word
                        || headsBlock
                        || names.contains(table.cell(row, requiredRole))
                        || !table.cell(row, "clones").isMissing());
        long filled = row.cells().stream().filter(cell -> !cell.isMissing()).count();
        return !named && (index > lastData || name.startsWith("#") || filled <= 1);
    }

    private List<Row> without(List<Row> rows, Predicate<Row> unwanted, String reason) {
        Map<Boolean, List<Row>> parts = rows.stream().collect(Collectors.partitioningBy(unwanted));
        skip(parts.getOrDefault(true, List.of()), reason);
        return parts.getOrDefault(false, List.of());
    }

    private void skip(List<Row> rows, String reason) {
        // A title or a footnote that speaks of a frequency makes the unit of the doses a question.
        if (rows.stream()
                .flatMap(row -> row.cells().stream().map(Cell::text))
                .anyMatch(Lexicon.namedPattern("spoken_frequency").asPredicate())) {
            table.fieldsWithRole("dose")
                    .forEach(doses -> findings.suggest(QuestionSubject.unit(table, doses), "µg/2 weeks"));
        }
        if (!rows.isEmpty()) {
            findings.note(sheet.name() + ", "
                    + Findings.rows(rows.stream().map(Row::number).toList()) + ": skipped (" + reason + ").");
        }
    }
}

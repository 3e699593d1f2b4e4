package org.mindose.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/** Finds the tables in a file: its delimiter or sheets, each one's header, and the rows that hold data. */
public final class TableReader {
    private static final int HEADER_WITHIN = 100;
    /** A cell that starts like a number or a date, which a footnote's cells do not. */
    private static final Pattern DATUM =
            Pattern.compile("[<≤+-]?\\s*[.,]?\\d[\\d\\s.,:/%eE+-]*|\\d{1,2}\\W*\\p{L}{3,9}\\W*\\d{2,4}");

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.-]+");

    private final Vocabulary vocabulary;
    private final Findings findings;
    private final Set<String> unusedChoices;

    public TableReader(Vocabulary vocabulary, Findings findings) {
        this.vocabulary = vocabulary;
        this.findings = findings;
        unusedChoices = new LinkedHashSet<>(vocabulary.chosenHeadings());
    }

    /** Returns the tables of some files: at least one for each. */
    public List<Table> read(List<UserFile> files) {
        List<Table> tables = new ArrayList<>();
        for (UserFile file : files) {
            List<Sheet> sheets = file.isZip() ? Workbook.read(file, findings) : List.of(delimited(file));
            List<Table> found =
                    sheets.stream().flatMap(sheet -> table(sheet).stream()).toList();
            if (found.isEmpty()) {
                throw noHeader(file, sheets);
            }
            tables.addAll(found);
        }
        List<String> headings = tables.stream()
                .flatMap(table -> table.ignored().stream())
                .map(Header::text)
                .toList();
        for (String heading : unusedChoices) {
            throw new Refusal("--columns: no column is headed " + Findings.quote(heading) + ". "
                    + Names.suggest(heading, headings));
        }
        return tables;
    }

    /** Says whether a file has a header that this reader knows. */
    public boolean recognises(UserFile file) {
        return file.isZip() || headerIndex(delimited(file)) >= 0;
    }

    /** Takes the delimiter under which a row names the most known columns. */
    private Sheet delimited(UserFile file) {
        String text = file.text(findings);
        Sheet best = DelimitedText.peek(file.name(), text, ',', HEADER_WITHIN);
        for (char delimiter : DelimitedText.DELIMITERS.substring(1).toCharArray()) {
            Sheet sheet = DelimitedText.peek(file.name(), text, delimiter, HEADER_WITHIN);
            best = known(sheet) > known(best) && (delimiter != ' ' || headerIndex(best) < 0) ? sheet : best;
        }
        return headerIndex(best) < 0 ? best : DelimitedText.read(file.name(), text, best.delimiter());
    }

    private long known(Sheet sheet) {
        return sheet.rows().stream()
                .limit(HEADER_WITHIN)
                .mapToLong(row -> names(row).size())
                .max()
                .orElse(0);
    }

    private Set<String> names(Row row) {
        return headers(row)
                .flatMap(header -> vocabulary.meaning(header).stream())
                .map(Vocabulary.Meaning::name)
                .collect(Collectors.toSet());
    }

    private static Stream<Header> headers(Row row) {
        return IntStream.range(0, row.cells().size())
                .mapToObj(column -> Header.of(column, row.cell(column).text()));
    }

    /** Returns the first row with the anchor column and the most known columns, or -1. */
    private int headerIndex(Sheet sheet) {
        int best = -1;
        int most = 0;
        for (int i = 0; i < Math.min(HEADER_WITHIN, sheet.rows().size()); i++) {
            Set<String> names = names(sheet.rows().get(i));
            if (names.contains(vocabulary.anchor()) && names.size() > most) {
                best = i;
                most = names.size();
            }
        }
        return best;
    }

    private Optional<Table> table(Sheet sheet) {
        int at = headerIndex(sheet);
        if (at < 0) {
            findings.assume(sheet.name() + " has no '" + vocabulary.anchor() + "' column, and was skipped.");
            return Optional.empty();
        }
        Row headerRow = sheet.rows().get(at);
        List<Header> headers = headers(headerRow).toList();
        unusedChoices.removeIf(typed -> headers.stream().anyMatch(header -> Vocabulary.refersTo(typed, header)));
        Map<String, Header> columns = columns(sheet, headers);
        List<Header> ignored = headers.stream()
                .filter(header -> !header.text().isEmpty()
                        && columns.values().stream().noneMatch(used -> used.column() == header.column()))
                .toList();
        if (!ignored.isEmpty()) {
            findings.assume(sheet.name() + ": ignored the columns "
                    + Names.some(ignored.stream()
                            .map(header -> Findings.quote(header.text()))
                            .toList()) + ".");
        }
        Table table = new Table(sheet.name(), sheet.delimiter(), columns, ignored, new ArrayList<>());
        sheet.rows().subList(0, at).forEach(row -> skip(sheet, row, "above the header"));
        collectRows(sheet, at, table);
        return Optional.of(table);
    }

    private Map<String, Header> columns(Sheet sheet, List<Header> headers) {
        Set<String> chosen = headers.stream()
                .flatMap(header -> vocabulary.choice(header).stream())
                .map(Vocabulary.Meaning::name)
                .collect(Collectors.toSet());
        Map<String, Header> columns = new LinkedHashMap<>();
        for (Header header : headers) {
            vocabulary
                    .meaning(header)
                    .filter(meaning -> !chosen.contains(meaning.name())
                            || vocabulary.choice(header).isPresent())
                    .ifPresent(meaning -> {
                        Header earlier = columns.putIfAbsent(
                                meaning.name(), header.unit().isEmpty() ? header.withUnit(meaning.unit()) : header);
                        if (earlier != null) {
                            findings.fault(sheet.name() + ": both " + Findings.quote(earlier.text()) + " and "
                                    + Findings.quote(header.text()) + " could be the '" + meaning.name()
                                    + "' column. Remove or rename one; in a cohort table, --columns "
                                    + Findings.quote(meaning.name() + "=" + earlier.text()) + " also settles it.");
                        } else if (!header.key().equals(Header.key(meaning.name()))) {
                            findings.assume(sheet.name() + ": read the column " + Findings.quote(header.text())
                                    + " as '" + meaning.name() + "'.");
                        }
                    });
        }
        findings.stopIfFaulty();
        // A column chosen by the user also wins over one that stands for the same thing in another form.
        columns.keySet()
                .removeIf(name -> (name.equals("day") && chosen.contains("date"))
                        || (name.equals("date") && chosen.contains("day")));
        return columns;
    }

    private void collectRows(Sheet sheet, int at, Table table) {
        Row headerRow = sheet.rows().get(at);
        List<Row> below = sheet.rows().subList(at + 1, sheet.rows().size());
        Predicate<Row> hasData = row -> table.columns().entrySet().stream()
                .anyMatch(column -> !column.getKey().equals(vocabulary.anchor())
                        && DATUM.matcher(row.cell(column.getValue().column()).text())
                                .matches());
        int lastData = IntStream.range(0, below.size())
                .filter(i -> hasData.test(below.get(i)))
                .max()
                .orElse(below.size());
        Set<String> anchors = below.stream()
                .filter(hasData)
                .map(row -> table.cell(row, vocabulary.anchor()).text())
                .collect(Collectors.toSet());
        for (int i = 0; i < below.size(); i++) {
            Row row = below.get(i);
            String anchor = table.cell(row, vocabulary.anchor()).text();
            // A single word among the data, or one with a digit or '_', is an id or a name whose values are missing.
            boolean word = WORD.matcher(anchor).matches() && (i < lastData || anchor.matches(".*[\\p{N}_].*"));
            boolean named = word
                    || (!anchor.isEmpty()
                            && (anchors.contains(anchor)
                                    || !table.cell(row, "clones").isMissing()));
            boolean aside = i > lastData
                    || anchor.startsWith("#")
                    || row.cells().stream().filter(cell -> !cell.isMissing()).count() <= 1;
            if (row.cells().equals(headerRow.cells())) {
                skip(sheet, row, "the header again");
            } else if (aside && !named && lastData < below.size() && !hasData.test(row)) {
                skip(sheet, row, "no data");
            } else if (sheet.delimiter() != 0
                    && row.cells().size() > headerRow.cells().size()) {
                findings.fault(
                        table.place(row)
                                + ": the row has more cells than the header. Name every column; if a cell holds the separator, as a decimal comma can, put it in quotes.");
            } else if (sheet.delimiter() == ' '
                    && row.cells().size() < headerRow.cells().size()) {
                findings.fault(
                        table.place(row)
                                + ": the row has fewer cells than the header, and spaces do not show which is empty. Write . in each empty cell.");
            } else {
                table.rows().add(row);
            }
        }
    }

    private void skip(Sheet sheet, Row row, String why) {
        findings.assume(sheet.name() + ", row " + row.number() + ": skipped (" + why + "): "
                + Findings.quote(row.cells().stream()
                        .map(Cell::text)
                        .collect(Collectors.joining(" "))
                        .strip()) + ".");
    }

    private Refusal noHeader(UserFile file, List<Sheet> sheets) {
        return new Refusal(sheets.stream()
                .flatMap(sheet -> sheet.rows().stream().limit(HEADER_WITHIN))
                .max(Comparator.<Row>comparingInt(row -> names(row).size()).thenComparingInt(row -> -row.number()))
                .map(row -> file.name() + ": no header with a '" + vocabulary.anchor() + "' column is in the first "
                        + HEADER_WITHIN + " rows. The nearest is row " + row.number() + ": "
                        + Names.some(row.cells().stream()
                                .map(cell -> Findings.quote(cell.text()))
                                .toList())
                        + ". Add a header, or rename that column; in a cohort table, --columns '" + vocabulary.anchor()
                        + "=HEADING' also names it.")
                .orElse(file.name() + " is empty. Give a table with a header and at least one row."));
    }
}

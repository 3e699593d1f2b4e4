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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/** Finds the tables in a file: its delimiter or sheets, each one's header, and the rows that hold data. */
public final class TableReader {
    static final int HEADER_WITHIN = 100;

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
        List<Table> tables = find(files);
        tables.forEach(this::settle);
        return tables;
    }

    /** Returns the tables with their ignored headings still open to a layout, which must then {@link #settle} them. */
    public List<Table> find(List<UserFile> files) {
        List<Table> tables = new ArrayList<>();
        for (UserFile file : files) {
            List<Sheet> sheets = file.isZip() ? Workbook.read(file, findings) : List.of(delimited(file));
            List<Table> found = tables(sheets.stream()
                    .map(sheet -> FlowSheet.turned(sheet, vocabulary, findings))
                    .toList());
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

    /** Refuses a table in which two headings stand for one column, and notes the columns that are ignored. */
    public void settle(Table table) {
        for (Header header : table.ignored()) {
            vocabulary.meaning(header).map(Vocabulary.Meaning::name).ifPresent(name -> {
                Header used = table.columns().get(name);
                if (used != null) {
                    findings.fault(table.name() + ": both " + table.heading(name) + " and "
                            + Findings.quote(header.text()) + " could be the '" + name
                            + "' column. Remove or rename one; in a cohort table, --columns "
                            + Findings.quote(name + "=" + used.text()) + " also settles it.");
                }
            });
        }
        findings.stopIfFaulty();
        noteIgnored(table.name(), table.ignored());
    }

    private void noteIgnored(String table, List<Header> headers) {
        if (!headers.isEmpty()) {
            findings.assume(table + ": ignored the columns "
                    + Findings.quote(headers.stream().map(Header::text).toList()) + ".");
        }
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
                .flatMap(header -> vocabulary
                        .meaning(header)
                        .map(Vocabulary.Meaning::name)
                        .or(() ->
                                Optional.of(vocabulary.anchor()).filter(unused -> vocabulary.standsInForAnchor(header)))
                        .stream())
                .collect(Collectors.toSet());
    }

    static Stream<Header> headers(Row row) {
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

    private List<Table> tables(List<Sheet> sheets) {
        PatientSheets own = new PatientSheets(vocabulary, findings);
        List<Table> tables = new ArrayList<>();
        List<Sheet> others = new ArrayList<>();
        for (Sheet sheet : sheets) {
            int at = headerIndex(sheet);
            if (at < 0 || own.isTitle(sheet, at)) {
                others.add(sheet);
            } else {
                Sheet joined = Tiers.joined(sheet, at, vocabulary);
                tables.add(table(joined, headerIndex(joined)));
            }
        }
        Predicate<Sheet> isWanted = own.wantedBeside(tables);
        List<Table> single = new ArrayList<>();
        for (Sheet sheet : others) {
            Optional<Sheet> named = isWanted.test(sheet) ? own.withAnchor(sheet) : Optional.empty();
            named.ifPresentOrElse(
                    one -> single.add(table(one, headerIndex(one))),
                    () -> findings.assume(
                            sheet.name() + " has no '" + vocabulary.anchor() + "' column, and was skipped."));
        }
        tables.addAll(own.joined(single));
        return tables;
    }

    private Table table(Sheet sheet, int at) {
        DataRows rows = new DataRows(sheet, at, vocabulary, findings);
        List<Header> headers = rows.headers();
        unusedChoices.removeIf(typed -> headers.stream().anyMatch(header -> Vocabulary.refersTo(typed, header)));
        Set<String> chosen = headers.stream()
                .flatMap(header -> vocabulary.choice(header).stream())
                .map(Vocabulary.Meaning::name)
                .collect(Collectors.toSet());
        Map<String, Header> columns = new LinkedHashMap<>();
        List<Header> ignored = new ArrayList<>();
        List<Header> aside = new ArrayList<>();
        for (Header header :
                headers.stream().filter(one -> !one.text().isEmpty()).toList()) {
            Optional<Vocabulary.Meaning> meaning = vocabulary.meaning(header);
            boolean isChosen = vocabulary.choice(header).isPresent();
            if (meaning.map(usual -> isOverruled(usual.name(), isChosen, chosen))
                    .orElse(isChosen)) {
                aside.add(header);
            } else if (meaning.isEmpty() || columns.containsKey(meaning.get().name())) {
                ignored.add(header);
            } else {
                columns.put(
                        meaning.get().name(),
                        header.unit().isEmpty() ? header.withUnit(meaning.get().unit()) : header);
            }
        }
        noteIgnored(sheet.name(), aside);
        Table table = new Table(sheet.name(), sheet.delimiter(), columns, ignored, List.of());
        for (Header header : ignored) {
            if (!table.has(vocabulary.anchor()) && vocabulary.standsInForAnchor(header)) {
                table = table.with(vocabulary.anchor(), header);
            }
        }
        table.columns().forEach((name, header) -> {
            if (!header.key().equals(Header.key(name))) {
                findings.assume(
                        sheet.name() + ": read the column " + Findings.quote(header.text()) + " as '" + name + "'.");
            }
        });
        return table.withRows(rows.of(table));
    }

    /** A column chosen by the user wins over its usual heading, and over one that gives the same thing in another form. */
    private static boolean isOverruled(String name, boolean isChosen, Set<String> chosen) {
        return (!isChosen && chosen.contains(name))
                || (name.equals("day") && chosen.contains("date"))
                || (name.equals("date") && chosen.contains("day"));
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

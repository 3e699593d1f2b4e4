package org.mindose.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.notice.WarningCode;

/** Tells a sheet's rows of data from its titles, units, comments, summaries and footnotes. */
final class DataRows {
    /** A cell that starts like a number or a date, which a footnote's cells do not. */
    private static final Pattern DATUM = Pattern.compile(
            "[<≤+-]?\\s*[.,]?\\d[\\d\\s.,:/%eE+-]*|\\d{1,2}\\W*\\p{L}{3,9}\\W*\\d{2,4}|(?i:(day|week|month|year|[dwm]) ?\\d+|\\d+ ?(day|week|month|year)s?)");

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_.-]+");
    private static final Pattern COMMENT = Pattern.compile("(?s)(#(?!N/A$|[A-Z/0]+[!?]$)|//).*");
    private static final Pattern UNIT = Pattern.compile(
            "[(\\[]?(in )?(%.*|percent|fraction|([µμum]g|mcg|m?iu)\\b.*|per \\w+|[dh]|(day|week|wk|month|year|hour|jour|semaine)s?\\b.*|mois|tage|wochen|monate|(yyyy|dd|mm)\\W.*)[)\\]]?");
    private static final String STATISTIC =
            "(grand|sub)?totals?|means?|averages?|avg|medians?|sum|summary|overall|stdev|stddev|standarddeviation|minimum|maximum"
                    + "|moyenne|mediane|ecart.?type|standardabweichung|somme|mittelwert|durchschnitt|summe|gesamt(ergebnis)?|promedio|mediana|totale|totaal|gemiddelde";
    private static final Pattern SUMMARY = Pattern.compile("(?s)(.*[ _])?(" + STATISTIC
            + "|std\\.? dev|standard deviation)([ _:(±/.].*)?|n ?= ?\\d+.*|all patients.*|count:?");
    /** These may also be a patient's initials or name. */
    private static final Pattern SHORT_SUMMARY =
            Pattern.compile("(sd|se|sem|std|cv|iqr|q1|q3|n|min|max|count|range|all|media)[.:%]?");

    private static final Pattern CONTROL =
            Pattern.compile("(?i)(pos(itive)?|neg(ative)?|no.?template)[ _.-]*(control|ctrl)[ _\\d]*");

    private static final Pattern FREQUENCY = Pattern.compile(
            "(?i)\\b(q[2-9]w|fortnight|bi-?weekly|per injection|(every|per|alle|toutes les|cada|ogni) (\\d+|two|other|second|four) (w|sem|sett))");

    private final Sheet sheet;
    private final int at;
    private final Vocabulary vocabulary;
    private final Findings findings;
    private final boolean hasUnits;

    /** Takes the index of the header among the sheet's rows. */
    DataRows(Sheet sheet, int at, Vocabulary vocabulary, Findings findings) {
        this.sheet = sheet;
        this.at = at;
        this.vocabulary = vocabulary;
        this.findings = findings;
        int anchor = TableReader.headers(sheet.rows().get(at))
                .filter(header -> vocabulary
                        .meaning(header)
                        .filter(meaning -> meaning.name().equals("patient"))
                        .isPresent())
                .mapToInt(Header::column)
                .findFirst()
                .orElse(-1);
        hasUnits = hasUnits(sheet, at, anchor);
    }

    /** Says whether the row under the header gives units, and names no patient in their column. */
    static boolean hasUnits(Sheet sheet, int at, int patient) {
        if (at + 1 == sheet.rows().size()) {
            return false;
        }
        Row row = sheet.rows().get(at + 1);
        return row.cell(patient).key().matches("|units?|unites?|einheit(en)?|id|text|code|no|number")
                && row.cells().stream()
                        .noneMatch(cell -> DATUM.matcher(cell.text()).matches()
                                && !cell.text().matches("0-1(00)?"))
                && row.cells().stream().anyMatch(cell -> isUnit(cell.text()));
    }

    static boolean isUnit(String text) {
        return UNIT.matcher(lower(Cell.of(text))).matches();
    }

    static boolean holdsNumbers(Row row) {
        return row.cells().stream().anyMatch(cell -> DATUM.matcher(cell.text()).matches());
    }

    /** Says whether a row of a sheet without a patient column is a comment, a summary or a footnote. */
    static boolean isRemark(Row row) {
        String first = lower(row.cell(0));
        return COMMENT.matcher(row.cell(0).text()).matches()
                || SUMMARY.matcher(first).matches()
                || (row.cells().size() == 1 && !holdsNumbers(row));
    }

    /** Returns the headings, with the units from a row under them. */
    List<Header> headers() {
        return TableReader.headers(sheet.rows().get(at))
                .map(header -> {
                    Cell cell = hasUnits ? sheet.rows().get(at + 1).cell(header.column()) : Cell.EMPTY;
                    String unit = cell.text().replaceAll("[()\\[\\]]|^in ", "").strip();
                    return cell.isMissing() || unit.equalsIgnoreCase(header.unit())
                            ? header
                            : header.withUnit((header.unit() + " " + unit).strip());
                })
                .toList();
    }

    /** Returns the rows of data of a table whose columns are known. */
    List<Row> of(Table table) {
        sheet.rows().subList(0, at).forEach(row -> skip(row, "above the header"));
        if (hasUnits) {
            findings.assume(sheet.name() + ", row " + sheet.rows().get(at + 1).number() + " gives the columns' units.");
        }
        int[] valued = headers().stream()
                .filter(header -> table.ignored().contains(header)
                        || table.columns().entrySet().stream()
                                .anyMatch(column -> column.getValue().column() == header.column()
                                        && !column.getKey().equals(vocabulary.anchor())))
                .filter(vocabulary::mayHoldData)
                .mapToInt(Header::column)
                .toArray();
        Predicate<Row> hasData = row -> IntStream.of(valued)
                .mapToObj(column -> row.cell(column).text())
                .anyMatch(text -> DATUM.matcher(text).matches() || text.startsWith(Cell.UNCOMPUTED));
        List<Row> below =
                sheet.rows().subList(at + (hasUnits ? 2 : 1), sheet.rows().size());
        List<Row> samples = without(withoutComments(table, below, hasData), row -> isControl(table, row), "a control");
        List<Row> rows = withoutFootnotes(table, withoutSummaries(table, samples), hasData);
        for (Row row : rows) {
            for (String column : table.columns().keySet()) {
                if (table.cell(row, column).text().startsWith(Cell.UNCOMPUTED)) {
                    findings.fault(
                            table.line(row) + ": the formula under " + table.heading(column)
                                    + " has no stored value. Open the workbook in a spreadsheet, recalculate it, and save it again.");
                }
            }
        }
        return rows;
    }

    /** Where every row of data starts with #, that is how the patients are numbered. */
    private List<Row> withoutComments(Table table, List<Row> rows, Predicate<Row> hasData) {
        Predicate<Row> marked = row -> COMMENT.matcher(row.cell(0).text()).matches();
        if (rows.stream().noneMatch(marked) || rows.stream().filter(hasData).allMatch(marked)) {
            return rows;
        }
        Set<String> firsts = rows.stream().map(row -> row.cell(0).text()).collect(Collectors.toSet());
        boolean own = table.isOwn();
        return without(
                rows,
                marked.and(row -> !own
                        || !hasData.test(row)
                        || firsts.contains(row.cell(0).text().substring(1).strip())),
                "a comment");
    }

    /** "NTC" is a well without a template only where it is no patient's id. */
    private static boolean isControl(Table table, Row row) {
        Cell id = table.cell(row, "patient");
        return table.has("patient")
                && (id.isMissing()
                        ? row.cell(0).key().matches("(ntc|h2o|water|blank)\\d*")
                                || CONTROL.matcher(row.cell(0).text()).matches()
                        : CONTROL.matcher(id.text()).matches());
    }

    private List<Row> withoutSummaries(Table table, List<Row> rows) {
        Predicate<Row> isSummary = row -> labels(table, row).stream()
                .anyMatch(label -> SUMMARY.matcher(label).matches());
        Map<String, Long> counts = rows.stream()
                .flatMap(row -> labels(table, row).stream())
                .filter(label -> SHORT_SUMMARY.matcher(label).matches())
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        boolean timed = table.has("day") || table.has("date");
        boolean inCompany = rows.stream().anyMatch(isSummary)
                || (table.has("patient")
                        && !table.has("plan")
                        && counts.containsKey("min")
                        && counts.containsKey("max"));
        Predicate<Row> isShortSummary =
                row -> labels(table, row).stream().anyMatch(label -> counts.getOrDefault(label, 0L) == 1)
                        && (inCompany
                                || (timed
                                        && table.cell(row, "day").isMissing()
                                        && table.cell(row, "date").isMissing()));
        return without(rows, counts.isEmpty() ? isSummary : isSummary.or(isShortSummary), "a summary");
    }

    /** Returns the texts that could label a row as a summary: where its names and time stand, or else its first. */
    private static List<String> labels(Table table, Row row) {
        List<Cell> cells = new ArrayList<>();
        List.of("patient", "plan", "day", "date").forEach(column -> cells.add(table.cell(row, column)));
        if (table.has("patient") && cells.get(0).text().isEmpty()) {
            row.cells().stream()
                    .filter(cell -> !cell.isMissing())
                    .findFirst()
                    .filter(cell -> !cells.contains(cell))
                    .ifPresent(cells::add);
        }
        // A plan may well be called "mean dose".
        return cells.stream()
                .filter(cell ->
                        cell.text().length() <= 40 && cell.text().chars().anyMatch(Character::isLetter))
                .filter(cell ->
                        !cell.equals(table.cell(row, "plan")) || !cell.text().contains(" "))
                .map(DataRows::lower)
                .toList();
    }

    private List<Row> withoutFootnotes(Table table, List<Row> below, Predicate<Row> hasData) {
        Row headerRow = sheet.rows().get(at);
        int lastData = IntStream.range(0, below.size())
                .filter(i -> hasData.test(below.get(i)))
                .max()
                .orElse(below.size());
        Set<String> anchors = below.stream()
                .filter(hasData)
                .map(row -> table.cell(row, vocabulary.anchor()).text())
                .collect(Collectors.toSet());
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < below.size(); i++) {
            Row row = below.get(i);
            String anchor = table.cell(row, vocabulary.anchor()).text();
            // A single word among the data, or one with a digit or '_', is an id or a name whose values are missing.
            boolean word = WORD.matcher(anchor).matches() && (i < lastData || anchor.matches(".*[\\p{N}_].*"));
            boolean headsBlock = i < Math.min(lastData, below.size() - 1)
                    && table.cell(below.get(i + 1), vocabulary.anchor()).text().isEmpty();
            boolean named = word
                    || (!anchor.isEmpty()
                            && (headsBlock
                                    || anchors.contains(anchor)
                                    || !table.cell(row, "clones").isMissing()));
            boolean aside = i > lastData
                    || anchor.startsWith("#")
                    || row.cells().stream().filter(cell -> !cell.isMissing()).count() <= 1;
            if (row.cells().equals(headerRow.cells())) {
                skip(row, "the header again");
            } else if (aside && !named && lastData < below.size() && !hasData.test(row)) {
                skip(row, "no data");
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
                rows.add(row);
            }
        }
        return rows;
    }

    private List<Row> without(List<Row> rows, Predicate<Row> unwanted, String what) {
        Map<Boolean, List<Row>> parts = rows.stream().collect(Collectors.partitioningBy(unwanted));
        List<Row> skipped = parts.getOrDefault(true, List.of());
        skipped.forEach(this::warnOfFrequency);
        if (!skipped.isEmpty()) {
            findings.assume(sheet.name() + ", "
                    + Findings.rows(skipped.stream().map(Row::number).toList()) + ": skipped (" + what + "): "
                    + text(skipped.get(0)) + (skipped.size() > 1 ? " and the like." : "."));
        }
        return parts.getOrDefault(false, List.of());
    }

    private void warnOfFrequency(Row row) {
        if (row.cells().stream().anyMatch(cell -> FREQUENCY.matcher(cell.text()).find())) {
            findings.warn(
                    WarningCode.IGNORED_COLUMN,
                    sheet.name()
                            + ": a title, comment or footnote speaks of a frequency, and was not read. If doses are not weekly, say so in a 'frequency' column, or with --dose-unit.");
        }
    }

    private void skip(Row row, String why) {
        warnOfFrequency(row);
        findings.assume(sheet.name() + ", row " + row.number() + ": skipped (" + why + "): " + text(row) + ".");
    }

    private static String text(Row row) {
        return Findings.quote(row.cells().stream()
                .map(Cell::text)
                .collect(Collectors.joining(" "))
                .strip());
    }

    private static String lower(Cell cell) {
        return cell.text().toLowerCase(Locale.ROOT).replace('é', 'e');
    }
}

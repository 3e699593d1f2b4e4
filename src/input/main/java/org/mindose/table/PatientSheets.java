package org.mindose.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.notice.Refusal;

/** A workbook with a sheet for each patient, whose id is on its tab, or in a title such as "Patient: A". */
record PatientSheets(Vocabulary vocabulary, Findings findings) {
    private static final Pattern NO_ID = Pattern.compile(
            "(sheet|feuil|feuille|tabelle|hoja|foglio|blad|table|data)\\d*|summary|overview|template|example|readme|notes?|legend"
                    + "|all|cohort|doses?|dosing|treatment|vaf|jak2|labs?|results?|visits?|measurements?|charts?|plots?|means?|median|average|totals?");
    private static final Pattern TITLE = Pattern.compile("([^:]+):\\s*(\\S+)");

    /** Says whether a row that names the anchor is only a title, above a header that does not. */
    boolean isTitle(Sheet sheet, int at) {
        int header = header(sheet);
        return header > at
                && known(sheet.rows().get(header)) > known(sheet.rows().get(at));
    }

    /** Tells the patients' sheets from summaries, given the workbook's tables that have a patient column. */
    Predicate<Sheet> wantedBeside(List<Table> tables) {
        Set<String> ids = tables.stream()
                .flatMap(table -> table.filled(vocabulary.anchor()))
                .map(cell -> Header.likeness(cell.text()))
                .collect(Collectors.toSet());
        boolean alone = tables.stream().allMatch(table -> table.columns().size() < 3);
        return sheet -> alone || ids.contains(Header.likeness(sheet.tab()));
    }

    /** Returns a patient's sheet with their id in a first column; nothing if it is another kind of sheet. */
    Optional<Sheet> withAnchor(Sheet sheet) {
        int at = header(sheet);
        if (at < 0) {
            return Optional.empty();
        }
        Optional<String> id = sheet.rows().subList(0, at).stream()
                .flatMap(row -> titled(row).stream())
                .findFirst()
                .or(() -> Optional.of(sheet.tab())
                        .filter(tab -> !NO_ID.matcher(Header.key(tab)).matches()));
        if (id.isEmpty()) {
            return Optional.empty();
        }
        Row header = sheet.rows().get(at);
        int units = DataRows.hasUnits(sheet, at, -1) ? at + 1 : at;
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < sheet.rows().size(); i++) {
            Row row = sheet.rows().get(i);
            if (i > at && (row.cells().equals(header.cells()) || titled(row).isPresent())) {
                throw new Refusal(sheet.name() + ", row " + row.number()
                        + ": a second table starts here. Give each patient a sheet, or add a 'patient' column.");
            }
            boolean isData = i > units && !DataRows.isRemark(row);
            Cell first = i == at ? Cell.of(vocabulary.anchor()) : isData ? Cell.of(id.get()) : Cell.EMPTY;
            rows.add(new Row(
                    row.number(),
                    Stream.concat(Stream.of(first), row.cells().stream()).toList()));
        }
        return Optional.of(new Sheet(sheet.name(), sheet.tab(), sheet.delimiter(), rows));
    }

    /** Joins the sheets that have the same header, so that a column's unit is decided once for all of them. */
    List<Table> joined(List<Table> tables) {
        Map<List<Object>, Table> byHeader = new LinkedHashMap<>();
        for (Table table : tables) {
            Table joint = byHeader.computeIfAbsent(
                    List.of(table.columns(), table.ignored()),
                    unused -> new Table(
                            table.name() + " and those like it",
                            '\0',
                            table.columns(),
                            table.ignored(),
                            new ArrayList<>()));
            table.rows().forEach(row -> joint.rows().add(new Row(row.number(), row.cells(), table.name())));
            findings.assume(
                    "A sheet without a 'patient' column holds one patient, who is named in its title or on its tab.");
        }
        return List.copyOf(byHeader.values());
    }

    private Optional<String> titled(Row row) {
        Matcher title = TITLE.matcher(row.cell(0).text());
        String label = title.matches() ? title.group(1) : row.cell(0).text();
        return vocabulary
                .meaning(Header.of(0, label))
                .filter(meaning -> meaning.name().equals(vocabulary.anchor()))
                .map(unused -> title.matches() ? title.group(2) : row.cell(1).text())
                .filter(id -> !id.isEmpty());
    }

    /** Returns the first row with the most headings of data, at least two, or -1. */
    private int header(Sheet sheet) {
        int best = -1;
        long most = 1;
        boolean possible = vocabulary.sheetsAreAnchors() && !sheet.tab().isEmpty();
        for (int i = 0;
                possible && i < Math.min(TableReader.HEADER_WITHIN, sheet.rows().size());
                i++) {
            long known = known(sheet.rows().get(i));
            if (known > most && !DataRows.holdsNumbers(sheet.rows().get(i)) && !(best >= 0 && i == best + 1)) {
                best = i;
                most = known;
            }
        }
        return best;
    }

    private long known(Row row) {
        return TableReader.headers(row).filter(vocabulary::mayHoldData).count();
    }
}

package org.mindose.cells;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mindose.notice.BadInputException;

/**
 * Finds the tables in a file: its delimiter or its sheets, the header of each, and the rows that hold data.
 *
 * @param roles returns the role that a heading suggests, or an empty text if the heading is unknown
 * @param requiredRole the role that every table of this kind has, such as "patient"
 */
public record TableReader(Function<Header, String> roles, String requiredRole, Findings findings) {
    /**
     * The heading of the column that is added to a sheet without a patient column. It holds the id in the sheet's
     * title, or else the name on its tab.
     */
    public static final String SHEET_HEADING = "(sheet)";

    private static final Pattern TITLE = Pattern.compile("([^:]+):\\s*(\\S+)");

    /**
     * Returns a reader of tables that need no mapping, whose headings are listed in a section of the {@link Lexicon}.
     */
    public static TableReader of(String section, String requiredRole, Findings findings) {
        return new TableReader(header -> Lexicon.meaning(section, header.text()).orElse(""), requiredRole, findings);
    }

    /**
     * Returns the tables of a file that have the required role. Refuses the file if there is none, or if two columns
     * have the same role.
     */
    public List<Table> read(UserFile file) {
        List<Table> found = find(file);
        List<Table> tables =
                found.stream().filter(table -> table.has(requiredRole)).toList();
        if (tables.isEmpty()) {
            found.get(0).require(requiredRole);
        }
        for (Table table : tables) {
            for (Field field : table.fields()) {
                Field first = table.field(field.role()).orElseThrow();
                if (field.hasRole("")) {
                    findings.note(table.name() + ": ignored the column " + field.heading() + ".");
                } else if (!first.equals(field)) {
                    throw new BadInputException(table.name() + ": both " + first.heading() + " and " + field.heading()
                            + " could be the '" + field.role() + "' column. Remove or rename one.");
                }
            }
        }
        return tables;
    }

    /** Says whether a file is a workbook, or a text whose header has the required role. */
    public boolean recognises(UserFile file) {
        return file.isWorkbook()
                || header(readDelimited(file)).headers().stream().map(roles).anyMatch(requiredRole::equals);
    }

    /**
     * Returns a file's tables, at least one, with the roles that their headings suggest. Sheets of single patients are
     * joined into one table if they have the same header.
     */
    public List<Table> find(UserFile file) {
        List<Sheet> sheets = file.isWorkbook() ? new WorkbookReader(file).read(findings) : List.of(readDelimited(file));
        Map<Object, Table> tables = new LinkedHashMap<>();
        for (Sheet given : sheets) {
            Sheet sheet = FlowSheet.transposed(given, roles, findings);
            HeaderRows header = header(sheet);
            if (header.score() == 0) {
                findings.note(sheet.name() + " has no header, and was skipped.");
                continue;
            }
            Table table = table(sheet, header);
            boolean ofOnePatient = requiredRole.equals("patient")
                    && !table.has(requiredRole)
                    && !sheet.tab().isEmpty();
            if (ofOnePatient) {
                tables.merge(header.headers(), withSheetAsPatient(table, sheet, header), TableReader::joined);
            } else {
                tables.put(tables.size(), table);
            }
        }
        if (tables.isEmpty()) {
            throw new BadInputException(file.name()
                    + (sheets.stream().allMatch(sheet -> sheet.rows().isEmpty())
                            ? " is empty. Give a table with a header and at least one row."
                            : ": no header is in the first " + HeaderRows.SEARCHED_ROWS
                                    + " rows. Add a row that names the columns."));
        }
        return List.copyOf(tables.values());
    }

    private HeaderRows header(Sheet sheet) {
        return HeaderRows.of(sheet, roles, requiredRole);
    }

    /**
     * Reads a text file with the delimiter that gives the best header. A space is chosen only if no other delimiter
     * gives known headings, and then only if it gives known headings itself or no other gives any header.
     */
    private Sheet readDelimited(UserFile file) {
        String text = file.text();
        Sheet best = DelimitedText.peek(file.name(), text, ',', HeaderRows.SEARCHED_ROWS);
        int bestScore =
                header(FlowSheet.transposed(best, roles, new Findings())).score();
        for (char delimiter : DelimitedText.DELIMITERS.substring(1).toCharArray()) {
            Sheet sheet = DelimitedText.peek(file.name(), text, delimiter, HeaderRows.SEARCHED_ROWS);
            HeaderRows header = delimiter == ' ' && bestScore >= HeaderRows.KNOWN_HEADING_SCORE
                    ? header(best)
                    : header(FlowSheet.transposed(sheet, roles, new Findings()));
            boolean plausible = delimiter != ' '
                    || ((bestScore == 0 || header.score() >= HeaderRows.KNOWN_HEADING_SCORE)
                            && header.headers().stream()
                                    .noneMatch(heading -> heading.text().matches("(?s).*[,;\t|].*")));
            if (header.score() > bestScore && plausible) {
                best = sheet;
                bestScore = header.score();
            }
        }
        return bestScore == 0
                ? best
                : DelimitedText.read(file.name(), text, best.format().delimiter());
    }

    /** Builds a sheet's table. Each column gets a unique name, and one with neither a heading nor values is dropped. */
    private Table table(Sheet sheet, HeaderRows found) {
        List<Row> below = sheet.rows().subList(found.next(), sheet.rows().size());
        int width = sheet.format().delimiter() != 0
                ? 0
                : below.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Field> fields = new ArrayList<>();
        Map<String, Integer> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int column = 0; column < Math.max(width, found.headers().size()); column++) {
            Header header = column < found.headers().size() ? found.headers().get(column) : Header.of(column, "");
            String name = header.text().isEmpty()
                    ? "(column " + (column + 1) + ")"
                    : header.name().replaceAll("\\s+", " ");
            int count = seen.merge(name, 1, Integer::sum);
            Header named = header.withGroupAndName(header.group(), count == 1 ? name : name + " #" + count);
            if (!header.text().isEmpty()
                    || below.stream().anyMatch(row -> !row.cell(named.column()).isMissing())) {
                fields.add(Field.of(named, roles.apply(named)));
            }
        }
        Table table = new Table(sheet.name(), sheet.format(), "", fields, below);
        return table.withRows(new DataRowFilter(table, sheet, found, requiredRole, findings).rows());
    }

    /** Adds the {@link #SHEET_HEADING} column to a table that has no patient column. */
    private Table withSheetAsPatient(Table table, Sheet sheet, HeaderRows header) {
        Cell id = Cell.of(sheet.rows().subList(0, header.first()).stream()
                .flatMap(row -> idInTitle(row).stream())
                .findFirst()
                .orElse(sheet.tab()));
        for (Row row : sheet.rows().subList(header.next(), sheet.rows().size())) {
            if (header.score() >= HeaderRows.KNOWN_HEADING_SCORE
                    && (idInTitle(row).isPresent()
                            || row.cells()
                                    .equals(sheet.rows().get(header.first()).cells()))) {
                throw new BadInputException(table.line(row)
                        + ": a second table starts here. Give each patient a sheet, or add a 'patient' column.");
            }
        }
        int column = header.headers().size();
        List<Field> fields = new ArrayList<>(table.fields());
        fields.removeIf(field -> field.header().column() >= column);
        fields.add(Field.of(Header.of(column, SHEET_HEADING), ""));
        return table.withFields(fields)
                .withRows(table.rows().stream()
                        .map(row -> new Row(row.number(), row.with(column, id).cells(), sheet.name()))
                        .collect(Collectors.toCollection(ArrayList::new)));
    }

    /** Appends the rows of the next table to those of the first, whose list is changed in place. */
    private static Table joined(Table first, Table next) {
        String suffix = " and those like it";
        first.rows().addAll(next.rows());
        return new Table(first.name().replace(suffix, "") + suffix, first.format(), "", first.fields(), first.rows());
    }

    /** Returns the id in a title such as "Patient: A", which may be in one cell or in two. */
    private Optional<String> idInTitle(Row row) {
        Matcher title = TITLE.matcher(row.cell(0).text());
        boolean inOneCell = title.matches();
        String label = inOneCell ? title.group(1) : row.cell(0).text();
        String id = inOneCell ? title.group(2) : row.cell(1).text();
        return !id.isEmpty() && roles.apply(Header.of(0, label)).equals(requiredRole)
                ? Optional.of(id)
                : Optional.empty();
    }
}

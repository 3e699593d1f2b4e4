package org.mindose.readers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.api.Constants;
import org.mindose.cells.Cell;
import org.mindose.cells.Field;
import org.mindose.cells.Findings;
import org.mindose.cells.Header;
import org.mindose.cells.InputLimits;
import org.mindose.cells.NumberReader;
import org.mindose.cells.Row;
import org.mindose.cells.Sheet;
import org.mindose.cells.Table;
import org.mindose.cells.TableReader;
import org.mindose.cells.UserFile;
import org.mindose.mapping.ReadingOptions;
import org.mindose.model.NamedConstants;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/** Reads {@code --constants}: a table of names and values, or lines such as {@code delta_m = 1/120}. */
public final class ConstantsReader {
    private static final List<String> NAMES = NamedConstants.NAMES;
    /** Matches a name (group 1) and its value (group 2), as in a properties, JSON or YAML file. */
    private static final Pattern PAIR = Pattern.compile(
            "\"?(\\p{L}[\\p{L}\\p{N}_]*)\"?\\s*[=:,;\\t]\\s*\"?([^\\s\"#;,}]+(?:,\\d+)?(?:\\s*/\\s*[\\d.]+)?)");

    private ConstantsReader() {}

    public static Constants read(UserFile file, ReadingOptions readingOptions, Findings findings) {
        TableReader reader = TableReader.of("constants", "name", findings);
        Map<String, Double> given = new HashMap<>();
        for (Table table : reader.recognises(file) ? reader.read(file) : List.of(pairs(file, findings))) {
            table.require("value");
            NumberReader numbers = new NumberReader(table, List.of("value"), readingOptions.decimal(), findings);
            for (Row row : table.rows()) {
                String typed = table.cell(row, "name").text();
                Optional<String> name = NAMES.stream()
                        .filter(known -> Header.key(known).equals(Header.key(typed)))
                        .findFirst();
                if (name.isEmpty()) {
                    numbers.reject(
                            row,
                            "name",
                            "is none of " + String.join(", ", NAMES) + ". " + Names.suggest(typed, NAMES)
                                    + " Correct it");
                } else if (table.cell(row, "value").isMissing() || given.containsKey(name.get())) {
                    numbers.reject(row, "name", "has no value, or has two. Give it one");
                } else {
                    numbers.ratio(row, "value").ifPresent(value -> given.put(name.get(), value));
                }
            }
        }
        findings.refuseIfInvalid();
        if (given.isEmpty()) {
            throw new BadInputException(
                    file.name() + " sets no constant. Write lines such as 'delta_m = 1/120', for any of "
                            + String.join(", ", NAMES) + ".");
        }
        try {
            return NamedConstants.of(given);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file.name() + ": " + e.getMessage() + ". Correct it.", e);
        }
    }

    /** Turns a text of "name = value" pairs into a table of names and values. */
    private static Table pairs(UserFile file, Findings findings) {
        List<Row> rows = new ArrayList<>();
        List<String> lines = file.text().lines().limit(InputLimits.ROWS + 1L).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line =
                    lines.get(i).replaceFirst("#.*", "").replace('\u00A0', ' ').strip();
            if (i == InputLimits.ROWS) {
                throw InputLimits.exceeded(file.name(), "the number of rows", InputLimits.ROWS);
            }
            if (line.length() > InputLimits.CELL_LENGTH) {
                throw InputLimits.exceeded(file.name(), "a line's length", InputLimits.CELL_LENGTH);
            }
            Matcher pair = PAIR.matcher(line);
            int before = rows.size();
            while (pair.find()) {
                if (NAMES.contains(pair.group(1)) || pair.group(2).matches("[-+.\\d].*")) {
                    rows.add(new Row(i + 1, List.of(new Cell(pair.group(1), false), new Cell(pair.group(2), false))));
                }
            }
            if (rows.size() == before && NAMES.stream().anyMatch(line::startsWith)) {
                findings.error(file.name() + ", row " + (i + 1) + ": " + Findings.quote(line)
                        + " is not NAME = VALUE. Correct it.");
            } else if (rows.size() == before && line.chars().anyMatch(Character::isLetter)) {
                findings.note(
                        file.name() + ", row " + (i + 1) + ": skipped (no constant): " + Findings.quote(line) + ".");
            }
        }
        return new Table(
                file.name(),
                new Sheet.SheetFormat(','),
                "",
                List.of(Field.of(Header.of(0, "name"), "name"), Field.of(Header.of(1, "value"), "value")),
                rows);
    }
}

package org.mindose.cells;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import org.mindose.notice.BadInputException;

/** Splits text into cells at commas, semicolons, tabs, bars or runs of spaces. */
final class DelimitedText {
    /** The delimiters that are tried, in order of preference. */
    static final String DELIMITERS = ",;\t| ";

    private static final CsvFactory FACTORY = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

    private DelimitedText() {}

    /** Reads every row, and refuses broken quoting. */
    static Sheet read(String name, String text, char delimiter) {
        return split(name, text, delimiter, Integer.MAX_VALUE, true);
    }

    /** Reads the first rows in order to look for a header. Broken quoting ends the reading without an error. */
    static Sheet peek(String name, String text, char delimiter, int rows) {
        return split(name, text, delimiter, rows, false);
    }

    private static Sheet split(String name, String text, char delimiter, int maxRows, boolean strict) {
        RowCollector collector = new RowCollector();
        int row = 1;
        try (CsvParser parser = FACTORY.createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
            int column = 0;
            for (JsonToken token = parser.nextToken();
                    token != null && collector.rowCount() < maxRows;
                    token = parser.nextToken()) {
                if (token == JsonToken.END_ARRAY) {
                    collector.endRow(name, row++);
                    column = 0;
                } else if (token.isScalarValue()
                        && !(delimiter == ' ' && parser.getText().isEmpty())) {
                    collector.add(name, row, column++, parser.getText(), false);
                }
            }
        } catch (IOException e) {
            if (strict) {
                throw new BadInputException(
                        name + ", row " + row
                                + ": a quoted cell is not closed, or has text after its closing quote. Correct the quotes, or save the file again from the spreadsheet.",
                        e);
            }
        } catch (BadInputException pastLimit) {
            // With the wrong delimiter, a long header is one overlong cell. So a trial reading reports
            // the limit only if no other delimiter could apply.
            boolean noOtherDelimiter =
                    text.chars().limit(InputLimits.CELL_LENGTH).noneMatch(c -> ";\t|".indexOf(c) >= 0);
            if (strict || (delimiter == DELIMITERS.charAt(0) && collector.rowCount() == 0 && noOtherDelimiter)) {
                throw pastLimit;
            }
        }
        return collector.endSheet(name, "", new Sheet.SheetFormat(delimiter));
    }
}

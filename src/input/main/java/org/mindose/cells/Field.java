package org.mindose.cells;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A column, and what it means.
 *
 * @param role empty while it has none
 * @param visit shared by the columns of one visit, in a table that has columns for each
 * @param of the product or gene that the column is about, if it is about one alone
 * @param words what some cells stand for, in any letter case; the empty word is for missing cells, and {@link #OTHERS} for the rest, or as a meaning for the cell itself
 * @param fills whether an empty cell repeats the one above it
 */
public record Field(
        Header header, String role, String unit, String visit, String of, Map<String, String> words, boolean fills) {
    /** A role, a unit or a word's meaning that the user has to give. */
    public static final String OPEN = "?";

    public static final String OTHERS = "*";

    public Field {
        SortedMap<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        anyCase.putAll(words);
        words = Collections.unmodifiableMap(anyCase);
    }

    public static Field of(Header header, String role) {
        return new Field(header, role, "", "", "", Map.of(), false);
    }

    /** Returns a row's cell as it was written. */
    public Cell written(Row row) {
        return row.cell(header.column());
    }

    /** Returns a row's cell, or what it stands for. */
    public Cell cell(Row row) {
        Cell cell = written(row);
        return words.isEmpty() ? cell : meaning(cell).map(Cell::of).orElse(cell);
    }

    public Optional<String> meaning(Cell cell) {
        return words.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(words.getOrDefault(cell.text(), words.get(cell.isMissing() ? "" : OTHERS)))
                        .map(meaning -> meaning.equals(OTHERS) ? cell.text() : meaning);
    }

    public boolean is(String... roles) {
        for (String other : roles) {
            if (role.equals(other)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the heading for a message. */
    public String heading() {
        return Findings.quote(header.name());
    }

    public Field under(Header other) {
        return new Field(other, role, unit, visit, of, words, fills);
    }

    public Field withRole(String other) {
        return new Field(header, other, unit, visit, of, words, fills);
    }

    public Field withUnit(String other) {
        return new Field(header, role, other, visit, of, words, fills);
    }

    public Field at(String otherVisit) {
        return new Field(header, role, unit, otherVisit, of, words, fills);
    }

    public Field about(String other) {
        return new Field(header, role, unit, visit, other, words, fills);
    }

    public Field withWords(Map<String, String> others) {
        return new Field(header, role, unit, visit, of, others, fills);
    }

    public Field filling(boolean filling) {
        return new Field(header, role, unit, visit, of, words, filling);
    }
}

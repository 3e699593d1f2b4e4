package org.mindose.cells;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A column of a table, with its entry in the mapping.
 *
 * @param role what the column holds, such as "dose"; empty if it has no role
 * @param unit the unit of the column's values; empty if none is known
 * @param visit the label of the column's visit, in a table that has columns for each visit; otherwise empty
 * @param productOrGene the product, drug or gene that the column is about; empty if it is not about a single one. Its
 *     key in the mapping is {@code of}.
 * @param words the meanings of cell texts, in any letter case. The empty key is for missing cells, and the key
 *     {@link #OTHERS} for all other texts. The meaning {@link #OTHERS} keeps a cell as it is.
 * @param fillsDown whether an empty cell repeats the one above it
 */
public record Field(
        Header header,
        String role,
        String unit,
        String visit,
        String productOrGene,
        Map<String, String> words,
        boolean fillsDown) {
    /** Marks an open question: a role, a unit or a word's meaning that the user has yet to give. */
    public static final String OPEN = "?";

    /** The wildcard in {@link #words}. */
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
    public Cell rawCell(Row row) {
        return row.cell(header.column());
    }

    /** Returns a row's cell, replaced by its meaning if {@link #words} gives one. */
    public Cell cell(Row row) {
        Cell cell = rawCell(row);
        return words.isEmpty() ? cell : meaning(cell).map(Cell::of).orElse(cell);
    }

    /** Returns the meaning that {@link #words} gives to a cell, if any. */
    public Optional<String> meaning(Cell cell) {
        return words.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(words.getOrDefault(cell.text(), words.get(cell.isMissing() ? "" : OTHERS)))
                        .map(meaning -> meaning.equals(OTHERS) ? cell.text() : meaning);
    }

    /** Says whether the column has one of the given roles. */
    public boolean hasRole(String... roles) {
        for (String other : roles) {
            if (role.equals(other)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the heading in quotes, for a message. */
    public String heading() {
        return Findings.quote(header.name());
    }

    public Field withHeader(Header other) {
        return new Field(other, role, unit, visit, productOrGene, words, fillsDown);
    }

    public Field withRole(String other) {
        return new Field(header, other, unit, visit, productOrGene, words, fillsDown);
    }

    public Field withUnit(String other) {
        return new Field(header, role, other, visit, productOrGene, words, fillsDown);
    }

    public Field withVisit(String otherVisit) {
        return new Field(header, role, unit, otherVisit, productOrGene, words, fillsDown);
    }

    public Field withProductOrGene(String other) {
        return new Field(header, role, unit, visit, other, words, fillsDown);
    }

    public Field withWords(Map<String, String> others) {
        return new Field(header, role, unit, visit, productOrGene, others, fillsDown);
    }

    public Field withFill(boolean filling) {
        return new Field(header, role, unit, visit, productOrGene, words, filling);
    }
}

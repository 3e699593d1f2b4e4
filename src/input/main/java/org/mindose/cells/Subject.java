package org.mindose.cells;

/**
 * The place in a mapping where a question is answered.
 *
 * @param column a heading, or the name of a setting
 * @param word a cell's text, in a question on what it stands for
 */
public record Subject(Kind kind, String table, String column, String word) {
    /** What is asked for. */
    public enum Kind {
        SETTING,
        ROLE,
        UNIT,
        WORD
    }

    public static Subject setting(String name) {
        return new Subject(Kind.SETTING, "", name, "");
    }

    public static Subject role(Table table, Field field) {
        return new Subject(Kind.ROLE, table.name(), field.header().name(), "");
    }

    public static Subject unit(Table table, Field field) {
        return new Subject(Kind.UNIT, table.name(), field.header().name(), "");
    }

    public static Subject word(Table table, Field field, String word) {
        return new Subject(Kind.WORD, table.name(), field.header().name(), word);
    }

    /** Says whether this is a word of a column. */
    public boolean isWordOf(Table other, Field field) {
        return equals(word(other, field, word));
    }
}

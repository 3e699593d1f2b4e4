package org.mindose.cells;

/**
 * What a question is about, which is also the place in the mapping where it is answered.
 *
 * @param table the table's name; empty for a setting
 * @param column the column's name, or the name of a setting
 * @param word the text of the cell whose meaning is asked for; otherwise empty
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

    /** Says whether this subject is a word in the given column. */
    public boolean isWordOf(Table other, Field field) {
        return equals(word(other, field, word));
    }
}

package org.mindose.cells;

/**
 * What a question is about, which is also the place in the mapping where it is answered.
 *
 * @param table the table's name; empty for a setting
 * @param column the column's name, or the name of a setting
 * @param word the text of the cell whose meaning is asked for; otherwise empty
 */
public record QuestionSubject(SubjectKind kind, String table, String column, String word) {
    /** What is asked for. */
    public enum SubjectKind {
        SETTING,
        ROLE,
        UNIT,
        WORD
    }

    public static QuestionSubject setting(String name) {
        return new QuestionSubject(SubjectKind.SETTING, "", name, "");
    }

    public static QuestionSubject role(Table table, Field field) {
        return new QuestionSubject(
                SubjectKind.ROLE, table.name(), field.header().name(), "");
    }

    public static QuestionSubject unit(Table table, Field field) {
        return new QuestionSubject(
                SubjectKind.UNIT, table.name(), field.header().name(), "");
    }

    public static QuestionSubject word(Table table, Field field, String word) {
        return new QuestionSubject(
                SubjectKind.WORD, table.name(), field.header().name(), word);
    }

    /** Says whether this subject is a word in the given column. */
    public boolean isWordOf(Table other, Field field) {
        return equals(word(other, field, word));
    }
}

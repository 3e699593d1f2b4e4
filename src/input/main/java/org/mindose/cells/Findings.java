package org.mindose.cells;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/**
 * Collects the notes, warnings, errors and questions that arise while the input is read, so that the user learns of all
 * of them at once.
 *
 * <p>An error needs a change to the table or to an option. A question can also be answered in the mapping. Either makes
 * the reading end in a refusal. A note only states an assumption.
 */
public final class Findings {
    /** Reading stops early once there are more questions than this. */
    public static final int MAX_QUESTIONS = 100;

    /** Reading stops early once there are more errors than this. */
    private static final int MAX_ERRORS = 20;

    private static final int MAX_NOTES = 100;

    /** A quoted text is cut after this many characters. */
    private static final int MAX_QUOTED_LENGTH = 60;

    private final Set<String> errors = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<QuestionSubject, MappingQuestion> questions = new LinkedHashMap<>();
    private final Map<QuestionSubject, String> suggestions = new HashMap<>();

    /** Records the likeliest answer to a question that may be asked later. */
    public void suggest(QuestionSubject subject, String likeliest) {
        suggestions.put(subject, likeliest);
    }

    public Optional<String> suggestion(QuestionSubject subject) {
        return Optional.ofNullable(suggestions.get(subject));
    }

    /** Records a question. Only the first question about each subject is kept. */
    public void ask(QuestionSubject subject, String message) {
        questions.putIfAbsent(subject, new MappingQuestion(subject, message, suggestion(subject)));
        if (questions.size() > MAX_QUESTIONS) {
            refuseIfInvalid();
        }
    }

    public void ask(QuestionSubject subject, String message, String likeliest) {
        suggest(subject, likeliest);
        ask(subject, message);
    }

    /** Records a question about the meaning of a cell that cannot be read. */
    public void ask(Table table, Row row, Field field, String cause) {
        Cell cell = field.rawCell(row);
        String why = cell.isStruckOut() ? "is struck out. Delete it, or write it again" : cause;
        ask(
                QuestionSubject.word(table, field, cell.isMissing() ? "" : cell.text()),
                table.cellMessage(row, field, why));
    }

    public Collection<MappingQuestion> questions() {
        return List.copyOf(questions.values());
    }

    /** Records an error, which only a change to the table or to an option can fix. */
    public void error(String message) {
        errors.add(message);
        if (errors.size() > MAX_ERRORS) {
            refuseIfInvalid();
        }
    }

    public List<String> errors() {
        return List.copyOf(errors);
    }

    /** Forgets everything, for another reading of the same files. */
    public void clear() {
        List.of(errors, notes, warnings, questions.keySet(), suggestions.keySet())
                .forEach(Collection::clear);
    }

    /** Records a note on an assumption that the reader made. */
    public void note(String message) {
        notes.add(notes.size() < MAX_NOTES ? message : "Further notes are not listed.");
    }

    public void warn(List<Warning> found) {
        found.stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
    }

    /** Records a warning that concerns the whole input and no particular patient. */
    public void warn(WarningCode code, String message) {
        if (warnings.size() < MAX_NOTES) {
            warn(List.of(Warning.of(code, message)));
        }
    }

    /** Names some rows, as in "rows 3, 4". */
    public static String rows(Collection<Integer> numbers) {
        return (numbers.size() == 1 ? "row " : "rows ")
                + Names.abbreviatedList(numbers.stream().map(String::valueOf).toList());
    }

    /** Quotes a list of texts for a message, and shortens the list if it is long. */
    public static String quote(Collection<String> texts) {
        return Names.abbreviatedList(texts.stream().map(Findings::quote).toList());
    }

    /** Throws a {@link BadInputException} if any error or question has been recorded. */
    public void refuseIfInvalid() {
        if (!errors.isEmpty() || !questions.isEmpty()) {
            throw new BadInputException(listing(questions.values(), errors));
        }
    }

    /** Returns the message that lists the given questions and errors. */
    public static String listing(Collection<MappingQuestion> questions, Collection<String> errors) {
        List<String> all = Stream.concat(questions.stream().map(MappingQuestion::text), errors.stream())
                .toList();
        boolean cutShort = errors.size() > MAX_ERRORS || questions.size() > MAX_QUESTIONS;
        return all.size() == 1
                ? all.get(0)
                : "The input has " + (cutShort ? "at least " : "") + all.size() + " faults or open questions:\n  "
                        + String.join("\n  ", all);
    }

    /** Removes the notes that start with a text, because a later stage of the reading has made them untrue. */
    public void withdrawNotes(String start) {
        notes.removeIf(note -> note.startsWith(start));
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Quotes a user's text for a message, on one line, and shortens it if it is long. */
    public static String quote(String text) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        if (line.length() <= MAX_QUOTED_LENGTH) {
            return "'" + line + "'";
        }
        // Half of a surrogate pair could not be written to a file.
        int end = Character.isHighSurrogate(line.charAt(MAX_QUOTED_LENGTH - 1))
                ? MAX_QUOTED_LENGTH - 1
                : MAX_QUOTED_LENGTH;
        return "'" + line.substring(0, end) + "…'";
    }
}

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
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** Collects what reading assumed and what it found wrong, so that one pass can tell the user all of it. */
public final class Findings {
    public static final int MOST_QUESTIONS = 100;

    private static final int MOST_FAULTS = 20;
    private static final int MOST_NOTES = 100;

    private final Set<String> faults = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Subject, Question> questions = new LinkedHashMap<>();
    private final Map<Subject, String> suggestions = new HashMap<>();

    /** Notes the likeliest answer to a question that may come to be asked. */
    public void suggest(Subject subject, String likeliest) {
        suggestions.put(subject, likeliest);
    }

    public Optional<String> suggestion(Subject subject) {
        return Optional.ofNullable(suggestions.get(subject));
    }

    /** Records a fault that a mapping can settle. A subject is asked about once. */
    public void ask(Subject subject, String message) {
        questions.putIfAbsent(subject, new Question(subject, message, suggestion(subject)));
        if (questions.size() > MOST_QUESTIONS) {
            stopIfFaulty();
        }
    }

    public void ask(Subject subject, String message, String likeliest) {
        suggest(subject, likeliest);
        ask(subject, message);
    }

    /** Asks what a faulty cell stands for. */
    public void ask(Table table, Row row, Field field, String cause) {
        Cell cell = field.written(row);
        String why = cell.isStruckOut() ? "is struck out. Delete it, or write it again" : cause;
        ask(Subject.word(table, field, cell.isMissing() ? "" : cell.text()), table.fault(row, field, why));
    }

    public Collection<Question> questions() {
        return List.copyOf(questions.values());
    }

    /** Records a fault that only a change to the table or to an option can settle. */
    public void fault(String message) {
        faults.add(message);
        if (faults.size() > MOST_FAULTS) {
            stopIfFaulty();
        }
    }

    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Forgets everything, for another reading of the same files. */
    public void clear() {
        List.of(faults, notes, warnings, questions.keySet(), suggestions.keySet())
                .forEach(Collection::clear);
    }

    public void assume(String message) {
        notes.add(notes.size() < MOST_NOTES ? message : "Further notes are not listed.");
    }

    public void warn(List<Warning> found) {
        found.stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
    }

    /** Warns of the whole input. */
    public void warn(WarningCode code, String message) {
        if (warnings.size() < MOST_NOTES) {
            warn(List.of(Warning.of(code, message)));
        }
    }

    /** Names some rows, as in "rows 3, 4". */
    public static String rows(Collection<Integer> numbers) {
        return (numbers.size() == 1 ? "row " : "rows ")
                + Names.some(numbers.stream().map(String::valueOf).toList());
    }

    /** Quotes the first of some texts. */
    public static String quote(Collection<String> texts) {
        return Names.some(texts.stream().map(Findings::quote).toList());
    }

    /** Refuses the input if it has any fault or question. */
    public void stopIfFaulty() {
        if (!faults.isEmpty() || !questions.isEmpty()) {
            throw new Refusal(listing(questions.values(), faults));
        }
    }

    /** Returns the message that lists some questions and faults. */
    public static String listing(Collection<Question> questions, Collection<String> faults) {
        List<String> all = Stream.concat(questions.stream().map(Question::text), faults.stream())
                .toList();
        boolean cutShort = faults.size() > MOST_FAULTS || questions.size() > MOST_QUESTIONS;
        return all.size() == 1
                ? all.get(0)
                : "The input has " + (cutShort ? "at least " : "") + all.size() + " faults or open questions:\n  "
                        + String.join("\n  ", all);
    }

    public List<String> assumptions() {
        return List.copyOf(notes);
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Quotes a user's text for a message, on one line and no longer than needed. */
    public static String quote(String text) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        return "'" + (line.length() > 60 ? line.substring(0, 60) + "…" : line) + "'";
    }
}

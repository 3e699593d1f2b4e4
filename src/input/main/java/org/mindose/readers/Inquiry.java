package org.mindose.readers;

import static org.mindose.roles.Roles.IGNORE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mindose.api.Column;
import org.mindose.cells.Findings;
import org.mindose.cells.Question;
import org.mindose.cells.Subject;
import org.mindose.mapping.Guess;
import org.mindose.mapping.Hints;
import org.mindose.mapping.MappingText;
import org.mindose.notice.Refusal;

/**
 * Reads the input repeatedly, each time with the answers so far, until no new question arises. An unanswered question
 * is provisionally given its likeliest answer. The refusal then also lists the questions that follow from that answer,
 * so the user usually needs only one round.
 */
public record Inquiry(List<Column> measured, Hints hints, Respondent respondent, Findings findings) {
    private static final int MAX_READINGS = 20;

    /** Answers questions, as a user at a terminal does. */
    public interface Respondent {
        Respondent NOBODY = (question, choices) -> Optional.empty();

        /**
         * Returns one of the choices, or any text if there are no choices. An empty result leaves the question open.
         */
        Optional<String> answer(Question question, List<String> choices);
    }

    /**
     * Returns the result of a reading that leaves no question open. If there is none, throws an {@link Unsettled} with
     * the mapping as far as it was built.
     */
    <T> T readUntilResolved(Function<Guess, T> reading) {
        Map<Subject, String> answers = new HashMap<>();
        Map<Subject, Question> open = new LinkedHashMap<>();
        for (int count = 1; ; count++) {
            Guess guess = new Guess(measured, List.of(), hints, Map.copyOf(answers), findings);
            List<String> errors = new ArrayList<>();
            try {
                T result = reading.apply(guess);
                if (open.isEmpty()) {
                    return result;
                }
            } catch (Refusal refusal) {
                if (guess.mapping().tables().isEmpty()) {
                    throw refusal;
                }
                String condition = answers.isEmpty() || open.isEmpty() ? "" : "If those answers are right: ";
                findings.errors().forEach(fault -> errors.add(condition + fault));
                if (!Findings.listing(findings.questions(), findings.errors()).equals(refusal.getMessage())) {
                    errors.add(condition + refusal.getMessage());
                }
            }
            Map<Subject, String> before = Map.copyOf(answers);
            for (Question question : findings.questions()) {
                if (open.containsKey(question.subject())) {
                    continue;
                }
                Optional<String> answer =
                        respondent.answer(question, guess.mapping().choices(question.subject(), measured));
                if (answer.isEmpty() || answer.get().equals(before.get(question.subject()))) {
                    open.put(question.subject(), question);
                }
                answer.or(() -> provisionalAnswer(question)).ifPresent(text -> answers.put(question.subject(), text));
            }
            if (answers.equals(before) || open.size() > Findings.MAX_QUESTIONS || count == MAX_READINGS) {
                findings.questions().forEach(question -> open.putIfAbsent(question.subject(), question));
                throw new Unsettled(
                        open.values(), errors, new MappingText(guess.mapping(), measured, open).text(errors));
            }
            findings.clear();
        }
    }

    /** Returns the likeliest answer. A column whose role has no likeliest answer is ignored. */
    private static Optional<String> provisionalAnswer(Question question) {
        if (question.likeliest().isEmpty() && question.subject().kind() == Subject.Kind.ROLE) {
            return Optional.of(IGNORE);
        }
        return question.likeliest();
    }
}

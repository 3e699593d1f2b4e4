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
import org.mindose.cells.MappingQuestion;
import org.mindose.cells.QuestionSubject;
import org.mindose.mapping.MappingGuesser;
import org.mindose.mapping.MappingWriter;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.BadInputException;

/**
 * Reads the input repeatedly, each time with the answers so far, until no new question arises. An unanswered question
 * is provisionally given its likeliest answer. The refusal then also lists the questions that follow from that answer,
 * so the user usually needs only one round.
 */
public record QuestionLoop(
        List<Column> measured, ReadingOptions readingOptions, Respondent respondent, Findings findings) {
    private static final int MAX_READINGS = 20;

    /** Answers questions, as a user at a terminal does. */
    public interface Respondent {
        Respondent NOBODY = (question, choices) -> Optional.empty();

        /**
         * Returns one of the choices, or any text if there are no choices. An empty result leaves the question open.
         */
        Optional<String> answer(MappingQuestion question, List<String> choices);
    }

    /**
     * Returns the result of a reading that leaves no question open. If there is none, throws an {@link MappingRefusal} with
     * the mapping as far as it was built.
     */
    <T> T readUntilResolved(Function<MappingGuesser, T> reading) {
        Map<QuestionSubject, String> answers = new HashMap<>();
        Map<QuestionSubject, MappingQuestion> open = new LinkedHashMap<>();
        for (int count = 1; ; count++) {
            MappingGuesser guess =
                    new MappingGuesser(measured, List.of(), readingOptions, Map.copyOf(answers), findings);
            List<String> errors = new ArrayList<>();
            try {
                T result = reading.apply(guess);
                if (open.isEmpty()) {
                    return result;
                }
            } catch (BadInputException refusal) {
                if (guess.mapping().tables().isEmpty()) {
                    throw refusal;
                }
                String condition = answers.isEmpty() || open.isEmpty() ? "" : "If those answers are right: ";
                findings.errors().forEach(fault -> errors.add(condition + fault));
                if (!Findings.listing(findings.questions(), findings.errors()).equals(refusal.getMessage())) {
                    errors.add(condition + refusal.getMessage());
                }
            }
            Map<QuestionSubject, String> before = Map.copyOf(answers);
            for (MappingQuestion question : findings.questions()) {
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
                throw new MappingRefusal(
                        open.values(), errors, new MappingWriter(guess.mapping(), measured, open).text(errors));
            }
            findings.clear();
        }
    }

    /** Returns the likeliest answer. A column whose role has no likeliest answer is ignored. */
    private static Optional<String> provisionalAnswer(MappingQuestion question) {
        if (question.likeliest().isEmpty() && question.subject().kind() == QuestionSubject.SubjectKind.ROLE) {
            return Optional.of(IGNORE);
        }
        return question.likeliest();
    }
}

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
 * Reads the input again with each answer, until nothing new is asked. A question that nobody answers is given its likeliest
 * answer for the time being, so that the refusal also lists the questions that follow from it, and one round is enough.
 */
public record Inquiry(List<Column> measured, Hints hints, Respondent respondent, Findings findings) {
    private static final int MOST_READINGS = 20;

    /** Somebody who can be asked. */
    public interface Respondent {
        Respondent NOBODY = (question, choices) -> Optional.empty();

        /** Returns one of the choices, or any text if there are none; nothing leaves the question open. */
        Optional<String> answer(Question question, List<String> choices);
    }

    /** Returns what a function makes of a guess, once no question is open. A refusal carries the mapping as far as it got. */
    <T> T settle(Function<Guess, T> reading) {
        Map<Subject, String> answers = new HashMap<>();
        Map<Subject, Question> open = new LinkedHashMap<>();
        for (int count = 1; ; count++) {
            Guess guess = new Guess(measured, List.of(), hints, Map.copyOf(answers), findings);
            List<String> faults = new ArrayList<>();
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
                findings.faults().forEach(fault -> faults.add(condition + fault));
                if (!Findings.listing(findings.questions(), findings.faults()).equals(refusal.getMessage())) {
                    faults.add(condition + refusal.getMessage());
                }
            }
            Map<Subject, String> before = Map.copyOf(answers);
            for (Question question : findings.questions().stream()
                    .filter(one -> !open.containsKey(one.subject()))
                    .toList()) {
                Optional<String> answer =
                        respondent.answer(question, guess.mapping().choices(question.subject(), measured));
                if (answer.isEmpty() || answer.get().equals(before.get(question.subject()))) {
                    open.put(question.subject(), question);
                }
                answer.or(question::likeliest)
                        .or(() -> Optional.of(IGNORE)
                                .filter(unused -> question.subject().kind() == Subject.Kind.ROLE))
                        .ifPresent(text -> answers.put(question.subject(), text));
            }
            if (answers.equals(before) || open.size() > Findings.MOST_QUESTIONS || count == MOST_READINGS) {
                findings.questions().forEach(question -> open.putIfAbsent(question.subject(), question));
                throw new Unsettled(
                        open.values(), faults, new MappingText(guess.mapping(), measured, open).text(faults));
            }
            findings.clear();
        }
    }
}

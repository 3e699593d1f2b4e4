package org.mindose.cells;

import java.util.Optional;

/**
 * A problem with the input that the user can resolve by an answer in the mapping, without changing the table.
 *
 * @param likeliest the likeliest answer, if there is one
 */
public record MappingQuestion(QuestionSubject subject, String message, Optional<String> likeliest) {
    /** Returns the message with the likeliest answer. */
    public String text() {
        return message
                + likeliest
                        .map(answer -> " Likeliest answer: " + (answer.isEmpty() ? "\"\" (nothing)" : answer) + ".")
                        .orElse("");
    }
}

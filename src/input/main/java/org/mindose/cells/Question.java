package org.mindose.cells;

import java.util.Optional;

/** A fault that an answer in the mapping settles, without a change to the table. */
public record Question(Subject subject, String message, Optional<String> likeliest) {
    /** Returns the message with the likeliest answer. */
    public String text() {
        return message
                + likeliest
                        .map(answer -> " Likeliest answer: " + (answer.isEmpty() ? "\"\" (nothing)" : answer) + ".")
                        .orElse("");
    }
}

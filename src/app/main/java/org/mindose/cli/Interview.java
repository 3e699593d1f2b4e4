package org.mindose.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.mindose.cells.Field;
import org.mindose.cells.MappingQuestion;
import org.mindose.readers.QuestionLoop;

/** Asks the user at a terminal the questions that an ambiguous table leaves open. */
record Interview(BufferedReader in, PrintWriter out) implements QuestionLoop.Respondent {
    @Override
    public Optional<String> answer(MappingQuestion question, List<String> choices) {
        out.println();
        out.println(question.message());
        while (true) {
            out.print(prompt(question));
            out.flush();
            String typed = readAnswer();
            if (typed.isEmpty()) {
                return question.likeliest();
            }
            if (typed.equals(Field.OPEN)) {
                return Optional.empty();
            }
            if (choices.isEmpty()) {
                return Optional.of(typed.equals("\"\"") ? "" : typed);
            }
            Optional<String> answer =
                    choices.stream().filter(typed::equalsIgnoreCase).findFirst();
            if (answer.isPresent()) {
                return answer;
            }
            out.println("The choices are " + String.join(", ", choices) + ".");
        }
    }

    private static String prompt(MappingQuestion question) {
        String label = switch (question.subject().kind()) {
            case SETTING -> question.subject().column();
            case ROLE -> "The column's role";
            case UNIT -> "The column's unit";
            case WORD -> "What to read in its place (\"\" for nothing)";
        };
        String defaultHint = question.likeliest()
                .map(answer -> "Enter for '" + answer + "', ")
                .orElse("");
        return label + " [" + defaultHint + "? to leave it open]: ";
    }

    /** Reads one answer. At the end of the input it returns "?", which leaves the question open. */
    private String readAnswer() {
        try {
            return Optional.ofNullable(in.readLine()).orElse(Field.OPEN).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

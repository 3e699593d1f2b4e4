package org.mindose.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mindose.cells.MappingQuestion;
import org.mindose.cells.QuestionSubject;

class InterviewTest {
    private static final MappingQuestion QUESTION =
            new MappingQuestion(QuestionSubject.setting("date_order"), "Which comes first?", Optional.of("dmy"));

    private final StringWriter shown = new StringWriter();

    private Optional<String> answer(String typed, String... choices) {
        return new Interview(new BufferedReader(new StringReader(typed)), new PrintWriter(shown))
                .answer(QUESTION, List.of(choices));
    }

    @Test
    void onlyEnterTakesTheLikeliestAnswer() {
        assertEquals(Optional.of("dmy"), answer("\n"));
        assertEquals(Optional.of(""), answer("\"\"\n"));
        assertEquals(Optional.empty(), answer("?\n"));
        assertEquals(Optional.empty(), answer(""));
    }

    @Test
    void anAnswerThatIsNoChoiceIsAskedForAgain() {
        assertEquals(Optional.of("mdy"), answer("month\nMDY\n", "dmy", "mdy"));
        assertTrue(shown.toString().contains("The choices are dmy, mdy."), shown.toString());
    }
}

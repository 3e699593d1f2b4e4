package org.mindose.cells;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** Collects what reading assumed and what it found wrong, so that one pass can tell the user all of it. */
public final class Findings {
    private static final int MOST_FAULTS = 20;
    private static final int MOST_NOTES = 100;

    private final Set<String> faults = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Set<String> questions = new HashSet<>();
    private final @Nullable Consumer<String> excusing;

    public Findings() {
        this(null);
    }

    /** Takes what is done with a fault in place of keeping it. */
    public Findings(@Nullable Consumer<String> excusing) {
        this.excusing = excusing;
    }

    /** Records a fault that a mapping can mend, under the name of the heading or setting that has to be settled there. */
    public void ask(String subject, String message) {
        questions.add(subject);
        fault(message);
    }

    /** The same for a fault that the mapping shows by itself. */
    public void ask(String message) {
        ask("", message);
    }

    public Set<String> questions() {
        return questions;
    }

    public void fault(String message) {
        Objects.requireNonNullElse(excusing, (Consumer<String>) faults::add).accept(message);
        if (faults.size() > MOST_FAULTS) {
            stopIfFaulty();
        }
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

    /** Refuses the input if it has any fault, listing them all. */
    public void stopIfFaulty() {
        if (faults.size() == 1) {
            throw new Refusal(faults.iterator().next());
        }
        if (!faults.isEmpty()) {
            String count = faults.size() > MOST_FAULTS
                    ? "more than " + MOST_FAULTS + " faults; these are the first"
                    : faults.size() + " faults";
            throw new Refusal("The input has " + count + ":"
                    + faults.stream()
                            .limit(MOST_FAULTS)
                            .map(fault -> "\n  " + fault)
                            .collect(Collectors.joining()));
        }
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

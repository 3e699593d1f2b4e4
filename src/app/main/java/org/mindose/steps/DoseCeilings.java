package org.mindose.steps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.cells.Findings;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;

/**
 * The values of {@code --dose-ceiling}: the highest doses that patients tolerate, in µg/week.
 *
 * @param byPatient the ceilings by patient id; the empty id holds the ceiling of all other patients
 */
record DoseCeilings(Map<String, Double> byPatient) {
    private static final String EVERYONE = "";

    /** Matches a list such as {@code 135,A=90}. Group 1 is the first ceiling, and group 2 the rest. */
    private static final Pattern FIRST_OF_SEVERAL = Pattern.compile("((?:[^=]*=)?\\d+(?:\\.\\d+)?),(.*=.*)");

    /** Parses ceilings, each of which is a dose for everyone or {@code PATIENT=DOSE}. */
    static DoseCeilings of(List<String> given, List<String> ids) {
        Map<String, Double> byPatient = new HashMap<>();
        for (String ceiling : given.stream().flatMap(DoseCeilings::split).toList()) {
            int equals = ceiling.lastIndexOf('=');
            String id = equals < 0 ? EVERYONE : ceiling.substring(0, equals).strip();
            String dose = ceiling.substring(equals + 1).strip();
            String option = "--dose-ceiling " + Findings.quote(ceiling);
            if (!dose.matches("\\d+(\\.\\d+)?")) {
                throw new BadInputException(
                        option + " does not end in a dose. Write it in µg/week, such as 90 or A=67.5.");
            }
            if (equals >= 0 && !ids.contains(id)) {
                throw new BadInputException(option + ": the input has no such patient. " + Names.suggest(id, ids));
            }
            if (byPatient.put(id, Double.parseDouble(dose)) != null) {
                throw new BadInputException(option + " is the second ceiling for "
                        + (equals < 0 ? "everyone" : "that patient") + ". Keep one.");
            }
        }
        return new DoseCeilings(byPatient);
    }

    /** Returns a patient's ceiling, which is infinite if none was given. */
    double of(String patient) {
        return byPatient.getOrDefault(patient, byPatient.getOrDefault(EVERYONE, Double.POSITIVE_INFINITY));
    }

    /**
     * Splits a list of ceilings at each comma that follows a dose. The pipeline passes all ceilings as one value, and a
     * patient's id may itself contain a comma.
     */
    private static Stream<String> split(String ceilings) {
        Matcher first = FIRST_OF_SEVERAL.matcher(ceilings);
        return first.matches() ? Stream.concat(Stream.of(first.group(1)), split(first.group(2))) : Stream.of(ceilings);
    }
}

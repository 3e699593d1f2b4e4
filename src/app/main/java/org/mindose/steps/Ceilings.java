package org.mindose.steps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mindose.cells.Findings;
import org.mindose.notice.Names;
import org.mindose.notice.Refusal;

/**
 * The most interferon that patients tolerate, in µg/week.
 *
 * @param byPatient with the ceiling of all others under the empty id
 */
record Ceilings(Map<String, Double> byPatient) {
    private static final String EVERYONE = "";

    private static final Pattern FIRST_OF_SEVERAL = Pattern.compile("((?:[^=]*=)?\\d+(?:\\.\\d+)?),(.*=.*)");

    /** Reads texts that are each a dose for everyone, or {@code PATIENT=DOSE}. */
    static Ceilings of(List<String> given, List<String> ids) {
        Map<String, Double> byPatient = new HashMap<>();
        for (String ceiling : given.stream().flatMap(Ceilings::parts).toList()) {
            int equals = ceiling.lastIndexOf('=');
            String id = equals < 0 ? EVERYONE : ceiling.substring(0, equals).strip();
            String dose = ceiling.substring(equals + 1).strip();
            String place = "--dose-ceiling " + Findings.quote(ceiling);
            if (!dose.matches("\\d+(\\.\\d+)?")) {
                throw new Refusal(place + " does not end in a dose. Write it in µg/week, such as 90 or A=67.5.");
            }
            if (equals >= 0 && !ids.contains(id)) {
                throw new Refusal(place + ": the input has no such patient. " + Names.suggest(id, ids));
            }
            if (byPatient.put(id, Double.parseDouble(dose)) != null) {
                throw new Refusal(
                        place + " is the second ceiling for " + (equals < 0 ? "everyone" : "that patient") + ". Keep one.");
            }
        }
        return new Ceilings(byPatient);
    }

    /** Returns a patient's ceiling, which is infinite if none was given. */
    double of(String patient) {
        return byPatient.getOrDefault(patient, byPatient.getOrDefault(EVERYONE, Double.POSITIVE_INFINITY));
    }

    /** The pipeline has one parameter for all ceilings, so a comma after a dose starts another patient's. */
    private static Stream<String> parts(String ceilings) {
        Matcher first = FIRST_OF_SEVERAL.matcher(ceilings);
        return first.matches() ? Stream.concat(Stream.of(first.group(1)), parts(first.group(2))) : Stream.of(ceilings);
    }
}

package org.mindose.steps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.forecast.PlanSearch;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.notice.Refusal;
import org.mindose.table.Findings;

/**
 * A search for plans, as the user asked for it.
 *
 * @param levels the weekly doses that can be given; empty for the usual syringes
 * @param ceilings each a dose for everyone, or {@code PATIENT=DOSE}
 */
public record Search(double confidence, List<Double> levels, List<String> ceilings) {
    private static final String EVERYONE = "";
    private static final Pattern FIRST_OF_SEVERAL = Pattern.compile("((?:[^=]*=)?\\d+(?:\\.\\d+)?),(.*=.*)");

    /** Returns each patient's search by id. */
    Map<String, PlanSearch.Settings> of(Cohort cohort, double maxDose) {
        PlanSearch.Settings shared = shared(maxDose);
        List<String> ids = cohort.ids(patient -> true);
        Map<String, Double> byPatient = readCeilings(ids);
        Map<String, PlanSearch.Settings> searches = new HashMap<>();
        for (String id : ids) {
            double ceiling = byPatient.getOrDefault(id, byPatient.getOrDefault(EVERYONE, maxDose));
            PlanSearch.Settings own = shared.upTo(ceiling);
            if (own.levels().stream().noneMatch(level -> level > 0)) {
                throw new Refusal("Patient " + Findings.quote(id) + " has no dose level above 0 and up to "
                        + Numbers.brief(ceiling) + " µg/week. Give one in " + Flags.DOSE_LEVELS + ", or raise "
                        + Flags.DOSE_CEILING + ".");
            }
            searches.put(id, own);
        }
        return searches;
    }

    /** Returns a sentence for the report. */
    String describe(double maxDose) {
        return "Plans were searched among "
                + shared(maxDose).levels().stream().map(Numbers::brief).collect(Collectors.joining(", "))
                + " µg/week" + (ceilings.isEmpty() ? "" : " (ceilings: " + Names.some(ceilings) + ")")
                + ", with a change at most every three months. A plan counts if it reaches the goal with a probability of "
                + Numbers.brief(100 * confidence) + "%, on the draws that chose it and on others.";
    }

    private PlanSearch.Settings shared(double maxDose) {
        levels.forEach(level -> OptionValues.within("Each of " + Flags.DOSE_LEVELS, level, 0, maxDose));
        PlanSearch.Settings shared = new PlanSearch.Settings(
                        levels.isEmpty() ? PlanSearch.Settings.SYRINGES : levels,
                        OptionValues.within(Flags.CONFIDENCE, confidence, 0.01, 0.999))
                .upTo(maxDose);
        if (shared.levels().size() > PlanSearch.Settings.MOST_LEVELS) {
            throw new Refusal(Flags.DOSE_LEVELS + " has " + shared.levels().size() + " doses, past the limit of "
                    + PlanSearch.Settings.MOST_LEVELS + ". Keep those that the clinic can give.");
        }
        return shared;
    }

    private Map<String, Double> readCeilings(List<String> ids) {
        Map<String, Double> byPatient = new HashMap<>();
        for (String ceiling : ceilings.stream().flatMap(Search::parts).toList()) {
            int equals = ceiling.lastIndexOf('=');
            String id = equals < 0 ? EVERYONE : ceiling.substring(0, equals).strip();
            String dose = ceiling.substring(equals + 1).strip();
            String place = Flags.DOSE_CEILING + " " + Findings.quote(ceiling);
            if (!dose.matches("\\d+(\\.\\d+)?")) {
                throw new Refusal(place + " does not end in a dose. Write it in µg/week, such as 90 or A=67.5.");
            }
            if (equals >= 0 && !ids.contains(id)) {
                throw new Refusal(place + ": the input has no such patient. " + Names.suggest(id, ids));
            }
            if (byPatient.put(id, Double.parseDouble(dose)) != null) {
                throw new Refusal(
                        place + " is the second for " + (equals < 0 ? "everyone" : "that patient") + ". Keep one.");
            }
        }
        return byPatient;
    }

    /** The pipeline has one parameter for all ceilings, so a comma after a dose starts another patient's. */
    private static Stream<String> parts(String ceilings) {
        Matcher first = FIRST_OF_SEVERAL.matcher(ceilings);
        return first.matches() ? Stream.concat(Stream.of(first.group(1)), parts(first.group(2))) : Stream.of(ceilings);
    }
}

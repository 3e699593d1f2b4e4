package org.mindose.migration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/**
 * Renames the warning codes of releases before 2.0 to the codes into which they were merged. The messages stay as they
 * were.
 */
final class MergedWarnings {

    /** Each present code, with the earlier ones that it replaces. */
    private static final Map<String, List<String>> EARLIER = Map.ofEntries(
            Map.entry("not-converged", List.of("few-effective-draws", "brief-fit")),
            Map.entry("little-data", List.of("few-patients", "no-visits")),
            Map.entry("extreme-estimate", List.of("at-bound", "large-noise")),
            Map.entry("other-drugs", List.of("beside-other-drug", "drugs-ignored")),
            Map.entry("dose-uninformed", List.of("patient-untreated", "patient-one-dose")),
            Map.entry("may-be-unreachable", List.of("not-monotone")),
            Map.entry("models-disagree", List.of("rough-weights", "without-covariates")),
            Map.entry("plan-outside-doses", List.of("plan-unknown-drug")),
            Map.entry("check-plans", List.of("plan-without-dose", "similar-plans", "plan-postponed", "ignored-column")),
            Map.entry("left-out", List.of("other-gene", "no-measurement")),
            Map.entry(
                    "check-units", List.of("small-doses", "short-follow-up", "small-percentages", "unusual-covariate")),
            Map.entry(
                    "check-doses",
                    List.of("doubtful-drug", "missed-sample", "single-injections", "no-dose-row", "above-max-dose")),
            Map.entry(
                    "check-rows",
                    List.of("hidden-rows", "old-measurement", "similar-ids", "unnamed-gene", "all-wild-type")),
            Map.entry("vaf-only", List.of("without-colonies")),
            Map.entry(
                    "selection-uncertain",
                    List.of("tied", "criteria-disagree", "other-not-converged", "negative-p-d", "high-pareto-k")),
            Map.entry("screen-unreliable", List.of("weight-left-out", "population-capped", "noise-at-bound")),
            Map.entry("selected-unreliable", List.of("selected-not-converged", "selected-no-threshold")));

    private MergedWarnings() {}

    /**
     * Renames the code of each warning. This takes {@code intake.json} and {@code population.json} from version 4 to 5,
     * and {@code summary.json} from version 3 to 4.
     */
    static void inWarnings(ObjectNode file) {
        for (ObjectNode warning : Migrations.objects(file.path("warnings"))) {
            warning.put("code", presentCode(warning.path("code").asText()));
        }
    }

    /**
     * Renames each cohort's warning codes, and removes the duplicates that this makes. This takes a study's
     * {@code score.json} from version 3 to 4.
     */
    static void inScores(ObjectNode file) {
        for (JsonNode cohort : file.path("cohorts")) {
            if (cohort.path("warnings") instanceof ArrayNode codes) {
                List<String> renamed = codes.valueStream()
                        .map(code -> presentCode(code.asText()))
                        .distinct()
                        .toList();
                codes.removeAll();
                renamed.forEach(codes::add);
            }
        }
    }

    private static String presentCode(String code) {
        return EARLIER.entrySet().stream()
                .filter(entry -> entry.getValue().contains(code))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(code);
    }
}

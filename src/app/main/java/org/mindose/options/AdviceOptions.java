package org.mindose.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mindose.advice.AdviceRequest;
import org.mindose.forecast.PlanSearch;
import org.mindose.forecast.Projection;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the forecasts and the advice: the goal, the dose limits, and the plans to compare or to find. */
public final class AdviceOptions {

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            order = OptionSection.USUAL,
            description =
                    "A table of future doses to compare: plan, after (days from the last visit), dose, and optionally patient.")
    public @Nullable Path plan;

    @Option(
            names = "--optimise",
            order = OptionSection.USUAL,
            description =
                    "Finds the constant, step-down and stop-and-go plans that reach the target VAF with the least interferon.")
    public boolean optimise;

    @Mixin
    public TargetOption target = new TargetOption();

    @Option(
            names = "--target-day",
            paramLabel = "DAY",
            order = OptionSection.ADVICE,
            description =
                    "The day by which the VAF should be under the target. Default: three years after the last visit.")
    public @Nullable Double targetDay;

    @Option(
            names = "--relapse-rise",
            paramLabel = "FRACTION",
            order = OptionSection.ADVICE,
            description = "The absolute rise from the lowest VAF that counts as a relapse. Default: ${DEFAULT-VALUE}.")
    @Range(min = 1e-6, max = 1)
    public double relapseRise = Projection.Goal.DEFAULT_RISE;

    @Option(
            names = "--as-of",
            paramLabel = "DAY|DATE",
            order = OptionSection.ADVICE,
            description = "The day of the advice, or a date such as 2026-03-02. Default: each patient's last visit.")
    public String asOf = "";

    @Option(
            names = "--dose-ceiling",
            paramLabel = "[PATIENT=]DOSE",
            order = OptionSection.ADVICE,
            description = "The highest dose to advise, in µg/week: 90 for all, or 135,A=90 to set patient A apart.")
    public List<String> ceilings = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "PROBABILITY",
            order = OptionSection.ADVICE,
            description = "With --optimise, a plan's required probability of success. Default: 0.9.")
    @Range(min = 0.01, max = 0.999)
    public @Nullable Double confidence;

    @Option(
            names = "--dose-levels",
            paramLabel = "DOSE",
            split = ",",
            order = OptionSection.ADVICE,
            description =
                    "With --optimise, up to ten doses in µg/week to try besides the current one, such as 45,90. Default: the product's doses.")
    public List<Double> doseLevels = new ArrayList<>();

    /** Returns the settings of the search for plans, or nothing without {@code --optimise}. */
    public Optional<AdviceRequest.PlanSearchRequest> search(double maxDose) {
        if (!optimise && (confidence != null || !doseLevels.isEmpty())) {
            throw new BadInputException(
                    "--confidence and --dose-levels only apply to a search for plans. Add --optimise, or leave them out.");
        }
        doseLevels.forEach(level -> OptionValues.requireWithin("Each of --dose-levels", level, 0, maxDose));
        if (distinctLevels().size() > PlanSearch.SearchSettings.MAX_LEVELS) {
            throw new BadInputException(
                    "--dose-levels has " + distinctLevels().size() + " doses, more than the limit of "
                            + PlanSearch.SearchSettings.MAX_LEVELS + ". Keep those that the clinic can give.");
        }
        return optimise
                ? Optional.of(new AdviceRequest.PlanSearchRequest(confidence(), distinctLevels()))
                : Optional.empty();
    }

    private double confidence() {
        return confidence == null ? PlanSearch.SearchSettings.DEFAULT_CONFIDENCE : confidence;
    }

    private List<Double> distinctLevels() {
        return doseLevels.stream().distinct().sorted().toList();
    }

    /**
     * Returns these options as {@code summary.json} records them. They also decide whether stored advice is still valid,
     * and whether the tables of plans are written, so every option that changes the advice must be listed here.
     */
    public Map<String, Object> settings() {
        Map<String, Object> settings = new TreeMap<>();
        settings.put("target_vaf", target.vaf);
        settings.put("target_day", targetDay == null ? Double.NaN : targetDay);
        settings.put("relapse_rise", relapseRise);
        settings.put("as_of", asOf);
        settings.put("dose_ceiling", ceilings);
        settings.put("optimise", optimise);
        if (optimise) {
            settings.putAll(Map.of("confidence", confidence(), "dose_levels", doseLevels));
        }
        return settings;
    }

    /** Returns the sentences by which a report describes any dose ceilings and any search for plans. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!ceilings.isEmpty()) {
            notes.add("Dose ceilings, in µg/week: " + Names.abbreviatedList(ceilings) + ".");
        }
        if (optimise) {
            String doses = doseLevels.isEmpty()
                    ? "the injections of their product"
                    : distinctLevels().stream().map(Numbers::brief).collect(Collectors.joining(", ")) + " µg/week";
            notes.add("Plans were searched among each patient's present dose and " + doses
                    + ", within the label, with at most one step every three months. A plan counts if it meets the goal with a probability of "
                    + Numbers.brief(100 * confidence()) + "%, on the draws that chose it and on others.");
        }
        return notes;
    }
}

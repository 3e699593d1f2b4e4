package org.mindose.report;

import static java.util.Map.entry;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.notice.Flags;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** A run's warnings as a clinician needs them: how grave each is, and what to do about it. */
record Cautions(List<Warning> all) {

    /** These say nothing of how far a minimal dose can be trusted. */
    private static final Set<WarningCode> BESIDE_THE_DOSE = Set.of(
            WarningCode.PLAN_OUTSIDE_DOSES,
            WarningCode.GOAL_OUT_OF_REACH,
            WarningCode.PLAN_WITHOUT_DOSE,
            WarningCode.SIMILAR_PLANS,
            WarningCode.PLAN_POSTPONED,
            WarningCode.WITHOUT_COVARIATES,
            WarningCode.IGNORED_COLUMN,
            WarningCode.UNCONFIRMED_READING);

    private static final String MEASURE_AGAIN = "Measure again some months after a change of dose, and rerun.";

    /** What to do, where the warning's own message does not say. */
    private static final Map<WarningCode, String> ACTIONS = Map.ofEntries(
            entry(WarningCode.NOT_CONVERGED, "Have the analysis rerun with longer chains before using any dose."),
            entry(
                    WarningCode.ROUGH_WEIGHTS,
                    "Read the chance as a rough one, and go by the upper end of the interval."),
            entry(WarningCode.UNTREATED, "Add visits made under treatment."),
            entry(WarningCode.ONE_DOSE_LEVEL, "Change no dose on this report. Add patients who had other doses."),
            entry(WarningCode.PATIENT_UNTREATED, "Measure again after some months of treatment, and rerun."),
            entry(WarningCode.PATIENT_ONE_DOSE, MEASURE_AGAIN),
            entry(WarningCode.PRIOR_DRIVEN, MEASURE_AGAIN),
            entry(WarningCode.FEW_PATIENTS, "Do not use the starting doses. Add patients."),
            entry(WarningCode.OUTSIDE_DOSES, "Change the dose in steps, and measure the VAF after each."),
            entry(WarningCode.VAF_ONLY, "Add a colony count, or give the clones in a 'clones' column."),
            entry(WarningCode.NO_THRESHOLD, "Do not read a 0 as leave to stop treatment."),
            entry(WarningCode.MAY_BE_UNREACHABLE, "Follow the VAF closely, and do not count on a higher dose."),
            entry(WarningCode.NOT_MONOTONE, "Check the dose on the patient's curve before raising it."),
            entry(WarningCode.MODELS_DISAGREE, "Go by the upper end of the interval."),
            entry(WarningCode.MISFIT, "Check the outlying visits under Technical checks, correct them, and rerun."),
            entry(WarningCode.AT_BOUND, "Ask a statistician whether the bound suits these patients."),
            entry(WarningCode.LARGE_NOISE, "Compare each patient's curve with their measurements."),
            entry(WarningCode.PLUGIN_CHANGED, "Restore the plugin, or analyse the cohort again."),
            entry(WarningCode.OUTSIDE_POPULATION, "If the rows are right, do not use this forecast."),
            entry(WarningCode.FEW_EFFECTIVE_DRAWS, "Add the patient to the cohort's table, and analyse that."),
            entry(WarningCode.DOSE_UNINFORMED, "Go by the forecasts, and lower a dose only in steps."),
            entry(WarningCode.BESIDE_OTHER_DRUG, "Before stopping that drug, forecast a plan without it."),
            entry(
                    WarningCode.DRUGS_IGNORED,
                    "Compare with a run under " + Flags.MODELS + " drift, which estimates their effects."),
            entry(WarningCode.POOR_BACKTEST, "Measure often, and go by the measurements."),
            entry(WarningCode.NO_VISITS, "Forecast again after the first visits."),
            entry(WarningCode.PLAN_OUTSIDE_DOSES, "Prefer a plan within those doses, or measure more often."),
            entry(
                    WarningCode.GOAL_OUT_OF_REACH,
                    "Allow more time or a higher target, or forecast again after more visits."));

    /** Returns the warnings that hold for one patient, those on the whole cohort included. */
    Cautions of(String patient) {
        return new Cautions(
                all.stream().filter(warning -> warning.concerns(patient)).toList());
    }

    boolean has(WarningCode code) {
        return all.stream().anyMatch(warning -> warning.code() == code);
    }

    /** Returns how far the minimal doses can be trusted: good, with caution, or not. */
    Tone trust() {
        return onDoses().map(Cautions::tone).max(Comparator.naturalOrder()).orElse(Tone.GOOD);
    }

    /** Returns the short names of the warnings that lower the trust. */
    List<String> reasons() {
        return onDoses().map(Cautions::name).distinct().toList();
    }

    /** Returns the short names of those that take a verdict away. */
    List<String> grave() {
        return onDoses()
                .filter(warning -> tone(warning) == Tone.ALERT)
                .map(Cautions::name)
                .distinct()
                .toList();
    }

    /** Returns all but the technical warnings, the gravest and then the widest first, with or without the patients whom they name. */
    List<Block.Point> clinical(boolean naming) {
        return points(warning -> !warning.isTechnical(), naming);
    }

    List<Block.Point> technical() {
        return points(Warning::isTechnical, true);
    }

    private Stream<Warning> onDoses() {
        return all.stream().filter(warning -> !warning.isTechnical() && !BESIDE_THE_DOSE.contains(warning.code()));
    }

    private List<Block.Point> points(Predicate<Warning> test, boolean naming) {
        return all.stream()
                .filter(test)
                .sorted(Comparator.comparing(Cautions::tone)
                        .thenComparing(warning -> warning.patients().isEmpty()
                                ? Integer.MAX_VALUE
                                : warning.patients().size())
                        .reversed())
                .map(warning -> new Block.Point(
                        tone(warning),
                        Names.capital(name(warning)) + ".",
                        naming ? warning.text() : warning.message(),
                        ACTIONS.getOrDefault(warning.code(), "")))
                .toList();
    }

    private static Tone tone(Warning warning) {
        return warning.isTechnical() ? Tone.PLAIN : warning.code().isGrave() ? Tone.ALERT : Tone.CAUTION;
    }

    private static String name(Warning warning) {
        return warning.code()
                .label()
                .replace('-', ' ')
                .replace("pareto", "Pareto")
                .replace("jak2", "JAK2")
                .replace("vaf", "VAF");
    }
}

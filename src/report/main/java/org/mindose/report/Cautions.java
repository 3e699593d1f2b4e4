package org.mindose.report;

import static java.util.Map.entry;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mindose.notice.Names;
import org.mindose.notice.Warning;
import org.mindose.notice.WarningCode;

/** A run's warnings as a clinician needs them: how grave each is, and what to do about it. */
record Cautions(List<Warning> all) {

    /** These bear on the minimal dose alone, and not on the forecasts or the advice. */
    private static final Set<WarningCode> OF_MINIMAL_DOSE = Set.of(
            WarningCode.PATIENT_UNTREATED,
            WarningCode.PATIENT_ONE_DOSE,
            WarningCode.OUTSIDE_DOSES,
            WarningCode.VAF_ONLY,
            WarningCode.MAY_BE_UNREACHABLE,
            WarningCode.MODELS_DISAGREE,
            WarningCode.PRIOR_DRIVEN,
            WarningCode.ROUGH_WEIGHTS,
            WarningCode.DOSE_UNINFORMED);

    /** These say nothing of how far the advice or a minimal dose can be trusted. */
    private static final Set<WarningCode> BESIDE_THE_DOSE = Set.of(
            WarningCode.PLAN_OUTSIDE_DOSES,
            WarningCode.GOAL_OUT_OF_REACH,
            WarningCode.PLAN_UNKNOWN_DRUG,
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
                    "Read the probability as approximate, and go by the upper end of the interval."),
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
                    "Measure the VAF some months after any change of product or of another drug."),
            entry(
                    WarningCode.REFERENCE_POPULATION,
                    "Forecast again after each visit, since the patient's own VAFs soon count for more."),
            entry(WarningCode.POOR_BACKTEST, "Measure often, and go by the measurements."),
            entry(WarningCode.PLAN_UNKNOWN_DRUG, "Use the population of a cohort that took that drug."),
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

    /** Returns how far the forecasts can be trusted: good, with caution, or not. */
    Tone trust() {
        return onDoses()
                .filter(warning -> !OF_MINIMAL_DOSE.contains(warning.code()))
                .map(Cautions::tone)
                .max(Comparator.naturalOrder())
                .orElse(Tone.GOOD);
    }

    /** Returns the short names of the warnings that lower the trust in a forecast or a minimal dose. */
    List<String> reasons() {
        return onDoses().map(Cautions::name).distinct().toList();
    }

    /** Returns the warnings on the forecasts and the table, the gravest and then the widest first. */
    List<Block.Point> onAdvice() {
        return points(Cautions::isOnAdvice, true);
    }

    /** Returns those for one patient's page. A warning on the whole table may quote another patient's row, so it is only named. */
    List<Block.Point> onPage() {
        Predicate<Warning> ofTable = warning -> warning.code().kind() == WarningCode.Kind.TABLE
                && warning.patients().size() != 1;
        List<String> names =
                all.stream().filter(ofTable).map(Cautions::name).distinct().toList();
        return Stream.concat(
                        points(warning -> isOnAdvice(warning) && !ofTable.test(warning), false).stream(),
                        Stream.of(Block.Point.of(
                                        Tone.CAUTION,
                                        "The table.",
                                        "The report's first screen warns of: " + String.join("; ", names) + "."))
                                .filter(unused -> !names.isEmpty()))
                .toList();
    }

    List<Block.Point> onMinimalDoses() {
        return points(warning -> OF_MINIMAL_DOSE.contains(warning.code()), true);
    }

    private static boolean isOnAdvice(Warning warning) {
        return !warning.isTechnical() && !OF_MINIMAL_DOSE.contains(warning.code());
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

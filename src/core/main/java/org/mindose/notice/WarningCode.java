package org.mindose.notice;

import java.util.Locale;

/**
 * The kinds of warning, each with what it means and what to do. The manual's table of warnings is generated from them.
 */
public enum WarningCode {
    NOT_CONVERGED(
            WarningScope.GRAVE,
            "The Markov chains stopped before this patient's answer was precise enough.",
            "Do not rely on these numbers. Analyse the cohort again with more sweeps or with full effort, and with this patient in its table."),
    UNTREATED(
            WarningScope.GRAVE,
            "Nobody in the cohort was measured under interferon.",
            "Add visits that were made under treatment."),
    ONE_DOSE_LEVEL(
            WarningScope.GRAVE,
            "The whole cohort received one dose, so the dose response is unknown.",
            "Change no dose on this result. Add patients who had other doses."),
    NO_THRESHOLD(
            WarningScope.GRAVE,
            "Models in which the minimal dose can only be 0 or unreachable hold half of the weight or more.",
            "Do not read a dose of 0 as a reason to stop treatment."),
    MISFIT(
            WarningScope.GRAVE,
            "The posterior predictive p-value of the deviance is under 0.02, in the model with the most weight.",
            "Check the outlying visits under Technical checks. If they are right, try other shapes or observation models."),
    OUTSIDE_POPULATION(
            WarningScope.GRAVE,
            "A new patient's parameters or residuals would be seen in fewer than 1 in 200 of the population, or the patient alone moves the population by over 1.7 posterior standard deviations.",
            "Check the patient's rows. If they are right, do not use this forecast."),
    PLUGIN_CHANGED(
            WarningScope.GRAVE,
            "A plugin differs from the one with which the population was fitted.",
            "Restore the plugin, or analyse the cohort again."),
    REFERENCE_POPULATION(
            WarningScope.FORECAST,
            "No cohort was given, so the answer rests on published trials and on the patient's own visits.",
            "Forecast again after each visit, since the patient's own VAFs soon count for more."),
    LITTLE_DATA(
            WarningScope.FORECAST,
            "The cohort has fewer than five patients, or a new patient has no measurement.",
            "Read the numbers as a first guess, and run again when there are more data."),
    COUNTED_TWICE(
            WarningScope.FORECAST,
            "A new patient seems to be one of the cohort from which the population was estimated.",
            "Add the new visits to the cohort's table, and give that table to 'run'."),
    POOR_BACKTEST(
            WarningScope.FORECAST,
            "In the backtest, a simple rule forecast significantly better, or the 95% bands covered significantly less than 90%.",
            "Measure often, and go by the measurements."),
    OTHER_DRUGS(
            WarningScope.FORECAST,
            "The patient still takes another drug, or models that ignore products and other drugs hold a tenth of the weight or more.",
            "Measure the VAF some months after any change of product or of another drug."),
    EXTREME_ESTIMATE(
            WarningScope.FORECAST,
            "Over 40% of a parameter's values lie next to a bound, or the measurement noise is over three times its typical value.",
            "Compare the fitted curves with the measurements, and ask a statistician whether the bounds and the noise suit these data."),
    DOSE_UNINFORMED(
            WarningScope.MINIMAL_DOSE,
            "The patient was measured under one dose at most. For a cohort, under a fifth of the patients stayed 180 days below their minimal dose, and most intervals span more than a factor of 4.",
            "Go by the forecasts, and change a dose only in steps."),
    PRIOR_DRIVEN(
            WarningScope.MINIMAL_DOSE,
            "The data hardly narrow the minimal dose, or it moves with the strength of the prior.",
            "Measure again some months after a change of dose, and run again."),
    OUTSIDE_DOSES(
            WarningScope.MINIMAL_DOSE,
            "The median minimal dose lies outside the doses that were received.",
            "Change the dose in steps, and measure the VAF after each."),
    MAY_BE_UNREACHABLE(
            WarningScope.MINIMAL_DOSE,
            "With a probability over 2.5%, no dose works, or some dose above the minimal one fails.",
            "After any change of dose, check with a VAF that it works."),
    MODELS_DISAGREE(
            WarningScope.MINIMAL_DOSE,
            "The minimal dose depends on which model is right, or on the Monte Carlo error of the models' weights, or some models with weight ignore the covariates.",
            "Go by the upper end of the interval."),
    PLAN_OUTSIDE_DOSES(
            WarningScope.PLANS,
            "A plan, a trial's arm or the past treatment has doses or drugs that the population never received.",
            "Prefer a plan within the doses and drugs that were seen, or measure more often."),
    GOAL_OUT_OF_REACH(
            WarningScope.PLANS,
            "No plan reaches the goal with the probability asked for.",
            "Allow more time or a higher target, or forecast again after more visits."),
    CHECK_PLANS(
            WarningScope.PLANS,
            "The file of plans has an unread column, a row without a dose, similar names, or a plan that starts before the table's last dose.",
            "Check that the plans in the report are the ones that you meant."),
    UNCONFIRMED_READING(
            WarningScope.TABLE,
            "Part of the table was not read, and no mapping confirms that it can be ignored.",
            "If any of it records a dose or a VAF, move it into that column. Otherwise it can be ignored, and giving a mapping (see docs/input.md) ends this warning."),
    LEFT_OUT(
            WarningScope.TABLE,
            "Some patients have no measurement, or none of the gene that is analysed.",
            "If they should count, add their measurements or their gene."),
    CHECK_UNITS(
            WarningScope.TABLE,
            "The doses, the times or a covariate have unusual values, as if their unit were misread.",
            "If the unit is wrong, state the right one in the column's heading."),
    CHECK_DOSES(
            WarningScope.TABLE,
            "The table left open when a drug was taken, or has a dose above the range of the paper's models.",
            "Compare the doses in check.html with the patients' records."),
    CHECK_ROWS(
            WarningScope.TABLE,
            "The table has hidden rows, similar ids, very old measurements, patients without a gene, or only wild-type colonies for a patient.",
            "Compare check.html with your table, and correct the table where they differ."),
    NOT_JAK2(
            WarningScope.TABLE,
            "The gene is CALR or MPL, for which the models were not made.",
            "Run a backtest before you rely on the forecasts."),
    NO_MECHANISM(
            WarningScope.TECHNICAL,
            "The data identify none of the paper's models, so the selected model's columns are empty.",
            "Use the model average, which does not need one."),
    VAF_ONLY(
            WarningScope.TECHNICAL,
            "Unlike others in the cohort, this patient has no measurement that tells their clones apart.",
            "Use the patient's overall dose, or add a colony count."),
    SELECTED_UNRELIABLE(
            WarningScope.TECHNICAL,
            "The selected model did not converge, or cannot give this patient a minimal dose.",
            "Use the model average, and not the selected model's columns."),
    SELECTION_UNCERTAIN(
            WarningScope.TECHNICAL,
            "Other models tie with the selected one, or the criterion that selected it is imprecise or unreliable.",
            "Report the rivals beside the selected model."),
    SCREEN_UNRELIABLE(
            WarningScope.TECHNICAL,
            "Some criteria of the screen are unreliable, or the fitted models hold under 95% of the weight of all that were screened.",
            "If a model that matters to you was not shortlisted, name it among the models of another run."),
    DIVERGENCES(
            WarningScope.TECHNICAL,
            "Over 2% of the Hamiltonian trajectories diverged, in a model with 1% of the weight or more.",
            "Run again with another seed. If the answers agree within their Monte Carlo errors, they stand.");

    /** What a warning affects, with the most serious first. */
    public enum WarningScope {
        /** The stated probabilities are unreliable, so the advice changes no dose unless the VAFs have risen. */
        GRAVE,
        /** The forecasts and the advice. */
        FORECAST,
        /** How the user's table was read. */
        TABLE,
        /** The plans that were compared. */
        PLANS,
        /** The minimal dose, but not the forecasts or the advice. */
        MINIMAL_DOSE,
        /** A criterion or a diagnostic on which the model average does not rest. */
        TECHNICAL
    }

    private final WarningScope scope;
    private final String meaning;
    private final String advice;

    WarningCode(WarningScope scope, String meaning, String advice) {
        this.scope = scope;
        this.meaning = meaning;
        this.advice = advice;
    }

    public WarningScope scope() {
        return scope;
    }

    /** Returns the conditions under which the warning is raised, for the manual. */
    public String meaning() {
        return meaning;
    }

    /** Returns what the user should do about the warning. */
    public String advice() {
        return advice;
    }

    public boolean isGrave() {
        return scope == WarningScope.GRAVE;
    }

    /** Returns the name in tables and JSON, such as {@code not-converged}. Changing one needs a migration. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Reads a {@link #label}. */
    public static WarningCode of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}

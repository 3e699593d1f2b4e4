package org.mindose.notice;

import java.util.Locale;

/** The stable name of a warning. Scripts and stored results use its {@link #label}, so none is ever renamed. */
public enum WarningCode {
    NOT_CONVERGED(Kind.DOSE),
    UNTREATED(Kind.DOSE),
    ONE_DOSE_LEVEL(Kind.DOSE),
    PATIENT_UNTREATED(Kind.DOSE),
    PATIENT_ONE_DOSE(Kind.DOSE),
    FEW_PATIENTS(Kind.DOSE),
    OUTSIDE_DOSES(Kind.DOSE),
    VAF_ONLY(Kind.DOSE),
    NO_THRESHOLD(Kind.DOSE),
    MAY_BE_UNREACHABLE(Kind.DOSE),
    NOT_MONOTONE(Kind.DOSE),
    MODELS_DISAGREE(Kind.DOSE),
    MISFIT(Kind.DOSE),
    AT_BOUND(Kind.DOSE),
    LARGE_NOISE(Kind.DOSE),
    PLUGIN_CHANGED(Kind.DOSE),
    OUTSIDE_POPULATION(Kind.DOSE),
    FEW_EFFECTIVE_DRAWS(Kind.DOSE),
    NO_VISITS(Kind.DOSE),
    PLAN_OUTSIDE_DOSES(Kind.DOSE),
    GOAL_OUT_OF_REACH(Kind.DOSE),
    PLAN_UNKNOWN_DRUG(Kind.DOSE),
    PRIOR_DRIVEN(Kind.DOSE),
    WITHOUT_COVARIATES(Kind.DOSE),
    UNUSUAL_COVARIATE(Kind.DOSE),
    ROUGH_WEIGHTS(Kind.DOSE),
    COUNTED_TWICE(Kind.DOSE),
    BRIEF_FIT(Kind.DOSE),
    POOR_BACKTEST(Kind.DOSE),
    WITHOUT_COLONIES(Kind.DOSE),
    DOSE_UNINFORMED(Kind.DOSE),
    BESIDE_OTHER_DRUG(Kind.DOSE),
    DRUGS_IGNORED(Kind.DOSE),
    REFERENCE_POPULATION(Kind.DOSE),

    ABOVE_MAX_DOSE(Kind.TABLE),
    ALL_WILD_TYPE(Kind.TABLE),
    DOUBTFUL_DRUG(Kind.TABLE),
    HIDDEN_ROWS(Kind.TABLE),
    IGNORED_COLUMN(Kind.TABLE),
    MISSED_SAMPLE(Kind.TABLE),
    OLD_MEASUREMENT(Kind.TABLE),
    NOT_JAK2(Kind.TABLE),
    OTHER_GENE(Kind.TABLE),
    UNNAMED_GENE(Kind.TABLE),
    UNCONFIRMED_READING(Kind.TABLE),
    SINGLE_INJECTIONS(Kind.TABLE),
    NO_DOSE_ROW(Kind.TABLE),
    NO_MEASUREMENT(Kind.TABLE),
    SHORT_FOLLOW_UP(Kind.TABLE),
    SIMILAR_IDS(Kind.TABLE),
    SMALL_DOSES(Kind.TABLE),
    SMALL_PERCENTAGES(Kind.TABLE),
    PLAN_WITHOUT_DOSE(Kind.TABLE),
    SIMILAR_PLANS(Kind.TABLE),
    PLAN_POSTPONED(Kind.TABLE),

    NO_MECHANISM(Kind.TECHNICAL),
    CRITERIA_DISAGREE(Kind.TECHNICAL),
    SELECTED_NOT_CONVERGED(Kind.TECHNICAL),
    SELECTED_NO_THRESHOLD(Kind.TECHNICAL),
    WEIGHT_LEFT_OUT(Kind.TECHNICAL),
    OTHER_NOT_CONVERGED(Kind.TECHNICAL),
    DIVERGENCES(Kind.TECHNICAL),
    TIED(Kind.TECHNICAL),
    NEGATIVE_P_D(Kind.TECHNICAL),
    HIGH_PARETO_K(Kind.TECHNICAL),
    POPULATION_CAPPED(Kind.TECHNICAL),
    NOISE_AT_BOUND(Kind.TECHNICAL);

    /** What a warning bears on. */
    public enum Kind {
        /** How far a dose can be trusted. */
        DOSE,
        /** How the user's table was understood. */
        TABLE,
        /** A criterion or a diagnostic that the averaged doses do not rest on. */
        TECHNICAL
    }

    private final Kind kind;

    WarningCode(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Says whether it puts the stated probabilities themselves in doubt. */
    public boolean isGrave() {
        return switch (this) {
            case NOT_CONVERGED,
                    UNTREATED,
                    ONE_DOSE_LEVEL,
                    NO_THRESHOLD,
                    MISFIT,
                    OUTSIDE_POPULATION,
                    FEW_EFFECTIVE_DRAWS -> true;
            default -> false;
        };
    }

    /** Returns the name in tables and JSON, such as {@code not-converged}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Reads a {@link #label}. */
    public static WarningCode of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}

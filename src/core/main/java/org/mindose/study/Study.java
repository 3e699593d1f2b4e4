package org.mindose.study;

import java.util.Locale;

/** The kinds of simulation study. */
public enum Study {
    /** Tests whether the true values' ranks among the posterior draws are uniform. */
    CALIBRATION,

    /** Tests whether the true model is selected and the doses are right, as in the paper's Appendix F. */
    SELECTION,

    /** Tests whether the parameters are recovered, as in the paper's Appendix C. */
    IDENTIFIABILITY,

    /** Compares how well several designs estimate the doses. */
    DESIGN,

    /** Tests the forecasts for new patients. */
    FORECAST,

    /** Tests whether optimised plans reach their goal, and how much interferon they save. */
    PLANS;

    /** Returns the value of {@code --study} that names this study. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

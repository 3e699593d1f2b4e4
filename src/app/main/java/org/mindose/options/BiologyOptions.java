package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.model.Biology;
import picocli.CommandLine.Option;

/** What the models take as given. */
public final class BiologyOptions {
    private static final double PAPER_PK_RATE = 1.0 / 7;

    @Option(
            names = "--max-dose",
            paramLabel = "DOSE",
            order = Section.MODELS,
            description =
                    "The weekly dose in µg at which the paper's shapes and the search for a minimal dose end. Slopes are per this dose, so it changes what their bounds allow. Default: ${DEFAULT-VALUE}.")
    @Range(min = 1e-3, max = 1e6)
    public double maxDose = Biology.PAPER.maxDose();

    @Option(
            names = "--constants",
            paramLabel = "FILE",
            order = Section.MODELS,
            description =
                    "Lines such as 'delta_m = 1/120', or a table of name,value, that replace any of alpha, gamma_wt, chi, delta_i and delta_m. Rates are per day.")
    public @Nullable Path constants;

    @Option(
            names = "--priors",
            paramLabel = "FILE",
            order = Section.MODELS,
            description = "Replaces any prior or bound that 'mindose priors' prints.")
    public @Nullable Path priors;

    @Option(names = "--pk", order = Section.MODELS, description = "Lets the blood level follow the dose gradually.")
    public boolean pk;

    @Option(
            names = "--pk-rate",
            paramLabel = "NUMBER",
            order = Section.MODELS,
            description = "The rate per day at which it follows; implies --pk. Default: 1/7.")
    @Range(min = 1e-3, max = 1e6)
    public @Nullable Double pkRate;

    /** Returns the rate at which the blood level follows the dose, which is infinite without pharmacokinetics. */
    public double rate() {
        return pkRate != null ? pkRate : pk ? PAPER_PK_RATE : Double.POSITIVE_INFINITY;
    }
}

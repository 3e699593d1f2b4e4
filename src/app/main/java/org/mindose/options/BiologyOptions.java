package org.mindose.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mindose.model.BiologySettings;
import picocli.CommandLine.Option;

/** The options for what the models take as given: the maximum dose, constants, priors and pharmacokinetics. */
public final class BiologyOptions {
    /** The paper's elimination rate of interferon, per day. */
    private static final double PAPER_PK_RATE = 1.0 / 7;

    @Option(
            names = "--max-dose",
            paramLabel = "DOSE",
            order = OptionSection.MODELS,
            description =
                    "The highest dose modelled, in µg/week. The shapes' slopes are relative to it, so it rescales their bounds. Default: ${DEFAULT-VALUE}.")
    @Range(min = 1e-3, max = 1e6)
    public double maxDose = BiologySettings.PAPER.maxDose();

    @Option(
            names = "--constants",
            paramLabel = "FILE",
            order = OptionSection.MODELS,
            description =
                    "A file of lines like 'delta_m = 1/120' that set alpha, gamma_wt, chi, delta_i or delta_m. Rates are per day.")
    public @Nullable Path constants;

    @Option(
            names = "--priors",
            paramLabel = "FILE",
            order = OptionSection.MODELS,
            description = "A file of priors and bounds, as 'mindose priors' prints it.")
    public @Nullable Path priors;

    @Option(
            names = "--pk",
            order = OptionSection.MODELS,
            description = "Adds pharmacokinetics: the drug level lags behind the dose.")
    public boolean pk;

    @Option(
            names = "--pk-rate",
            paramLabel = "NUMBER",
            order = OptionSection.MODELS,
            description = "The drug's elimination rate per day; implies --pk. Default: 1/7.")
    @Range(min = 1e-3, max = 1e6)
    public @Nullable Double pkRate;

    /** Returns the drug's elimination rate per day. It is infinite without pharmacokinetics. */
    public double eliminationRate() {
        if (pkRate != null) {
            return pkRate;
        }
        return pk ? PAPER_PK_RATE : Double.POSITIVE_INFINITY;
    }
}

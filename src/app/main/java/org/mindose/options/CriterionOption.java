package org.mindose.options;

import org.jspecify.annotations.Nullable;
import org.mindose.rank.Criterion;
import picocli.CommandLine.Option;

/** The option that names the criterion for model selection. */
public final class CriterionOption {
    @Option(
            names = "--criterion",
            paramLabel = "NAME",
            order = OptionSection.MODELS,
            description =
                    "Selects a model by marginal-likelihood (default), dic-marginal, dic, dic-variance (default with --method paper), marginal-aic or loo. The model average is unaffected.")
    public @Nullable Criterion chosen;
}

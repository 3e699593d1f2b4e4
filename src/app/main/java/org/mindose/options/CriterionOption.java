package org.mindose.options;

import org.jspecify.annotations.Nullable;
import org.mindose.rank.Criterion;
import picocli.CommandLine.Option;

/** What selects a model. */
public final class CriterionOption {
    @Option(
            names = "--criterion",
            paramLabel = "NAME",
            order = Section.MODELS,
            description =
                    "What selects a model: dic-marginal, dic, dic-variance, marginal-aic or loo. It does not change the averaged doses. Default: dic-marginal, or dic-variance with --method paper.")
    public @Nullable Criterion chosen;
}

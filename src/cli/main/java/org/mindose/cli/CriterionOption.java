package org.mindose.cli;

import org.jspecify.annotations.Nullable;
import org.mindose.rank.Criterion;
import org.mindose.steps.OptionValues;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What selects a model. */
final class CriterionOption {
    @Option(
            names = "--criterion",
            description =
                    "dic-marginal, dic, dic-variance, marginal-aic or loo. Default: dic-marginal, or dic-variance after --method paper.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    String criterion = "";

    @Nullable
    Criterion chosen() {
        return criterion.isEmpty()
                ? null
                : OptionValues.choice("--criterion", criterion, Criterion.values(), Criterion::label);
    }
}

package org.mindose.cli;

import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.rank.Criterion;
import org.mindose.steps.OptionValues;
import picocli.CommandLine.Option;

/** What selects a model. */
final class CriterionOption {
    @Option(
            names = Flags.CRITERION,
            paramLabel = "NAME",
            order = Help.MODELS,
            description =
                    "dic-marginal, dic, dic-variance, marginal-aic or loo. Default: dic-marginal, or dic-variance after "
                            + Flags.METHOD + " paper.")
    String criterion = "";

    @Nullable
    Criterion chosen() {
        return criterion.isEmpty()
                ? null
                : OptionValues.choice(Flags.CRITERION, criterion, Criterion.values(), Criterion::label);
    }
}

package org.mindose.cli;

import org.jspecify.annotations.Nullable;
import org.mindose.notice.Flags;
import org.mindose.steps.CutChoice;
import picocli.CommandLine.Option;

/** Whether to check the forecasts on the cohort's own later visits. */
final class BacktestOption {
    @Option(
            names = {Flags.BACKTEST, Flags.CUTS},
            paramLabel = "DAYS",
            arity = "0..1",
            fallbackValue = CutChoice.FROM_THE_DATA,
            order = Help.USUAL,
            description =
                    "Hides the measurements after each of these days, such as 420,800, and forecasts them. Without days, the data choose two.")
    @Nullable
    String cuts;

    /** Takes what holds without the option. */
    CutChoice choice(CutChoice otherwise) {
        return cuts == null ? otherwise : CutChoice.of(cuts);
    }
}

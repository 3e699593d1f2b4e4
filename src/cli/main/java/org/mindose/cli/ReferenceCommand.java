package org.mindose.cli;

import org.mindose.notice.Flags;
import org.mindose.steps.OptionValues;
import org.mindose.steps.ReferenceStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reference",
        description =
                "Rebuilds the reference population from the published trials, and predicts each trial from the others.")
final class ReferenceCommand implements Runnable {
    @Option(
            names = Flags.DRAWS,
            paramLabel = "NUMBER",
            order = Help.EFFORT,
            description = "The draws from the priors. Default: ${DEFAULT-VALUE}.")
    int draws = 15_000;

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        ReferenceStep.run(options.setup(), (int) OptionValues.within(Flags.DRAWS, draws, 100, 1e6), out.folder);
    }
}

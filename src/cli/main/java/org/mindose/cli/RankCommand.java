package org.mindose.cli;

import org.mindose.steps.RankStep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "rank", description = "Ranks the fitted models, and selects one.")
final class RankCommand implements Runnable {
    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    FromOption from = new FromOption();

    @Mixin
    CriterionOption criterion = new CriterionOption();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        RankStep.run(options.settings(), options.log(), criterion.chosen(), from.folder(out), out.folder);
    }
}

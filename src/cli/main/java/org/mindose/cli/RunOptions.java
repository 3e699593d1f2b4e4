package org.mindose.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.launch.Snapshots;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.report.Html;
import org.mindose.simulate.DesignVariant;
import org.mindose.steps.CutChoice;
import org.mindose.steps.Question;
import org.mindose.steps.Run;
import org.mindose.steps.Setup;
import org.mindose.steps.Simulation;
import org.mindose.store.AdviceFile;
import org.mindose.store.SummaryFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a whole analysis in one process. */
final class RunOptions {
    @Option(
            names = Flags.INPUT,
            paramLabel = "FILE",
            order = Help.USUAL,
            description = "The cohort table: CSV or .xlsx. Default: a synthetic cohort.")
    List<Path> input = new ArrayList<>();

    @Mixin
    FurtherTables further = new FurtherTables();

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    ModelsOption models = new ModelsOption();

    @Mixin
    BacktestOption backtest = new BacktestOption();

    @Mixin
    QuestionOptions question = new QuestionOptions();

    @Mixin
    CriterionOption criterion = new CriterionOption();

    @Mixin
    SamplingOptions sampling = new SamplingOptions();

    @Mixin
    CheckpointOption pause = new CheckpointOption();

    @Option(
            names = Flags.TRUE_MODELS,
            paramLabel = "MODEL",
            order = Help.SYNTHETIC,
            description = "Without " + Flags.INPUT + ": the model that simulates the cohort. Default: 217.")
    @Nullable
    String trueModel;

    @Option(
            names = Flags.TRUE_OBSERVATIONS,
            split = ",",
            paramLabel = "NAME",
            order = Help.SYNTHETIC,
            description = "Without " + Flags.INPUT
                    + ": the observation models that simulate it. Default: those of the analysis.")
    List<String> trueObservations = new ArrayList<>();

    @Option(
            names = Flags.DESIGN,
            paramLabel = "FILE",
            order = Help.SYNTHETIC,
            description = "Without " + Flags.INPUT + ": the doses and visits. Default: the bundled synthetic design.")
    @Nullable
    Path design;

    @Option(
            names = Flags.LAWS,
            paramLabel = "FILE",
            order = Help.SYNTHETIC,
            description = "Without " + Flags.INPUT + ": laws that replace or add to the paper's.")
    @Nullable
    Path laws;

    @Mixin
    Options options = new Options();

    /** One of the ways in which {@link Run} starts. */
    interface Start {
        SummaryFile run(Setup setup, Run.Request request, Path out);
    }

    /** Runs, and prints the answer. */
    void run(Start start, Question asked, CutChoice cuts, @Nullable AdviceFile previous) {
        Run.Request request = new Run.Request(
                source(),
                Snapshots::safe,
                models.choice,
                sampling.sampling(),
                pause.seconds,
                criterion.chosen(),
                asked,
                cuts,
                previous);
        SummaryFile summary = options.watched(log -> start.run(Setup.of(options.settings(), log), request, out.folder));
        summary.lines().forEach(line -> options.print(Main.spelled(line) + "\n"));
        options.print("Report: " + out.folder.resolve(Html.NAME) + "\n");
    }

    private Run.Source source() {
        List<Path> files = further.after(input);
        if (files.isEmpty()) {
            return new Run.Synthetic(
                    new Simulation(
                            trueModel == null ? Simulation.EXAMPLE : trueModel, design, DesignVariant.GIVEN, laws),
                    trueObservations);
        }
        if (trueModel != null || !trueObservations.isEmpty() || laws != null) {
            throw new Refusal(Flags.TRUE_MODELS + ", " + Flags.TRUE_OBSERVATIONS + " and " + Flags.LAWS
                    + " are for synthetic cohorts, and cannot go with " + Flags.INPUT + ". Leave them out.");
        }
        if (design != null) {
            options.log().note(List.of(Flags.DESIGN + " is not used: with " + Flags.INPUT + ", nothing is simulated."));
        }
        return new Run.Given(files);
    }
}

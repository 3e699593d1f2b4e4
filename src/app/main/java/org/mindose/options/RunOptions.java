package org.mindose.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.notice.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a whole analysis, which {@code run}, {@code backtest} and the pipeline share. */
public final class RunOptions {
    @Mixin
    public InputOptions input = new InputOptions();

    @Mixin
    public ModelsOption models = new ModelsOption();

    @Mixin
    public BacktestOption backtest = new BacktestOption();

    @Mixin
    public TableOptions table = new TableOptions();

    @Mixin
    public AnalysisOptions analysis = new AnalysisOptions();

    @Mixin
    public EffortOption effort = new EffortOption();

    @Mixin
    public SamplingOptions sampling = new SamplingOptions();

    @Mixin
    public CheckpointOption checkpoint = new CheckpointOption();

    @Mixin
    public CriterionOption criterion = new CriterionOption();

    @Option(
            names = "--true-models",
            paramLabel = "LIST",
            order = OptionSection.SYNTHETIC,
            description =
                    "Without --input, the model to simulate from; a study takes a list, like --models. Default: 217, or set by the study.")
    public @Nullable String trueModels;

    @Mixin
    public TrueNoiseOption trueNoise = new TrueNoiseOption();

    @Mixin
    public DesignOptions designFiles = new DesignOptions();

    /**
     * Returns whether the cohort is simulated, as it is without {@code --input}. Refuses simulation options that come
     * with {@code --input}.
     */
    public boolean simulates() {
        if (!input.files().isEmpty()
                && (trueModels != null
                        || !trueNoise.names.isEmpty()
                        || !designFiles.files().isEmpty())) {
            throw new BadInputException(
                    "--true-models, --true-observations, --design and --laws are for synthetic cohorts, and cannot go with --input. Leave them out.");
        }
        return input.files().isEmpty();
    }

    /** Returns the user's input files, which no result may overwrite. */
    public List<Path> files() {
        List<Path> files = new ArrayList<>(input.files());
        files.addAll(designFiles.files());
        Stream.of(analysis.biology.constants, analysis.biology.priors, table.mapping)
                .filter(Objects::nonNull)
                .forEach(files::add);
        return files;
    }
}

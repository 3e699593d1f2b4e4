package org.mindose.steps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mindose.backtest.Hindcast;
import org.mindose.cells.UserFile;
import org.mindose.fit.FitSettings;
import org.mindose.mapping.ReadingOptions;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Workers;
import org.mindose.options.AdviceOptions;
import org.mindose.options.RunOptions;
import org.mindose.options.SimulationOptions;
import org.mindose.screen.Effort;
import org.mindose.store.AdviceFile;
import org.mindose.store.CohortTable;
import org.mindose.store.FitFile;
import org.mindose.store.Folders;
import org.mindose.store.HindcastFile;
import org.mindose.store.NoiseFile;
import org.mindose.store.OutputLock;
import org.mindose.store.RankingFile;
import org.mindose.store.ResultPublisher;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;
import org.mindose.store.TruthFile;

/**
 * Runs the whole analysis in one process. It has the same steps as the pipeline, and writes the same bytes.
 *
 * <p>An interrupted run can be resumed: it reuses each finished step whose input, options and plugins are unchanged,
 * and a fit continues from its checkpoint. The results are published together at the end, through {@link ResultPublisher}.
 */
public final class LocalRun {
    /** The name of the {@link WorkFolder} inside the output folder. */
    public static final String WORK = ".work";

    private final RunOptions options;
    private final AnalysisSetup setup;
    private final Log log;
    private final Path out;
    private final WorkFolder work;

    /** The files to publish, by their names in the output folder. */
    private final Map<String, Path> results = new TreeMap<>();

    /**
     * The results of analysing one table, up to the ranking.
     *
     * @param folders for each step's folder, the prefix under which its files are published
     */
    private record RankedAnalysis(NoiseFile noise, ScreenFile screen, RankedFits fits, Map<Path, String> folders) {}

    public LocalRun(RunOptions options, Log log, Path out) {
        this.options = options;
        this.log = log;
        this.out = out;
        setup = AnalysisSetup.of(options.analysis, options.table.readingOptions(), log);
        work = new WorkFolder(out.resolve(WORK), log);
    }

    /** Analyses the cohort, and advises each patient. */
    public SummaryFile whole(AdviceOptions adviceOptions, Optional<AdviceFile> previous) {
        return runAndPublish(adviceOptions, checked -> {
            RankedAnalysis analysed = analyse(checked.problem(), work, "");
            analysed.folders.forEach(this::include);
            List<Hindcast> hindcasts = hindcast(checked);
            log.begin("Computing the minimal doses");
            DoseStep doses = new DoseStep(
                    analysed.fits,
                    checked.intake().gene(),
                    checked.intake().warnings(),
                    hindcasts,
                    options.simulates());
            DoseStep.DoseStepResult doseResult =
                    doses.cache().read(runStep(doses)).orElseThrow();
            log.begin("Forecasting and advising");
            AdviceStep advice = new AdviceStep(analysed.fits, doseResult, checked.intake(), adviceOptions);
            AdviceStep.CohortAdvice advised =
                    advice.cache().read(runStep(advice)).orElseThrow();
            log.begin("Writing the report");
            runStep(new ReportStep(advice, advised, analysed.screen, Optional.of(analysed.noise), hindcasts, previous));
        });
    }

    /** Runs the backtest without the analysis of the whole cohort. */
    public SummaryFile backtest() {
        SummaryFile.requireSameCommand(
                out, SummaryFile.Command.BACKTEST, "Choose another --out; 'run --backtest' adds a backtest to a run.");
        return runAndPublish(new AdviceOptions(), checked -> {
            List<Hindcast> hindcasts = hindcast(checked);
            log.begin("Writing the report");
            runStep(new BacktestReportStep(checked.problem(), checked.intake(), hindcasts, options));
        });
    }

    /** Checks the table, runs some steps, and publishes either all of their results or none. */
    private SummaryFile runAndPublish(AdviceOptions adviceOptions, Consumer<CheckStep.CheckedInput> steps) {
        setup.requireUsableCovariates(setup.models(options.models.choice), options.simulates());
        OutputMapping.of(options, out).requireReplaceable();
        try (OutputLock unused = OutputLock.on(out)) {
            ResultPublisher publication = new ResultPublisher(out);
            log.note(publication.prepare(Stream.concat(options.files().stream(), Stream.ofNullable(adviceOptions.plan))
                    .toList()));
            steps.accept(check(adviceOptions));
            publication.publish(results);
            work.deleteUnused();
            return SummaryFile.read(out.resolve(SummaryFile.NAME));
        }
    }

    private CheckStep.CheckedInput check(AdviceOptions adviceOptions) {
        List<Path> files = options.simulates() ? List.of(simulate()) : options.input.files();
        log.begin("Checking the table");
        // A synthetic cohort is written in the standard layout, so the table options do not apply to it.
        ReadingOptions readingOptions = options.simulates() ? ReadingOptions.NONE : options.table.readingOptions();
        CheckStep step = new CheckStep(
                setup, readingOptions, files.stream().map(UserFile::read).toList(), adviceOptions, options.backtest);
        CheckStep.CheckedInput checked = step.compute(Names::safeFileName);
        log.line(checked.sizeSummary());
        include(work.runFresh("check", output -> step.write(checked, OutputMapping.of(options, out), output)), "");
        return checked;
    }

    /** Simulates a cohort, and returns the path of its table. */
    private Path simulate() {
        log.begin("Simulating a cohort");
        SimulationOptions simulation = new SimulationOptions();
        simulation.model = requireNonNullElse(options.trueModels, SimulationOptions.EXAMPLE_MODEL);
        simulation.designFiles = options.designFiles;
        AnalysisSetup simulationSetup =
                options.trueNoise.names.isEmpty() ? setup : setup.withObservations(options.trueNoise.names);
        CohortSimulator step = new CohortSimulator(simulationSetup, options.table.readingOptions(), simulation);
        Path folder = work.runFresh("simulate", step::write);
        results.put(TruthFile.NAME, folder.resolve(TruthFile.NAME));
        return folder.resolve(CohortTable.NAME);
    }

    /**
     * Chooses the observation models, screens the models, fits the shortlist and ranks the fits.
     *
     * @param prefix the text that starts each step's progress message
     */
    private RankedAnalysis analyse(InferenceProblem read, WorkFolder workFolder, String prefix) {
        log.begin(prefix + "Choosing the observation models");
        Path noiseFolder = workFolder.runOrReuse(new NoiseStep(read));
        NoiseFile noise = NoiseFile.find(noiseFolder, read.checksum()).orElseThrow();
        InferenceProblem problem = read.withChosenNoise(noise);

        log.begin(prefix + "Screening the models");
        Path screenFolder = workFolder.runOrReuse(
                new ScreenStep(problem, problem.setup().models(options.models.choice), options.effort));
        ScreenFile screen = ScreenFile.read(screenFolder);

        log.begin(prefix + "Fitting the shortlist");
        Map<Path, FitFile> fits = fit(problem, screen, screenFolder, workFolder);

        log.begin(prefix + "Ranking the fits");
        Path rankingFolder = workFolder.runOrReuse(new RankStep(screen, fits, options.criterion, log));

        Map<Path, String> folders = new HashMap<>(Map.of(noiseFolder, "", screenFolder, "", rankingFolder, ""));
        fits.forEach((folder, fit) ->
                folders.put(folder, FitFile.FOLDER + "/" + fit.score().model() + "/"));
        return new RankedAnalysis(
                noise,
                screen,
                RankedFits.of(problem, RankingFile.read(rankingFolder).ranking(), fits),
                folders);
    }

    /**
     * Fits the shortlist, and returns each fit's file by its folder. A fit can use only one thread per chain, so with
     * more threads several models are fitted at once.
     */
    private Map<Path, FitFile> fit(
            InferenceProblem problem, ScreenFile screen, Path screenFolder, WorkFolder workFolder) {
        Path checkpoints = FitStep.checkpointsOfThisBuild(work.subfolder("checkpoints"));
        List<String> models = screen.shortlist();
        int threads = setup.workers().threads();
        int concurrentFits = Math.min(models.size(), (threads + FitSettings.CHAINS - 1) / FitSettings.CHAINS);
        AtomicInteger done = new AtomicInteger();
        List<Path> folders = new Workers(concurrentFits).map(models, model -> {
            Effort effort = Effort.of(requireNonNull(screen.efforts().get(model)));
            FitStep step = FitStep.fromScreen(
                    screenFolder, problem, model, effort, options.sampling, checkpoints, options.checkpoint.interval());
            Path folder = workFolder.runOrReuse(step.withWorkers(new Workers(threads / concurrentFits)));
            log.advance(done.incrementAndGet(), models.size());
            return folder;
        });
        Map<Path, FitFile> fits = new LinkedHashMap<>();
        folders.forEach(folder -> fits.put(folder, FitFile.read(folder)));
        return fits;
    }

    /** Repeats the analysis at each cut of a backtest, and forecasts the visits after it. */
    private List<Hindcast> hindcast(CheckStep.CheckedInput checked) {
        List<Hindcast> hindcasts = new ArrayList<>();
        checked.cuts().forEach((cut, problem) -> {
            String prefix = "Cut at day " + Numbers.format(cut) + ". ";
            WorkFolder workFolder = work.nested(HindcastFile.folder(cut));
            RankedFits fits = analyse(problem, workFolder, prefix).fits;
            log.begin(prefix + "Forecasting the later visits");
            Path folder = workFolder.runOrReuse(new HindcastStep(fits, checked.problem(), cut));
            include(folder, HindcastFile.path(cut));
            hindcasts.add(HindcastFile.read(folder).hindcast());
            workFolder.deleteUnused();
        });
        return hindcasts;
    }

    /** Runs a step unless its result can be reused, adds its files to those to publish, and returns their folder. */
    private Path runStep(AnalysisStep<?> step) {
        Path folder = work.runOrReuse(step);
        include(folder, "");
        return folder;
    }

    /** Adds a folder's files to those to publish, with a prefix before their names. */
    private void include(Path folder, String prefix) {
        Folders.files(folder).forEach((name, file) -> results.put(prefix + name, file));
    }
}

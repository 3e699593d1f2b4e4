package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mindose.backtest.Hindcast;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.mapping.ReadingOptions;
import org.mindose.options.AdviceOptions;
import org.mindose.store.AdviceFile;
import org.mindose.store.Checksums;
import org.mindose.store.FitFile;
import org.mindose.store.HindcastFile;
import org.mindose.store.IntakeFile;
import org.mindose.store.NoiseFile;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.TruthFile;

/**
 * Loads the results of earlier steps from a run's folder, for a step that runs as a separate command.
 *
 * <p>It refuses results of another cohort, maximum dose, constants, priors, covariates, pharmacokinetics, noise or
 * method. It accepts another seed, which only gives another Monte Carlo estimate of the same quantities.
 */
public final class StoredRun {
    private final Path folder;
    private final AnalysisSetup setup;
    private final ReadingOptions readingOptions;
    private final List<UserFile> files;
    private final InferenceProblem problem;
    private final Optional<NoiseFile> noise;
    private @Nullable ParsedInput reading;

    public StoredRun(Path folder, AnalysisSetup setup, ReadingOptions readingOptions, List<Path> input) {
        this.folder = folder;
        this.setup = setup;
        this.readingOptions = readingOptions;
        files = input.stream().map(UserFile::read).toList();
        Optional<Cohort> cached = input.size() > 1
                ? Optional.empty()
                : ParsedInput.cache(setup, Checksums.of(files.get(0).bytes()))
                        .read(input.get(0).resolveSibling(""));
        if (cached.isEmpty()) {
            reading = ParsedInput.of(setup, readingOptions, files);
        }
        problem = reading == null ? InferenceProblem.of(setup, cached.orElseThrow()) : reading.problem();
        noise = NoiseFile.find(folder, problem.checksum());
    }

    /** Returns the problem with the observation models that the options give, ignoring any {@code noise.json}. */
    public InferenceProblem beforeNoise() {
        return problem;
    }

    /**
     * Returns the problem with the observation models of the folder's {@code noise.json}, if it has one for this
     * cohort.
     */
    public InferenceProblem problem() {
        return noise.map(problem::withChosenNoise).orElse(problem);
    }

    /**
     * Returns the record of how the user's files were read. If the input is the table that {@code check} wrote, that
     * record is the folder's {@code intake.json}.
     */
    private IntakeFile intake() {
        boolean isCheckedTable = Checksums.of(files.get(0).bytes())
                .equals(Checksums.of(problem.table().toString()));
        if (isCheckedTable && Files.exists(folder.resolve(IntakeFile.NAME))) {
            return IntakeFile.read(folder);
        }
        if (reading == null) {
            reading = ParsedInput.of(setup, readingOptions, files);
        }
        return reading.intake();
    }

    /** Returns the file of each fit in a run's folder, by the fit's folder. */
    public static Map<Path, FitFile> fitFiles(Path run) {
        Map<Path, FitFile> fits = new TreeMap<>();
        FitFile.folders(run).forEach(fit -> fits.put(fit, FitFile.read(fit)));
        return fits;
    }

    public RankedFits fits() {
        RankingFile file = RankingFile.read(folder);
        // The method is checked first: another method also changes the noise, and the message should name the cause.
        if (Files.exists(folder.resolve(ScreenFile.NAME))) {
            setup.options()
                    .method
                    .require(
                            folder.resolve(ScreenFile.NAME),
                            ScreenFile.read(folder).method());
        }
        problem().provenance().requireSame(folder.resolve(RankingFile.NAME), file.provenance());
        return RankedFits.of(problem(), file.ranking(), fitFiles(folder));
    }

    private List<Hindcast> hindcasts() {
        return HindcastFile.readAll(folder, problem.checksum());
    }

    public DoseStep doseStep() {
        IntakeFile intake = intake();
        return new DoseStep(
                fits(), intake.gene(), intake.warnings(), hindcasts(), Files.exists(folder.resolve(TruthFile.NAME)));
    }

    /** Returns the result of a dose step, from the folder's cache if it is there. */
    DoseStep.DoseStepResult derived(DoseStep step) {
        return step.cache().read(folder).orElseGet(step::compute);
    }

    public AdviceStep adviceStep(AdviceOptions adviceOptions) {
        IntakeFile intake = new AdviceRequests(adviceOptions, problem())
                .validateAndAddPlans(intake(), readingOptions, name -> name);
        DoseStep doses = doseStep();
        return new AdviceStep(doses.fits(), derived(doses), intake, adviceOptions);
    }

    /** Returns the report's step. If the folder does not hold the advice, this computes and saves it first. */
    public ReportStep reportStep(AdviceStep advice, Optional<AdviceFile> previous, Path out) {
        ScreenFile screen = ScreenFile.read(folder);
        problem().provenance().requireSame(folder.resolve(ScreenFile.NAME), screen.provenance());
        AdviceStep.CohortAdvice advised = advice.cache().read(folder).orElseGet(() -> advice.save(out));
        return new ReportStep(advice, advised, screen, noise, hindcasts(), previous);
    }

    Path folder() {
        return folder;
    }
}

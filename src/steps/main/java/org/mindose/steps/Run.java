package org.mindose.steps;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.cells.UserFile;
import org.mindose.fit.FitSettings;
import org.mindose.mapping.Hints;
import org.mindose.notice.Flags;
import org.mindose.notice.Numbers;
import org.mindose.notice.Warning;
import org.mindose.numerics.Workers;
import org.mindose.rank.Criterion;
import org.mindose.screen.Effort;
import org.mindose.store.AdviceFile;
import org.mindose.store.Bundled;
import org.mindose.store.Checksums;
import org.mindose.store.CohortTable;
import org.mindose.store.FitFile;
import org.mindose.store.HindcastFile;
import org.mindose.store.Json;
import org.mindose.store.OutputLock;
import org.mindose.store.Publication;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;

/** The whole analysis in one process: the pipeline's steps, in its order, and to the same bytes. */
public final class Run {
    /** The folder, inside the output folder, that lets a run go on from an earlier one. */
    public static final String WORK = ".work";

    /** The cohort to analyse. */
    public sealed interface Source {
        /** Returns the user's files, which no result may overwrite. */
        List<Path> files();
    }

    /** A table, and the doses' file if they have one. */
    public record Given(List<Path> files) implements Source {}

    /**
     * A cohort to simulate.
     *
     * @param observations the observation models that simulate it; empty for the analysis's own
     */
    public record Synthetic(Simulation simulation, List<String> observations) implements Source {
        @Override
        public List<Path> files() {
            return Stream.concat(Stream.ofNullable(simulation.design()), Stream.ofNullable(simulation.laws()))
                    .toList();
        }
    }

    /**
     * The options that only some steps take; the others are the {@link Settings}.
     *
     * @param naming turns a file's name into the one that the results record
     * @param criterion null for the method's own
     * @param previous the advice of an earlier run to compare with, if any
     */
    public record Request(
            Source source,
            UnaryOperator<String> naming,
            String models,
            Sampling sampling,
            double checkpointSeconds,
            @Nullable Criterion criterion,
            Question question,
            CutChoice backtest,
            @Nullable AdviceFile previous) {}

    private final Setup setup;
    private final Request request;
    private final Log log;
    private final WorkFolder work;
    private final Checkpointing checkpointing;

    private Run(Setup setup, Request request, Path out) {
        this.setup = setup;
        this.request = request;
        log = setup.log();
        String product = Bundled.productChecksum();
        List<?> shared = List.of(
                product,
                setup.settings().with(Hints.NONE, Workers.ONE),
                setup.biology(),
                setup.priors().changes(),
                Setup.stamps(setup.plugins().all()));
        work = new WorkFolder(out.resolve(WORK), shared.toString(), log);
        // As in the pipeline, a fit never mixes two versions of the code.
        checkpointing =
                new Checkpointing(work.checkpoints().resolve(product.substring(0, 16)), request.checkpointSeconds);
    }

    /** Publishes all results at once, or none. */
    public static SummaryFile run(Setup setup, Request request, Path out) {
        return publish(setup, request, out, Run::whole);
    }

    /** Does the same for the backtest alone. */
    public static SummaryFile backtest(Setup setup, Request request, Path out) {
        SummaryFile.requireRoom(
                out,
                SummaryFile.Command.BACKTEST,
                "Choose another " + Flags.OUT + "; 'run " + Flags.BACKTEST + "' adds a backtest to a run.");
        return publish(setup, request, out, Run::backtestAlone);
    }

    private static SummaryFile publish(Setup setup, Request request, Path out, Consumer<Run> steps) {
        setup.requireUseOfCovariates(setup.models(request.models), request.source instanceof Synthetic);
        setup.settings().keptMapping().requireSpared(out);
        try (OutputLock unused = OutputLock.on(out)) {
            Run run = new Run(setup, request, out);
            Publication publication = new Publication(out);
            Stream<Path> further = Stream.of(
                            setup.settings().constants(),
                            setup.settings().priors(),
                            setup.settings().hints().mapping(),
                            request.question.plan())
                    .filter(Objects::nonNull);
            run.log.note(publication.prepare(
                    Stream.concat(request.source.files().stream(), further).toList()));
            steps.accept(run);
            publication.publish(run.work.results());
            run.work.tidy();
            return SummaryFile.read(out.resolve(SummaryFile.NAME));
        }
    }

    /** Each step finds the files of all before it in its folder. Its list holds those of its options that change its files. */
    private void whole() {
        List<Double> cuts = check();
        // The analysis reads the table alone, so that other plans or cuts do not repeat it.
        work.take(work.of("check").resolve(CohortTable.NAME), CohortTable.NAME);
        analyse(work, "");
        hindcast(cuts);
        log.begin("Deriving the doses");
        // The population carries the warning of another gene into every forecast.
        Hints gene = setup.settings().hints().ofGeneAlone();
        work.once(
                "dose",
                List.of(gene),
                out -> DoseStep.run(
                        setup.forStep(gene, setup.workers(), new Quiet(log)), work.cohort(), work.gathered(), out));
        work.gather("check");
        Question question = request.question.withoutFile();
        log.begin("Forecasting and advising");
        work.once(
                "advise",
                List.of(question),
                out -> AdviceStep.run(forStep(), work.cohort(), question, work.gathered(), out));
        log.begin("Writing the report");
        work.once(
                "report",
                List.of(
                        question,
                        Json.compact(Stream.ofNullable(request.previous).toList())),
                out -> ReportStep.run(forStep(), work.cohort(), question, request.previous, work.gathered(), out));
    }

    private void backtestAlone() {
        hindcast(check());
        work.gather("check");
        FitSettings fit = request.sampling.settings(setup.settings().method(), setup.seed());
        Map<String, Object> settings = Map.of(
                "models",
                request.models,
                "method",
                fit.method().label(),
                "draws",
                fit.draws(),
                "max_sweeps",
                fit.maxSweeps(),
                "classic",
                setup.settings().classic());
        log.begin("Writing the report");
        work.once(
                "backtest-report",
                List.of(settings),
                out -> BacktestStep.report(forStep(), work.cohort(), settings, work.gathered(), out));
    }

    /** Takes the start of each step's name. */
    private void analyse(WorkFolder part, String prefix) {
        Path from = part.gathered();
        log.begin(prefix + "Choosing the noise");
        part.once("noise", List.of(), out -> NoiseStep.run(forStep(), part.cohort(), out));
        log.begin(prefix + "Screening the models");
        part.once(
                "screen",
                List.of(request.models),
                out -> ScreenStep.run(forStep(), part.cohort(), request.models, from, out));
        log.begin(prefix + "Fitting the shortlist");
        fit(part, ScreenFile.read(from));
        log.begin(prefix + "Ranking the fits");
        part.once(
                "rank",
                Collections.singletonList(request.criterion),
                out -> RankStep.run(setup.settings(), new Quiet(log), request.criterion, from, out));
    }

    private void hindcast(List<Double> cuts) {
        Path whole = work.of("check").resolve(CohortTable.NAME);
        for (double cut : cuts) {
            String folder = HindcastFile.FOLDER + "/" + HindcastFile.folder(cut) + "/";
            String prefix = "Cut at day " + Numbers.format(cut) + ". ";
            WorkFolder part = work.part(HindcastFile.folder(cut));
            part.take(work.of("check").resolve(folder + CohortTable.NAME), CohortTable.NAME);
            analyse(part, prefix);
            log.begin(prefix + "Forecasting the later visits");
            part.once(
                    "hindcast",
                    List.of(Checksums.of(UserFile.read(whole).bytes())),
                    out -> BacktestStep.hindcast(forStep(), part.cohort(), whole, cut, part.gathered(), out));
            work.take(part.gathered().resolve(HindcastFile.NAME), folder + HindcastFile.NAME);
            part.tidy();
        }
    }

    /** Returns the backtest's cuts. */
    private List<Double> check() {
        // The check repeats the notes that every step starts with.
        List<String> repeated = forStep().findings().assumptions();
        log.note(setup.findings().assumptions().stream()
                .filter(note -> !repeated.contains(note))
                .toList());
        Setup reading = setup.forStep(setup.settings().hints(), setup.workers(), log);
        if (request.source instanceof Synthetic synthetic) {
            log.begin("Simulating a cohort");
            SimulateStep.run(
                    synthetic.observations.isEmpty() ? reading : reading.observing(synthetic.observations),
                    synthetic.simulation,
                    work.fresh("simulate"));
            work.gather("simulate");
            return check(forStep(), work.cohort());
        }
        return check(reading, request.source.files());
    }

    private List<Double> check(Setup reading, List<Path> files) {
        log.begin("Checking the table");
        return new CheckStep(reading, request.question, request.backtest)
                .write(files.stream().map(UserFile::read).toList(), request.naming, false, work.fresh("check"));
    }

    /** A fit has work for one thread a chain, so further threads fit models side by side. */
    private void fit(WorkFolder part, ScreenFile screen) {
        List<String> models = screen.shortlist();
        Function<String, Effort> effort =
                model -> Effort.of(requireNonNull(screen.efforts().get(model)));
        int threads = setup.workers().threads();
        int abreast = Math.min(models.size(), (threads + FitSettings.CHAINS - 1) / FitSettings.CHAINS);
        part.once(
                models.stream()
                        .map(model -> new WorkFolder.Task(
                                "fit-" + model,
                                List.of(request.sampling, effort.apply(model)),
                                out -> new FitStep(
                                                forStep(new Workers(threads / abreast)),
                                                part.cohort(),
                                                request.sampling,
                                                checkpointing,
                                                part.gathered())
                                        .run(
                                                model,
                                                effort.apply(model),
                                                out.resolve(FitFile.FOLDER).resolve(model))))
                        .toList(),
                new Workers(abreast));
    }

    private Setup forStep() {
        return forStep(setup.workers());
    }

    /** After the check, steps read the table as it was understood, to which the user's hints do not apply. */
    private Setup forStep(Workers workers) {
        return setup.forStep(Hints.NONE, workers, new Quiet(log));
    }

    /** Leaves out notes and warnings, which the check and the summary give once. */
    private record Quiet(Log log) implements Log {
        @Override
        public void line(String line) {
            log.line(line);
        }

        @Override
        public void advance(int done, int total) {
            log.advance(done, total);
        }

        @Override
        public void note(List<String> assumptions) {}

        @Override
        public void warn(List<Warning> warnings) {}
    }
}

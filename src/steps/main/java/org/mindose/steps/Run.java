package org.mindose.steps;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mindose.fit.FitSettings;
import org.mindose.input.Hints;
import org.mindose.notice.Warning;
import org.mindose.numerics.Workers;
import org.mindose.rank.Criterion;
import org.mindose.screen.Effort;
import org.mindose.store.Bundled;
import org.mindose.store.CohortTable;
import org.mindose.store.FitFile;
import org.mindose.store.OutputLock;
import org.mindose.store.Publication;
import org.mindose.store.ScreenFile;
import org.mindose.store.SummaryFile;
import org.mindose.table.UserFile;

/** The whole analysis in one process: the pipeline's steps, in its order, and to the same bytes. */
public final class Run {
    /** The folder, inside the output folder, that lets a run go on from an earlier one. */
    public static final String WORK = ".work";

    /** The cohort to analyse. */
    public sealed interface Source {
        /** Returns the user's files, which no result may overwrite. */
        List<Path> files();
    }

    /**
     * A table, and the doses' file if they have one.
     *
     * @param naming turns a file's name into the one that the results record
     */
    public record Given(List<Path> files, UnaryOperator<String> naming) implements Source {}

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
     * @param criterion null for the method's own
     */
    public record Request(
            Source source,
            String models,
            Sampling sampling,
            double checkpointSeconds,
            @Nullable Criterion criterion) {}

    private final Setup setup;
    private final Request request;
    private final Log log;
    private final WorkFolder work;
    private final Checkpointing checkpointing;
    private final Path from;
    private final List<Path> cohort;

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
        from = work.gathered();
        cohort = List.of(from.resolve(CohortTable.NAME));
    }

    /** Publishes all results at once, or none. */
    public static SummaryFile run(Setup setup, Request request, Path out) {
        setup.requireUseOfCovariates(setup.models(request.models), request.source instanceof Synthetic);
        try (OutputLock unused = OutputLock.on(out)) {
            Run run = new Run(setup, request, out);
            Publication publication = new Publication(out);
            publication.prepare(Stream.concat(
                            request.source.files().stream(),
                            Stream.of(
                                            setup.settings().constants(),
                                            setup.settings().priors())
                                    .filter(Objects::nonNull))
                    .toList());
            run.steps();
            publication.publish(run.work.results());
            run.work.tidy();
            return SummaryFile.read(out.resolve(SummaryFile.NAME));
        }
    }

    /** Each step finds the files of all before it in {@link #from}. Its list holds those of its options that change its files. */
    private void steps() {
        check();
        log.begin("Choosing the noise");
        work.once("noise", List.of(), out -> NoiseStep.run(forStep(), cohort, out));
        log.begin("Screening the models");
        work.once(
                "screen", List.of(request.models), out -> ScreenStep.run(forStep(), cohort, request.models, from, out));
        log.begin("Fitting the shortlist");
        fit(ScreenFile.read(from));
        log.begin("Ranking the fits");
        work.once(
                "rank",
                Collections.singletonList(request.criterion),
                out -> RankStep.run(setup.settings(), new Quiet(log), request.criterion, from, out));
        log.begin("Deriving the doses");
        work.once("dose", List.of(), out -> DoseStep.run(forStep(), cohort, from, out));
        log.begin("Writing the report");
        work.once("report", List.of(), out -> ReportStep.run(forStep(), cohort, from, out));
    }

    private void check() {
        // The check repeats the notes that every step starts with.
        List<String> repeated = forStep().findings().assumptions();
        log.note(setup.findings().assumptions().stream()
                .filter(note -> !repeated.contains(note))
                .toList());
        if (request.source instanceof Synthetic synthetic) {
            log.begin("Simulating a cohort");
            Setup simulating = setup.forStep(setup.settings().hints(), setup.workers(), log);
            work.always(
                    "simulate",
                    out -> SimulateStep.run(
                            synthetic.observations.isEmpty()
                                    ? simulating
                                    : simulating.observing(synthetic.observations),
                            synthetic.simulation,
                            out));
            log.begin("Checking the table");
            work.always("check", out -> CheckStep.write(Analysis.read(forStep(), cohort), out));
        } else if (request.source instanceof Given given) {
            log.begin("Checking the table");
            List<UserFile> files = given.files.stream()
                    .map(UserFile::read)
                    .map(file -> new UserFile(given.naming.apply(file.name()), file.bytes()))
                    .toList();
            Setup reading = setup.forStep(setup.settings().hints(), setup.workers(), log);
            work.always("check", out -> CheckStep.write(Analysis.of(reading, files), out));
        }
    }

    /** A fit has work for one thread a chain, so further threads fit models side by side. */
    private void fit(ScreenFile screen) {
        List<String> models = screen.shortlist();
        Function<String, Effort> effort =
                model -> Effort.of(requireNonNull(screen.efforts().get(model)));
        int threads = setup.workers().threads();
        int abreast = Math.min(models.size(), (threads + FitSettings.CHAINS - 1) / FitSettings.CHAINS);
        work.once(
                models.stream()
                        .map(model -> new WorkFolder.Task(
                                "fit-" + model,
                                List.of(request.sampling, effort.apply(model)),
                                out -> new FitStep(
                                                forStep(new Workers(threads / abreast)),
                                                cohort,
                                                request.sampling,
                                                checkpointing,
                                                from)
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

package org.mindose.steps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mindose.backtest.Backtest;
import org.mindose.backtest.Hindcast;
import org.mindose.cells.UserFile;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Covariate;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Doses;
import org.mindose.fit.Method;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.mapping.Hints;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.model.Noise;
import org.mindose.notice.Flags;
import org.mindose.notice.Refusal;
import org.mindose.numerics.Workers;
import org.mindose.population.Position;
import org.mindose.rank.CrossValidation;
import org.mindose.rank.Ranking;
import org.mindose.readers.CohortReader;
import org.mindose.screen.Effort;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;
import org.mindose.store.Cache;
import org.mindose.store.ChainFile;
import org.mindose.store.Checksums;
import org.mindose.store.CohortTable;
import org.mindose.store.Csv;
import org.mindose.store.FitFile;
import org.mindose.store.HindcastFile;
import org.mindose.store.Intake;
import org.mindose.store.NoiseFile;
import org.mindose.store.Provenance;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;
import org.mindose.store.TruthFile;

/**
 * A cohort and everything that is needed to analyse it.
 *
 * @param noise the observation models that have measurements in it
 */
record Analysis(Setup setup, Cohort cohort, Noise noise, Intake intake) {
    static Analysis of(Setup setup, List<UserFile> files) {
        return of(setup, files, Double.POSITIVE_INFINITY);
    }

    /** Reads a cohort as if nothing had been measured after a day. */
    static Analysis of(Setup setup, List<UserFile> files, double until) {
        return of(setup, setup.reader(), files, until);
    }

    static Analysis of(Setup setup, CohortReader reader, List<UserFile> files, double until) {
        Cohort read = reader.read(files, setup.settings().covariates(), until);
        Cohort cohort = setup.settings().classic() ? read.withClonesKnown() : read;
        if (setup.settings().priors() != null) {
            List<String> changes = setup.priors().changes();
            setup.findings()
                    .assume(
                            changes.isEmpty()
                                    ? Flags.PRIORS + " leaves every prior and bound as it is."
                                    : Flags.PRIORS + " sets " + String.join("; ", changes) + ".");
        }

        setup.report();
        return new Analysis(setup, cohort, setup.noise().usedBy(cohort), intake(files, reader, setup));
    }

    /** Returns what a reader has made of some files. */
    static Intake intake(List<UserFile> files, CohortReader reader, Setup setup) {
        return new Intake(
                files.stream().map(Analysis::source).toList(),
                setup.findings().assumptions(),
                setup.findings().warnings(),
                List.of(),
                setup.settings().hints().gene().name(),
                reader.starts(),
                reader.hasPercentages());
    }

    static Intake.Source source(UserFile file) {
        return Intake.Source.of(file.name(), file.bytes());
    }

    static Analysis read(Setup setup, List<Path> input) {
        return of(setup, input.stream().map(UserFile::read).toList());
    }

    /** Reads a cohort, and takes up the noise that was chosen for it in a run's folder, unless the options fix that. */
    static Analysis read(Setup setup, List<Path> input, Path run) {
        Analysis analysis = read(setup, input);
        return analysis.noiseFile(run)
                .filter(file -> setup.settings().leavesNoiseOpen())
                .map(file -> analysis.observing(file.observations()))
                .orElse(analysis);
    }

    Optional<NoiseFile> noiseFile(Path run) {
        return NoiseFile.find(run, checksum());
    }

    /** Returns what the cuts of a run's backtest forecast. */
    List<Hindcast> hindcasts(Path run) {
        return HindcastFile.readAll(run, checksum());
    }

    /** Says whether the cohort was simulated in a run, or is one of the bundled examples. */
    boolean isSynthetic(Path run) {
        return Files.exists(run.resolve(TruthFile.NAME))
                || Stream.of("data/example.csv", "data/tutorial/clinic.csv").anyMatch(this::hasVisitsOf);
    }

    private boolean hasVisitsOf(String bundled) {
        Function<Cohort, List<List<Visit>>> visits =
                some -> some.patients().stream().map(Patient::visits).toList();
        try {
            CohortReader reader =
                    setup.forStep(Hints.NONE, Workers.ONE, line -> {}).reader();
            return visits.apply(reader.read(List.of(UserFile.bundled(bundled)))).equals(visits.apply(cohort));
        } catch (Refusal unreadableWithTheseOptions) {
            return false;
        }
    }

    String checksum() {
        return Provenance.checksum(cohort, noise);
    }

    Csv table() {
        return CohortTable.of(cohort, noise.models());
    }

    /** Returns how the user's own files were read. A later step's input is the table as understood, and the run's folder tells. */
    Intake intake(Path run) {
        boolean understood = intake.files().get(0).sha256().equals(Checksums.of(table().toString()));
        return understood && Files.exists(run.resolve(Intake.NAME)) ? Intake.read(run) : intake;
    }

    /** Returns the settings that bear on any result, as {@code summary.json} records them. */
    Map<String, Object> settings() {
        Provenance provenance = provenance();
        Map<String, Object> settings = new TreeMap<>();
        settings.put("seed", setup.seed());
        settings.put("max_dose", provenance.maxDose());
        settings.put("constants", provenance.constants());
        settings.put(
                "covariates", cohort.covariates().stream().map(Covariate::name).toList());
        settings.put("priors", setup.priors().changes());
        settings.put("observations", provenance.observations());
        settings.put("fixed_noise", provenance.fixed());
        settings.put("pk", Double.isFinite(provenance.pkRate()));
        settings.put("pk_rate", Double.isFinite(provenance.pkRate()) ? provenance.pkRate() : Double.NaN);
        return settings;
    }

    Analysis observing(List<String> names) {
        Setup other = setup.observing(names);
        return new Analysis(other, cohort, other.noise().usedBy(cohort), intake);
    }

    /** Scores the families of some screened models on held-out visits, and shortlists the models. */
    ScreenFile shortlist(Method method, long seed, List<ModelScore> scores) {
        boolean full = !setup.settings().isExtended()
                || method == Method.PAPER
                || setup.settings().fullEffort();
        boolean mechanism = Shortlist.identifiesMechanism(cohort, noise);
        // Models that the user has named one by one are fitted whatever the data can identify.
        Shortlist.Rule rule = method == Method.PAPER
                ? Shortlist.Rule.AIC
                : setup.settings().classic()
                        ? Shortlist.Rule.BOTH_AICS
                        : full || mechanism || scores.size() <= Shortlist.MOST
                                ? Shortlist.Rule.WEIGHT
                                : Shortlist.Rule.AVERAGE;
        List<ModelScore> sorted = scores.stream()
                .sorted(Comparator.comparing(ModelScore::model, ModelSpace.ORDER))
                .toList();
        List<FamilyScore> families = new CrossValidation(cohort, noise)
                .score(
                        Shortlist.representatives(sorted, cohort.clones()).stream()
                                .map(setup.space()::named)
                                .toList(),
                        setup.workers());

        List<String> shortlist = Shortlist.of(sorted, families, cohort.clones(), rule);

        Map<String, String> efforts = new TreeMap<>();
        Shortlist.efforts(
                        sorted.stream()
                                .filter(score -> shortlist.contains(score.model()))
                                .toList(),
                        families,
                        mechanism)
                .forEach((model, effort) -> efforts.put(model, (full ? Effort.FULL : effort).label()));
        return new ScreenFile(provenance(), method, seed, cohort.clones(), shortlist, efforts, families, sorted);
    }

    Provenance provenance() {
        return Provenance.of(cohort, setup.biology(), noise, setup.priors().changes());
    }

    Variables variables(String model) {
        return new Variables(setup.space().named(model), cohort, noise);
    }

    static String estimateOf(String model) {
        return "estimate-" + model;
    }

    /** Returns where the screen leaves its estimate of a model's population, for the fit. */
    Cache<Position> estimateCache(Model model) {
        return Cache.of(
                estimateOf(model.name()),
                Position.class,
                provenance(),
                model.name(),
                setup.stamps(List.of(model), noise));
    }

    /** Returns where the doses are left for the report. */
    Cache<Doses> dosesCache(Ranking ranking, List<Posterior> fits) {
        return Cache.of(
                "doses",
                Doses.class,
                provenance(),
                ranking,
                setup.seed(),
                setup.stamps(fits.stream().map(Posterior::model).toList(), noise));
    }

    Doses derive(Ranking ranking, List<Posterior> fits) {
        return Doses.of(ranking, fits, setup.seed(), setup.workers());
    }

    /** Returns a run's doses, which are derived only if it does not hold them. */
    Doses doses(Path run, Ranking ranking, List<Posterior> fits) {
        return withFurtherWarnings(dosesCache(ranking, fits).read(run).orElseGet(() -> derive(ranking, fits)), run);
    }

    /** Adds the warnings on the table, and those of a run's backtest. */
    Doses withFurtherWarnings(Doses doses, Path run) {
        return new Doses(
                doses.patients(),
                doses.precisions(),
                doses.starting(),
                doses.covariates(),
                doses.influences(),
                Stream.of(
                                doses.warnings(),
                                Backtest.of(hindcasts(run))
                                        .map(Backtest::warnings)
                                        .orElse(List.of()),
                                intake.warnings())
                        .flatMap(List::stream)
                        .toList());
    }

    /** Reads the ranking of a run, which must be this analysis's. */
    Ranking ranking(Path run) {
        RankingFile file = RankingFile.read(run);
        // Another method also brings another noise, and is the cause to name.
        if (Files.exists(run.resolve(ScreenFile.NAME))) {
            setup.settings()
                    .requireMethod(
                            run.resolve(ScreenFile.NAME), ScreenFile.read(run).method());
        }
        provenance().requireOf(run.resolve(RankingFile.NAME), file.provenance());
        return file.ranking();
    }

    /** Reads the draws of some ranked models, which must come from the same data, settings and plugins. */
    List<Posterior> posteriors(Path run, List<Ranking.Row> rows) {
        Map<Path, FitFile> fits = new TreeMap<>();
        FitFile.folders(run).forEach(folder -> fits.put(folder, FitFile.read(folder)));
        return setup.workers().map(rows, row -> {
            Map.Entry<Path, FitFile> found = fits.entrySet().stream()
                    .filter(entry -> entry.getValue().score().equals(row.fit()))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(run.resolve(FitFile.FOLDER) + " no longer holds the fit of model "
                            + row.model() + " that was ranked. Run 'rank' again."));
            Path folder = found.getKey();
            FitFile fit = found.getValue();
            Variables variables = variables(row.model());
            provenance().requireOf(folder.resolve(FitFile.NAME), fit.provenance());
            setup.settings()
                    .requireMethod(folder.resolve(FitFile.NAME), fit.settings().method());
            PluginChanges.warnings(
                            fit.plugins(),
                            setup.plugins(),
                            folder.resolve(FitFile.NAME).toString())
                    .forEach(warning -> setup.log().warn(List.of(warning)));
            return ChainFile.read(folder, variables, fit.settings());
        });
    }
}

package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mindose.cohort.Cohort;
import org.mindose.dose.Doses;
import org.mindose.fit.Method;
import org.mindose.fit.Posterior;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.notice.Refusal;
import org.mindose.population.Position;
import org.mindose.rank.Ranking;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;
import org.mindose.store.Cache;
import org.mindose.store.ChainFile;
import org.mindose.store.FitFile;
import org.mindose.store.Intake;
import org.mindose.store.NoiseFile;
import org.mindose.store.Provenance;
import org.mindose.store.RankingFile;
import org.mindose.store.ScreenFile;
import org.mindose.table.UserFile;

/**
 * A cohort and everything that is needed to analyse it.
 *
 * @param noise the observation models that have measurements in it
 */
record Analysis(Setup setup, Cohort cohort, Noise noise, Intake intake) {
    static Analysis of(Setup setup, List<UserFile> files) {
        Cohort read = setup.reader().read(files, setup.settings().covariates());
        Cohort cohort = setup.settings().classic() ? read.withClonesKnown() : read;
        if (setup.settings().priors() != null) {
            List<String> changes = setup.priors().changes();
            setup.findings()
                    .assume(
                            changes.isEmpty()
                                    ? "--priors leaves every prior and bound as it is."
                                    : "--priors sets " + String.join("; ", changes) + ".");
        }
        setup.report();
        return new Analysis(setup, cohort, setup.noise().usedBy(cohort), Intake.of(files, setup.findings()));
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
        return NoiseFile.find(run, Provenance.checksum(cohort, noise));
    }

    Analysis observing(List<String> names) {
        Setup other = setup.observing(names);
        return new Analysis(other, cohort, other.noise().usedBy(cohort), intake);
    }

    /** Shortlists some scores. */
    ScreenFile shortlist(Method method, long seed, List<ModelScore> scores) {
        Shortlist.Rule rule = method == Method.PAPER
                ? Shortlist.Rule.AIC
                : setup.settings().classic() ? Shortlist.Rule.BOTH_AICS : Shortlist.Rule.WEIGHT;
        return ScreenFile.of(
                provenance(),
                method,
                seed,
                scores,
                cohort.clones(),
                rule,
                rule != Shortlist.Rule.WEIGHT || setup.settings().fullEffort());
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
        return withTableWarnings(dosesCache(ranking, fits).read(run).orElseGet(() -> derive(ranking, fits)));
    }

    Doses withTableWarnings(Doses doses) {
        return new Doses(
                doses.patients(),
                doses.precisions(),
                doses.starting(),
                doses.covariates(),
                doses.influences(),
                Stream.concat(doses.warnings().stream(), intake.warnings().stream())
                        .toList());
    }

    /** Reads the ranking of a run, which must be this analysis's. */
    Ranking ranking(Path run) {
        RankingFile file = RankingFile.read(run);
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
            PluginChanges.warnings(fit.plugins(), setup.plugins(), folder.resolve(FitFile.NAME))
                    .forEach(warning -> setup.log().warn(List.of(warning)));
            return ChainFile.read(folder, variables, fit.settings());
        });
    }
}

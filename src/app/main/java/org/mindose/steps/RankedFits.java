package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mindose.dose.CohortDoses;
import org.mindose.fit.FitSettings;
import org.mindose.fit.FitVariables;
import org.mindose.fit.Posterior;
import org.mindose.model.Model;
import org.mindose.notice.BadInputException;
import org.mindose.rank.Ranking;
import org.mindose.store.ChainFile;
import org.mindose.store.Checksums;
import org.mindose.store.FitFile;

/**
 * The ranked fits, with the posterior draws of those that the answer needs.
 *
 * @param posteriors the draws of the models of {@link CohortDoses#neededRows}, with the selected model's first
 * @param settings the settings of the fit with the most weight
 * @param files every ranked fit's file, by its folder
 */
public record RankedFits(
        InferenceProblem problem,
        Ranking ranking,
        List<Posterior> posteriors,
        FitSettings settings,
        Map<Path, FitFile> files) {
    /** Reads the draws that the answer needs from the fits' folders. */
    static RankedFits of(InferenceProblem problem, Ranking ranking, Map<Path, FitFile> fits) {
        return new RankedFits(
                problem,
                ranking,
                read(problem, CohortDoses.neededRows(ranking), fits),
                find(ranking.heaviest(), fits).getValue().settings(),
                fits);
    }

    /** Reads the draws of some ranked models, which must come from the same data, settings and plugins. */
    static List<Posterior> read(InferenceProblem problem, List<Ranking.RankedModel> rows, Map<Path, FitFile> fits) {
        AnalysisSetup setup = problem.setup();
        return setup.workers().map(rows, row -> {
            Map.Entry<Path, FitFile> found = find(row, fits);
            Path file = found.getKey().resolve(FitFile.NAME);
            FitFile fit = found.getValue();
            FitVariables variables = problem.variables(row.model());
            problem.provenance().requireSame(file, fit.provenance());
            setup.options().method.require(file, fit.settings().method());
            setup.log().warn(PluginChanges.warnings(fit.plugins(), setup.plugins(), file.toString()));
            return ChainFile.read(found.getKey(), variables, fit.settings());
        });
    }

    private static Map.Entry<Path, FitFile> find(Ranking.RankedModel row, Map<Path, FitFile> fits) {
        return fits.entrySet().stream()
                .filter(entry -> entry.getValue().score().equals(row.fit()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("The folder '" + FitFile.FOLDER
                        + "' no longer holds the fit of model " + row.model() + " that was ranked. Run 'rank' again."));
    }

    /** Returns the draws of any ranked model, reading them from disk if the answer did not need them. */
    Posterior posterior(Ranking.RankedModel row) {
        int index = CohortDoses.neededRows(ranking).indexOf(row);
        return index >= 0
                ? posteriors.get(index)
                : read(problem, List.of(row), files).get(0);
    }

    List<Model> models() {
        return posteriors.stream().map(Posterior::model).toList();
    }

    /**
     * Returns everything that a result of these fits depends on. The draws themselves are not included: the ranking
     * holds each fit's scores, which change whenever the draws do.
     */
    List<?> dependencies() {
        return List.of(
                problem.dependencies(models()), Checksums.of(problem.table().toString()), ranking);
    }
}

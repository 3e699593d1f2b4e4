package org.mindose.steps;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mindose.cohort.Cohort;
import org.mindose.fit.FitMethod;
import org.mindose.model.Model;
import org.mindose.model.ModelSpace;
import org.mindose.notice.BadInputException;
import org.mindose.options.EffortOption;
import org.mindose.population.ParameterPoint;
import org.mindose.rank.CrossValidation;
import org.mindose.screen.Effort;
import org.mindose.screen.FamilyScore;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Shortlist;
import org.mindose.store.Cache;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/**
 * Scores each family of the screened models by cross-validation, and chooses the models to fit and the effort for each.
 */
public record ShortlistStep(
        InferenceProblem problem, FitMethod method, long seed, List<ModelScore> scores, EffortOption effort) {
    /** Merges the screens in some folders. They must all be of this problem, and share one method and one seed. */
    public static ShortlistStep merge(InferenceProblem problem, List<Path> folders, EffortOption effort) {
        ScreenFile first = ScreenFile.read(folders.get(0));
        Map<String, ModelScore> scores = new HashMap<>();
        for (Path folder : folders) {
            ScreenFile part = ScreenFile.read(folder);
            problem.setup().options().method.require(folder.resolve(ScreenFile.NAME), part.method());
            problem.provenance().requireSame(folder.resolve(ScreenFile.NAME), part.provenance());
            if (part.method() != first.method() || part.seed() != first.seed()) {
                throw new BadInputException(folder + " was screened with another --method or --seed than "
                        + folders.get(0) + ". Screen it again.");
            }
            part.models().forEach(score -> scores.put(score.model(), score));
        }
        return new ShortlistStep(problem, first.method(), first.seed(), List.copyOf(scores.values()), effort);
    }

    public ScreenFile compute() {
        Cohort cohort = problem.cohort();
        boolean full = method == FitMethod.PAPER || effort.level == EffortOption.EffortLevel.FULL;
        boolean mechanism = Shortlist.identifiesMechanism(cohort, problem.noise());
        Shortlist.ShortlistRule rule = rule(full || mechanism);
        List<ModelScore> sorted = scores.stream()
                .sorted(Comparator.comparing(ModelScore::model, ModelSpace.ORDER))
                .toList();
        List<Model> representatives = Shortlist.representatives(sorted, cohort.clones()).stream()
                .map(problem.setup().space()::named)
                .toList();
        List<FamilyScore> families = new CrossValidation(cohort, problem.noise())
                .score(representatives, problem.setup().workers());
        List<String> shortlist = Shortlist.of(sorted, families, cohort.clones(), rule);
        List<ModelScore> listed = sorted.stream()
                .filter(score -> shortlist.contains(score.model()))
                .toList();
        Map<String, String> efforts = new TreeMap<>();
        Shortlist.efforts(listed, families, mechanism)
                .forEach((model, modelEffort) -> efforts.put(model, (full ? Effort.FULL : modelEffort).label()));
        return new ScreenFile(
                problem.provenance(), method, seed, cohort.clones(), shortlist, efforts, families, sorted);
    }

    /**
     * Returns the rule that shortlists the models. A few models, which the user has named one by one, compete by weight
     * whatever the data can identify.
     */
    private Shortlist.ShortlistRule rule(boolean comparesMechanisms) {
        if (method == FitMethod.PAPER) {
            return Shortlist.ShortlistRule.AIC;
        }
        return comparesMechanisms || scores.size() <= Shortlist.MAX_MODELS
                ? Shortlist.ShortlistRule.WEIGHT
                : Shortlist.ShortlistRule.AVERAGE;
    }

    /**
     * Writes the merged screen, and copies the cached estimates of the shortlisted models from the screens' folders. A
     * fit that finds no estimate computes the same one again.
     */
    public void write(ScreenFile joined, List<Path> folders, Output out) {
        joined.write(out);
        for (String model : joined.shortlist()) {
            Cache<ParameterPoint> estimate = ScreenStep.estimateCache(problem, model);
            folders.stream()
                    .flatMap(folder -> estimate.read(folder).stream())
                    .findFirst()
                    .ifPresent(position -> estimate.write(out, position));
        }
    }
}

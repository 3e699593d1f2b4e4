package org.mindose.steps;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mindose.fit.FitMethod;
import org.mindose.model.Model;
import org.mindose.options.EffortOption;
import org.mindose.population.ParameterPoint;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Screen;
import org.mindose.store.Cache;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/** Fits every candidate model by maximum likelihood, and shortlists the best for sampling. */
public record ScreenStep(InferenceProblem problem, List<Model> models, EffortOption effort)
        implements AnalysisStep<ScreenStep.ScreenResult> {
    /** The scores and the shortlist, and each model's estimated population, from which its fit starts. */
    public record ScreenResult(ScreenFile file, Map<String, ParameterPoint> estimates) {}

    @Override
    public String name() {
        return "screen";
    }

    @Override
    public List<?> arguments() {
        return List.of(problem.dependencies(models), effort);
    }

    @Override
    public ScreenResult compute() {
        AnalysisSetup setup = problem.setup();
        FitMethod method = setup.options().method.method();
        Screen screen = new Screen(problem.cohort(), problem.noise(), method.maximiser(), setup.seed());
        Map<String, ParameterPoint> estimates = new ConcurrentHashMap<>();
        List<ModelScore> scores = setup.mapWithProgress(
                models.size(),
                "Screened",
                "model",
                m -> screen.score(
                        models.get(m), estimate -> estimates.put(models.get(m).name(), estimate)));
        return new ScreenResult(new ShortlistStep(problem, method, setup.seed(), scores, effort).compute(), estimates);
    }

    @Override
    public void write(ScreenResult screened, Output out) {
        screened.file.write(out);
        for (String model : screened.file.shortlist()) {
            estimateCache(problem, model).write(out, requireNonNull(screened.estimates.get(model)));
        }
        problem.setup().log().line("Shortlist: " + String.join(", ", screened.file.shortlist()));
    }

    /** Returns the cache of the screen's estimate of a model's population. The estimate does not depend on the seed. */
    static Cache<ParameterPoint> estimateCache(InferenceProblem problem, String model) {
        AnalysisSetup setup = problem.setup();
        return Cache.of(
                "estimate-" + model,
                ParameterPoint.class,
                problem.provenance(),
                model,
                setup.stamps(List.of(setup.space().named(model)), problem.noise()));
    }
}

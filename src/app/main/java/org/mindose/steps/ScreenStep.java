package org.mindose.steps;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mindose.fit.Method;
import org.mindose.model.Model;
import org.mindose.options.EffortOption;
import org.mindose.population.Position;
import org.mindose.screen.ModelScore;
import org.mindose.screen.Screen;
import org.mindose.store.Cache;
import org.mindose.store.Output;
import org.mindose.store.ScreenFile;

/** Fits every candidate model by maximum likelihood, and shortlists the best for sampling. */
public record ScreenStep(Problem problem, List<Model> models, EffortOption effort)
        implements Step<ScreenStep.Screened> {
    /** The scores and the shortlist, and each model's estimated population, from which its fit starts. */
    public record Screened(ScreenFile file, Map<String, Position> estimates) {}

    @Override
    public String name() {
        return "screen";
    }

    @Override
    public List<?> arguments() {
        return List.of(problem.dependencies(models), effort);
    }

    @Override
    public Screened compute() {
        Setup setup = problem.setup();
        Method method = setup.options().method.method();
        Screen screen = new Screen(problem.cohort(), problem.noise(), method.maximiser(), setup.seed());
        Map<String, Position> estimates = new ConcurrentHashMap<>();
        List<ModelScore> scores = setup.mapWithProgress(
                models.size(),
                "Screened",
                "model",
                m -> screen.score(
                        models.get(m), estimate -> estimates.put(models.get(m).name(), estimate)));
        return new Screened(new ShortlistStep(problem, method, setup.seed(), scores, effort).compute(), estimates);
    }

    @Override
    public void write(Screened screened, Output out) {
        screened.file.write(out);
        for (String model : screened.file.shortlist()) {
            estimateCache(problem, model).write(out, requireNonNull(screened.estimates.get(model)));
        }
        problem.setup().log().line("Shortlist: " + String.join(", ", screened.file.shortlist()));
    }

    /** Returns the cache of the screen's estimate of a model's population. The estimate does not depend on the seed. */
    static Cache<Position> estimateCache(Problem problem, String model) {
        Setup setup = problem.setup();
        return Cache.of(
                "estimate-" + model,
                Position.class,
                problem.provenance(),
                model,
                setup.stamps(List.of(setup.space().named(model)), problem.noise()));
    }
}

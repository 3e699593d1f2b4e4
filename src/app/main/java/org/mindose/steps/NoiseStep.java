package org.mindose.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Cohort;
import org.mindose.model.Model;
import org.mindose.model.NoiseModel;
import org.mindose.screen.NoiseChoice;
import org.mindose.screen.Shortlist;
import org.mindose.store.BundledResources;
import org.mindose.store.ComponentVersion;
import org.mindose.store.NoiseFile;
import org.mindose.store.Output;

/**
 * Chooses among the bundled observation models by {@link NoiseChoice}, unless the options fix them. The log names only
 * the choice; {@code noise.json} and the report have the comparison.
 */
public record NoiseStep(InferenceProblem problem) implements AnalysisStep<NoiseFile> {
    @Override
    public String name() {
        return "noise";
    }

    @Override
    public List<?> arguments() {
        List<ComponentVersion> candidates = AnalysisSetup.stamps(problem.setup()
                .plugins()
                .usedBy(
                        List.of(),
                        candidateSets().stream().flatMap(List::stream).toList()));
        return List.of(problem.dependencies(problem.setup().modelsForNoiseChoice()), candidates);
    }

    /** Returns every combination of observation models that may be chosen. */
    private List<List<ObservationModel>> candidateSets() {
        List<List<ObservationModel>> sets = List.of(List.of());
        for (ObservationModel model : problem.noise().models()) {
            List<List<ObservationModel>> longer = new ArrayList<>();
            for (List<ObservationModel> set : sets) {
                for (ObservationModel choice : problem.setup().choicesFor(model)) {
                    longer.add(Stream.concat(set.stream(), Stream.of(choice)).toList());
                }
            }
            sets = longer;
        }
        return sets;
    }

    @Override
    public NoiseFile compute() {
        Cohort cohort = problem.cohort();
        List<Model> referenceModels = problem.setup().modelsForNoiseChoice();
        if (candidateSets().size() == 1 || referenceModels.isEmpty()) {
            return new NoiseFile(
                    problem.checksum(), problem.provenance().observations(), new NoiseChoice("", List.of()));
        }
        NoiseChoice choice = NoiseChoice.of(
                cohort,
                candidateSets().stream()
                        .map(set -> new NoiseModel(set, Map.of()).usedBy(cohort))
                        .toList(),
                referenceModels,
                problem.setup().workers());
        // Without data that identify the mechanism, as with VAFs alone, ties go to the preferred observation models.
        // Forecasts depend on the noise of small VAFs, which a cohort whose VAFs are still high cannot show.
        Set<String> preferred = Shortlist.identifiesMechanism(cohort, problem.noise())
                ? Set.of()
                : BundledResources.preferredObservations();
        return new NoiseFile(problem.checksum(), choice.best(preferred).observations(), choice);
    }

    @Override
    public void write(NoiseFile file, Output out) {
        file.write(out);
        String verb = file.choice().candidates().size() > 1 ? "The data chose " : "Using ";
        problem.setup().log().line(verb + String.join(" and ", file.observations()) + " for the measurement noise.");
    }
}

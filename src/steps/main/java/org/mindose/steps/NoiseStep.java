package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mindose.api.ObservationModel;
import org.mindose.model.Model;
import org.mindose.model.Noise;
import org.mindose.screen.NoiseChoice;
import org.mindose.screen.Shortlist;
import org.mindose.store.Bundled;
import org.mindose.store.NoiseFile;
import org.mindose.store.Output;

/** Lets the data choose among the bundled observation models, unless the options fix them. */
public final class NoiseStep {
    private NoiseStep() {}

    public static void run(Setup setup, List<Path> input, Path out) {
        Analysis analysis = Analysis.read(setup, input);
        Output.requireUsable(out);
        List<List<ObservationModel>> sets = List.of(List.of());
        for (ObservationModel model : analysis.noise().models()) {
            sets = sets.stream()
                    .flatMap(set -> setup.choicesFor(model).stream()
                            .map(choice -> Stream.concat(set.stream(), Stream.of(choice))
                                    .toList()))
                    .toList();
        }
        List<Model> probes = setup.probes();
        boolean open = sets.size() > 1 && !probes.isEmpty();
        NoiseChoice choice = open
                ? NoiseChoice.of(
                        analysis.cohort(),
                        sets.stream()
                                .map(set -> new Noise(set, Map.of()).usedBy(analysis.cohort()))
                                .toList(),
                        probes,
                        setup.workers())
                : new NoiseChoice("", List.of());
        // With VAF alone, the noise of small VAFs decides the forecasts, and a cohort whose VAFs are still high cannot
        // show it.
        Set<String> preferred = Shortlist.identifiesMechanism(analysis.cohort(), analysis.noise())
                ? Set.of()
                : Bundled.preferredObservations();
        NoiseFile file = new NoiseFile(
                analysis.provenance().cohortSha256(),
                open
                        ? choice.best(preferred).observations()
                        : analysis.provenance().observations(),
                choice);
        Output.into(out, file::write);
        setup.log().line(file.sentence());
    }
}

package org.mindose.steps;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.mindose.model.Model;
import org.mindose.notice.Names;
import org.mindose.simulate.Design;
import org.mindose.simulate.SimulationLaws;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.CohortTable;
import org.mindose.store.Output;
import org.mindose.store.TruthFile;

/** Writes a synthetic cohort, with the truth beside it. */
public final class SimulateStep {
    private SimulateStep() {}

    public static void run(Setup given, Simulation simulation, Path out) {
        Setup setup = simulation.observers(given);
        Model truth = simulation.truth(setup);
        Design design = simulation.readDesign(setup);
        SimulationLaws laws = simulation.readLaws(setup);
        setup.report();
        Output.requireSpared(
                out.resolve(CohortTable.NAME),
                Stream.ofNullable(simulation.design()).toList());
        SyntheticCohort cohort = Simulation.simulate(setup, truth, design, laws);
        Output.into(
                out, output -> TruthFile.write(output, cohort, setup.noise().usedBy(cohort.cohort()), setup.seed()));
        setup.log()
                .line("Simulated " + Names.count(cohort.cohort().size(), "synthetic patient") + " from "
                        + (World.named(truth.name()).isPresent() ? "" : "model ") + truth.name() + ".");
    }
}

package org.mindose.cli;

import java.util.stream.Stream;
import org.mindose.model.Model;
import org.mindose.notice.Names;
import org.mindose.simulate.Design;
import org.mindose.simulate.SimulationLaws;
import org.mindose.simulate.SyntheticCohort;
import org.mindose.store.CohortTable;
import org.mindose.store.Output;
import org.mindose.store.TruthFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "simulate", description = "Writes a synthetic cohort, with the truth beside it.")
final class SimulateCommand implements Runnable {

    @Mixin
    OutputOption out = new OutputOption();

    @Mixin
    SimulationOptions simulation = new SimulationOptions();

    @Mixin
    Options options = new Options();

    @Override
    public void run() {
        Setup setup = Setup.of(options);
        Model truth = setup.space().named(simulation.model);
        Design design = simulation.design(setup);
        SimulationLaws laws = simulation.laws(setup);
        setup.report();
        Output.requireSpared(
                out.folder.resolve(CohortTable.NAME),
                Stream.ofNullable(simulation.design).toList());
        SyntheticCohort cohort = SimulationOptions.simulate(setup, truth, design, laws);
        out.write(output -> TruthFile.write(output, cohort, setup.noise().usedBy(cohort.cohort()), options.seed));
        options.log("Simulated " + Names.count(cohort.cohort().size(), "synthetic patient") + " from model "
                + truth.name() + ".");
    }
}

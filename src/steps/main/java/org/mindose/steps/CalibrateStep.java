package org.mindose.steps;

import java.nio.file.Path;
import java.util.List;
import org.mindose.model.Model;
import org.mindose.simulate.Design;
import org.mindose.store.Output;
import org.mindose.store.ScoreFile;
import org.mindose.study.Calibration;

/** Fits cohorts drawn from the priors, and ranks each truth among its draws. */
public final class CalibrateStep {
    private CalibrateStep() {}

    public static void run(Setup setup, Simulation simulation, Sampling sampling, int replicates, Path out) {
        Model model = setup.space().named(simulation.model());
        Design design = simulation.readDesign(setup);
        List<Calibration> fitted = setup.workers().map(replicates, r -> {
            Calibration replicate = Calibration.run(
                    model,
                    design,
                    setup.noise(),
                    sampling.settings(setup.settings().method(), setup.seed() + r));
            setup.log()
                    .line("Seed " + replicate.seed() + (replicate.converged() ? " converged." : " did not converge."));
            return replicate;
        });
        Output.into(out, new ScoreFile(List.of(), fitted, List.of())::write);
    }
}

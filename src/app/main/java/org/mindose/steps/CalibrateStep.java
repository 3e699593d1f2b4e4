package org.mindose.steps;

import java.util.List;
import org.mindose.model.Model;
import org.mindose.options.SamplingOptions;
import org.mindose.simulate.Design;
import org.mindose.store.ScoreFile;
import org.mindose.study.CalibrationReplicate;

/**
 * Runs simulation-based calibration: it fits cohorts drawn from the priors, and ranks each true value among its
 * posterior draws. A correct sampler gives uniform ranks.
 */
public final class CalibrateStep {
    private CalibrateStep() {}

    public static ScoreFile compute(CohortSimulator simulation, SamplingOptions sampling, int replicates) {
        AnalysisSetup setup = simulation.setup();
        Model model = setup.space().named(simulation.options().model);
        Design design = simulation.design();
        List<CalibrationReplicate> fitted = setup.workers().map(replicates, r -> {
            CalibrationReplicate replicate = CalibrationReplicate.run(
                    model,
                    design,
                    setup.noise(),
                    sampling.settings(setup.options().method.method(), setup.seed() + r));
            setup.log()
                    .line("Seed " + replicate.seed() + (replicate.converged() ? " converged." : " did not converge."));
            return replicate;
        });
        return new ScoreFile(List.of(), fitted, List.of());
    }
}

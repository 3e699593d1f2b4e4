package org.mindose.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mindose.cohort.DosingPlan;
import org.mindose.trial.TrialEndpoint;
import org.mindose.trial.TrialProtocol;
import picocli.CommandLine.Option;

/** The options of a virtual trial. */
public final class TrialOptions {
    @Option(
            names = "--arms",
            paramLabel = "FILE",
            order = OptionSection.TRIAL,
            description =
                    "A table of the trial's arms: plan, after (days from the start), dose. The first arm is the control.")
    public @Nullable Path arms;

    @Option(
            names = "--baseline-vaf",
            paramLabel = "FRACTION",
            order = OptionSection.TRIAL,
            description = "Every patient's starting VAF. Default: drawn from the population.")
    @Range(min = 0.001, max = 0.94)
    public @Nullable Double baselineVaf;

    @Option(
            names = "--months",
            paramLabel = "NUMBER",
            order = OptionSection.TRIAL,
            description = "The trial's length in months. Default: ${DEFAULT-VALUE}.")
    @Range(min = 1, max = 240)
    public int months = 60;

    @Option(
            names = "--size",
            paramLabel = "NUMBER",
            order = OptionSection.TRIAL,
            description = "The number of patients per arm, for computing the power.")
    @Range(min = 2, max = 1e6)
    public @Nullable Integer size;

    @Option(
            names = "--detection-limit",
            paramLabel = "FRACTION",
            order = OptionSection.TRIAL,
            description = "The lowest VAF that counts as detectable. Default: ${DEFAULT-VALUE}.")
    @Range(min = 0, max = 1)
    public double detectionLimit = TrialEndpoint.Levels.DEFAULT_LIMIT;

    public TrialProtocol protocol(List<DosingPlan> plans, double target) {
        return new TrialProtocol(
                plans,
                months,
                baselineVaf == null ? Double.NaN : baselineVaf,
                new TrialEndpoint.Levels(target, detectionLimit),
                size == null ? 0 : size);
    }
}

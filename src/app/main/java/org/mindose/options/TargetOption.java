package org.mindose.options;

import org.mindose.forecast.Projection;
import picocli.CommandLine.Option;

/** The option that sets the target VAF. */
public final class TargetOption {
    @Option(
            names = "--target-vaf",
            paramLabel = "FRACTION",
            order = OptionSection.ADVICE,
            description = "The VAF to get or stay under, as a fraction. Default: ${DEFAULT-VALUE}.")
    @Range(min = 0, max = 1)
    public double vaf = Projection.Goal.DEFAULT_LEVEL;
}

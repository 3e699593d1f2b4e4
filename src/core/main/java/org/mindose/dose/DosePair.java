package org.mindose.dose;

import java.util.List;

/** A result under the selected model, and under the model average. */
public record DosePair(DoseResult selected, DoseResult averaged) {
    /** Takes a sample for each model, the selected one first. */
    public static DosePair of(List<DoseSample> byModel, double[] weights, double maxDose) {
        return new DosePair(
                DoseResult.of(byModel.get(0), maxDose), DoseResult.of(DoseSample.mix(byModel, weights), maxDose));
    }
}

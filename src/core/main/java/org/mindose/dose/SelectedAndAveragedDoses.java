package org.mindose.dose;

import java.util.List;

/** The doses under the selected model and under the model average. */
public record SelectedAndAveragedDoses(DoseResult selected, DoseResult averaged) {
    /** Summarises one sample for each model. The selected model's sample comes first. */
    public static SelectedAndAveragedDoses of(List<DoseSample> byModel, double[] weights, double maxDose) {
        return new SelectedAndAveragedDoses(
                DoseResult.of(byModel.get(0), maxDose), DoseResult.of(DoseSample.mix(byModel, weights), maxDose));
    }
}

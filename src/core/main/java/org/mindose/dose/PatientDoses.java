package org.mindose.dose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * One patient's doses.
 *
 * @param overall for all of their clones at once
 */
public record PatientDoses(String patient, DosePair overall, List<OfClone> clones) {
    /**
     * One clone's minimal dose, and its response factor R under the selected model.
     *
     * @param meanResponse the posterior mean of R
     */
    public record OfClone(
            Clone which, DoseSummary selected, DoseSummary averaged, double meanResponse, Interval response) {}

    /** Takes the fits in the ranking's order, and their weights. */
    public static PatientDoses of(List<Posterior> fits, double[] weights, int i) {
        Posterior selected = fits.get(0);
        Patient patient = selected.cohort().patients().get(i);
        double maxDose = selected.model().biology().maxDose();
        Function<List<Clone>, List<DoseSample>> samples = clones ->
                fits.stream().map(fit -> DoseSample.of(fit, clones, i)).toList();
        Trajectory trajectory = Trajectory.toResponseDay(selected.model(), patient);
        List<OfClone> clones = new ArrayList<>();
        for (Clone clone : patient.clones()) {
            List<DoseSample> own = samples.apply(List.of(clone));
            double[] response = selected.draws().stream()
                    .mapToDouble(draw -> trajectory
                            .solveValues(selected.variables().values(draw, i))
                            .stemCellRatio(clone))
                    .toArray();
            clones.add(new OfClone(
                    clone,
                    own.get(0).summary(maxDose),
                    DoseSample.mix(own, weights).summary(maxDose),
                    Sample.mean(response),
                    Interval.of(response)));
        }
        return new PatientDoses(patient.id(), DosePair.of(samples.apply(patient.clones()), weights, maxDose), clones);
    }
}

package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.Growth;
import org.mindose.model.Model;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

/**
 * One patient's doses.
 *
 * @param overall for all of their clones at once
 * @param pEnough the probability that no clone grows under the present dose
 * @param disputed whether a model with a fair weight rules out the average's median
 * @param withoutThreshold the weight of the models that have no threshold for this patient's clones
 */
public record PatientDoses(
        String patient,
        DosePair overall,
        double pEnough,
        List<OfClone> clones,
        boolean disputed,
        double withoutThreshold) {
    static final double FAIR_WEIGHT = 0.1;

    /**
     * One clone's minimal dose if it is present, and its response factor R under the selected model.
     *
     * @param presence the chance that the patient has it, under the models that tell the clones apart; NaN if there is none
     * @param meanResponse the posterior mean of R
     */
    public record OfClone(
            Clone which,
            double presence,
            DoseSummary selected,
            DoseSummary averaged,
            double meanResponse,
            Interval response) {}

    /** Takes the fits in the ranking's order, and their weights. */
    public static PatientDoses of(List<Posterior> fits, double[] weights, int i) {
        return of(fits, weights, i, samples(fits, i));
    }

    /** Returns a patient's working doses under each fit. */
    static List<DoseSample> samples(List<Posterior> fits, int i) {
        return fits.stream().map(fit -> DoseSample.of(fit, i)).toList();
    }

    static PatientDoses of(List<Posterior> fits, double[] weights, int i, List<DoseSample> samples) {
        Patient patient = fits.get(0).cohort().patients().get(i);
        double maxDose = fits.get(0).model().biology().maxDose();
        DosePair overall = DosePair.of(samples, weights, maxDose);
        double median = overall.averaged().summary().interval().median();
        return new PatientDoses(
                patient.id(),
                overall,
                DoseSample.mix(samples, weights).remission(new double[] {patient.presentDose()})[0],
                patient.clones().stream()
                        .map(clone -> ofClone(fits, weights, i, clone))
                        .toList(),
                IntStream.range(0, weights.length)
                        .anyMatch(m -> weights[m] >= FAIR_WEIGHT
                                && !samples.get(m).summary(maxDose).interval().covers(median)),
                IntStream.range(0, weights.length)
                        .filter(m -> !WorkingDoses.hasThreshold(fits.get(m).model(), patient.clones()))
                        .mapToDouble(m -> weights[m])
                        .sum());
    }

    private static OfClone ofClone(List<Posterior> fits, double[] weights, int i, Clone clone) {
        List<DoseSample> samples = new ArrayList<>();
        double[] present = new double[weights.length];
        Patient patient = fits.get(0).cohort().patients().get(i);
        double telling = 0;
        for (int m = 0; m < present.length; m++) {
            Model model = fits.get(m).model();
            List<double[]> all = fits.get(m).values(fits.get(m).draws(), i);
            List<double[]> having =
                    all.stream().filter(values -> model.has(clone, values)).toList();
            double weight = model.hasClones() || patient.clonesKnown() ? weights[m] : 0;
            telling += weight;
            present[m] = weight * having.size() / all.size();
            // A clone that no draw has is given the dose that the population expects of it.
            Growth growth = new Growth(model, patient);
            samples.add(DoseSample.of((having.isEmpty() ? all : having)
                    .stream()
                            .map(values -> WorkingDoses.of(growth.of(values), clone))
                            .toList()));
        }
        Posterior selected = fits.get(0);
        Trajectory trajectory = Trajectory.toResponseDay(selected.model(), patient);
        double[] response = selected.draws().stream()
                .mapToDouble(draw -> trajectory
                        .solveValues(selected.variables().values(draw, i))
                        .stemCellRatio(clone))
                .toArray();
        double presence = Arrays.stream(present).sum() / telling;
        double maxDose = selected.model().biology().maxDose();
        return new OfClone(
                clone,
                Math.min(1, presence),
                samples.get(0).summary(maxDose),
                DoseSample.mix(samples, presence > 0 ? present : weights).summary(maxDose),
                Sample.mean(response),
                Interval.of(response));
    }

    /** Returns the chance that a clone is present. */
    public double presence(Clone clone) {
        return clones.stream()
                .filter(own -> own.which == clone)
                .mapToDouble(OfClone::presence)
                .sum();
    }
}

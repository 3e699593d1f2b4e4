package org.mindose.dose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.cohort.Patient;
import org.mindose.fit.Posterior;
import org.mindose.model.CloneGrowth;
import org.mindose.model.Model;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * One patient's minimal doses.
 *
 * @param overall the doses that hold all of the patient's clones at once
 * @param pEnough the probability, under the model average, that no clone grows under the present dose
 * @param clones the result for each clone
 * @param modelsDisagree whether the averaged median lies outside the 95% interval of some model with a substantial
 *     weight
 * @param weightWithoutThreshold the total weight of the models that have no dose threshold for this patient's clones
 */
public record PatientDoses(
        String patient,
        SelectedAndAveragedDoses overall,
        double pEnough,
        List<CloneDose> clones,
        boolean modelsDisagree,
        double weightWithoutThreshold) {
    /** A model with at least this weight can raise a warning by itself. */
    static final double SUBSTANTIAL_WEIGHT = 0.1;

    /**
     * One clone's minimal dose given that it is present, and its response factor under the selected model. The response
     * factor R is the clone's stem cells on {@link Trajectory#RESPONSE_DAY} divided by those on day 0, with the last
     * dose carried forward.
     *
     * @param presence the probability that the patient has this clone, under the models that tell the clones apart; NaN
     *     if no model does
     * @param meanResponse the posterior mean of R
     * @param response the median and 95% interval of R
     */
    public record CloneDose(
            Clone which,
            double presence,
            DoseSummary selected,
            DoseSummary averaged,
            double meanResponse,
            CentralInterval response) {}

    /** Computes the i-th patient's doses. The fits and their weights are in the ranking's order. */
    public static PatientDoses of(List<Posterior> fits, double[] weights, int i) {
        return of(fits, weights, i, samples(fits, i));
    }

    /** Returns the i-th patient's sample of working doses under each fit. */
    static List<DoseSample> samples(List<Posterior> fits, int i) {
        return fits.stream().map(fit -> DoseSample.of(fit, i)).toList();
    }

    static PatientDoses of(List<Posterior> fits, double[] weights, int i, List<DoseSample> samples) {
        Patient patient = fits.get(0).cohort().patients().get(i);
        double maxDose = fits.get(0).model().biology().maxDose();
        SelectedAndAveragedDoses overall = SelectedAndAveragedDoses.of(samples, weights, maxDose);
        double median = overall.averaged().summary().interval().median();
        double pEnough = DoseSample.mix(samples, weights).remission(new double[] {patient.presentDose()})[0];
        List<CloneDose> clones = patient.clones().stream()
                .map(clone -> ofClone(fits, weights, i, clone))
                .toList();
        boolean disputed = false;
        for (int m = 0; m < weights.length && !disputed; m++) {
            disputed = weights[m] >= SUBSTANTIAL_WEIGHT
                    && !samples.get(m).summary(maxDose).interval().covers(median);
        }
        return new PatientDoses(
                patient.id(),
                overall,
                pEnough,
                clones,
                disputed,
                weightWithoutThreshold(fits, weights, patient.clones()));
    }

    /**
     * Returns the total weight of the models in which the minimal dose for some clones can only be 0 or unreachable.
     */
    static double weightWithoutThreshold(List<Posterior> fits, double[] weights, List<Clone> clones) {
        return IntStream.range(0, weights.length)
                .filter(m -> !WorkingDoses.hasThreshold(fits.get(m).model(), clones))
                .mapToDouble(m -> weights[m])
                .sum();
    }

    private static CloneDose ofClone(List<Posterior> fits, double[] weights, int i, Clone clone) {
        List<DoseSample> samples = new ArrayList<>();
        double[] weightsIfPresent = new double[weights.length];
        Patient patient = fits.get(0).cohort().patients().get(i);
        double informativeWeight = 0;
        for (int m = 0; m < weightsIfPresent.length; m++) {
            Model model = fits.get(m).model();
            List<double[]> draws = fits.get(m).values(fits.get(m).draws(), i);
            List<double[]> withClone =
                    draws.stream().filter(values -> model.has(clone, values)).toList();
            double weight = model.hasClones() || patient.clonesKnown() ? weights[m] : 0;
            informativeWeight += weight;
            weightsIfPresent[m] = weight * withClone.size() / draws.size();
            // If no draw has the clone, all draws are used: their values for it come from the population.
            List<double[]> used = withClone.isEmpty() ? draws : withClone;
            CloneGrowth growth = new CloneGrowth(model, patient);
            samples.add(DoseSample.of(used.stream()
                    .map(values -> WorkingDoses.of(growth.setValues(values), clone))
                    .toList()));
        }
        Posterior selected = fits.get(0);
        Trajectory trajectory = Trajectory.toResponseDay(selected.model(), patient);
        double[] response = selected.draws().stream()
                .mapToDouble(draw -> trajectory
                        .solveValues(selected.variables().values(draw, i))
                        .stemCellRatio(clone))
                .toArray();
        double presence = Arrays.stream(weightsIfPresent).sum() / informativeWeight;
        double maxDose = selected.model().biology().maxDose();
        return new CloneDose(
                clone,
                Math.min(1, presence),
                samples.get(0).summary(maxDose),
                DoseSample.mix(samples, presence > 0 ? weightsIfPresent : weights)
                        .summary(maxDose),
                SampleStatistics.mean(response),
                CentralInterval.of(response));
    }

    /** Returns the probability that a clone is present, which is 0 for a clone that the patient is known to lack. */
    public double presence(Clone clone) {
        return clones.stream()
                .filter(dose -> dose.which == clone)
                .mapToDouble(CloneDose::presence)
                .sum();
    }
}

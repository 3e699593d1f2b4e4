package org.mindose.dose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Fraction;
import org.mindose.api.Target;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Slot;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Interval;

/** A curve's median and 95% interval at each of some points. */
public record Band(double[] x, List<Interval> intervals) {
    /** Takes the curve of each draw. */
    public static Band of(double[] x, List<double[]> curves) {
        return new Band(
                x,
                IntStream.range(0, x.length)
                        .mapToObj(i -> Interval.of(
                                curves.stream().mapToDouble(curve -> curve[i]).toArray()))
                        .toList());
    }

    /** Returns Δ against the weekly dose, over some patients' or draws' values. */
    public static Band ofDelta(Model model, Clone clone, List<double[]> values, double[] doses) {
        Slot slot = Slot.of(Target.DELTA, clone);
        return of(
                doses,
                values.stream()
                        .map(own -> Arrays.stream(doses)
                                .map(dose -> model.response(slot, dose, own))
                                .toArray())
                        .toList());
    }

    /** Returns one fraction on some ascending days, for each draw's values. */
    public static List<double[]> courses(
            Model model, Patient patient, Fraction fraction, List<double[]> values, double[] days) {
        Trajectory trajectory = new Trajectory(model, patient, days);
        return values.stream()
                .map(own -> {
                    trajectory.solveValues(own);
                    return IntStream.range(0, days.length)
                            .mapToDouble(s -> trajectory.at(s).get(fraction))
                            .toArray();
                })
                .toList();
    }
}

package org.mindose.dose;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Trajectory;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;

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

    /** Returns the band at a point, by linear interpolation, unless that lies outside it. */
    public Optional<Interval> at(double point) {
        if (x.length < 2 || point < x[0] || point > x[x.length - 1]) {
            return Optional.empty();
        }
        int after = Math.max(1, Sample.countBelow(x, point));
        double share = (point - x[after - 1]) / (x[after] - x[after - 1]);
        Interval from = intervals.get(after - 1);
        Interval to = intervals.get(after);
        return Optional.of(new Interval(
                from.median() + share * (to.median() - from.median()),
                from.lower() + share * (to.lower() - from.lower()),
                from.upper() + share * (to.upper() - from.upper())));
    }
}

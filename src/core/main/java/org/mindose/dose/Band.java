package org.mindose.dose;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;

/**
 * A curve with a pointwise 95% credible band.
 *
 * @param x the points at which the curve is given
 * @param intervals the median and 95% interval at each point
 */
public record Band(double[] x, List<CentralInterval> intervals) {
    /** Summarises some curves, one for each draw, whose values are at the points x. */
    public static Band of(double[] x, List<double[]> curves) {
        return new Band(
                x,
                IntStream.range(0, x.length)
                        .mapToObj(i -> intervalAt(i, curves))
                        .toList());
    }

    private static CentralInterval intervalAt(int point, List<double[]> curves) {
        return CentralInterval.of(
                curves.stream().mapToDouble(curve -> curve[point]).toArray());
    }
    /** Returns the band at a point by linear interpolation, or nothing if the point is outside the range of x. */
    public Optional<CentralInterval> at(double point) {
        if (x.length < 2 || point < x[0] || point > x[x.length - 1]) {
            return Optional.empty();
        }
        int after = Math.max(1, SampleStatistics.countBelow(x, point));
        double share = (point - x[after - 1]) / (x[after] - x[after - 1]);
        CentralInterval from = intervals.get(after - 1);
        CentralInterval to = intervals.get(after);
        return Optional.of(new CentralInterval(
                from.median() + share * (to.median() - from.median()),
                from.lower() + share * (to.lower() - from.lower()),
                from.upper() + share * (to.upper() - from.upper())));
    }
}

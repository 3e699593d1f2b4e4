package org.mindose.forecast;

import java.util.HashMap;
import java.util.Map;
import org.mindose.api.Fraction;
import org.mindose.cohort.Patient;
import org.mindose.model.Model;
import org.mindose.model.Trajectory;

/**
 * Computes the time course of one fraction, such as the VAF, on some ascending days under one patient's doses. It
 * accepts draws of any model, and reuses one trajectory for each model, so it is not thread-safe.
 */
final class CourseSolver {
    private final Patient treated;
    private final Fraction fraction;
    private final double[] days;
    private final Map<Model, Trajectory> trajectories = new HashMap<>();

    CourseSolver(Patient treated, Fraction fraction, double[] days) {
        this.treated = treated;
        this.fraction = fraction;
        this.days = days;
    }

    /** Returns a draw's trajectory with its serial deviation. The next call may overwrite it. */
    Trajectory solve(PatientDraws.Draw draw) {
        return trajectories
                .computeIfAbsent(draw.model(), model -> new Trajectory(model, treated, days))
                .solveValues(draw.values())
                .addDeviation(draw.deviation());
    }

    /** Returns the fraction on each of the days for one draw. */
    double[] values(PatientDraws.Draw draw) {
        Trajectory trajectory = solve(draw);
        double[] course = new double[days.length];
        for (int s = 0; s < course.length; s++) {
            course[s] = trajectory.at(s).get(fraction);
        }
        return course;
    }

    /** Returns the greatest value of a draw's course. */
    double peak(PatientDraws.Draw draw) {
        double peak = 0;
        for (double value : values(draw)) {
            peak = Math.max(peak, value);
        }
        return peak;
    }
}

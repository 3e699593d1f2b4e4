package org.mindose.trial;

import java.util.List;
import java.util.Locale;
import org.mindose.model.LogOdds;

/** The endpoints of a trial, each of which summarises the patients' true VAFs at one time. */
public enum TrialEndpoint {
    MEDIAN_VAF("Median VAF"),
    MEAN_RATIO("Mean VAF, as a share of each patient's first"),
    P_FALLEN("Patients whose VAF has fallen"),
    P_HALVED("Patients whose VAF has halved"),
    P_UNDER_TARGET("Patients whose VAF is under the target"),
    P_UNDETECTABLE("Patients whose VAF is undetectable");

    /** The endpoints for which the median time to response is reported. */
    public static final List<TrialEndpoint> RESPONSES = List.of(P_HALVED, P_UNDER_TARGET, P_UNDETECTABLE);

    private final String title;

    /**
     * The VAFs that define the responses.
     *
     * @param target the VAF under which a patient has reached the target
     * @param limit the detection limit
     */
    public record Levels(double target, double limit) {
        /** The detection limit of the assays in the first trials of interferon. */
        public static final double DEFAULT_LIMIT = 0.01;
    }

    TrialEndpoint(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether one patient meets an endpoint that is a proportion, given their first and their present VAF. */
    boolean isMet(double first, double now, Levels levels) {
        return switch (this) {
            case P_HALVED -> now <= first / 2;
            case P_UNDER_TARGET -> now < levels.target;
            case P_UNDETECTABLE -> now < levels.limit;
            default -> now < first;
        };
    }

    /**
     * Computes this endpoint from the patients' courses. A median is returned as log odds.
     *
     * @param courses each patient's VAFs, of which the first is the baseline
     * @param time the index of the time within a course
     */
    TrialStatistic statistic(List<double[]> courses, int time, Levels levels) {
        double[] values = new double[courses.size()];
        for (int i = 0; i < values.length; i++) {
            double[] course = courses.get(i);
            values[i] = switch (this) {
                case MEDIAN_VAF -> course[time];
                case MEAN_RATIO -> course[time] / course[0];
                default -> isMet(course[0], course[time], levels) ? 1 : 0;
            };
        }
        return this == MEDIAN_VAF ? TrialStatistic.medianLogOdds(values) : TrialStatistic.mean(values);
    }

    /** Converts the value of this endpoint's {@link TrialStatistic} to a fraction. */
    double toFraction(double value) {
        return this == MEDIAN_VAF ? LogOdds.toFraction(value) : value;
    }

    double fromFraction(double fraction) {
        return this == MEDIAN_VAF ? LogOdds.of(fraction) : fraction;
    }
}

package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.Noise;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * A patient's newest VAFs, each beside what their earlier visits and the population predicted for it.
 *
 * @param checks the oldest first
 */
public record FollowUp(List<Check> checks) {
    public static final FollowUp NONE = new FollowUp(List.of());

    /** So many VAFs in a row, each in the same outer fifth of its prediction, lean one way. That happens by chance at 1.6% of the visits. */
    public static final int RUN = 3;

    public static final double LEANING = 0.2;

    private static final int DRAWS = 2000;

    /** A reported 0 is under a limit that the table does not state, and no assay's is higher than this. */
    private static final double HIGHEST_ZERO = 0.005;

    /** Which way a patient has left their expected course. */
    public enum Alert {
        RISING,
        FALLING,
        NONE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One VAF and its prediction.
     *
     * @param belowLimit whether {@code vaf} is only an upper limit
     * @param band of the measurement
     * @param rank the chance that was given to a lower one; a half for the first VAF, and for a limit that says nothing
     */
    public record Check(double day, double vaf, boolean belowLimit, Interval band, double rank) {
        public boolean isOutside() {
            return Math.abs(rank - 0.5) > 0.475;
        }
    }

    /** Checks the last few VAFs of a patient, under some populations and their weights. */
    public static FollowUp of(
            List<PopulationPosterior> populations, double[] weights, Patient patient, Noise noise, long seed) {
        return of(populations, weights, patient, noise, seed, RUN);
    }

    /** Checks the last so many. */
    public static FollowUp of(
            List<PopulationPosterior> populations,
            double[] weights,
            Patient patient,
            Noise noise,
            long seed,
            int most) {
        List<Visit> measured = patient.visits().stream()
                .filter(visit -> Assay.of(noise, visit).isPresent())
                .toList();
        List<Check> checks = new ArrayList<>();
        for (int v = Math.max(0, measured.size() - most); v < measured.size(); v++) {
            Visit visit = measured.get(v);
            Patient earlier = patient.withVisits(patient.visits().stream()
                    .filter(own -> own.day() < visit.day())
                    .toList());
            PatientDraws draws = QuickDraws.of(
                    populations, weights, earlier, noise, DRAWS, Seeds.stream(seed, "follow-up", patient.id(), v));
            checks.add(check(draws, visit, v == 0));
        }
        return new FollowUp(checks);
    }

    private static Check check(PatientDraws draws, Visit visit, boolean first) {
        Assay assay = Assay.of(draws.noise(), visit).orElseThrow();
        double[] predicted = draws.measurements(draws.patient(), new double[] {visit.day()}, unused -> assay).stream()
                .mapToDouble(own -> own[0])
                .sorted()
                .toArray();
        double vaf = assay.read(visit.measurement());
        boolean limit = assay.isLimit(visit.measurement()) || vaf == 0;
        double rank = (Sample.countBelow(predicted, vaf) + Sample.countBelow(predicted, Math.nextUp(vaf)))
                / (2.0 * predicted.length);
        double under = vaf == 0 ? (double) Sample.countBelow(predicted, HIGHEST_ZERO) / predicted.length : rank;
        return new Check(
                visit.day(), vaf, limit, Interval.of(predicted), first ? 0.5 : limit ? Math.min(0.5, under) : rank);
    }

    public Optional<Check> newest() {
        return checks.stream().reduce((earlier, later) -> later);
    }

    /** Returns the alert that the newest VAF raises. */
    public Alert alert() {
        if (newest().filter(Check::isOutside).isPresent()) {
            return newest().orElseThrow().rank > 0.5 ? Alert.RISING : Alert.FALLING;
        }
        List<Check> run = checks.subList(Math.max(0, checks.size() - RUN), checks.size());
        if (run.stream().filter(own -> own.rank > 1 - LEANING).count() == RUN) {
            return Alert.RISING;
        }
        return run.stream().filter(own -> own.rank < LEANING).count() == RUN ? Alert.FALLING : Alert.NONE;
    }
}

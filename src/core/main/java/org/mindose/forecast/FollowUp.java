package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.Noise;
import org.mindose.numerics.Interval;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;

/**
 * A patient's newest VAFs, each beside what was predicted for it. That is from all earlier visits; but after a VAF above its band, it is from
 * the visits before that surprise, so that a second high value confirms the rise where it would otherwise be expected.
 *
 * @param checks the oldest first
 */
public record FollowUp(List<Check> checks) {
    /** So many VAFs in a row, each in the same outer fifth of its prediction, lean one way. That happens at random at 1.6% of the visits. */
    public static final int RUN = 3;

    private static final double LEANING = 0.2;

    private static final double TAIL = 0.025;

    /** Besides the last {@link #RUN}, the VAFs of this many days are checked, so that frequent samples do not end an alert. */
    private static final double WINDOW = 365;

    /** Under wide priors about a tenth of these are effective, and the ends of a band need several hundred. */
    private static final int DRAWS = 4000;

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
     * @param band of the measurement
     * @param rank the probability that was given to a lower one; a half for the first VAF, and for a limit that says nothing
     */
    public record Check(MeasuredVaf measured, Interval band, double rank) {
        public boolean isAbove() {
            return rank > 1 - TAIL && measured.vaf() > band.upper();
        }

        public boolean isBelow() {
            return rank < TAIL && measured.vaf() < band.lower();
        }
    }

    /**
     * A follow-up, and what the next VAF will be judged against.
     *
     * @param beforeSurprise the draws from the visits before a rise that is still open
     */
    public record Review(FollowUp followUp, Optional<PatientDraws> beforeSurprise) {
        /** Returns the function from a record and some days to the measurements that would raise no alert, given the patient's present draws. */
        public BiFunction<Patient, double[], Optional<Band>> expected(PatientDraws present) {
            PatientDraws draws = beforeSurprise.orElse(present);
            double lower = followUp.leans(RUN - 1, rank -> rank < LEANING) ? LEANING : TAIL;
            double upper = 1 - (followUp.leans(RUN - 1, rank -> rank > 1 - LEANING) ? LEANING : TAIL);
            return (planned, days) -> Assay.next(present.noise(), present.patient())
                    .map(assay -> {
                        List<double[]> values = draws.measurements(
                                planned.withVisits(draws.patient().visits()), days, unused -> assay);
                        return new Band(
                                days,
                                IntStream.range(0, days.length)
                                        .mapToObj(s -> values.stream()
                                                .mapToDouble(draw -> draw[s])
                                                .sorted()
                                                .toArray())
                                        .map(sorted -> new Interval(
                                                Sample.quantile(sorted, 0.5),
                                                Sample.quantile(sorted, lower),
                                                Sample.quantile(sorted, upper)))
                                        .toList());
                    });
        }

        /** Keeps at most this many draws. */
        public Review thinned(int count) {
            return new Review(
                    followUp,
                    beforeSurprise.map(
                            draws -> draws.stratified(count, draws.patient().lastDay())));
        }
    }

    /** Checks the last few VAFs of a patient, under some populations and their weights. */
    public static Review of(
            List<PopulationPosterior> populations, double[] weights, Patient patient, Noise noise, long seed) {
        List<Visit> measured = patient.visits().stream()
                .filter(visit -> Assay.of(noise, visit).isPresent())
                .toList();
        List<Check> checks = new ArrayList<>();
        Optional<PatientDraws> beforeSurprise = Optional.empty();
        for (int v = 0; v < measured.size(); v++) {
            Visit visit = measured.get(v);
            if (v >= measured.size() - RUN
                    || visit.day() >= measured.get(measured.size() - 1).day() - WINDOW) {
                Patient earlier = patient.withVisits(patient.visits().stream()
                        .filter(other -> other.day() < visit.day())
                        .toList());
                RandomGenerator random = Seeds.stream(seed, "follow-up", v);
                PatientDraws draws = beforeSurprise.orElseGet(
                        () -> QuickDraws.of(populations, weights, earlier, noise, DRAWS, random));
                Check check = check(draws, visit, v == 0);
                checks.add(check);
                beforeSurprise = check.isAbove() ? Optional.of(draws) : Optional.empty();
            }
        }
        return new Review(new FollowUp(checks), beforeSurprise);
    }

    private static Check check(PatientDraws draws, Visit visit, boolean first) {
        Assay assay = Assay.of(draws.noise(), visit).orElseThrow();
        double[] predicted = draws.measurements(draws.patient(), new double[] {visit.day()}, unused -> assay).stream()
                .mapToDouble(values -> values[0])
                .sorted()
                .toArray();
        MeasuredVaf measured = MeasuredVaf.of(assay, visit);
        double vaf = measured.atMost();
        double rank = (Sample.countBelow(predicted, vaf) + Sample.countBelow(predicted, Math.nextUp(vaf)))
                / (2.0 * predicted.length);
        return new Check(
                measured, Interval.of(predicted), first ? 0.5 : measured.belowLimit() ? Math.min(0.5, rank) : rank);
    }

    public Optional<Check> newest() {
        return checks.stream().reduce((earlier, later) -> later);
    }

    /** Returns the alert that the newest VAF raises. */
    public Alert alert() {
        if (newest().filter(Check::isAbove).isPresent() || leans(RUN, rank -> rank > 1 - LEANING)) {
            return Alert.RISING;
        }
        return newest().filter(Check::isBelow).isPresent() || leans(RUN, rank -> rank < LEANING)
                ? Alert.FALLING
                : Alert.NONE;
    }

    /** Says whether a rising alert rests on more than the newest VAF. */
    public boolean isConfirmed() {
        return alert() == Alert.RISING
                && (leans(RUN, rank -> rank > 1 - LEANING)
                        || (checks.size() > 1 && checks.get(checks.size() - 2).isAbove()));
    }

    private boolean leans(int count, DoublePredicate side) {
        return checks.size() >= count
                && checks.stream()
                        .skip(checks.size() - count)
                        .mapToDouble(Check::rank)
                        .allMatch(side);
    }
}

package org.mindose.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.dose.Band;
import org.mindose.dose.PopulationPosterior;
import org.mindose.model.NoiseModel;
import org.mindose.numerics.CentralInterval;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;

/**
 * Compares each of a patient's newest VAFs with its predictive distribution, and raises an alert as a control chart
 * does: if the newest VAF is outside its 95% band, or if it ends a run of high or of low VAFs.
 *
 * <p>A VAF is normally predicted from all earlier visits. After a VAF above its band, the next ones are predicted from
 * the visits before that VAF. A second high value then confirms the rise, whereas an updated forecast would have
 * expected it. In the analysis of a cohort, the population has already been fitted to the VAFs that are checked.
 *
 * @param checks one for each VAF that was checked, the oldest first
 */
public record FollowUp(List<VafCheck> checks) {
    /**
     * This many VAFs in a row, all in the same {@link #RUN_TAIL} of their predictions, raise an alert. Under a correct
     * model that happens at 2 × 0.2³ = 1.6% of the visits.
     */
    public static final int RUN_LENGTH = 3;

    /** The probability of the lower or upper tail in which a VAF counts towards a run. */
    private static final double RUN_TAIL = 0.2;

    /** The probability of each tail outside the 95% band. */
    private static final double BAND_TAIL = 0.025;

    /**
     * The VAFs of this many days before the newest are checked, as well as the last {@link #RUN_LENGTH}. Frequent
     * samples therefore do not end an alert early.
     */
    private static final double WINDOW_DAYS = 365;

    /**
     * The number of importance draws for a prediction. Under wide priors about a tenth of them are effective, and the
     * limits of a band need several hundred.
     */
    private static final int DRAWS = 4000;

    /** The rank of a VAF that is evidence of neither a rise nor a fall. */
    private static final double NEUTRAL_RANK = 0.5;

    /** The direction in which a patient's VAF has left its expected course. */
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
     * @param band the median and the 95% predictive interval of the measurement
     * @param rank the predictive probability of a lower measurement (the probability integral transform). It is 0.5 for
     *     a patient's first VAF, and at most 0.5 for an upper limit, so neither can signal a rise.
     */
    public record VafCheck(MeasuredVaf measured, CentralInterval band, double rank) {
        public boolean isAbove() {
            return rank > 1 - BAND_TAIL && measured.vaf() > band.upper();
        }

        public boolean isBelow() {
            return rank < BAND_TAIL && measured.vaf() < band.lower();
        }
    }

    /**
     * A follow-up, together with the draws that are needed to judge the next VAF.
     *
     * @param drawsBeforeRise the draws from the visits before the VAF rose above its band; empty unless the newest VAF
     *     is still above its band
     */
    public record FollowUpReview(FollowUp followUp, Optional<PatientDraws> drawsBeforeRise) {
        /**
         * Returns, for each of some days, the range in which the next measured VAF would raise no alert. This is the
         * 95% band, narrowed on a side where one more VAF would complete a run. It is empty if the assay is unknown.
         *
         * @param present the draws given all of the patient's visits
         * @param planned the patient's record, continued by the doses to forecast
         */
        public Optional<Band> expected(PatientDraws present, Patient planned, double[] days) {
            Optional<Assay> assay = Assay.forNextVisit(present.noise(), present.patient());
            if (assay.isEmpty()) {
                return Optional.empty();
            }
            PatientDraws draws = drawsBeforeRise.orElse(present);
            List<double[]> measurements =
                    draws.measurements(planned.withVisits(draws.patient().visits()), days, unused -> assay.get());
            double lower = followUp.endsInLowRun(RUN_LENGTH - 1) ? RUN_TAIL : BAND_TAIL;
            double upper = 1 - (followUp.endsInHighRun(RUN_LENGTH - 1) ? RUN_TAIL : BAND_TAIL);
            List<CentralInterval> intervals = new ArrayList<>();
            for (int s = 0; s < days.length; s++) {
                double[] sorted = sortedColumn(measurements, s);
                intervals.add(new CentralInterval(
                        SampleStatistics.quantile(sorted, 0.5),
                        SampleStatistics.quantile(sorted, lower),
                        SampleStatistics.quantile(sorted, upper)));
            }
            return Optional.of(new Band(days, List.copyOf(intervals)));
        }

        /** Returns a copy that keeps at most this many draws. */
        public FollowUpReview thinned(int count) {
            return new FollowUpReview(
                    followUp,
                    drawsBeforeRise.map(
                            draws -> draws.stratified(count, draws.patient().lastDay())));
        }
    }

    /** Checks a patient's newest VAFs, given each model's population and weight. */
    public static FollowUpReview of(
            List<PopulationPosterior> populations, double[] weights, Patient patient, NoiseModel noise, long seed) {
        List<Visit> measured = patient.visits().stream()
                .filter(visit -> Assay.of(noise, visit).isPresent())
                .toList();
        List<VafCheck> checks = new ArrayList<>();
        Optional<PatientDraws> drawsBeforeRise = Optional.empty();
        for (int v = 0; v < measured.size(); v++) {
            Visit visit = measured.get(v);
            if (v >= measured.size() - RUN_LENGTH
                    || visit.day() >= measured.get(measured.size() - 1).day() - WINDOW_DAYS) {
                Patient earlier = patient.withVisits(patient.visits().stream()
                        .filter(other -> other.day() < visit.day())
                        .toList());
                RandomGenerator random = Seeds.stream(seed, "follow-up", v);
                PatientDraws draws = drawsBeforeRise.orElseGet(
                        () -> ImportanceResampler.of(populations, weights, earlier, noise, DRAWS, random));
                VafCheck check = check(draws, visit, v == 0);
                checks.add(check);
                drawsBeforeRise = check.isAbove() ? Optional.of(draws) : Optional.empty();
            }
        }
        return new FollowUpReview(new FollowUp(checks), drawsBeforeRise);
    }

    private static VafCheck check(PatientDraws draws, Visit visit, boolean isFirstVaf) {
        Assay assay = Assay.of(draws.noise(), visit).orElseThrow();
        double[] predicted =
                sortedColumn(draws.measurements(draws.patient(), new double[] {visit.day()}, unused -> assay), 0);
        MeasuredVaf measured = MeasuredVaf.of(assay, visit);
        double vaf = measured.upperBound();
        // This is the mid-rank, in which a prediction that equals the VAF counts as half below it.
        double rank =
                (SampleStatistics.countBelow(predicted, vaf) + SampleStatistics.countBelow(predicted, Math.nextUp(vaf)))
                        / (2.0 * predicted.length);
        if (isFirstVaf) {
            rank = NEUTRAL_RANK;
        } else if (measured.belowLimit()) {
            rank = Math.min(NEUTRAL_RANK, rank);
        }
        return new VafCheck(measured, CentralInterval.of(predicted), rank);
    }

    private static double[] sortedColumn(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).sorted().toArray();
    }

    public Optional<VafCheck> newest() {
        return checks.isEmpty() ? Optional.empty() : Optional.of(checks.get(checks.size() - 1));
    }

    /** Returns the alert that the newest VAF raises. */
    public Alert alert() {
        if (newest().filter(VafCheck::isAbove).isPresent() || endsInHighRun(RUN_LENGTH)) {
            return Alert.RISING;
        }
        if (newest().filter(VafCheck::isBelow).isPresent() || endsInLowRun(RUN_LENGTH)) {
            return Alert.FALLING;
        }
        return Alert.NONE;
    }

    /** Returns whether a rising alert rests on more than the newest VAF. */
    public boolean isConfirmed() {
        return alert() == Alert.RISING
                && (endsInHighRun(RUN_LENGTH)
                        || (checks.size() > 1 && checks.get(checks.size() - 2).isAbove()));
    }

    private boolean endsInHighRun(int length) {
        return lastRanksMatch(length, rank -> rank > 1 - RUN_TAIL);
    }

    private boolean endsInLowRun(int length) {
        return lastRanksMatch(length, rank -> rank < RUN_TAIL);
    }

    private boolean lastRanksMatch(int count, DoublePredicate condition) {
        return checks.size() >= count
                && checks.stream()
                        .skip(checks.size() - count)
                        .mapToDouble(VafCheck::rank)
                        .allMatch(condition);
    }
}

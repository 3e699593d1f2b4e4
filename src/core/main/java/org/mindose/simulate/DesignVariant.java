package org.mindose.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.numerics.StandardNormal;

/** The variants of a design whose effects on the estimated doses a study can compare. */
public enum DesignVariant {
    /** The design is unchanged. */
    GIVEN,

    /** Only the observation models that measure a fraction are kept. */
    VAF_ALONE,

    /** Every second visit is kept, starting with the first. */
    HALF_THE_VISITS,

    /** The visit on day 0 is dropped. */
    NO_DAY_0,
    /** Each patient stays on their mean dose of the first 450 days. */
    CONSTANT_DOSE,

    /**
     * The design of the paper's Appendix C.1: 30 patients with 3 to 15 visits about 100 days apart. Each visit measures
     * what a random visit of the given design does.
     */
    IDENTIFIABILITY;

    /** The variants that the design study compares. */
    public static final List<DesignVariant> COMPARED =
            List.of(GIVEN, VAF_ALONE, HALF_THE_VISITS, NO_DAY_0, CONSTANT_DOSE);
    /** The days over which the paper averages a patient's dose. */
    public static final double MEAN_DOSE_DAYS = 450;

    private static final int IDENTIFIABILITY_PATIENTS = 30;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the changed design. Patients who would have no measurement are dropped, so it may be empty. */
    public Design apply(Design design, List<ObservationModel> observations, long seed) {
        if (this == IDENTIFIABILITY) {
            return identifiability(design, Seeds.stream(seed, label()));
        }
        Set<String> fractionColumns = new HashSet<>();
        for (ObservationModel model : observations) {
            if (model.columns().stream().anyMatch(column -> column.kind() == Column.Kind.FRACTION)) {
                fractionColumns.addAll(model.designColumns());
            }
        }
        return new Design(design.schedules().stream()
                .map(plan -> change(plan, fractionColumns))
                .filter(plan -> plan.measures(observations))
                .toList());
    }

    private Design.PatientSchedule change(Design.PatientSchedule plan, Set<String> fractionColumns) {
        List<Visit> all = plan.visits();
        List<Visit> visits = switch (this) {
            case VAF_ALONE ->
                all.stream()
                        .map(visit -> withOnlyColumns(visit, fractionColumns))
                        .toList();
            case HALF_THE_VISITS ->
                IntStream.range(0, all.size())
                        .filter(v -> v % 2 == 0)
                        .mapToObj(all::get)
                        .toList();
            case NO_DAY_0 -> all.stream().filter(visit -> visit.day() > 0).toList();
            default -> all;
        };
        double meanDose = plan.patient().meanDose(MEAN_DOSE_DAYS);
        return new Design.PatientSchedule(
                plan.id(),
                plan.clones(),
                this == CONSTANT_DOSE ? List.of(new Dose(0, Numbers.round(meanDose))) : plan.doses(),
                visits);
    }

    private static Visit withOnlyColumns(Visit visit, Set<String> columns) {
        Map<String, Double> values = new HashMap<>(visit.measurement().values());
        values.keySet().retainAll(columns);
        return new Visit(visit.day(), Measurement.of(values));
    }

    private static Design identifiability(Design design, RandomGenerator random) {
        List<Visit> visitPool = design.schedules().stream()
                .flatMap(plan -> plan.visits().stream())
                .toList();
        List<Dose> doses = design.schedules().get(0).doses().stream()
                .limit(1)
                .map(dose -> new Dose(0, dose.weekly()))
                .toList();
        List<Design.PatientSchedule> plans = new ArrayList<>();
        for (int i = 0; i < IDENTIFIABILITY_PATIENTS; i++) {
            // These counts run from 3 to 15, and their mean is 10.
            long count = Math.round(3 + 12 * Math.pow(i / (IDENTIFIABILITY_PATIENTS - 1.0), 0.7));
            List<Visit> visits = new ArrayList<>();
            double day = 0;
            while (visits.size() < count) {
                visits.add(new Visit(
                        day, visitPool.get(random.nextInt(visitPool.size())).measurement()));
                // The days between visits are normal with mean 100 and sd 10, truncated to [30, 300].
                day += Math.rint(StandardNormal.truncatedQuantile(random.nextDouble(), 100, 10, 30, 300));
            }
            plans.add(new Design.PatientSchedule(
                    String.format(Locale.ROOT, "V%02d", i + 1), Patient.BOTH, doses, visits));
        }
        return new Design(plans);
    }
}

package org.mindose.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.api.Column;
import org.mindose.api.Measurement;
import org.mindose.api.ObservationModel;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Normal;
import org.mindose.numerics.Seeds;

/** Changes to a design whose effect on the doses a study can measure. */
public enum DesignVariant {
    GIVEN,
    /** Only the observation models that measure a fraction. */
    VAF_ALONE,
    /** Every second visit, from the first. */
    HALF_THE_VISITS,
    NO_DAY_0,
    /** Each patient stays on their mean dose of the first 450 days. */
    CONSTANT_DOSE,
    /** The paper's C.1: 30 patients with 3 to 15 visits about 100 days apart, measured as the design's visits are. */
    IDENTIFIABILITY;

    public static final List<DesignVariant> COMPARED =
            List.of(GIVEN, VAF_ALONE, HALF_THE_VISITS, NO_DAY_0, CONSTANT_DOSE);
    /** The days over which the paper averages a patient's dose. */
    public static final double MEAN_DOSE_DAYS = 450;

    private static final int PATIENTS = 30;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the changed design, without the patients of whom it would measure nothing; so it may be empty. */
    public Design apply(Design design, List<ObservationModel> observations, long seed) {
        if (this == IDENTIFIABILITY) {
            return identifiability(design, Seeds.stream(seed, label()));
        }
        Set<String> ofFractions = observations.stream()
                .filter(model -> model.columns().stream().anyMatch(column -> column.kind() == Column.Kind.FRACTION))
                .flatMap(model -> model.designColumns().stream())
                .collect(Collectors.toSet());
        return new Design(design.plans().stream()
                .map(plan -> change(plan, ofFractions))
                .filter(plan -> plan.measures(observations))
                .toList());
    }

    private Design.Plan change(Design.Plan plan, Set<String> ofFractions) {
        List<Visit> all = plan.visits();
        List<Visit> visits = switch (this) {
            case VAF_ALONE ->
                all.stream()
                        .map(visit -> new Visit(
                                visit.day(),
                                Measurement.of(visit.measurement().values().entrySet().stream()
                                        .filter(entry -> ofFractions.contains(entry.getKey()))
                                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))))
                        .toList();
            case HALF_THE_VISITS ->
                IntStream.range(0, all.size())
                        .filter(v -> v % 2 == 0)
                        .mapToObj(all::get)
                        .toList();
            case NO_DAY_0 -> all.stream().filter(visit -> visit.day() > 0).toList();
            default -> all;
        };
        double mean = plan.patient().meanDose(MEAN_DOSE_DAYS);
        return new Design.Plan(
                plan.id(),
                plan.clones(),
                this == CONSTANT_DOSE ? List.of(new Dose(0, Numbers.round(mean))) : plan.doses(),
                visits);
    }

    private static Design identifiability(Design design, RandomGenerator random) {
        List<Visit> pool =
                design.plans().stream().flatMap(plan -> plan.visits().stream()).toList();
        List<Dose> doses = design.plans().get(0).doses().stream()
                .limit(1)
                .map(dose -> new Dose(0, dose.weekly()))
                .toList();
        List<Design.Plan> plans = new ArrayList<>();
        for (int i = 0; i < PATIENTS; i++) {
            // These counts run from 3 to 15, and their mean is 10.
            long count = Math.round(3 + 12 * Math.pow(i / (PATIENTS - 1.0), 0.7));
            List<Visit> visits = new ArrayList<>();
            for (double day = 0;
                    visits.size() < count;
                    day += Math.rint(Normal.truncatedQuantile(random.nextDouble(), 100, 10, 30, 300))) {
                visits.add(new Visit(day, pool.get(random.nextInt(pool.size())).measurement()));
            }
            plans.add(new Design.Plan(String.format(Locale.ROOT, "V%02d", i + 1), Patient.BOTH, doses, visits));
        }
        return new Design(plans);
    }
}

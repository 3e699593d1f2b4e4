package org.mindose.bench;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.BiologySettings;

/**
 * The data and initial values for {@code model217.stan}. Every patient must have both clones, and every visit a VAF and
 * colonies.
 */
record Stan217(Cohort cohort) implements StanProgram {
    /** The number of patient-level parameters that have a truncated normal distribution. */
    private static final int PARAMETERS = 7;

    /** A placeholder for the days on which the dose changes and nothing is measured. */
    private static final Measurement NOTHING = Measurement.of(Map.of("vaf", 0.0, "wt", 0.0, "het", 0.0, "hom", 0.0));

    /** Says whether a column of the draws is one that mindose reports too. */
    static boolean reports(String column) {
        return column.matches("(pop_mean|pop_sd|sigma_m|deviance|min_dose|theta)(\\..*)?");
    }

    @Override
    public String name() {
        return "model217";
    }

    @Override
    public Map<String, Object> data() {
        StanData data = new StanData();
        for (Patient patient : cohort.patients()) {
            Map<Double, Measurement> visits =
                    patient.visits().stream().collect(Collectors.toMap(Visit::day, Visit::measurement));
            TreeSet<Double> days = new TreeSet<>(visits.keySet());
            patient.doses().stream().map(Dose::day).forEach(days::add);
            data.add("first", data.size("dt") + 1);
            double before = 0;
            for (double day : days.headSet(patient.lastDay(), true)) {
                Measurement measured = visits.getOrDefault(day, NOTHING);
                data.add("dt", day - before);
                data.add("dose", patient.doseOn(before) / BiologySettings.PAPER.maxDose());
                data.add("observed", visits.containsKey(day) ? 1 : 0);
                data.add("vaf", measured.get("vaf"));
                data.add("counts", StanData.colonies(measured));
                before = day;
            }
            data.add("last", data.size("dt"));
        }
        return data.with(
                Map.of("N", cohort.size(), "R", data.size("dt"), "centred", Collections.nCopies(PARAMETERS, 0)));
    }

    @Override
    public Map<String, Object> start(RandomGenerator random) {
        return Map.of(
                "mean_unit", StanProgram.uniform(PARAMETERS, 0.3, 0.6, random),
                "sd_unit", StanProgram.uniform(PARAMETERS, 0.05, 0.2, random),
                "sigma_m", 0.2,
                "raw", StanProgram.uniform(cohort.size(), PARAMETERS, 0.4, 0.6, random),
                "start", Collections.nCopies(cohort.size(), List.of(0.5, 0.25, 0.25)));
    }
}

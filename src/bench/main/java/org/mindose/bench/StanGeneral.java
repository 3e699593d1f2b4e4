package org.mindose.bench;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.api.Clone;
import org.mindose.api.Measurement;
import org.mindose.cohort.Cohort;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;

/** The data and initial values for {@code general.stan}. Every patient's clones must be known. */
record StanGeneral(Cohort cohort) implements StanProgram {
    /** A clone's four bounded parameters, under mindose's names and in the order of the Stan program. */
    private static final List<String> PARAMETERS =
            List.of("delta_CLONE_min_dose", "delta_CLONE_growth", "delta_CLONE_depth", "gamma_CLONE_days");

    /**
     * How far each of those parameters is centred, from 0 (non-centred) to 1. The data determine the minimal dose well
     * in only some patients, and say little about the other three.
     */
    private static final List<Double> CENTRING = List.of(0.5, 0.0, 0.0, 0.0);

    private static final List<String> VAF_CODES = List.of("missing", "value", "upper limit", "lower limit");

    StanGeneral {
        List<String> unknownClones = cohort.ids(patient -> !patient.clonesKnown());
        if (!unknownClones.isEmpty()) {
            throw new IllegalArgumentException(
                    "general.stan does not infer clones. Give colonies or a clones column for " + unknownClones + ".");
        }
    }

    @Override
    public String name() {
        return "general";
    }

    /**
     * Makes Stan adapt its metric early, and limits its tree depth. Before that adaptation its steps are tiny, and
     * every tree reaches the limit.
     */
    @Override
    public List<String> tuning() {
        return List.of(
                "adapt",
                "init_buffer=20",
                "window=20",
                "term_buffer=40",
                "algorithm=hmc",
                "engine=nuts",
                "max_depth=8");
    }

    @Override
    public Map<String, Object> data() {
        StanData data = new StanData();
        double resolution = resolution();
        for (int p = 0; p < cohort.size(); p++) {
            Patient patient = cohort.patients().get(p);
            for (Clone clone : patient.clones()) {
                data.add("owner", p + 1);
                data.add("kind", Patient.BOTH.indexOf(clone) + 1);
            }
            addSpells(patient, resolution, data);
        }
        data.add("first_spell", data.size("dose") + 1);
        data.add("first_visit", data.size("elapsed") + 1);
        return data.with(Map.of(
                "P", cohort.size(),
                "C", data.size("owner"),
                "S", data.size("dose"),
                "V", data.size("elapsed"),
                "resolution", resolution,
                "centring", CENTRING));
    }

    /** Adds a patient's periods of constant dose, which the Stan program calls spells, and the visits in each. */
    private static void addSpells(Patient patient, double resolution, StanData data) {
        TreeSet<Double> starts = new TreeSet<>(List.of(0.0));
        patient.doses().stream()
                .map(Dose::day)
                .filter(day -> day > 0 && day < patient.lastDay())
                .forEach(starts::add);
        data.add("first_spell", data.size("dose") + 1);
        for (double start : starts) {
            Double next = starts.higher(start);
            double end = next == null ? patient.lastDay() : next;
            data.add("dose", patient.doseOn(start));
            data.add("duration", end - start);
            data.add("first_visit", data.size("elapsed") + 1);
            for (Visit visit : patient.visits()) {
                if ((start == 0 || visit.day() > start) && visit.day() <= end) {
                    data.add("elapsed", Math.max(0, visit.day() - start));
                    data.add("colonies", StanData.colonies(visit.measurement()));
                    addVaf(visit.measurement(), resolution, data);
                }
            }
        }
    }

    private static void addVaf(Measurement measurement, double resolution, StanData data) {
        Double vaf = measurement.values().get("vaf");
        String kind = "value";
        if (vaf == null) {
            kind = "missing";
        } else if (vaf == 0 || measurement.upperLimits().contains("vaf")) {
            kind = "upper limit";
        } else if (vaf == 1) {
            kind = "lower limit";
        }
        data.add("vaf_is", VAF_CODES.indexOf(kind));
        data.add("vaf", vaf == null ? 0 : Math.max(resolution, Math.min(1 - resolution, vaf)));
    }

    /** Returns half a unit of the VAF's last decimal. The table must round all VAFs to the same number of decimals. */
    private double resolution() {
        int decimals = cohort.patients().stream()
                .flatMap(patient -> patient.visits().stream())
                .map(visit -> visit.measurement().values().getOrDefault("vaf", 0.0))
                .mapToInt(vaf -> BigDecimal.valueOf(vaf).stripTrailingZeros().scale())
                .reduce(2, Math::max);
        return 0.5 * Math.pow(10, -decimals);
    }

    @Override
    public Map<String, Object> start(RandomGenerator random) {
        int clones = cohort.patients().stream()
                .mapToInt(patient -> patient.clones().size())
                .sum();
        return Map.ofEntries(
                entry("pop_mean", List.of(nearTypical(random), nearTypical(random))),
                entry("pop_sd", StanProgram.uniform(2, PARAMETERS.size(), 0.2, 0.6, random)),
                entry("correlation_delta_min_dose", random.nextDouble(0.2, 0.8)),
                entry("raw", StanProgram.uniform(clones, PARAMETERS.size(), -0.5, 0.5, random)),
                entry("mean_ln_eta", StanProgram.uniform(2, -2, 0, random)),
                entry("sd_ln_eta", StanProgram.uniform(2, 0.5, 1.5, random)),
                entry("ln_eta", StanProgram.uniform(clones, -2, 0, random)),
                entry("mean_ln_k_m", random.nextDouble(1.3, 2.3)),
                entry("sd_ln_k_m", random.nextDouble(0.2, 0.6)),
                entry("free_ln_k_m", StanProgram.uniform(cohort.size(), 1.3, 2.3, random)),
                entry("ln_power", random.nextDouble(0, 0.7)),
                entry("waking", StanProgram.uniform(2, -0.5, 0.5, random)),
                entry("ln_alpha_factor", random.nextDouble(-0.5, 0.5)),
                entry("mean_ln_remainder", random.nextDouble(-8, -6)),
                entry("sd_ln_remainder", random.nextDouble(1.5, 2.5)),
                entry("ln_serial_sd", random.nextDouble(-2.5, -1.5)),
                entry("sigma_m", random.nextDouble(0.1, 0.3)),
                entry("vaf_freedom", random.nextDouble(4, 12)),
                entry("vaf_power", random.nextDouble(0.6, 0.9)),
                entry("colony_dispersion", random.nextDouble(0.01, 0.05)));
    }

    private static List<Double> nearTypical(RandomGenerator random) {
        return DoubleStream.of(30, 0.1, 0.5, 100)
                .mapToObj(value -> Math.log(value) + random.nextDouble(-0.5, 0.5))
                .toList();
    }

    /** Returns the column of Stan's draws for each variable of mindose's whose name differs. */
    Map<String, String> columns() {
        Map<String, String> columns = new HashMap<>();
        for (Clone clone : Clone.values()) {
            int kind = Patient.BOTH.indexOf(clone) + 1;
            for (int j = 0; j < PARAMETERS.size(); j++) {
                columns.put("mean_ln_" + parameterName(j, clone), "pop_mean." + kind + "." + (j + 1));
                columns.put("sd_ln_" + parameterName(j, clone), "pop_sd." + kind + "." + (j + 1));
            }
            columns.put("mean_ln_eta_" + clone.label(), "mean_ln_eta." + kind);
            columns.put("sd_ln_eta_" + clone.label(), "sd_ln_eta." + kind);
            columns.put("gamma_" + clone.label() + "_waking", "waking." + kind);
            columns.put("share_" + clone.label(), "share." + kind);
        }
        columns.put("share_both", "share.3");
        int c = 0;
        for (int p = 1; p <= cohort.size(); p++) {
            for (Clone clone : cohort.patients().get(p - 1).clones()) {
                c++;
                columns.put("eta_" + clone.label() + "." + p, "eta." + c);
                for (int j = 0; j < PARAMETERS.size(); j++) {
                    columns.put(parameterName(j, clone) + "." + p, "clone_values." + c + "." + (j + 1));
                }
            }
        }
        return columns;
    }

    private static String parameterName(int index, Clone clone) {
        return PARAMETERS.get(index).replace("CLONE", clone.label());
    }
}

package org.mindose.report;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Names;

/**
 * Gives readable labels to the variables of a fit. The files of draws keep the raw names, and an unknown parameter of a
 * plugin's shape is shown in quotation marks.
 */
final class VariableLabels {
    /** Matches a patient's variable: the parameter, and the patient's number from 1. */
    private static final Pattern PATIENT_VARIABLE = Pattern.compile("(.+)\\.(\\d+)");
    /** Matches a parameter of a population distribution: the statistic, its scale, and the patients' parameter. */
    private static final Pattern POPULATION_PARAMETER = Pattern.compile("(mean|sd|correlation)_(ln_)?(.+)");
    /** Matches a parameter of a dose-response shape: the target, the clone if any, and the parameter. */
    private static final Pattern SHAPE_PARAMETER = Pattern.compile("(delta|gamma)(?:_(het|hom))?_(.+)");

    private static final Map<String, String> KNOWN = Map.ofEntries(
            Map.entry("k_m", "Mature-cell output"),
            Map.entry("sigma_m", "Measurement noise of the VAF"),
            Map.entry("eta_het", "Initial clone size, het"),
            Map.entry("eta_hom", "Initial clone size, hom"),
            Map.entry("delta_baseline", "Δ without treatment"),
            Map.entry("delta_level", "Δ at every dose"),
            Map.entry("delta_slope", "Change of Δ with dose"),
            Map.entry("delta_steepness", "Steepness of the decline in Δ"),
            Map.entry("delta_min_dose", "Minimal dose"),
            Map.entry("delta_growth", "Δ without treatment"),
            Map.entry("delta_depth", "Lower limit of Δ"),
            Map.entry("delta_power", "Exponent of the decline in Δ"),
            Map.entry("gamma_waking", "Effect of dose on exit from quiescence"),
            Map.entry("vaf_freedom", "Degrees of freedom of the VAF's measurement noise"),
            Map.entry("vaf_power", "Dependence of the noise on the VAF"),
            Map.entry("share_het", "Proportion of patients with a het clone alone"),
            Map.entry("share_hom", "Proportion of patients with a hom clone alone"),
            Map.entry("share_both", "Proportion of patients with both clones"),
            Map.entry("besremi_potency", "Potency of Besremi relative to Pegasys, per µg"),
            Map.entry("pegintron_potency", "Potency of PegIntron relative to Pegasys, per µg"),
            Map.entry("hydroxyurea_effect", "Fall of the VAF's log odds under 1 g of hydroxyurea a day"),
            Map.entry("ruxolitinib_effect", "Yearly fall of the VAF's log odds under 20 mg of ruxolitinib a day"),
            Map.entry("alpha_factor", "Multiplier of the division rate"),
            Map.entry("remainder", "Proportion of the clone that is insensitive to treatment"),
            Map.entry("serial_sd", "Yearly serial deviation of the VAF's log odds"),
            Map.entry("resistant_share", "Proportion of patients who are resistant"),
            Map.entry("resistant_factor", "Multiplier of a resistant patient's dose"),
            Map.entry("gamma_days", "Days of quiescence"),
            Map.entry("gamma_slope", "Effect of dose on exit from quiescence"));

    private VariableLabels() {}

    /** Returns a variable's label, with the patient's id if it belongs to one patient. */
    static String of(String variable, List<String> patients) {
        Matcher ofPatient = PATIENT_VARIABLE.matcher(variable);
        return ofPatient.matches()
                ? of(ofPatient.group(1)) + ": " + patients.get(Integer.parseInt(ofPatient.group(2)) - 1)
                : of(variable);
    }

    static String of(String variable) {
        if (variable.matches("effect_\\d+")) {
            return "Logarithm of the effect in row " + variable.substring("effect_".length()) + " of covariates.csv";
        }
        Matcher population = POPULATION_PARAMETER.matcher(variable);
        if (population.matches()) {
            String statistic = switch (population.group(1)) {
                case "mean" -> "mean";
                case "sd" -> "sd";
                default -> "correlation between the clones";
            };
            return of(population.group(3)) + ": " + statistic + (population.group(2) == null ? "" : " (log)");
        }
        Matcher shape = SHAPE_PARAMETER.matcher(variable);
        if (shape.matches()) {
            String target = shape.group(1);
            String clone = shape.group(2);
            String parameter = shape.group(3);
            String quoted = "“" + parameter.replace('_', ' ') + "” of " + (target.equals("delta") ? "Δ" : "γ");
            return KNOWN.getOrDefault(target + "_" + parameter, quoted) + (clone == null ? "" : ", " + clone);
        }
        return KNOWN.getOrDefault(variable, Names.capitalise(variable.replace('_', ' ')));
    }
}

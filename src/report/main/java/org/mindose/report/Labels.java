package org.mindose.report;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindose.notice.Names;

/** The names of variables in words. The tables of draws keep the raw names, and a plugin's own are quoted. */
final class Labels {
    private static final Pattern OF_PATIENT = Pattern.compile("(.+)\\.(\\d+)");
    private static final Pattern OF_LAW = Pattern.compile("(mean|sd|correlation)_(ln_)?(.+)");
    private static final Pattern OF_SHAPE = Pattern.compile("(delta|gamma)(?:_(het|hom))?_(.+)");
    private static final Map<String, String> KNOWN = Map.ofEntries(
            Map.entry("k_m", "Mature-cell output"),
            Map.entry("sigma_m", "Noise of the VAF"),
            Map.entry("eta_het", "Starting size, het"),
            Map.entry("eta_hom", "Starting size, hom"),
            Map.entry("delta_baseline", "Δ without treatment"),
            Map.entry("delta_level", "Δ at every dose"),
            Map.entry("delta_slope", "Change of Δ with dose"),
            Map.entry("delta_steepness", "Steepness of Δ's fall"),
            Map.entry("delta_min_dose", "Minimal dose"),
            Map.entry("delta_growth", "Δ without treatment"),
            Map.entry("delta_depth", "Floor of Δ"),
            Map.entry("delta_power", "Sharpness of Δ's fall"),
            Map.entry("gamma_waking", "Effect of dose on waking"),
            Map.entry("vaf_freedom", "Degrees of freedom of the VAF's noise"),
            Map.entry("vaf_power", "Growth of the noise with the VAF"),
            Map.entry("share_het", "Share of patients with a het clone alone"),
            Map.entry("share_hom", "Share of patients with a hom clone alone"),
            Map.entry("share_both", "Share of patients with both clones"),
            Map.entry("besremi_potency", "µg of Pegasys that one µg of Besremi is worth"),
            Map.entry("pegintron_potency", "µg of Pegasys that one µg of PegIntron is worth"),
            Map.entry("hydroxyurea_effect", "Fall of the VAF's log odds under 1 g of hydroxyurea a day"),
            Map.entry("ruxolitinib_effect", "Yearly fall of the VAF's log odds under 20 mg of ruxolitinib a day"),
            Map.entry("alpha_factor", "Factor on the rate of division"),
            Map.entry("remainder", "Share of the clone that no treatment reaches"),
            Map.entry("serial_sd", "Yearly serial deviation of the VAF's log odds"),
            Map.entry("resistant_share", "Share of patients who are resistant"),
            Map.entry("resistant_factor", "Factor on a resistant patient's dose"),
            Map.entry("gamma_days", "Days of quiescence"),
            Map.entry("gamma_slope", "Effect of dose on waking"));

    private Labels() {}

    /** Names a variable of a fit of these patients. */
    static String of(String variable, List<String> patients) {
        Matcher own = OF_PATIENT.matcher(variable);
        return own.matches()
                ? of(own.group(1)) + ": " + patients.get(Integer.parseInt(own.group(2)) - 1)
                : of(variable);
    }

    static String of(String variable) {
        if (variable.matches("effect_\\d+")) {
            return "Effect in row " + variable.substring("effect_".length()) + " of covariates.csv: its logarithm";
        }
        Matcher law = OF_LAW.matcher(variable);
        if (law.matches()) {
            return of(law.group(3))
                    + switch (law.group(1)) {
                        case "mean" -> ": mean";
                        case "sd" -> ": spread";
                        default -> ": correlation of the clones";
                    }
                    + (law.group(2) == null ? "" : " (log)");
        }
        Matcher shape = OF_SHAPE.matcher(variable);
        if (shape.matches()) {
            return KNOWN.getOrDefault(
                            shape.group(1) + "_" + shape.group(3),
                            (shape.group(1).equals("delta") ? "Δ" : "γ") + "'s “"
                                    + shape.group(3).replace('_', ' ') + "”")
                    + (shape.group(2) == null ? "" : ", " + shape.group(2));
        }
        return KNOWN.getOrDefault(variable, Names.capital(variable.replace('_', ' ')));
    }
}

package org.mindose.migration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.mindose.api.SerialDeviation;
import org.mindose.fit.FitVariables;
import org.mindose.model.Model;
import org.mindose.model.PaperDynamics;
import org.mindose.numerics.SampleStatistics;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;
import org.mindose.population.ResistantClass;

/**
 * Migrates the draws of flexible models that were fitted before mindose had a serial deviation and a resistant class.
 * Such draws are recognised by having no column {@code serial_sd}.
 *
 * <ul>
 *   <li>A model of standalone shapes had the paper's α, no remainder and no serial deviation. It gets constant columns
 *       that say so.
 *   <li>The model {@code drift} stored the standard deviation of its serial deviation in a column {@code drift}, which
 *       is renamed. Its five sampled deviations for each patient are dropped, since they are now drawn given the
 *       patient's parameters and measurements.
 *   <li>Neither kind had a resistant class, so that class's share and dose factor are drawn from their priors.
 * </ul>
 */
public final class LegacyDraws {
    /** The earlier name of {@code serial_sd}. */
    private static final String FORMER_SD = "drift";

    /** The number of serial deviations that {@code drift} sampled for each patient, as {@code swing_1} and so on. */
    private static final int FORMER_DEVIATIONS = 5;

    private static final String REMAINDER = PaperDynamics.REMAINDER.name();

    /** The logarithm of a remainder that no assay could show. */
    private static final double NO_REMAINDER = -18;

    /** The variables of the resistant class. */
    private static final List<String> RESISTANT_CLASS_VARIABLES = List.of(ResistantClass.SHARE, ResistantClass.FACTOR);

    /** The values that make the new variables of a model of standalone shapes have no effect. */
    private static final Map<String, Double> NEUTRAL_VALUES = Map.of(
            PaperDynamics.ALPHA_FACTOR.name(),
            1.0,
            SerialDeviation.SD.name(),
            1.01 * SerialDeviation.SD.lower(),
            "mean_ln_" + REMAINDER,
            NO_REMAINDER,
            "sd_ln_" + REMAINDER,
            0.01,
            REMAINDER,
            Math.exp(NO_REMAINDER));

    private LegacyDraws() {}

    /**
     * Returns a variable's stored draws, or a substitute if they come from a release that did not have that variable.
     */
    public static Optional<double[]> column(String name, Map<String, double[]> stored, HierarchicalModel hierarchy) {
        if (stored.containsKey(name)
                || stored.containsKey(SerialDeviation.SD.name())
                || !hasChanged(hierarchy.model())) {
            return Optional.ofNullable(stored.get(name));
        }

        int count =
                stored.values().stream().mapToInt(column -> column.length).min().orElse(0);
        if (RESISTANT_CLASS_VARIABLES.contains(name)) {
            Hyperparameter parameter =
                    hierarchy.parameters().get(hierarchy.names().indexOf(name));
            RandomGenerator random = Seeds.stream(0, name);
            return Optional.of(DoubleStream.generate(() -> Math.exp(parameter.draw(random)))
                    .limit(count)
                    .toArray());
        }
        if (hierarchy.model().hasShapes()) {
            return Optional.ofNullable(NEUTRAL_VALUES.get(withoutPatientNumber(name)))
                    .map(value -> SampleStatistics.repeated(value, count));
        }
        return name.equals(SerialDeviation.SD.name()) ? Optional.ofNullable(stored.get(FORMER_SD)) : Optional.empty();
    }

    /** Says whether a model had other variables in the earlier releases. */
    static boolean hasChanged(Model model) {
        return model.serialSdIndex() >= 0;
    }

    /** Returns the names of a fit's variables in the earlier releases, in the order that those used. */
    static List<String> formerNames(FitVariables variables) {
        boolean shapes = variables.model().hasShapes();
        List<String> names = new ArrayList<>();
        for (String name : variables.names()) {
            String baseName = withoutPatientNumber(name);
            if (!hasChanged(variables.model())) {
                names.add(name);
            } else if (!RESISTANT_CLASS_VARIABLES.contains(baseName)
                    && !(shapes && NEUTRAL_VALUES.containsKey(baseName))) {
                names.add(baseName.equals(SerialDeviation.SD.name()) ? FORMER_SD : name);
                if (baseName.equals(REMAINDER)) {
                    // A patient's serial deviations came right after their remainder.
                    for (int j = 1; j <= FORMER_DEVIATIONS; j++) {
                        names.add(name.replace(REMAINDER, "swing_" + j));
                    }
                }
            }
        }
        return names;
    }

    /** Returns a variable's name without the patient's number, such as {@code k_m} for {@code k_m.3}. */
    private static String withoutPatientNumber(String name) {
        return name.replaceFirst("\\.\\d+$", "");
    }

    /** Returns one array for each draw, in the order of the variables, from columns that a header names. */
    public static double[][] draws(List<String> header, double[][] columns, FitVariables variables) {
        Map<String, double[]> stored = new HashMap<>();
        for (int v = 0; v < columns.length; v++) {
            stored.put(header.get(v), columns[v]);
        }
        double[][] draws = new double[columns[0].length][variables.names().size()];
        for (int v = 0; v < variables.names().size(); v++) {
            double[] column = column(variables.names().get(v), stored, variables.hierarchy())
                    .orElseThrow();
            for (int t = 0; t < draws.length; t++) {
                draws[t][v] = column[t];
            }
        }
        return draws;
    }
}

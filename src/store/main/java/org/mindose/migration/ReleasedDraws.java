package org.mindose.migration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mindose.api.SerialDeviation;
import org.mindose.fit.Variables;
import org.mindose.model.Model;
import org.mindose.model.PaperDynamics;
import org.mindose.numerics.Sample;
import org.mindose.numerics.Seeds;
import org.mindose.population.Hierarchy;
import org.mindose.population.Hyperparameter;
import org.mindose.population.ResistantClass;

/**
 * Migrates the draws of flexible models that were fitted before the engine had a serial deviation and a resistant class.
 *
 * <ul>
 *   <li>A model of standalone shapes had the paper's α, no remainder and no deviation, and gets those as constants.
 *   <li>{@code drift} called its deviation's size {@code drift}, and sampled five values of it for each patient. Those are now drawn given the
 *       patient's parameters and measurements.
 *   <li>Neither says anything of a resistant class, so its share and factor are drawn from their priors.
 * </ul>
 */
public final class ReleasedDraws {
    private static final String FORMER_SD = "drift";
    private static final int SWINGS = 5;
    private static final String REMAINDER = PaperDynamics.REMAINDER.name();

    /** The logarithm of a remainder that no assay could show. */
    private static final double NO_REMAINDER = -18;

    private static final List<String> OF_CLASS = List.of(ResistantClass.SHARE, ResistantClass.FACTOR);
    private static final Map<String, Double> OF_SHAPES = Map.of(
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

    private ReleasedDraws() {}

    /** Returns the column of a variable among some stored ones, or its stand-in if an earlier release wrote them. */
    public static Optional<double[]> column(String name, Map<String, double[]> stored, Hierarchy hierarchy) {
        if (stored.containsKey(name)
                || stored.containsKey(SerialDeviation.SD.name())
                || !hasChanged(hierarchy.model())) {
            return Optional.ofNullable(stored.get(name));
        }

        int count =
                stored.values().stream().mapToInt(column -> column.length).min().orElse(0);
        if (OF_CLASS.contains(name)) {
            Hyperparameter parameter =
                    hierarchy.parameters().get(hierarchy.names().indexOf(name));
            RandomGenerator random = Seeds.stream(0, name);
            return Optional.of(DoubleStream.generate(() -> Math.exp(parameter.draw(random)))
                    .limit(count)
                    .toArray());
        }
        return hierarchy.model().hasShapes()
                ? Optional.ofNullable(OF_SHAPES.get(ofAnyPatient(name))).map(value -> Sample.repeated(value, count))
                : Optional.ofNullable(name.equals(SerialDeviation.SD.name()) ? stored.get(FORMER_SD) : null);
    }

    /** Says whether a model's variables were others in the earlier releases. */
    static boolean hasChanged(Model model) {
        return model.serialSd() >= 0;
    }

    /** Returns the names of a fit's variables as those releases had them, in their order. */
    static List<String> formerNames(Variables variables) {
        boolean shapes = variables.model().hasShapes();
        List<String> names = new ArrayList<>();
        for (String name : variables.names()) {
            String plain = ofAnyPatient(name);
            if (!hasChanged(variables.model())) {
                names.add(name);
            } else if (!OF_CLASS.contains(plain) && !(shapes && OF_SHAPES.containsKey(plain))) {
                names.add(plain.equals(SerialDeviation.SD.name()) ? FORMER_SD : name);
                // A patient's swings followed their remainder.
                IntStream.rangeClosed(1, plain.equals(REMAINDER) ? SWINGS : 0)
                        .forEach(j -> names.add(name.replace(REMAINDER, "swing_" + j)));
            }
        }
        return names;
    }

    private static String ofAnyPatient(String name) {
        return name.replaceFirst("\\.\\d+$", "");
    }

    /** Returns the draws of some variables, from columns under a header. */
    public static double[][] draws(List<String> header, double[][] columns, Variables variables) {
        Map<String, double[]> stored = new HashMap<>();
        IntStream.range(0, columns.length).forEach(v -> stored.put(header.get(v), columns[v]));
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

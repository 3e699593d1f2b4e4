package org.mindose.plugin;

import java.util.List;
import java.util.Map;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;

/** A shape written as a formula. Its bounds are formulas too, of the constants alone. */
record FormulaShape(
        Target target,
        String name,
        String version,
        Formula formula,
        List<Bounds> bounds,
        Map<String, Variation> variations,
        boolean standalone)
        implements Shape {
    record Bounds(String name, Formula lower, Formula upper) {}

    @Override
    public List<Parameter> parameters(Constants constants) {
        double[] none = {};
        return bounds.stream()
                .map(b -> new Parameter(
                        b.name, b.lower.at(Double.NaN, none, constants), b.upper.at(Double.NaN, none, constants)))
                .toList();
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return formula.at(dose, parameters, constants);
    }
}

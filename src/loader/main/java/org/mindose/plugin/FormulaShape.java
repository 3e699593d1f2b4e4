package org.mindose.plugin;

import java.util.List;
import java.util.Map;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;
import org.mindose.formula.CompiledFormulas;

/** A dose-response shape that a YAML plugin gives as a formula. */
record FormulaShape(
        Target target, String name, FormulaParameters declared, CompiledFormulas formula, boolean standalone)
        implements Shape {
    @Override
    public List<Parameter> parameters(Constants constants) {
        return declared.estimated(constants);
    }

    @Override
    public Map<String, Variation> variations() {
        return declared.variations();
    }

    @Override
    public Map<String, String> units() {
        return declared.units();
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return formula.value(dose, parameters, constants);
    }
}

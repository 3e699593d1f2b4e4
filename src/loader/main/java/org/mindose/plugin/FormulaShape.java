package org.mindose.plugin;

import java.util.List;
import java.util.Map;
import org.mindose.api.Constants;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;

/** A shape written as a formula. */
record FormulaShape(Target target, FormulaFile.Head head, Formula formula, boolean standalone) implements Shape {
    @Override
    public String name() {
        return head.name();
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return head.parameters(constants);
    }

    @Override
    public Map<String, Variation> variations() {
        return head.variations();
    }

    @Override
    public double value(double dose, double[] parameters, Constants constants) {
        return formula.at(dose, parameters, constants);
    }
}

package org.mindose.plugin;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.NamedOutcome;
import org.mindose.api.Parameter;
import org.mindose.api.Point;
import org.mindose.api.Trait;
import org.mindose.api.Variation;
import org.mindose.formula.CompiledFormulas;
import org.mindose.formula.CompiledSystem;
import org.mindose.model.OdeSystem;

/**
 * Dynamics that a YAML plugin gives as formulas. Each list holds the het clone's formula and then the hom clone's, or
 * is empty if the file gives none.
 *
 * @param system the same equations in the staged form that the integrator runs
 */
record FormulaDynamics(
        Declarations declared,
        CompiledFormulas ofStart,
        CompiledFormulas ofRates,
        CompiledFormulas ofOutcomes,
        List<CompiledFormulas> ofGrowth,
        List<CompiledFormulas> ofThreshold,
        List<CompiledFormulas> ofStemCells,
        CompiledSystem system)
        implements OdeSystem.Compiled {
    /**
     * All that the file declares apart from its formulas.
     *
     * @param colonies whether it predicts the colonies' fractions
     * @param clones whether it has the paper's two clones
     * @param growsByState whether a clone's growth depends on the states
     */
    record Declarations(
            String name,
            String family,
            String description,
            Set<Trait> traits,
            FormulaParameters parameters,
            List<String> states,
            List<NamedOutcome> outcomes,
            boolean colonies,
            boolean clones,
            boolean growsByState) {}

    @Override
    public String name() {
        return declared.name;
    }

    @Override
    public String family() {
        return declared.family;
    }

    @Override
    public String description() {
        return declared.description;
    }

    @Override
    public Set<Trait> traits() {
        return declared.traits;
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return declared.parameters.estimated(constants);
    }

    @Override
    public Map<String, Variation> variations() {
        return declared.parameters.variations();
    }

    @Override
    public Map<String, String> units() {
        return declared.parameters.units();
    }

    @Override
    public List<String> states() {
        return declared.states;
    }

    @Override
    public List<NamedOutcome> outcomes() {
        return declared.outcomes;
    }

    @Override
    public boolean hasColonies() {
        return declared.colonies;
    }

    @Override
    public boolean hasClones() {
        return declared.clones;
    }

    @Override
    public boolean growsByState() {
        return declared.growsByState;
    }

    @Override
    public void start(Point at, double[] out) {
        ofStart.write(at, out);
    }

    @Override
    public void rates(Point at, double[] out) {
        ofRates.write(at, out);
    }

    @Override
    public void observe(Point at, double[] out) {
        ofOutcomes.write(at, out);
    }

    @Override
    public double growth(Clone clone, Point at) {
        return value(ofGrowth, clone, at);
    }

    @Override
    public double stemCells(Clone clone, Point at) {
        return value(ofStemCells, clone, at);
    }

    @Override
    public OptionalDouble threshold(Clone clone, Point at) {
        double dose = value(ofThreshold, clone, at);
        return Double.isNaN(dose) ? OptionalDouble.empty() : OptionalDouble.of(dose);
    }

    @Override
    public OdeSystem at(Point point) {
        return system.at(point);
    }

    private static double value(List<CompiledFormulas> byClone, Clone clone, Point at) {
        return byClone.isEmpty()
                ? Double.NaN
                : byClone.get(clone == Clone.HET ? 0 : 1).value(at);
    }
}

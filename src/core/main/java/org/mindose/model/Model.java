package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.cohort.Patient;

/**
 * One shape for each slot.
 *
 * <p>A patient's <em>values</em> are an array of the model's {@link #parameters}, followed by η_het and η_hom. An absent
 * clone has η = 0, and its other values are never read.
 */
public final class Model {
    /** The index of k_m, the factor by which mutated progenitors outproduce wild-type ones. */
    public static final int MATURE_FACTOR = 0;

    private final String name;
    private final Biology biology;
    private final Curve[] curves = new Curve[Slot.ALL.size()];
    private final List<Parameter> parameters;

    /** Takes the shapes in the order of {@link Slot}. */
    public Model(String name, List<Shape> shapes, Biology biology) {
        this.name = name;
        this.biology = biology;
        List<Parameter> all = new ArrayList<>(List.of(new Parameter("k_m", 1, 20)));
        for (Clone clone : Clone.values()) {
            for (Target target : Target.values()) {
                Slot slot = Slot.of(target, clone);
                Shape shape = shapes.get(Slot.ALL.indexOf(slot));
                List<Parameter> own = shape.parameters(biology.constants());
                curves[Slot.ALL.indexOf(slot)] = new Curve(slot, shape, all.size(), own.size(), biology.constants());
                own.forEach(p -> all.add(new Parameter(slot.label() + "_" + p.name(), p.lower(), p.upper())));
            }
        }
        parameters = List.copyOf(all);
    }

    public String name() {
        return name;
    }

    public Biology biology() {
        return biology;
    }

    public Curve curve(Slot slot) {
        return curves[Slot.ALL.indexOf(slot)];
    }

    public Curve curve(Target target, Clone clone) {
        return curve(Slot.of(target, clone));
    }

    public boolean uses(Shape shape) {
        return Arrays.stream(curves).anyMatch(curve -> curve.shape().equals(shape));
    }

    public List<String> shapeNames() {
        return Arrays.stream(curves).map(curve -> curve.shape().name()).toList();
    }

    /** Returns the parameters that follow a population law: all but the η. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the indices of the parameters that a patient with these clones has. */
    public int[] parametersOf(List<Clone> clones) {
        IntStream ofCurves = Arrays.stream(curves)
                .filter(curve -> clones.contains(curve.slot().owner()))
                .flatMapToInt(curve -> IntStream.range(curve.first(), curve.first() + curve.size()));
        return IntStream.concat(IntStream.of(MATURE_FACTOR), ofCurves).sorted().toArray();
    }

    /** Returns the indices of the values that a patient with these clones has, the η first. */
    public int[] valuesOf(List<Clone> clones) {
        return IntStream.concat(clones.stream().mapToInt(this::eta), Arrays.stream(parametersOf(clones)))
                .toArray();
    }

    /** Returns k, the number of values of a patient with both clones. */
    public int size() {
        return parameters.size() + Patient.BOTH.size();
    }

    /** Returns the index of a clone's η among a patient's values. */
    public int eta(Clone clone) {
        return parameters.size() + Patient.BOTH.indexOf(clone);
    }

    public String valueName(int index) {
        return index < parameters.size()
                ? parameters.get(index).name()
                : "eta_" + Patient.BOTH.get(index - parameters.size()).label();
    }

    /** Returns Δ or γ at a weekly dose in µg. */
    public double response(Slot slot, double weekly, double[] values) {
        Curve curve = curve(slot);
        return curve.at(weekly / biology.maxDose(), curve.parameters(values));
    }
}

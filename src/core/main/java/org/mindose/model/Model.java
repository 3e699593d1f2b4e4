package org.mindose.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Parameter;
import org.mindose.api.Prior;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Variation;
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

    /** The law of k_m in a standalone model. */
    private static final Variation LOG_MATURE_FACTOR = Variation.BY_PATIENT
            .onLogScale()
            .withPrior(Prior.normal(Math.log(6), 0.6))
            .withSpreadPrior(Prior.halfNormal(0.5));

    /** The owner of k_m in the product of shapes. */
    private static final String PAPER = "paper";

    private final String name;
    private final Priors priors;
    private final Biology biology;
    private final Curve[] curves = new Curve[Slot.ALL.size()];
    private final List<Parameter> parameters;
    private final List<Variation> variations;
    private final boolean standalone;

    /** Takes the shapes in the order of {@link Slot}. */
    public Model(String name, List<Shape> shapes, Biology biology) {
        this(name, shapes, biology, Priors.NONE);
    }

    public Model(String name, List<Shape> shapes, Biology biology, Priors priors) {
        this.name = name;
        this.priors = priors;
        this.biology = biology;
        standalone = shapes.stream().allMatch(Shape::standalone);
        // VAF alone fixes only k_m times η. Bounds within reach of a log-normal law would bend that straight ridge.
        List<Parameter> all =
                new ArrayList<>(List.of(standalone ? new Parameter("k_m", 0.01, 1000) : new Parameter("k_m", 1, 20)));
        List<Variation> declared = new ArrayList<>(List.of(standalone ? LOG_MATURE_FACTOR : Variation.BY_PATIENT));
        for (Clone clone : Clone.values()) {
            for (Target target : Target.values()) {
                Slot slot = Slot.of(target, clone);
                Shape shape = shapes.get(Slot.ALL.indexOf(slot));
                List<Parameter> own = shape.parameters(biology.constants());
                own.forEach(p -> declared.add(shape.variations().getOrDefault(p.name(), Variation.BY_PATIENT)));
                double[] units = declared.stream()
                        .skip(all.size())
                        .mapToDouble(variation -> variation.weeklyDose() ? 1 / biology.maxDose() : 1)
                        .toArray();
                curves[Slot.ALL.indexOf(slot)] = new Curve(slot, shape, all.size(), units, biology.constants());
                own.forEach(p -> all.add(new Parameter(slot.label() + "_" + p.name(), p.lower(), p.upper())));
            }
        }
        variations = List.copyOf(declared);
        parameters = IntStream.range(0, all.size())
                .mapToObj(k ->
                        priors.bounded(priorName(Priors.BOUNDS, k, all.get(k).name()), all.get(k)))
                .toList();
    }

    /** Returns what the user has replaced. The bounds are in {@link #parameters} already, but {@link #variation} is as declared. */
    public Priors priors() {
        return priors;
    }

    /** Returns the name under which a user replaces some aspect of a value. */
    public Priors.Name priorName(String aspect, int index) {
        return priorName(aspect, index, valueName(index));
    }

    private Priors.Name priorName(String aspect, int index, String value) {
        Priors.Name own = new Priors.Name(
                Arrays.stream(curves)
                        .filter(curve -> index >= curve.first() && index < curve.first() + curve.size())
                        .map(curve -> curve.shape().name())
                        .findFirst()
                        .orElse(standalone ? name : PAPER),
                aspect,
                value);
        return index < variations.size() && variation(index).scope() == Variation.Scope.COHORT ? own.ofBoth() : own;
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

    /** Says whether the model stands apart from the product of shapes; see {@link Shape#standalone}. */
    public boolean isStandalone() {
        return standalone;
    }

    /** Says whether every parameter is the patient's own, under the paper's truncated normal law, with no prior declared. */
    public boolean hasPaperLaws() {
        return variations.stream().allMatch(Variation.BY_PATIENT::equals);
    }

    public Variation variation(int parameter) {
        return variations.get(parameter);
    }

    /** Returns the clones that a patient has in some values: of those that they may have, the ones with η above 0. */
    public List<Clone> present(List<Clone> clones, double[] values) {
        if (!standalone || clones.size() == 1) {
            return clones;
        }
        return values[eta(Clone.HET)] == 0
                ? List.of(Clone.HOM)
                : values[eta(Clone.HOM)] == 0 ? List.of(Clone.HET) : clones;
    }

    /** Returns the parameters, shared ones too: all values but the η. */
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

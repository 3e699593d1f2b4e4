package org.mindose.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mindose.api.Clone;
import org.mindose.api.Dynamics;
import org.mindose.api.Measurement;
import org.mindose.api.NamedOutcome;
import org.mindose.api.ObservationModel;
import org.mindose.api.Parameter;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Shape;
import org.mindose.api.Target;
import org.mindose.api.Trait;
import org.mindose.api.Variation;
import org.mindose.cohort.Patient;

/**
 * A model as the engine fits it: some {@link Dynamics}, with the bounds and priors that the user has overridden.
 *
 * <p>A patient's <em>values</em> are an array of the model's {@link #parameters}, followed by the clones' sizes on day
 * 0, η_het and η_hom, if the model {@link #hasClones}. An absent clone has η = 0, and its other values are never read.
 */
public final class Model {
    /** The family of the paper's models, which combine shapes. It also qualifies the name of their k_m in priors. */
    public static final String PAPER = "paper";

    /** Matches the word in a parameter's name that assigns it to a clone. */
    private static final Pattern CLONE_WORD = Pattern.compile("(?:^|_)(het|hom)(?:_|$)");
    /** The usual tolerance of the relative error in each step of a numerical integration. */
    private static final double USUAL_TOLERANCE = 1e-4;

    private static final double TIGHT_TOLERANCE = 1e-12;

    private final Dynamics dynamics;
    private final PriorOverrides priors;
    private final BiologySettings biology;
    private final double tolerance;
    private final boolean hasClones;
    private final boolean standalone;
    private final List<Parameter> declared;
    private final List<Parameter> parameters;
    private final List<Variation> variations;
    /** The clone that each parameter belongs to, if any. */
    private final List<Optional<Clone>> owners;

    private final double[] units;
    private final double[] zeroStates;
    private final int serialSdIndex;
    private final List<String> outcomes;

    /** Makes a model of the paper's dynamics, from shapes in the order of {@link ShapeSlot}. */
    public Model(String name, List<Shape> shapes, BiologySettings biology) {
        this(name, shapes, biology, PriorOverrides.NONE);
    }

    public Model(String name, List<Shape> shapes, BiologySettings biology, PriorOverrides priors) {
        this(new PaperDynamics(name, shapes, biology), biology, priors);
    }

    public Model(Dynamics dynamics, BiologySettings biology, PriorOverrides priors) {
        this(dynamics, biology, priors, USUAL_TOLERANCE);
    }

    private Model(Dynamics dynamics, BiologySettings biology, PriorOverrides priors, double tolerance) {
        this.dynamics = dynamics;
        this.priors = priors;
        this.biology = biology;
        this.tolerance = tolerance;
        hasClones = dynamics.hasClones();
        outcomes = Stream.concat(
                        OutcomeArrays.FRACTIONS.stream()
                                .limit(dynamics.hasColonies() ? OutcomeArrays.FRACTIONS.size() : 1),
                        dynamics.outcomes().stream().map(NamedOutcome::name))
                .toList();
        standalone = !family().equals(PAPER);
        zeroStates = new double[dynamics.states().size()];
        declared = List.copyOf(dynamics.parameters(biology.constants()));
        Map<String, Variation> byName = dynamics.variations();
        variations = declared.stream()
                .map(parameter -> byName.getOrDefault(parameter.name(), Variation.BY_PATIENT))
                .toList();
        serialSdIndex = has(Trait.SERIAL_DEVIATION)
                ? declared.stream().map(Parameter::name).toList().indexOf(SerialDeviation.SD.name())
                : -1;
        owners = declared.stream()
                .map(parameter -> hasClones ? cloneNamedIn(parameter.name()) : Optional.<Clone>empty())
                .toList();
        units = IntStream.range(0, size())
                .mapToDouble(k -> k < declared.size() && variation(k).weeklyDose() ? 1 / biology.maxDose() : 1)
                .toArray();
        parameters = IntStream.range(0, declared.size())
                .mapToObj(k -> priors.bounded(priorName(PriorOverrides.BOUNDS, k), declared.get(k)))
                .toList();
    }

    private static Optional<Clone> cloneNamedIn(String name) {
        return CLONE_WORD
                .matcher(name)
                .results()
                .findFirst()
                .map(word -> word.group(1).equals("het") ? Clone.HET : Clone.HOM);
    }

    /** Returns this model with a tolerance under which a numerical solution has about ten correct digits. */
    public Model withTightTolerance() {
        return new Model(dynamics, biology, priors, TIGHT_TOLERANCE);
    }

    double tolerance() {
        return tolerance;
    }

    /** Returns the factor by which the tolerance increases the number of integration steps. */
    double stepBudgetFactor() {
        return tolerance < USUAL_TOLERANCE ? Math.pow(USUAL_TOLERANCE / tolerance, 0.2) : 1;
    }

    /** Returns an array of zero states, which the caller must not change. */
    double[] zeroStates() {
        return zeroStates;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /**
     * Returns the user's overrides. {@link #parameters} already has their bounds, but {@link #variation} is as
     * declared.
     */
    public PriorOverrides priors() {
        return priors;
    }

    /** Returns the name under which a user overrides an aspect of a value, such as {@code mean_} or {@code bounds_}. */
    public PriorOverrides.PriorName priorName(String aspect, int index) {
        PriorOverrides.PriorName name = new PriorOverrides.PriorName(
                shapeOf(index).orElse(isStandalone() ? name() : PAPER), aspect, valueName(index));
        return index < variations.size() && variation(index).scope() == Variation.Scope.COHORT
                ? name.forBothClones()
                : name;
    }

    public String name() {
        return dynamics.name();
    }

    public BiologySettings biology() {
        return biology;
    }

    /** Says whether the model is made of dose-response shapes, and so has a {@link #curve} in each slot. */
    public boolean hasShapes() {
        return dynamics instanceof PaperDynamics;
    }

    public DoseResponseCurve curve(ShapeSlot slot) {
        return ((PaperDynamics) dynamics).curve(slot);
    }

    public DoseResponseCurve curve(Target target, Clone clone) {
        return curve(ShapeSlot.of(target, clone));
    }

    /** Returns the curves in the order of {@link ShapeSlot}, if it has any. */
    public List<DoseResponseCurve> curves() {
        return hasShapes() ? ShapeSlot.ALL.stream().map(this::curve).toList() : List.of();
    }

    /** Returns the name of the shape that a value belongs to. */
    public Optional<String> shapeOf(int index) {
        return curves().stream()
                .filter(curve -> curve.hasParameter(index))
                .map(curve -> curve.shape().name())
                .findFirst();
    }

    public boolean uses(Shape shape) {
        return curves().stream().anyMatch(curve -> curve.shape().equals(shape));
    }

    /** Returns a name for each slot, which is empty without shapes. */
    public List<String> shapeNames() {
        return ShapeSlot.ALL.stream()
                .map(slot -> hasShapes() ? curve(slot).shape().name() : "")
                .toList();
    }

    /** Says whether the model is outside the paper's family, being made of standalone shapes or of other dynamics. */
    public boolean isStandalone() {
        return standalone;
    }

    /** See {@link Dynamics#family}. */
    public String family() {
        return dynamics.family();
    }

    public boolean has(Trait trait) {
        return dynamics.traits().contains(trait);
    }

    /** Says whether the model predicts every outcome that a measurement depends on, and so is fitted to it. */
    public boolean predicts(NoiseModel noise, ObservationModel observation, Measurement measurement) {
        return outcomes.containsAll(noise.outcomesRead(observation, noise.likelihood(observation, measurement)));
    }

    /** Returns the names of its outcomes: the VAF, any fractions of the colonies, and its {@link #namedOutcomes}. */
    public List<String> outcomes() {
        return outcomes;
    }

    /** Returns the names of its {@link Dynamics#outcomes}. */
    public List<String> namedOutcomes() {
        return outcomes.subList(dynamics.hasColonies() ? OutcomeArrays.FRACTIONS.size() : 1, outcomes.size());
    }

    /** Says whether every parameter has the paper's default, {@link Variation#BY_PATIENT}. */
    public boolean hasPaperDistributions() {
        return variations.stream().allMatch(Variation.BY_PATIENT::equals);
    }

    public Variation variation(int parameter) {
        return variations.get(parameter);
    }

    /** See {@link Dynamics#hasClones}. */
    public boolean hasClones() {
        return hasClones;
    }

    /** Says whether a clone is present in a patient's values. It always is if the model does not distinguish clones. */
    public boolean has(Clone clone, double[] values) {
        return !hasClones || values[eta(clone)] > 0;
    }

    /** Returns those of a patient's possible clones whose η is above 0 in some values. */
    public List<Clone> present(List<Clone> clones, double[] values) {
        if (!isStandalone() || clones.size() == 1) {
            return clones;
        }
        if (!has(Clone.HET, values)) {
            return List.of(Clone.HOM);
        }
        return has(Clone.HOM, values) ? clones : List.of(Clone.HET);
    }

    /** Returns the parameters, including shared ones. They are all the values except the η. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the indices of the parameters that a patient with these clones has. */
    public int[] parametersOf(List<Clone> clones) {
        return IntStream.range(0, declared.size())
                .filter(k -> owners.get(k).map(clones::contains).orElse(true))
                .toArray();
    }

    /** Returns the indices of the values that a patient with these clones has, any η first. */
    public int[] valuesOf(List<Clone> clones) {
        IntStream etas = hasClones ? clones.stream().mapToInt(this::eta) : IntStream.empty();
        return IntStream.concat(etas, Arrays.stream(parametersOf(clones))).toArray();
    }

    /** Returns the index of the hom clone's counterpart of a parameter of the het clone, or -1 if there is none. */
    public int homCounterpart(int k) {
        if (k >= declared.size() || !owners.get(k).equals(Optional.of(Clone.HET))) {
            return -1;
        }
        String other = CLONE_WORD
                .matcher(valueName(k))
                .replaceFirst(word -> word.group().replace("het", "hom"));
        return IntStream.range(0, declared.size())
                .filter(j -> valueName(j).equals(other) && shapeOf(j).equals(shapeOf(k)))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the number of values of a patient with both clones. */
    public int size() {
        return declared.size() + (hasClones ? Patient.BOTH.size() : 0);
    }

    /** Returns the index of a clone's η among a patient's values. */
    public int eta(Clone clone) {
        return declared.size() + Patient.BOTH.indexOf(clone);
    }

    public String valueName(int index) {
        return index < declared.size()
                ? declared.get(index).name()
                : "eta_" + Patient.BOTH.get(index - declared.size()).label();
    }

    /** Returns the factor by which a value is multiplied before the dynamics receive it. */
    double unit(int index) {
        return units[index];
    }

    /**
     * Returns the scale of a finite-difference step in a value as the dynamics receive it. Its sign points away from
     * the nearer bound.
     */
    double differenceScale(int index, double received) {
        if (index < parameters.size()) {
            return differenceScale(parameters.get(index), variation(index).logScale(), units[index], received);
        }
        return received > 0 ? received : 1;
    }

    static double differenceScale(Parameter bounds, boolean logScale, double unit, double received) {
        double size = logScale ? received : (bounds.upper() - bounds.lower()) * unit;
        return 2 * received < (bounds.lower() + bounds.upper()) * unit ? size : -size;
    }

    /** Returns Δ or γ at a weekly dose in µg. */
    public double response(ShapeSlot slot, double weekly, double[] values) {
        DoseResponseCurve curve = curve(slot);
        return curve.at(scaledDose(weekly), curve.parameters(values));
    }

    /** Returns a weekly dose in µg as a scaled dose. It is capped at 1 for the paper's shapes, which end there. */
    public double scaledDose(double weekly) {
        return isStandalone() ? weekly / biology.maxDose() : Math.min(1, weekly / biology.maxDose());
    }

    /** Returns the index of the serial deviation's standard deviation among the parameters, or -1 if there is none. */
    public int serialSdIndex() {
        return serialSdIndex;
    }
}

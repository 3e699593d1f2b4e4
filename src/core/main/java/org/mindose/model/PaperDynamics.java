package org.mindose.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Point;
import org.mindose.api.Prior;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Shape;
import org.mindose.api.Solver;
import org.mindose.api.Target;
import org.mindose.api.Trait;
import org.mindose.api.Treatment;
import org.mindose.api.Variation;
import org.mindose.cohort.Patient;

/**
 * The dynamics of Hermange et al. (their section 2.1), with one shape in each {@link Slot}. Each clone has quiescent and active stem cells, progenitors and
 * mature cells, counted against its own on day 0. The clones do not compete.
 */
public final class PaperDynamics implements Dynamics {
    /** The index of k_m, the factor by which mutated progenitors outproduce wild-type ones. */
    public static final int MATURE_FACTOR = 0;

    private static final List<String> COMPARTMENTS = List.of("quiescent", "active", "progenitors", "mature");
    /** The law of k_m with standalone shapes. */
    private static final Variation LOG_MATURE_FACTOR = Variation.BY_PATIENT
            .onLogScale()
            .withPrior(Prior.normal(Math.log(6), 0.6))
            .withSpreadPrior(Prior.halfNormal(0.5));

    /** With standalone shapes: the factor on α, and the share of each clone that no treatment reaches. */
    public static final Parameter ALPHA_FACTOR = new Parameter("alpha_factor", 0.05, 20);

    public static final Parameter REMAINDER = new Parameter("remainder", 1e-8, 0.9);

    private final String name;
    private final boolean standalone;
    /** The indices of those two, or -1 in the paper's models. */
    final int alphaFactor;

    final int remainder;
    private final Curve[] curves = new Curve[Slot.ALL.size()];
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<String, Variation> variations = new HashMap<>();
    private final Map<String, String> unitNames = new HashMap<>();

    /** Takes the shapes in the order of {@link Slot}. */
    PaperDynamics(String name, List<Shape> shapes, Biology biology) {
        this.name = name;
        standalone = shapes.stream().allMatch(Shape::standalone);
        // VAF alone fixes only k_m times η. Bounds within reach of a log-normal law would bend that straight ridge.
        parameters.add(standalone ? new Parameter("k_m", 0.01, 1000) : new Parameter("k_m", 1, 20));
        variations.put("k_m", standalone ? LOG_MATURE_FACTOR : Variation.BY_PATIENT);
        for (Clone clone : Clone.values()) {
            for (Target target : Target.values()) {
                Slot slot = Slot.of(target, clone);
                Shape shape = shapes.get(Slot.ALL.indexOf(slot));
                int first = parameters.size();
                for (Parameter own : shape.parameters(biology.constants())) {
                    parameters.add(new Parameter(slot.label() + "_" + own.name(), own.lower(), own.upper()));
                    variations.put(
                            slot.label() + "_" + own.name(),
                            shape.variations().getOrDefault(own.name(), Variation.BY_PATIENT));
                }
                shape.units().forEach((parameter, unit) -> unitNames.put(slot.label() + "_" + parameter, unit));
                double[] units = IntStream.range(first, parameters.size())
                        .mapToDouble(k -> variation(k).weeklyDose() ? 1 / biology.maxDose() : 1)
                        .toArray();
                curves[Slot.ALL.indexOf(slot)] = new Curve(slot, shape, first, units, biology.constants());
            }
        }

        alphaFactor = addIfStandalone(
                ALPHA_FACTOR, Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(0, 0.8)));
        remainder = addIfStandalone(
                REMAINDER,
                Variation.BY_PATIENT
                        .onLogScale()
                        .withPrior(Prior.normal(Math.log(0.001), 2.3))
                        .withSpreadPrior(Prior.logNormal(Math.log(2), 0.4, 0)));
        addIfStandalone(SerialDeviation.SD, SerialDeviation.VARIATION);
    }

    private int addIfStandalone(Parameter parameter, Variation variation) {
        if (!standalone) {
            return -1;
        }
        parameters.add(parameter);
        variations.put(parameter.name(), variation);
        return parameters.size() - 1;
    }

    public Curve curve(Slot slot) {
        return curves[Slot.ALL.indexOf(slot)];
    }

    @Override
    public String family() {
        return standalone ? name : Model.PAPER;
    }

    @Override
    public Set<Trait> traits() {
        return standalone ? Set.of(Trait.values()) : Set.of();
    }

    Variation variation(int k) {
        return requireNonNull(variations.get(parameters.get(k).name()));
    }

    /** Returns the index of a clone's η. */
    int eta(Clone clone) {
        return parameters.size() + place(clone);
    }

    /** Returns the index of a clone's first state. */
    static int first(Clone clone) {
        return COMPARTMENTS.size() * place(clone);
    }

    private static int place(Clone clone) {
        return clone == Clone.HET ? 0 : 1;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return Collections.unmodifiableList(parameters);
    }

    @Override
    public Map<String, Variation> variations() {
        return Collections.unmodifiableMap(variations);
    }

    @Override
    public Map<String, String> units() {
        return Collections.unmodifiableMap(unitNames);
    }

    @Override
    public List<String> states() {
        return Patient.BOTH.stream()
                .flatMap(clone -> COMPARTMENTS.stream().map(own -> own + "_" + clone.label()))
                .toList();
    }

    @Override
    public void start(Point at, double[] states) {
        for (Clone clone : Patient.BOTH) {
            double active = at.constants().activeShare();
            System.arraycopy(new double[] {1 - active, active, 1, 1}, 0, states, first(clone), COMPARTMENTS.size());
        }
    }

    @Override
    public void rates(Point at, double[] rates) {
        Constants c = at.constants();
        for (Clone clone : Patient.BOTH) {
            int i = first(clone);
            boolean present = at.parameter(eta(clone)) > 0;
            double delta = present ? growth(clone, at) : 0;
            double waking =
                    (present ? value(curve(Slot.of(Target.GAMMA, clone)), at) : c.quiescenceExit()) * at.state(i)
                            - c.quiescenceEntry() * at.state(i + 1);
            rates[i] = -waking;
            rates[i + 1] =
                    waking + c.division() * (standalone ? at.parameter(alphaFactor) : 1) * delta * at.state(i + 1);
            rates[i + 2] = c.progenitorExit() * ((1 - delta) * at.state(i + 1) / c.activeShare() - at.state(i + 2));
            rates[i + 3] = c.matureDeath() * (at.state(i + 2) - at.state(i + 3));
        }
    }

    @Override
    public void observe(Point at, double[] fractions) {
        double het = at.parameter(eta(Clone.HET));
        double hom = at.parameter(eta(Clone.HOM));
        double matureHet = at.parameter(MATURE_FACTOR) * het * withRemainder(at, at.state(first(Clone.HET) + 3));
        double matureHom = at.parameter(MATURE_FACTOR) * hom * withRemainder(at, at.state(first(Clone.HOM) + 3));
        het *= withRemainder(at, at.state(first(Clone.HET) + 2));
        hom *= withRemainder(at, at.state(first(Clone.HOM) + 2));
        fractions[0] = (matureHet / 2 + matureHom) / (1 + matureHet + matureHom);
        fractions[1] = het / (1 + het + hom);
        fractions[2] = hom / (1 + het + hom);
    }

    /** Returns Δ. */
    @Override
    public double growth(Clone clone, Point at) {
        return value(curve(Slot.of(Target.DELTA, clone)), at);
    }

    private static double value(Curve curve, Point at) {
        return curve.at(at.dose(), curve.parameters(at));
    }

    @Override
    public String description() {
        return "In each clone, quiescent stem cells N1 wake at the rate γ and active ones N2 return at the rate β: N1' = βN2 − γN1 and N2' = γN1 − (β − αΔ)N2."
                + " They make progenitors at the rate α(1 − Δ)N2, which mature and die at fixed rates. The dose sets Δ and γ."
                + (standalone
                        ? " α is multiplied by alpha_factor, and the share remainder of each clone stays as it was on day 0."
                        : "");
    }

    @Override
    public boolean hasColonies() {
        return true;
    }

    @Override
    public boolean hasClones() {
        return true;
    }

    @Override
    public double stemCells(Clone clone, Point at) {
        return withRemainder(at, at.state(first(clone)) + at.state(first(clone) + 1));
    }

    /** Returns a clone's cells against day 0, given those of its sensitive part. */
    private double withRemainder(Point at, double sensitive) {
        return standalone ? sensitive + at.parameter(remainder) * (1 - sensitive) : sensitive;
    }

    @Override
    public boolean growsByState() {
        return false;
    }

    @Override
    public OptionalDouble threshold(Clone clone, Point at) {
        Curve curve = curve(Slot.of(Target.DELTA, clone));
        return curve.threshold(curve.parameters(at));
    }

    @Override
    public Optional<Solver> solver(Treatment treatment, Constants constants) {
        return Optional.of(new PaperSolver(this, treatment, constants));
    }
}

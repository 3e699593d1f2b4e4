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
 * The dynamics of Hermange et al. (their section 2.1), with one dose-response shape in each {@link ShapeSlot}. Each clone
 * has quiescent stem cells N1, active stem cells N2, progenitors Ni and mature cells Nm:
 *
 * <pre>
 * N1' = -γ N1 + β N2            Ni' = α (1 - Δ) N2 - δi Ni
 * N2' =  γ N1 + (α Δ - β) N2    Nm' = k_m δi Ni - δm Nm
 * </pre>
 *
 * <p>The clones do not compete, and the wild type stays at its steady state. Every clone starts at η times that state,
 * with k_m times the mature cells, even if Δ(0) is above 0, so that the models are nested. The states here are relative
 * to the clone's cells on day 0.
 *
 * <p>Standalone shapes, such as those of the model {@code general}, get further parameters and both {@link Trait}s.
 */
public final class PaperDynamics implements Dynamics {
    /** The index of k_m, the factor by which mutated progenitors outproduce wild-type ones. */
    public static final int MATURE_FACTOR = 0;

    private static final List<String> COMPARTMENTS = List.of("quiescent", "active", "progenitors", "mature");

    // These are the offsets of a clone's states from its first, which is the quiescent stem cells.
    private static final int ACTIVE = 1;
    private static final int PROGENITORS = 2;
    private static final int MATURE = 3;

    /** The population distribution of k_m with standalone shapes. Its prior is based on the paper's k_m. */
    private static final Variation MATURE_FACTOR_VARIATION = Variation.BY_PATIENT
            .onLogScale()
            .withPrior(Prior.normal(Math.log(6), 0.6))
            .withSpreadPrior(Prior.halfNormal(0.5));

    /** A factor on α with standalone shapes, because the paper's α limits how fast a VAF can fall. */
    public static final Parameter ALPHA_FACTOR = new Parameter("alpha_factor", 0.05, 20);

    /** The fraction of each clone that stays as on day 0, with standalone shapes. It lets a response level off. */
    public static final Parameter REMAINDER = new Parameter("remainder", 1e-8, 0.9);

    private final String name;
    private final boolean standalone;
    /** The index of {@link #ALPHA_FACTOR}, or -1 in the paper's models. */
    final int alphaFactor;

    /** The index of {@link #REMAINDER}, or -1 in the paper's models. */
    final int remainder;

    private final DoseResponseCurve[] curves = new DoseResponseCurve[ShapeSlot.ALL.size()];
    private final List<Parameter> parameters = new ArrayList<>();
    private final Map<String, Variation> variations = new HashMap<>();
    private final Map<String, String> unitNames = new HashMap<>();

    /** Creates the dynamics from four shapes in the order of {@link ShapeSlot}. */
    PaperDynamics(String name, List<Shape> shapes, BiologySettings biology) {
        this.name = name;
        standalone = shapes.stream().allMatch(Shape::standalone);
        // VAFs determine only the product of k_m and η, which makes a ridge that is straight in their logarithms.
        // With standalone shapes the bounds are so wide that they do not bend that ridge.
        parameters.add(standalone ? new Parameter("k_m", 0.01, 1000) : new Parameter("k_m", 1, 20));
        variations.put("k_m", standalone ? MATURE_FACTOR_VARIATION : Variation.BY_PATIENT);
        for (Clone clone : Clone.values()) {
            for (Target target : Target.values()) {
                ShapeSlot slot = ShapeSlot.of(target, clone);
                Shape shape = shapes.get(ShapeSlot.ALL.indexOf(slot));
                int first = parameters.size();
                for (Parameter declared : shape.parameters(biology.constants())) {
                    parameters.add(
                            new Parameter(slot.label() + "_" + declared.name(), declared.lower(), declared.upper()));
                    variations.put(
                            slot.label() + "_" + declared.name(),
                            shape.variations().getOrDefault(declared.name(), Variation.BY_PATIENT));
                }
                shape.units().forEach((parameter, unit) -> unitNames.put(slot.label() + "_" + parameter, unit));
                double[] units = IntStream.range(first, parameters.size())
                        .mapToDouble(k -> variation(k).weeklyDose() ? 1 / biology.maxDose() : 1)
                        .toArray();
                curves[ShapeSlot.ALL.indexOf(slot)] =
                        new DoseResponseCurve(slot, shape, first, units, biology.constants());
            }
        }

        // The prior is centred on the paper's α.
        alphaFactor = addIfStandalone(
                ALPHA_FACTOR, Variation.of(Variation.Scope.COHORT).onLogScale().withPrior(Prior.normal(0, 0.8)));
        // The prior reaches from undetectable, as in 7 of the 29 patients of PVN1 (Blood 2008, 112:3065), to a tenth.
        remainder = addIfStandalone(
                REMAINDER,
                Variation.BY_PATIENT
                        .onLogScale()
                        .withPrior(Prior.normal(Math.log(0.001), 2.3))
                        .withSpreadPrior(Prior.logNormal(Math.log(2), 0.4, 0)));
        addIfStandalone(SerialDeviation.SD, SerialDeviation.VARIATION);
    }

    /** Declares a parameter and returns its index if the shapes are standalone, and otherwise returns -1. */
    private int addIfStandalone(Parameter parameter, Variation variation) {
        if (!standalone) {
            return -1;
        }
        parameters.add(parameter);
        variations.put(parameter.name(), variation);
        return parameters.size() - 1;
    }

    public DoseResponseCurve curve(ShapeSlot slot) {
        return curves[ShapeSlot.ALL.indexOf(slot)];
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
        return parameters.size() + cloneIndex(clone);
    }

    /** Returns the index of a clone's first state. */
    static int firstState(Clone clone) {
        return COMPARTMENTS.size() * cloneIndex(clone);
    }

    private static int cloneIndex(Clone clone) {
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
        List<String> names = new ArrayList<>();
        for (Clone clone : Patient.BOTH) {
            COMPARTMENTS.forEach(compartment -> names.add(compartment + "_" + clone.label()));
        }
        return List.copyOf(names);
    }

    @Override
    public void start(Point point, double[] states) {
        for (Clone clone : Patient.BOTH) {
            double active = point.constants().activeShare();
            System.arraycopy(
                    new double[] {1 - active, active, 1, 1}, 0, states, firstState(clone), COMPARTMENTS.size());
        }
    }

    @Override
    public void rates(Point point, double[] rates) {
        Constants constants = point.constants();
        for (Clone clone : Patient.BOTH) {
            int i = firstState(clone);
            boolean present = point.parameter(eta(clone)) > 0;
            double delta = present ? growth(clone, point) : 0;
            double gamma =
                    present ? value(curve(ShapeSlot.of(Target.GAMMA, clone)), point) : constants.quiescenceExit();
            double netActivation = gamma * point.state(i) - constants.quiescenceEntry() * point.state(i + ACTIVE);
            rates[i] = -netActivation;
            rates[i + ACTIVE] = netActivation
                    + constants.division()
                            * (standalone ? point.parameter(alphaFactor) : 1)
                            * delta
                            * point.state(i + ACTIVE);
            rates[i + PROGENITORS] = constants.progenitorExit()
                    * ((1 - delta) * point.state(i + ACTIVE) / constants.activeShare() - point.state(i + PROGENITORS));
            rates[i + MATURE] = constants.matureDeath() * (point.state(i + PROGENITORS) - point.state(i + MATURE));
        }
    }

    @Override
    public void observe(Point point, double[] fractions) {
        double het = point.parameter(eta(Clone.HET));
        double hom = point.parameter(eta(Clone.HOM));
        double matureHet = point.parameter(MATURE_FACTOR)
                * het
                * withRemainder(point, point.state(firstState(Clone.HET) + MATURE));
        double matureHom = point.parameter(MATURE_FACTOR)
                * hom
                * withRemainder(point, point.state(firstState(Clone.HOM) + MATURE));
        het *= withRemainder(point, point.state(firstState(Clone.HET) + PROGENITORS));
        hom *= withRemainder(point, point.state(firstState(Clone.HOM) + PROGENITORS));
        fractions[0] = (matureHet / 2 + matureHom) / (1 + matureHet + matureHom);
        fractions[1] = het / (1 + het + hom);
        fractions[2] = hom / (1 + het + hom);
    }

    /** Returns Δ. */
    @Override
    public double growth(Clone clone, Point point) {
        return value(curve(ShapeSlot.of(Target.DELTA, clone)), point);
    }

    private static double value(DoseResponseCurve curve, Point point) {
        return curve.at(point.dose(), curve.parameters(point));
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
    public double stemCells(Clone clone, Point point) {
        return withRemainder(point, point.state(firstState(clone)) + point.state(firstState(clone) + ACTIVE));
    }

    /** Returns a clone's cells relative to day 0, given those of the part that responds to treatment. */
    private double withRemainder(Point point, double sensitive) {
        return standalone ? sensitive + point.parameter(remainder) * (1 - sensitive) : sensitive;
    }

    @Override
    public boolean growsByState() {
        return false;
    }

    @Override
    public OptionalDouble threshold(Clone clone, Point point) {
        DoseResponseCurve curve = curve(ShapeSlot.of(Target.DELTA, clone));
        return curve.threshold(curve.parameters(point));
    }

    @Override
    public Optional<Solver> solver(Treatment treatment, Constants constants) {
        return Optional.of(new PaperSolver(this, treatment, constants));
    }
}

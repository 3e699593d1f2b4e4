package org.mindose.plugins;

import static org.mindose.plugins.DriftParameter.K_M;
import static org.mindose.plugins.DriftParameter.LAG_DAYS;
import static org.mindose.plugins.DriftParameter.PULL;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.mindose.api.Clone;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Parameter;
import org.mindose.api.Point;
import org.mindose.api.Solver;
import org.mindose.api.Trait;
import org.mindose.api.Treatment;
import org.mindose.api.Variation;
import org.mindose.plugins.DriftResponse.Exposure;
import org.pf4j.Extension;

/**
 * The model {@code drift}, in which a response can level off, last after treatment stops, or be lost on an unchanged
 * dose. Each of those effects vanishes at a limit of its parameter. With time in years:
 *
 * <pre>
 * stem'   = growth (1 - u)/(1 + u growth/depth) - pull stem - ruxolitinib_effect R
 * blood'  = (stem - blood)/lag
 * offset' = (surge u₀/(1 + u₀) - hydroxyurea_effect H - offset)/lag
 * size    = ((1 - remainder) exp(blood) + remainder) exp(offset)
 * VAF     = size (η_het/2 + η_hom)/(1 + size (η_het + η_hom))
 * </pre>
 *
 * <p>Here u₀ = (potency dose/holding_dose)^power, and u = u₀/F^power. The factor F is an escape (acquired resistance),
 * which rises from 1 to {@code resistance} in five growing steps, half a year apart. H and R are the exposures to
 * hydroxyurea and ruxolitinib. {@link DriftParameter} explains each parameter and its prior.
 *
 * <p>Both clones share the response, and differ only in the VAF that they can reach. So the model seldom gets much
 * weight where colonies were counted.
 */
@Extension
@NullMarked
public final class DriftDynamics implements Dynamics {
    /** The days in a year. */
    static final double YEAR = 365.25;

    /** The index of the logarithm of the sensitive stem cells, relative to day 0. */
    static final int STEM = 0;
    /** The index of the logarithm of their descendants in the blood, relative to day 0. */
    static final int BLOOD = 1;
    /** The index of the logarithm of the factor by which drugs change the mutated blood cells alone. */
    static final int OFFSET = 2;

    @Override
    public String name() {
        return "drift";
    }

    @Override
    public List<Parameter> parameters(Constants constants) {
        return DriftParameter.parameters();
    }

    @Override
    public Map<String, Variation> variations() {
        return DriftParameter.variations();
    }

    @Override
    public List<String> states() {
        return List.of("stem", "blood", "offset");
    }

    @Override
    public void start(Point point, double[] states) {
        states[STEM] = 0;
        states[BLOOD] = 0;
        states[OFFSET] = new DriftResponse().initialise(values(point), Exposure.of(0, point.medication())).offset;
    }

    @Override
    public void rates(Point point, double[] rates) {
        DriftResponse response = response(point);
        rates[STEM] = (response.rate - point.parameter(PULL) * point.state(STEM)) / YEAR;
        rates[BLOOD] = (point.state(STEM) - point.state(BLOOD)) / point.parameter(LAG_DAYS);
        rates[OFFSET] = (response.offset - point.state(OFFSET)) / point.parameter(LAG_DAYS);
    }

    @Override
    public void observe(Point point, double[] fractions) {
        double[] values = values(point);

        double size = DriftSolver.size(values, point.state(BLOOD), point.state(OFFSET));
        double het = size * values[DriftParameter.ETA_HET];
        double hom = size * values[DriftParameter.ETA_HOM];
        fractions[0] = (het / 2 + hom) / (1 + het + hom);
        fractions[1] = het / (values[K_M] + het + hom);
        fractions[2] = hom / (values[K_M] + het + hom);
    }

    @Override
    public double growth(Clone clone, Point point) {
        return response(point).rate - point.parameter(PULL) * point.state(STEM);
    }

    @Override
    public OptionalDouble threshold(Clone clone, Point point) {
        return OptionalDouble.of(DriftResponse.doseForRate(
                point.parameter(PULL) * point.state(STEM), values(point), point.medication(), stage(point)));
    }

    @Override
    public double stemCells(Clone clone, Point point) {
        return DriftSolver.size(values(point), point.state(STEM), 0);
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
    public Optional<Solver> solver(Treatment treatment, Constants constants) {
        return Optional.of(new DriftSolver(treatment));
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.SERIAL_DEVIATION, Trait.RESISTANT_CLASS);
    }

    @Override
    public String description() {
        return "The logarithm x of a patient's sensitive stem cells moves at x' = growth (1 − u)/(1 + u growth/depth) − pull x, with u = (dose/holding_dose)^power,"
                + " less an effect of ruxolitinib. In the two years from escape_years, the holding dose rises by the factor resistance. The blood follows with a lag, above a resistant remainder."
                + " Its log odds also carry an offset from interferon and hydroxyurea.";
    }

    /** Returns the response to the treatment at a point. */
    private static DriftResponse response(Point point) {
        double[] values = values(point);
        Exposure exposure = Exposure.of(point.dose(), point.medication());
        return new DriftResponse().initialise(values, exposure).update(values, exposure, stage(point));
    }

    /** Returns the stage that the escape has reached at a point. */
    private static int stage(Point point) {
        double[] values = values(point);
        int stage = 0;
        while (point.day() > DriftResponse.endOfStage(stage, values)) {
            stage++;
        }
        return stage;
    }

    /** Returns all parameters at a point, with the two η. */
    private static double[] values(Point point) {
        return IntStream.rangeClosed(0, DriftParameter.ETA_HOM)
                .mapToDouble(point::parameter)
                .toArray();
    }

    @Override
    public Map<String, String> units() {
        return Map.of(
                "growth",
                "1/year",
                "depth",
                "1/year",
                "pull",
                "1/year",
                "ruxolitinib_effect",
                "1/year",
                "escape_years",
                "years",
                "lag_days",
                "days");
    }
}

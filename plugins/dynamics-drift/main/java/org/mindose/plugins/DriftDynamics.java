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
 * A clone whose response can level off or be lost; docs/method.md has the equations. The states are logarithms of
 * factors against day 0: the sensitive stem cells, the cells that they have put into the blood, and what drugs do to the blood alone.
 */
@Extension
@NullMarked
public final class DriftDynamics implements Dynamics {
    static final double YEAR = 365.25;

    static final int STEM = 0;
    static final int BLOOD = 1;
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
    public void start(Point at, double[] states) {
        states[STEM] = 0;
        states[BLOOD] = 0;
        states[OFFSET] = new DriftResponse().before(values(at), Exposure.of(0, at.medication())).offset;
    }

    @Override
    public void rates(Point at, double[] rates) {
        DriftResponse response = response(at);
        rates[STEM] = (response.rate - at.parameter(PULL) * at.state(STEM)) / YEAR;
        rates[BLOOD] = (at.state(STEM) - at.state(BLOOD)) / at.parameter(LAG_DAYS);
        rates[OFFSET] = (response.offset - at.state(OFFSET)) / at.parameter(LAG_DAYS);
    }

    @Override
    public void observe(Point at, double[] fractions) {
        double[] values = values(at);

        double size = DriftSolver.size(values, at.state(BLOOD), at.state(OFFSET));
        double het = size * values[DriftParameter.ETA_HET];
        double hom = size * values[DriftParameter.ETA_HOM];
        fractions[0] = (het / 2 + hom) / (1 + het + hom);
        fractions[1] = het / (values[K_M] + het + hom);
        fractions[2] = hom / (values[K_M] + het + hom);
    }

    @Override
    public double growth(Clone clone, Point at) {
        return response(at).rate - at.parameter(PULL) * at.state(STEM);
    }

    @Override
    public OptionalDouble threshold(Clone clone, Point at) {
        return OptionalDouble.of(
                DriftResponse.doseGiving(at.parameter(PULL) * at.state(STEM), values(at), at.medication(), stage(at)));
    }

    @Override
    public double stemCells(Clone clone, Point at) {
        return DriftSolver.size(values(at), at.state(STEM), 0);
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

    private static DriftResponse response(Point at) {
        double[] values = values(at);
        Exposure taken = Exposure.of(at.dose(), at.medication());
        return new DriftResponse().before(values, taken).to(values, taken, stage(at));
    }

    private static int stage(Point at) {
        double[] values = values(at);
        int stage = 0;
        while (at.day() > DriftResponse.endOfStage(stage, values)) {
            stage++;
        }
        return stage;
    }

    private static double[] values(Point at) {
        return IntStream.rangeClosed(0, DriftParameter.ETA_HOM)
                .mapToDouble(at::parameter)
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

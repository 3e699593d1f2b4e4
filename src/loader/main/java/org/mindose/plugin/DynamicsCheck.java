package org.mindose.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mindose.api.Constants;
import org.mindose.api.Dynamics;
import org.mindose.api.Fraction;
import org.mindose.api.Measurement;
import org.mindose.api.NamedOutcome;
import org.mindose.api.Parameter;
import org.mindose.api.SerialDeviation;
import org.mindose.api.Trait;
import org.mindose.cohort.DailyDose;
import org.mindose.cohort.Dose;
import org.mindose.cohort.Patient;
import org.mindose.cohort.Visit;
import org.mindose.model.BiologySettings;
import org.mindose.model.CloneGrowth;
import org.mindose.model.Model;
import org.mindose.model.ModelChoiceParser;
import org.mindose.model.PriorOverrides;
import org.mindose.model.Trajectory;
import org.mindose.model.WorkingDoses;
import org.mindose.notice.BadInputException;
import org.mindose.notice.Names;
import org.mindose.notice.Numbers;
import org.mindose.numerics.Seeds;
import org.mindose.population.HierarchicalModel;
import org.mindose.population.Hyperparameter;
import org.mindose.population.ResistantClass;

/**
 * Checks a plugin's dynamics: their declarations, and their solution over twenty years at the middle of their bounds
 * and at random points within them. The equations must be solvable at the middle and at half of the other points. In a
 * fit, a point without a solution is a rejected draw.
 */
final class DynamicsCheck {
    private static final int MAX_PARAMETERS = 30;
    private static final int MAX_STATES = 30;
    private static final int POINTS = 20;

    /** The number of points at which the solution is also compared with a precise integration. */
    private static final int COMPARED_POINTS = 2;

    /** The tolerance for a solution and for a minimal dose. It is relative, but absolute for outcomes under 1. */
    private static final double TOLERANCE = 1e-3;

    /** The columns that the draws have already. */
    private static final Set<String> RESERVED =
            Set.of("min_dose", "deviance", "sigma_m", ResistantClass.SHARE, ResistantClass.FACTOR);

    /**
     * The days on which the solution is checked. They cover a long record and the ten years that a forecast adds to it.
     */
    private static final double[] DAYS = {0, 30, 365, 730, 1460, 2555, 3650, 5475, 7300};

    /** A test patient, whose treatment has a pause, every product and every other drug, and then stops. */
    private static final Patient TREATED = Patient.withoutRecord(Patient.BOTH)
            .withDoses(List.of(
                    new Dose(0, 90),
                    new Dose(365, 0),
                    new Dose(730, 180, "besremi", 14),
                    new Dose(1200, 45, "pegintron", 7),
                    new Dose(2000, 45, "pegasys", 7),
                    new Dose(3650, 0)))
            .withOtherDrugs(Map.of(
                    DailyDose.HYDROXYUREA,
                    List.of(new DailyDose(900, 500), new DailyDose(1100, 0)),
                    DailyDose.RUXOLITINIB,
                    List.of(new DailyDose(1500, 20), new DailyDose(1800, 0))))
            .withVisits(List.of(new Visit(1460, Measurement.of(Map.of()))));

    private DynamicsCheck() {}

    static void run(Dynamics dynamics, Constants constants) {
        if (List.of(ModelChoiceParser.ALL, ModelChoiceParser.SAME).contains(dynamics.name())) {
            throw new BadInputException("the name '" + dynamics.name() + "' means something else in --models");
        }
        Model model = new Model(
                dynamics,
                new BiologySettings(constants, BiologySettings.PAPER.maxDose(), Double.POSITIVE_INFINITY),
                PriorOverrides.NONE);
        checkDeclarations(model);
        Trajectory usual = new Trajectory(model, TREATED, DAYS);
        Trajectory integrated = new Trajectory(
                model.withTightTolerance(),
                TREATED,
                Arrays.stream(DAYS).filter(day -> day <= TREATED.lastDay()).toArray(),
                false);
        RandomGenerator random = Seeds.stream(0, "dynamics check");
        int failed = 0;
        for (int point = 0; point <= POINTS; point++) {
            // Point 0 is the middle of the bounds. The clones' starting sizes come first, and never vary.
            boolean isMiddle = point == 0;
            double[] x = usual.coordinates().filled(-1, 0.5);
            if (!isMiddle) {
                for (int j = usual.coordinates().etaCount(); j < x.length; j++) {
                    x[j] = random.nextDouble();
                }
            }
            usual.solve(x);
            if (usual.isFinite()) {
                if (point < COMPARED_POINTS) {
                    compare(model, usual, integrated, x);
                }
                checkThreshold(model, usual.coordinates().toValues(x));
            } else if (isMiddle || ++failed > POINTS / 2) {
                throw new BadInputException(usual.unsolvedMessage() + ". That happens by day "
                        + Numbers.format(firstUnsolved(model, x))
                        + (isMiddle ? ", at the middle of the bounds" : ", and most points within the bounds fail too")
                        + "; a forecast needs twenty years");
            }
        }
    }

    /** Returns the first of the checked days by which the equations have no solution. */
    private static double firstUnsolved(Model model, double[] x) {
        for (double day : DAYS) {
            Trajectory untilDay = new Trajectory(model, TREATED, new double[] {day});
            untilDay.solve(x);
            if (!untilDay.isFinite()) {
                return day;
            }
        }
        return DAYS[DAYS.length - 1];
    }

    /** Refuses a family whose models predict different outcomes, since their likelihoods would be of different data. */
    static void requireComparable(List<Dynamics> all) {
        Map<String, Dynamics> firstOfFamily = new HashMap<>();
        Function<Dynamics, Set<String>> outcomes =
                dynamics -> dynamics.outcomes().stream().map(NamedOutcome::name).collect(Collectors.toSet());
        for (Dynamics dynamics : all) {
            Dynamics first = firstOfFamily.computeIfAbsent(dynamics.family(), unused -> dynamics);
            if (!outcomes.apply(first).equals(outcomes.apply(dynamics))) {
                throw new BadInputException(
                        "The models " + first.name() + " and " + dynamics.name()
                                + " are of one family but predict different outcomes, so their likelihoods cannot be compared. Give them different families.");
            }
        }
    }

    private static void checkOutcomes(Model model) {
        List<String> named = model.namedOutcomes();
        List<String> taken = new ArrayList<>(ObservationCheck.RESERVED);
        Arrays.stream(Fraction.values()).map(Fraction::label).forEach(taken::add);
        taken.addAll(DailyDose.DRUGS);
        taken.add("drug");
        Collections.sort(taken);
        if (Set.copyOf(named).size() < named.size() || named.stream().anyMatch(taken::contains)) {
            throw new BadInputException(
                    "each outcome needs a name of its own, which is none of " + String.join(", ", taken));
        }
        for (Parameter parameter : model.parameters()) {
            if (named.stream().anyMatch(outcome -> parameter.name().equals("sigma_" + outcome))) {
                throw new BadInputException(
                        parameter.name() + " is the noise of an outcome, so give that parameter another name");
            }
        }
    }

    private static void checkDeclarations(Model model) {
        checkOutcomes(model);
        List<String> names =
                IntStream.range(0, model.size()).mapToObj(model::valueName).toList();
        int states = model.dynamics().states().size();
        if (model.parameters().size() > MAX_PARAMETERS || states > MAX_STATES) {
            throw new BadInputException(
                    "it exceeds the limit of " + MAX_PARAMETERS + " parameters or of " + MAX_STATES + " states");
        }
        if (Set.copyOf(names).size() < names.size()
                || !names.containsAll(model.dynamics().variations().keySet())) {
            throw new BadInputException("its parameters, " + Names.abbreviatedList(names)
                    + ", repeat a name or lack one that has a variation");
        }
        if (IntStream.range(0, model.parameters().size())
                .allMatch(k -> model.variation(k).isShared())) {
            throw new BadInputException("it needs a parameter that differs between patients");
        }
        int serial = names.indexOf(SerialDeviation.SD.name());
        if (model.has(Trait.SERIAL_DEVIATION)
                && (serial < 0 || !model.variation(serial).logScale())) {
            throw new BadInputException(
                    "a serial deviation needs a parameter " + SerialDeviation.SD.name() + " on a log scale");
        }
        if (model.has(Trait.RESISTANT_CLASS) && !ResistantClass.isIn(model)) {
            throw new BadInputException(
                    "a resistant class needs a parameter of each patient that is a dose on a log scale");
        }
        if (!Plugins.isName(model.family()) || !model.isStandalone()) {
            throw new BadInputException(
                    "its family must be a name of lower-case letters, digits and dashes, other than '" + Model.PAPER
                            + "'");
        }
        for (int k = 0; k < model.parameters().size(); k++) {
            if (RESERVED.contains(names.get(k))) {
                throw new BadInputException(
                        "the draws have a column " + names.get(k) + " already, so give that parameter another name");
            }
            if (model.variation(k).logScale() && model.parameters().get(k).lower() <= 0) {
                throw new BadInputException(names.get(k) + " is on a log scale, so its lower bound must be above 0");
            }
        }
        // A prior that cannot be sampled throws here, before any fit starts.
        for (Hyperparameter parameter : new HierarchicalModel(model, Patient.BOTH).parameters()) {
            parameter.draw(Seeds.stream(0, parameter.name()));
        }
    }

    /** Requires the usual solution, by a closed form or by integration, to agree with a precise integration. */
    private static void compare(Model model, Trajectory usual, Trajectory integrated, double[] x) {
        integrated.solve(x);
        for (int s = 0; s < DAYS.length && DAYS[s] <= TREATED.lastDay() && integrated.isFinite(); s++) {
            for (String outcome : model.outcomes()) {
                double exact = integrated.at(s).get(outcome);
                if (Math.abs(usual.at(s).get(outcome) - exact) > TOLERANCE * Math.max(1, Math.abs(exact))) {
                    throw new BadInputException("its solver and its rates disagree on day " + Numbers.format(DAYS[s])
                            + withParameters(usual.coordinates().toValues(x)));
                }
            }
        }
    }

    /** Requires the minimal dose to agree with the sign of the growth just below it and just above it. */
    private static void checkThreshold(Model model, double[] values) {
        CloneGrowth growth = new CloneGrowth(model, TREATED).setValues(values);
        WorkingDoses working = WorkingDoses.of(growth);
        for (double side : new double[] {1 - TOLERANCE, 1 + TOLERANCE}) {
            double dose = Math.min(model.biology().maxDose(), side * working.minimalDose());
            if (growth.grows(dose) == working.contains(dose)) {
                throw new BadInputException("its threshold and its growth disagree at " + Numbers.brief(dose)
                        + " µg/week" + withParameters(values));
            }
        }
    }

    private static String withParameters(double[] values) {
        return " with parameters "
                + Arrays.stream(values)
                        .mapToObj(value -> Numbers.format(value, 6))
                        .toList();
    }
}
